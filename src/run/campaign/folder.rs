//! A campaign's own folder. The checkpoint is written first and the case files follow it, so after a
//! crash at any point the files can be brought back in line with the checkpoint.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::checkpoint::{Checkpoint, Run};
use super::totals::Totals;
use crate::archive::{self, Files, Lock, Section, remove_if_present, select};
use crate::model::{Case, Error, Proof, Result};

pub struct RunFolder {
    path: PathBuf,
    /// The files that are known to be on disk.
    written: Files,
    obsolete: Vec<PathBuf>,
    _lock: Lock,
}

impl RunFolder {
    /// Takes a folder that is new or empty.
    pub fn create(path: &Path) -> Result<Self> {
        let lock = Lock::take_empty(path)?;
        Ok(Self {
            path: path.to_owned(),
            written: Files::new(),
            obsolete: vec![],
            _lock: lock,
        })
    }

    pub fn resume(path: &Path) -> Result<(Self, Run)> {
        let nothing = || {
            Error::input(format!(
                "{} has no checkpoint to resume; start it without --resume",
                path.display()
            ))
        };
        if !path.join(super::checkpoint::FILE).exists() {
            return Err(nothing());
        }
        let lock = Lock::take(path)?;
        let Checkpoint {
            mut runs,
            merged,
            obsolete,
        } = Checkpoint::read(path)?.ok_or_else(nothing)?;
        let Some(run) = runs.pop().filter(|_| !merged) else {
            return Err(Error::input(format!(
                "{} is the result of a merge; resume its shards and merge again",
                path.display()
            )));
        };
        // Files of the checkpoint that are already right need not be written and synced again.
        let mut written = select(run.finds.entries());
        let obsolete = obsolete
            .into_iter()
            .chain(written.keys().cloned())
            .collect();
        written.retain(|place, case| archive::stored(&path.join(place), case).is_some());
        Ok((
            Self {
                path: path.to_owned(),
                written,
                obsolete,
                _lock: lock,
            },
            run,
        ))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn files(&self) -> &Files {
        &self.written
    }

    pub fn save(&mut self, run: &Run) -> Result<()> {
        let files = select(run.finds.entries());
        self.obsolete.extend(self.written.keys().cloned());
        self.obsolete.retain(|place| !files.contains_key(place));
        Checkpoint {
            runs: vec![run.clone()],
            merged: false,
            obsolete: self.obsolete.clone(),
        }
        .write(&self.path)?;
        for section in Section::ALL {
            let folder = self.path.join(section.folder());
            std::fs::create_dir_all(&folder).map_err(Error::io(&folder))?;
        }
        let proofs: BTreeMap<PathBuf, &Proof> = run
            .finds
            .iter()
            .filter_map(|find| {
                Some((
                    find.contest.section.place(&find.case),
                    find.proof.as_deref()?,
                ))
            })
            .collect();
        // Violations sort last and matter most.
        for (place, case) in files
            .iter()
            .rev()
            .filter(|&(place, case)| self.written.get(place) != Some(case))
        {
            match proofs.get(place) {
                Some(&proof) => archive::write(
                    &self.path.join(place),
                    &Case {
                        proof: Some(proof.clone()),
                        ..case.clone()
                    },
                )?,
                None => archive::save(&self.path.join(place), case)?,
            }
        }
        self.written = files;
        self.obsolete
            .drain(..)
            .try_for_each(|place| remove_if_present(&self.path.join(place)))?;
        Totals::of(run).write(&self.path)
    }
}
