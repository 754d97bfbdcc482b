//! Sorts out what a merge was given, so that a shard that saved nothing does not stop the others.

use std::path::{Path, PathBuf};

use crate::archive::{case_files, pair_files};
use crate::model::{Error, Result};
use crate::run::campaign::checkpoint;
use crate::run::enumeration::Enumeration;

/// The inputs of a merge, with folders of run folders opened up.
#[derive(Default)]
pub struct Sources {
    /// Run folders, corpora and case files. There is at least one.
    pub filled: Vec<PathBuf>,
    /// Folders with neither a checkpoint nor a case, such as that of a shard which was killed as it started.
    pub empty: Vec<PathBuf>,
}

impl Sources {
    /// Fails if an input is missing, or all are empty.
    pub fn find(inputs: &[PathBuf]) -> Result<Self> {
        let mut sources = Self::default();
        for input in inputs.iter().flat_map(|input| run_folders(input)) {
            let list = if is_empty(&input)? {
                &mut sources.empty
            } else {
                &mut sources.filled
            };
            list.push(input);
        }

        match sources.empty.first().filter(|_| sources.filled.is_empty()) {
            Some(folder) => {
                Err(Error::input("neither a run folder nor a corpus").at(folder.display()))
            }
            None => Ok(sources),
        }
    }
}

fn is_run(folder: &Path) -> bool {
    folder.join(checkpoint::FILE).exists()
}

fn is_empty(input: &Path) -> Result<bool> {
    let is_folder = input.metadata().map_err(Error::io(input))?.is_dir();
    Ok(is_folder
        && !is_run(input)
        && case_files(input)?.is_empty()
        && pair_files(input)?.is_empty()
        && Enumeration::read(input)?.is_none())
}

/// `input`, or if it is a folder of run folders, those.
fn run_folders(input: &Path) -> Vec<PathBuf> {
    let mut inside: Vec<PathBuf> = std::fs::read_dir(input)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.is_dir())
        .collect();
    inside.sort();
    if !is_run(input) && inside.iter().any(|folder| is_run(folder)) {
        inside
    } else {
        vec![input.to_owned()]
    }
}
