//! The closing words of a campaign or a merge.

use std::path::Path;

use indicatif::HumanCount;
use serde_json::json;

use super::output::Output;
use crate::archive::{Files, Section, reproduce};
use crate::model::Result;
use crate::run::{BoundTotal, ClaimTotal, Totals, ratio, ratio_or_dash};

/// How many saved violations are listed for a person.
const LISTED: usize = 5;

pub fn print(out: &mut Output, folder: &Path, totals: &Totals, files: &Files) -> Result<()> {
    out.finding_if(totals.violations > 0);
    let violations: Vec<_> = files
        .iter()
        .filter(|(place, _)| Section::of(place) == Section::Violations)
        .collect();
    if out.json {
        let mut object = json!(totals);
        object["out"] = json!(folder.display().to_string());
        let describe = |&(place, case): &(&std::path::PathBuf, _)| {
            let file = folder.join(place);
            json!({"file": file.display().to_string(), "reproduce": reproduce(&file, case)})
        };
        object["saved_violations"] = violations.iter().map(describe).collect();
        return out.object(&object);
    }
    if !totals.bounds.is_empty() {
        let row = |total: &BoundTotal| {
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
        };
        let headings = [
            "bound",
            "systems",
            "reachable pairs",
            "ratio",
            "quadratic",
            "linear",
            "violations",
        ];
        out.table(headings, &totals.bounds.iter().map(row).collect::<Vec<_>>())?;
        out.line("")?;
    }
    if !totals.claims.is_empty() {
        let row = |ClaimTotal { claim, tally }: &ClaimTotal| {
            let [exercised, failed] =
                [tally.exercised, tally.failed].map(|count| HumanCount(count).to_string());
            let [closest, nearness] = tally
                .closest
                .map(|(value, limit)| [format!("{value} of {limit}"), ratio(tally.ratio)])
                .unwrap_or_default();
            if tally.exercised + tally.failed == 0 {
                return [claim, "not exercised", "", "", ""].map(str::to_owned);
            }
            [(*claim).to_owned(), exercised, failed, closest, nearness]
        };
        out.table(
            [
                "claim of the proof",
                "exercised",
                "failed",
                "closest",
                "ratio",
            ],
            &totals.claims.iter().map(row).collect::<Vec<_>>(),
        )?;
        out.line("")?;
    }
    if !totals.records.is_empty() {
        out.line("Longest zero-to-zero path, by number of states:")?;
    }
    let records: Vec<String> = totals
        .records
        .iter()
        .map(|(states, length)| format!("{states:>4}: {length:<5}"))
        .collect();
    records
        .chunks(8)
        .try_for_each(|row| out.line(row.concat().trim_end()))?;
    for (place, case) in violations.iter().take(LISTED) {
        let bounds: Vec<String> = case
            .kept_for
            .iter()
            .map(|shelf| shelf.statement.to_string())
            .collect();
        let (states, length) = (
            case.system.states(),
            super::output::distance(case.length.flatten()),
        );
        out.line(format_args!(
            "\nCounterexample to {}: {states} states, {length}\n  {}",
            bounds.join(" and "),
            reproduce(&folder.join(place), case)
        ))?;
    }
    if violations.len() > LISTED {
        out.line(format_args!(
            "\n{} more are in {}",
            violations.len() - LISTED,
            folder.join(Section::Violations.folder()).display()
        ))?;
    }
    let verdict = if totals.violations > 0 {
        format!("Violations: {}", HumanCount(totals.violations))
    } else {
        "No violation".to_owned()
    };
    let (systems, audited) = (HumanCount(totals.systems), HumanCount(totals.audited));
    if !totals.commands.is_empty() {
        out.line(format_args!(
            "\n{verdict}; {systems} systems in {:.1} s, {audited} of them audited by a second solver.",
            totals.elapsed
        ))?;
        print_coverage(out, totals)?;
    }
    out.line(format_args!(
        "{} certified cases are in {}",
        files.values().filter(|case| case.asks()).count(),
        folder.display()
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
