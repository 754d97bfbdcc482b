//! What a run folder or a corpus holds, read without taking its lock.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::checkpoint::{Checkpoint, Run};
use super::settings::Settings;
#[cfg(feature = "cli")]
use crate::archive::Section;
use crate::archive::{Entry, case_files};
use crate::format::read_cases;
use crate::judge::Finds;
use crate::model::{Case, Error, Result};
use crate::run::shard::Shard;

/// The checkpoint and the cases of a folder.
pub struct Contents {
    pub checkpoint: Option<Checkpoint>,
    /// Each file with its cases. Files that the checkpoint has superseded are left out.
    pub files: Vec<(PathBuf, Result<Vec<Case>>)>,
}

impl Contents {
    /// `path` may also be one file, or a folder of cases without sections.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.metadata().map_err(Error::io(path))?.is_dir() {
            return Ok(Self {
                checkpoint: None,
                files: vec![(path.to_owned(), read_cases(path))],
            });
        }
        let checkpoint = Checkpoint::read(path)?;
        let obsolete = |file: &Path| {
            checkpoint
                .iter()
                .flat_map(|checkpoint| &checkpoint.obsolete)
                .any(|place| path.join(place) == file)
        };
        let mut files = vec![];
        for file in case_files(path)?.into_iter().filter(|file| !obsolete(file)) {
            match read_cases(&file) {
                // A running campaign has just replaced it.
                Err(Error::Io { source, .. })
                    if source.kind() == ErrorKind::NotFound && !file.is_symlink() => {}
                cases => files.push((file, cases)),
            }
        }
        Ok(Self { checkpoint, files })
    }

    /// The runs of the checkpoint; none for a corpus.
    pub fn runs(&self) -> &[Run] {
        self.checkpoint
            .as_ref()
            .map_or(&[], |checkpoint| &checkpoint.runs)
    }

    /// The readable cases that are no find of this folder's runs, each under its section and its own file's name.
    #[cfg(feature = "cli")]
    pub fn loose(&self) -> crate::archive::Files {
        let own = crate::archive::select(entries(self.runs()));
        let mut loose = BTreeMap::new();

        for (file, cases) in &self.files {
            let place =
                Path::new(Section::of(file).folder()).join(file.file_name().unwrap_or_default());
            if own.contains_key(&place) {
                continue;
            }

            for (index, case) in cases.iter().flatten().enumerate() {
                loose.insert(place.with_extension(index.to_string()), case.clone());
            }
        }
        loose
    }
}

/// Whether two runs are shards of one campaign.
pub fn same_campaign(x: &Run, y: &Run) -> bool {
    Settings {
        shard: Shard::WHOLE,
        ..x.settings.clone()
    } == Settings {
        shard: Shard::WHOLE,
        ..y.settings.clone()
    }
}

/// The runs by campaign.
pub fn campaigns(runs: &[Run]) -> Vec<Vec<&Run>> {
    let mut groups: BTreeMap<usize, Vec<&Run>> = BTreeMap::new();
    for run in runs {
        groups
            .entry(
                runs.iter()
                    .position(|other| same_campaign(run, other))
                    .unwrap_or(0),
            )
            .or_default()
            .push(run);
    }
    groups.into_values().collect()
}

/// The finds of each campaign, as one run over all its shards would have them.
pub fn entries(runs: &[Run]) -> Vec<Entry> {
    let unite = |shards: Vec<&Run>| {
        Finds::from(
            shards
                .iter()
                .flat_map(|run| run.finds.iter().cloned())
                .collect::<Vec<_>>(),
        )
    };
    campaigns(runs)
        .into_iter()
        .flat_map(|shards| unite(shards).entries().collect::<Vec<Entry>>())
        .collect()
}

/// The shards, as `I/N`, that some campaign among `runs` has and `runs` lack.
pub fn missing_shards(runs: &[Run]) -> Vec<String> {
    let missing = |shards: Vec<&Run>| {
        Shard::missing(
            &shards
                .iter()
                .map(|run| run.settings.shard)
                .collect::<Vec<Shard>>(),
        )
    };
    campaigns(runs).into_iter().flat_map(missing).collect()
}
