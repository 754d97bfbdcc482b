//! Unites run folders, corpora and case files in one folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::intake::{Intake, Remarks, Role};
use crate::archive::{self, Files, Lock, Section, remove_if_present, select};
use crate::model::{Error, Result};
use crate::run::campaign::checkpoint::Checkpoint;
use crate::run::campaign::contents::entries;
use crate::run::campaign::{Contents, Findings, Totals};

/// The findings list the cases that `target` then has, less those of its own that stay untouched.
pub fn merge_campaigns(target: &Path, inputs: &[PathBuf]) -> Result<(Findings, Remarks)> {
    if Section::ALL
        .iter()
        .any(|section| target.ends_with(section.folder()))
    {
        return Err(refusal(
            target,
            "is a part of an archive; merge into the folder that holds it",
        ));
    }

    let mut intake = Intake::new();
    for input in inputs {
        intake.take(input, Contents::read(input)?, Role::Input)?;
    }

    let _lock = Lock::take(target)?;
    let own = read_target(target)?;

    // A corpus stays a corpus: it gets cases, and no statistics.
    let is_corpus =
        own.checkpoint.is_none() && (!sections(target).is_empty() || intake.runs.is_empty());
    intake.take(target, own, Role::Target)?;

    intake.runs.sort_by_cached_key(|run| {
        (
            run.settings.seed,
            run.settings.shard,
            run.settings.command(),
        )
    });
    let files = winners(&mut intake, target);
    let totals = totals(&intake, &files);

    if !is_corpus {
        Checkpoint {
            runs: intake.runs,
            merged: true,
            obsolete: vec![],
        }
        .write(target)?;
    }
    replace_files(target, &files, &intake.replaceable)?;
    if !is_corpus {
        totals.write(target)?;
    }

    Ok((
        Findings {
            folder: target.to_owned(),
            totals,
            files,
        },
        intake.remarks,
    ))
}

fn refusal(target: &Path, cause: &str) -> Error {
    Error::input(format!("{} {cause}", target.display()))
}

/// The folders of cases that `target` has.
fn sections(target: &Path) -> Vec<PathBuf> {
    let all = Section::ALL
        .iter()
        .map(|section| target.join(section.folder()));
    all.filter(|folder| folder.is_dir()).collect()
}

fn read_target(target: &Path) -> Result<Contents> {
    let checkpoint = Checkpoint::read(target)?;
    if checkpoint
        .as_ref()
        .is_some_and(|checkpoint| !checkpoint.merged)
    {
        let cause = "belongs to a campaign, which could not be resumed; merge into another folder";
        return Err(refusal(target, cause));
    }

    let mut files = vec![];
    for folder in sections(target) {
        files.extend(Contents::read(&folder)?.files);
    }
    Ok(Contents { checkpoint, files })
}

/// The cases to write: those that win a place, and the pinned ones that the target lacks.
fn winners(intake: &mut Intake, target: &Path) -> Files {
    let mut candidates = entries(&intake.runs);
    candidates.append(&mut intake.entries);
    let mut files = select(candidates);

    intake
        .pinned
        .retain(|place, _| !intake.resident.contains_key(place));
    files.append(&mut intake.pinned);

    // A winner that equals one of the target's own files is written all the same, unless that file
    // is in its place.
    let is_taken = |file: PathBuf| file.exists() && !intake.replaceable.contains(&file);
    files.retain(|place, _| !(intake.resident.contains_key(place) && is_taken(target.join(place))));
    files
}

/// The runs' statistics, and beside them the cases that no run found.
fn totals(intake: &Intake, files: &Files) -> Totals {
    let mut loose = files.clone();
    loose.extend(intake.resident.clone());

    for found in entries(&intake.runs) {
        loose.remove(&found.section.place(&found.case));
    }
    Totals::new(&intake.runs, &loose, true)
}

fn replace_files(target: &Path, files: &Files, replaceable: &BTreeSet<PathBuf>) -> Result<()> {
    for (place, case) in files {
        if !archive::holds(&target.join(place), case) {
            archive::save(&target.join(place), case)?;
        }
    }

    for file in replaceable {
        if !file
            .strip_prefix(target)
            .is_ok_and(|place| files.contains_key(place))
        {
            remove_if_present(file)?;
        }
    }
    Ok(())
}
