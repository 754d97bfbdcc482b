//! The closing words of a campaign or a merge: the verdict, then the evidence for it.
//!
//! By default they fit one screen. What is folded to that end is still counted, and the command
//! that reproduces a counterexample is never cut.

mod brief;
mod counterexample;
mod verbose;
mod wording;

use std::path::Path;

use serde_json::json;

use super::layout::rows;
use super::output::Output;
use super::tried::count;
use crate::archive::{Files, Section};
use crate::model::Result;
use crate::run::{ClaimTotal, Totals};
use counterexample::{Counterexample, Violation};
pub use wording::lemmas_in_a_line;
use wording::{ROWS, WIDTH, verdict};

/// How much a summary says.
#[derive(clap::Args, Clone, Copy)]
pub struct Detail {
    /// List every bound, lemma, record and counterexample, instead of one screen
    #[arg(long)]
    verbose: bool,
}

/// Says what was checked and what was found. `files` are the cases in `folder`.
pub fn print(
    out: &mut Output,
    folder: &Path,
    totals: &Totals,
    files: &Files,
    detail: Detail,
) -> Result<()> {
    out.finding_if(totals.violations > 0);
    let mut violations: Vec<Violation<'_>> = files
        .iter()
        .filter(|(place, _)| Section::of(place) == Section::Violations)
        .map(|(place, case)| Violation {
            file: folder.join(place),
            case,
        })
        .collect();

    if out.json {
        return print_json(out, folder, totals, &violations);
    }

    violations.sort_by_key(Violation::size);
    let (first, last) = (
        verdict(totals),
        whereabouts(folder, files, violations.len()),
    );
    out.line(&first)?;

    if detail.verbose {
        verbose::print(out, totals, &violations)?;
    } else {
        let room = ROWS.saturating_sub(rows(&[first, last.clone()], WIDTH));
        print_briefly(out, totals, violations.first(), room)?;
    }
    out.line(last)
}

fn print_briefly(
    out: &mut Output,
    totals: &Totals,
    smallest: Option<&Violation<'_>>,
    room: usize,
) -> Result<()> {
    let has_failed = |claim: &&ClaimTotal| claim.tally.failed > 0;
    let failed: Vec<&ClaimTotal> = totals.claims.iter().filter(has_failed).collect();
    verbose::print_claims(out, &failed)?;
    let taken = if failed.is_empty() {
        0
    } else {
        failed.len() + 2
    };

    let example = smallest.map(|violation| Counterexample::of(violation, WIDTH));
    for line in brief::lines(totals, example.as_ref(), room.saturating_sub(taken)) {
        out.line(line)?;
    }
    Ok(())
}

fn whereabouts(folder: &Path, files: &Files, violations: usize) -> String {
    let certified = files.values().filter(|case| case.asks()).count();
    let verb = if certified == 1 { "is" } else { "are" };
    let cases = count(certified, "certified case");

    let text = format!("{cases} {verb} in {}", folder.display());
    match violations {
        0 => text,
        _ => format!(
            "{text}, {violations} of them in {}/",
            Section::Violations.folder()
        ),
    }
}

fn print_json(
    out: &mut Output,
    folder: &Path,
    totals: &Totals,
    violations: &[Violation<'_>],
) -> Result<()> {
    let describe = |violation: &Violation<'_>| {
        let file = violation.file.display().to_string();
        json!({"file": file, "reproduce": violation.command()})
    };

    let mut object = json!(totals);
    object["out"] = json!(folder.display().to_string());
    object["saved_violations"] = violations.iter().map(describe).collect();
    out.object(&object)
}
