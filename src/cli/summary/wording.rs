//! The screen that a summary is made for, and the lines that its short and long forms share.

use indicatif::HumanCount;

use crate::cli::tried::count;
use crate::cli::watcher::short;
use crate::run::Totals;

/// The columns of the screen.
pub const WIDTH: usize = 80;

/// Its 24 rows, less the command, three notes on standard error and the next prompt.
pub const ROWS: usize = 19;

/// How many records share a line.
const RECORDS_IN_A_ROW: usize = 8;

/// The first line.
pub fn verdict(totals: &Totals) -> String {
    let so_far = if totals.finished { "" } else { " so far" };
    let verdict = match totals.violations {
        0 => format!("No violation{so_far}"),
        violations => format!("Violations{so_far}: {}", HumanCount(violations)),
    };
    if totals.commands.is_empty() {
        return format!("{verdict} among the saved cases; no campaign was merged.");
    }

    let (systems, audited) = (HumanCount(totals.systems), short(totals.audited as f64));
    format!(
        "{verdict}; {systems} systems in {:.1} s, {audited} audited.",
        totals.elapsed
    )
}

/// How the claims of the proof fared, if they were checked.
pub fn lemmas_in_a_line(totals: &Totals) -> Option<String> {
    let tallies = || totals.claims.iter().map(|claim| claim.tally);
    let failed = tallies().filter(|tally| tally.failed > 0).count();
    let idle = tallies()
        .filter(|tally| tally.exercised + tally.failed == 0)
        .count();
    let held = totals.claims.len() - failed - idle;

    let systems = short(totals.proved as f64);
    let mut text = format!("Proof: {} held on {systems} systems", count(held, "lemma"));
    for (number, fate) in [(failed, "FAILED"), (idle, "not exercised")] {
        if number > 0 {
            text += &format!(", {number} {fate}");
        }
    }
    (!totals.claims.is_empty()).then_some(text)
}

/// Every record, under a heading.
pub fn record_rows(totals: &Totals) -> Vec<String> {
    if totals.records.is_empty() {
        return vec![];
    }

    let cells: Vec<String> = totals
        .records
        .iter()
        .map(|(states, length)| format!("{states:>4}: {length:<4}"))
        .collect();

    let mut lines = vec!["Longest zero-to-zero path, by number of states:".to_owned()];
    let rows = cells.chunks(RECORDS_IN_A_ROW);
    lines.extend(rows.map(|row| row.concat().trim_end().to_owned()));
    lines
}
