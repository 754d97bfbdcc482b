//! Unites run folders and corpora. What the target folder held is one of the inputs, so nothing is lost.

mod sources;

pub use sources::Sources;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::archive::{
    self, Entry, Files, Lock, Section, audit, is_for_claims, ratio_on, remove_if_present, select,
};
use crate::model::{Case, Error, Result};
use crate::oracle::lanes::{BatchSolver, Isa};
use crate::run::campaign::checkpoint::{Checkpoint, Run};
use crate::run::campaign::contents::{Contents, entries, same_campaign};
use crate::run::campaign::totals::Totals;
use crate::search::canonical;

pub struct Merged {
    pub totals: Totals,
    /// The cases that the target folder now has, less those of its own that stay untouched.
    pub files: Files,
    /// The cases that were not taken in, each with its file and the reason.
    pub rejected: Vec<String>,
    pub notes: Vec<String>,
}

#[derive(Default)]
struct Intake {
    runs: Vec<Run>,
    entries: Vec<Entry>,
    /// Cases that are kept for no bound, such as families. They compete with nothing and always stay.
    pinned: Files,
    /// The same in the target folder, by the place that they would get.
    resident: Files,
    /// The target's files that go if they win no place.
    replaceable: BTreeSet<PathBuf>,
    rejected: Vec<String>,
    notes: Vec<String>,
}

/// Each of `inputs` is a run folder, a corpus or a case file.
pub fn merge(target: &Path, inputs: &[PathBuf]) -> Result<Merged> {
    if Section::ALL
        .iter()
        .any(|section| target.ends_with(section.folder()))
    {
        return Err(Error::input(format!(
            "{} is a part of an archive; merge into the folder that holds it",
            target.display()
        )));
    }
    let mut intake = Intake::default();
    let mut lanes = BatchSolver::new(Isa::best());
    for input in inputs {
        intake.take(input, Contents::read(input)?, false, &mut lanes)?;
    }
    let _lock = Lock::take(target)?;
    let checkpoint = Checkpoint::read(target)?;
    if checkpoint
        .as_ref()
        .is_some_and(|checkpoint| !checkpoint.merged)
    {
        return Err(Error::input(format!(
            "{} belongs to a campaign, which could not be resumed; merge into another folder",
            target.display()
        )));
    }
    let sections: Vec<PathBuf> = Section::ALL
        .iter()
        .map(|section| target.join(section.folder()))
        .filter(|folder| folder.is_dir())
        .collect();
    // A corpus stays a corpus: it gets cases, and no statistics.
    let is_corpus = checkpoint.is_none() && (!sections.is_empty() || intake.runs.is_empty());
    let mut own = Contents {
        checkpoint,
        files: vec![],
    };
    for folder in sections {
        own.files.extend(Contents::read(&folder)?.files);
    }
    intake.take(target, own, true, &mut lanes)?;

    let Intake {
        mut runs,
        entries: loose_entries,
        mut pinned,
        resident,
        replaceable,
        rejected,
        notes,
    } = intake;
    runs.sort_by_cached_key(|run| {
        (
            run.settings.seed,
            run.settings.shard,
            run.settings.command(),
        )
    });
    let found = entries(&runs);
    let found_places: BTreeSet<PathBuf> = found
        .iter()
        .map(|entry| entry.section.place(&entry.case))
        .collect();
    let mut files = select(found.into_iter().chain(loose_entries));
    pinned.retain(|place, _| !resident.contains_key(place));
    files.append(&mut pinned);
    // A winner that equals one of the target's own files is written all the same, unless that file is in its place.
    let is_taken = |file: PathBuf| file.exists() && !replaceable.contains(&file);
    files.retain(|place, _| !(resident.contains_key(place) && is_taken(target.join(place))));
    if !is_corpus {
        Checkpoint {
            runs: runs.clone(),
            merged: true,
            obsolete: vec![],
        }
        .write(target)?;
    }
    for (place, case) in files
        .iter()
        .filter(|(place, case)| !archive::holds(&target.join(place), case))
    {
        archive::save(&target.join(place), case)?;
    }
    let kept = |file: &Path| {
        file.strip_prefix(target)
            .is_ok_and(|place| files.contains_key(place))
    };
    replaceable
        .iter()
        .filter(|file| !kept(file))
        .try_for_each(|file| remove_if_present(file))?;
    let loose = files
        .iter()
        .chain(&resident)
        .filter(|(place, _)| !found_places.contains(*place));
    let totals = Totals::new(
        &runs,
        &loose
            .map(|(place, case)| (place.clone(), case.clone()))
            .collect(),
        true,
    );
    if !is_corpus {
        totals.write(target)?;
    }
    Ok(Merged {
        totals,
        files,
        rejected,
        notes,
    })
}

/// Whether `file` lies in a section of `archive` by way of a link to a folder, and so belongs elsewhere.
fn is_borrowed(file: &Path, archive: &Path) -> bool {
    let is_section = |folder: &Path| folder.parent() == Some(archive);
    file.ancestors()
        .skip(1)
        .take_while(|folder| !is_section(folder))
        .any(Path::is_symlink)
}

impl Intake {
    fn take(
        &mut self,
        folder: &Path,
        contents: Contents,
        is_target: bool,
        lanes: &mut BatchSolver,
    ) -> Result<()> {
        let found = select(entries(contents.runs()));
        for (file, cases) in contents.files {
            let section = Section::of(&file);
            let cases = cases.unwrap_or_else(|error| {
                self.rejected.push(error.to_string());
                vec![]
            });
            let alone = cases.len() == 1;
            for case in cases {
                let faults = match audit(&case, section, lanes) {
                    Err(error @ Error::Disagreement { .. }) => return Err(error.at(file.display())),
                    other => other.unwrap_or_else(|error| vec![error.to_string()]),
                };
                if !faults.is_empty() {
                    self.rejected
                        .push(format!("{}: {}", file.display(), faults.join("; ")));
                    continue;
                }
                let small = if is_for_claims(&case) {
                    Case {
                        proof: None,
                        ..case.clone()
                    }
                } else {
                    canonical(&case)
                };
                let place = section.place(&small);
                let may_go = || {
                    alone && file.file_name() == place.file_name() && !is_borrowed(&file, folder)
                };
                if case.kept_for.is_empty() || (is_target && !may_go()) {
                    let pinned = if is_target {
                        &mut self.resident
                    } else {
                        &mut self.pinned
                    };
                    pinned.entry(place).or_insert(Case {
                        proof: None,
                        ..case
                    });
                    continue;
                }
                if is_target {
                    self.replaceable.insert(file.clone());
                }
                // A run's own finds enter through its checkpoint, which has their ranks.
                let ranked = found.get(&place).map_or(&[][..], |case| &case.kept_for);
                for shelf in case.kept_for.iter().filter(|shelf| !ranked.contains(shelf)) {
                    self.entries.push(Entry {
                        section,
                        shelf: shelf.clone(),
                        ratio: ratio_on(shelf, &small)?,
                        case: small.clone(),
                    });
                }
            }
        }
        let runs = contents
            .checkpoint
            .into_iter()
            .flat_map(|checkpoint| checkpoint.runs);
        runs.into_iter()
            .try_for_each(|run| self.add_run(folder, run, is_target))
    }

    fn add_run(&mut self, folder: &Path, run: Run, is_target: bool) -> Result<()> {
        // A merge cannot be resumed, so it has no use for the state of the search.
        let run = Run {
            pool: Default::default(),
            reports: vec![],
            ..run
        };
        let shard = run.settings.shard;
        for other in self
            .runs
            .iter_mut()
            .filter(|other| same_campaign(other, &run))
        {
            let theirs = other.settings.shard;
            if theirs.of != shard.of {
                let folder = folder.display();
                return Err(Error::input(format!(
                    "{folder}: shards {shard} and {theirs} split one campaign in two ways, so they count some systems twice"
                )));
            }
            if theirs == shard {
                if !is_target {
                    self.notes.push(format!(
                        "shard {shard} of seed {} is given twice, and counts once",
                        run.settings.seed
                    ));
                }
                if (run.cursor, run.finished) > (other.cursor, other.finished) {
                    *other = run;
                }
                return Ok(());
            }
        }
        if self
            .runs
            .iter()
            .any(|other| other.settings.seed == run.settings.seed && !same_campaign(other, &run))
        {
            self.notes.push(format!(
                "{} shares its seed with a campaign of other settings, so some systems may count twice",
                folder.display()
            ));
        }
        self.runs.push(run);
        Ok(())
    }
}
