//! The folder of a running campaign or enumeration.
//!
//! The checkpoint is written first and the case files follow it. It names every file that may be
//! on disk, so after a crash at any point the files can be brought back in line with it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::archive::{self, Files, Lock, remove_if_present};
use crate::model::{Case, Proof, Result};

/// Proofs that are at hand, by the place of their case. Other cases are certified as they are saved.
pub type Proofs<'a> = BTreeMap<PathBuf, &'a Proof>;

/// A locked folder, and what is known of its case files.
pub struct Folder {
    path: PathBuf,
    /// The files that are known to be on disk.
    written: Files,
    /// Other files of ours that may be.
    obsolete: Vec<PathBuf>,
    _lock: Lock,
}

impl Folder {
    /// Takes a folder that is new or empty.
    pub fn create(path: &Path) -> Result<Self> {
        Lock::take_empty(path).map(|lock| Self::locked(path, lock))
    }

    /// Takes a folder that may have a checkpoint, which should be read only now.
    pub fn open(path: &Path) -> Result<Self> {
        Lock::take(path).map(|lock| Self::locked(path, lock))
    }

    fn locked(path: &Path, lock: Lock) -> Self {
        Self {
            path: path.to_owned(),
            written: Files::new(),
            obsolete: vec![],
            _lock: lock,
        }
    }

    /// Learns from a checkpoint which `files` should be there, and which `others` may be.
    pub fn adopt(&mut self, mut files: Files, others: Vec<PathBuf>) {
        self.obsolete = others;
        self.obsolete.extend(files.keys().cloned());

        // Files that are already right need not be written and synced again.
        files.retain(|place, case| archive::stored(&self.path.join(place), case).is_some());
        self.written = files;
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The cases that it holds.
    pub fn files(&self) -> &Files {
        &self.written
    }

    /// Makes `files` the folder's cases. `checkpoint` is called first, with the files that are to go.
    pub fn save(
        &mut self,
        files: Files,
        proofs: &Proofs<'_>,
        checkpoint: &dyn Fn(&Path, &[PathBuf]) -> Result<()>,
    ) -> Result<()> {
        self.obsolete.extend(self.written.keys().cloned());
        self.obsolete.retain(|place| !files.contains_key(place));
        checkpoint(&self.path, &self.obsolete)?;

        // Violations sort last and matter most.
        for (place, case) in files.iter().rev() {
            if self.written.get(place) != Some(case) {
                write(&self.path.join(place), case, proofs.get(place).copied())?;
            }
        }
        self.written = files;

        self.obsolete
            .drain(..)
            .try_for_each(|place| remove_if_present(&self.path.join(place)))
    }
}

fn write(path: &Path, case: &Case, proof: Option<&Proof>) -> Result<()> {
    match proof {
        Some(proof) => archive::write(
            path,
            &Case {
                proof: Some(proof.clone()),
                ..case.clone()
            },
        ),
        None => archive::save(path, case),
    }
}
