//! The closing words of a campaign or a merge.

use std::path::{Path, PathBuf};

use indicatif::HumanCount;
use serde_json::json;

use super::output::{self, Output};
use crate::archive::{Files, Section, reproduce};
use crate::model::{Case, Result};
use crate::report::{ratio, ratio_or_dash};
use crate::run::{BoundTotal, ClaimTotal, Totals};

/// How many saved violations are listed for a person.
const LISTED: usize = 5;

/// How many records share a line.
const RECORDS_IN_A_ROW: usize = 8;

/// A saved violation, with the path of its file.
struct Violation<'a> {
    file: PathBuf,
    case: &'a Case,
}

/// Says what was checked and what was found. `files` are the cases in `folder`.
pub fn print(out: &mut Output, folder: &Path, totals: &Totals, files: &Files) -> Result<()> {
    out.finding_if(totals.violations > 0);
    let violations: Vec<Violation<'_>> = files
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

    print_bounds(out, totals)?;
    print_claims(out, totals)?;
    print_records(out, totals)?;
    print_violations(out, folder, &violations)?;
    if !totals.commands.is_empty() {
        print_verdict(out, totals)?;
        print_coverage(out, totals)?;
    }

    let certified = files.values().filter(|case| case.asks()).count();
    let cases_are = if certified == 1 {
        "case is"
    } else {
        "cases are"
    };
    out.line(format_args!(
        "{certified} certified {cases_are} in {}",
        folder.display()
    ))
}

fn print_json(
    out: &mut Output,
    folder: &Path,
    totals: &Totals,
    violations: &[Violation<'_>],
) -> Result<()> {
    let describe = |Violation { file, case }: &Violation<'_>| json!({"file": file.display().to_string(), "reproduce": reproduce(file, case)});

    let mut object = json!(totals);
    object["out"] = json!(folder.display().to_string());
    object["saved_violations"] = violations.iter().map(describe).collect();
    out.object(&object)
}

fn print_bounds(out: &mut Output, totals: &Totals) -> Result<()> {
    if totals.bounds.is_empty() {
        return Ok(());
    }

    let headings = [
        "bound",
        "systems",
        "reachable pairs",
        "ratio",
        "quadratic",
        "linear",
        "violations",
    ];
    let rows: Vec<_> = totals.bounds.iter().map(bound_row).collect();
    out.table(headings, &rows)?;
    out.line("")
}

fn bound_row(total: &BoundTotal) -> [String; 7] {
    let verdict = match total.systems {
        0 => "not exercised".to_owned(),
        _ => HumanCount(total.violations).to_string(),
    };

    [
        total.bound.clone(),
        HumanCount(total.systems).to_string(),
        HumanCount(total.pairs).to_string(),
        ratio_or_dash(Some(total.largest_ratio).filter(|_| total.systems > 0)),
        ratio_or_dash(total.closeness.quadratic),
        ratio_or_dash(total.closeness.linear),
        verdict,
    ]
}

fn print_claims(out: &mut Output, totals: &Totals) -> Result<()> {
    if totals.claims.is_empty() {
        return Ok(());
    }

    let headings = [
        "claim of the proof",
        "exercised",
        "failed",
        "closest",
        "ratio",
    ];
    let rows: Vec<_> = totals.claims.iter().map(claim_row).collect();
    out.table(headings, &rows)?;
    out.line("")
}

fn claim_row(ClaimTotal { claim, tally }: &ClaimTotal) -> [String; 5] {
    if tally.exercised + tally.failed == 0 {
        return [claim, "not exercised", "", "", ""].map(str::to_owned);
    }

    let [exercised, failed] =
        [tally.exercised, tally.failed].map(|count| HumanCount(count).to_string());
    let [closest, nearness] = tally
        .closest
        .map(|(value, limit)| [format!("{value} of {limit}"), ratio(tally.ratio)])
        .unwrap_or_default();
    [(*claim).to_owned(), exercised, failed, closest, nearness]
}

fn print_records(out: &mut Output, totals: &Totals) -> Result<()> {
    if totals.records.is_empty() {
        return Ok(());
    }

    let cells: Vec<String> = totals
        .records
        .iter()
        .map(|(states, length)| format!("{states:>4}: {length:<5}"))
        .collect();

    out.line("Longest zero-to-zero path, by number of states:")?;
    for row in cells.chunks(RECORDS_IN_A_ROW) {
        out.line(row.concat().trim_end())?;
    }
    Ok(())
}

fn print_violations(out: &mut Output, folder: &Path, violations: &[Violation<'_>]) -> Result<()> {
    for Violation { file, case } in violations.iter().take(LISTED) {
        let bounds: Vec<String> = case
            .kept_for
            .iter()
            .map(|shelf| shelf.statement.to_string())
            .collect();
        out.line(format_args!(
            "\nCounterexample to {}: {} states, {}\n  {}",
            bounds.join(" and "),
            case.system.states(),
            output::distance(case.length.flatten()),
            reproduce(file, case)
        ))?;
    }

    if violations.len() > LISTED {
        out.line(format_args!(
            "\n{} more are in {}",
            violations.len() - LISTED,
            folder.join(Section::Violations.folder()).display()
        ))?;
    }
    Ok(())
}

fn print_verdict(out: &mut Output, totals: &Totals) -> Result<()> {
    let verdict = if totals.violations > 0 {
        format!("Violations: {}", HumanCount(totals.violations))
    } else {
        "No violation".to_owned()
    };
    let (systems, audited) = (HumanCount(totals.systems), HumanCount(totals.audited));

    out.line(format_args!(
        "\n{verdict}; {systems} systems in {:.1} s, {audited} of them audited by a second solver.",
        totals.elapsed
    ))
}

/// What each bound and the proof were held against.
fn print_coverage(out: &mut Output, totals: &Totals) -> Result<()> {
    for total in totals.bounds.iter().filter(|total| total.systems > 0) {
        out.line(format_args!("  {:7} met {}", total.bound, total.coverage))?;
    }

    if !totals.claims.is_empty() {
        out.line(format_args!(
            "  {:7} was built and checked on {} systems",
            "proof",
            HumanCount(totals.proved)
        ))?;
    }
    Ok(())
}
