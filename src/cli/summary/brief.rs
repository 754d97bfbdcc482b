//! The body of the summary within a number of rows.
//!
//! As room runs out the records shrink to a line, and then the theorems that held. Beyond that the
//! counterexample keeps a few rows of rules, and the conjectures take the rest.

use super::counterexample::Counterexample;
use super::wording::{WIDTH, lemmas_in_a_line, record_rows};
use crate::cli::layout::{clip, elide, rows, wrap};
use crate::cli::standings::{self, is_theorem};
use crate::judge::Coverage;
use crate::run::{BoundTotal, Totals};

/// More rows of rules than this are not worth the row of a conjecture.
const RULE_ROWS: usize = 5;

/// The lines between the verdict and the last one.
pub fn lines(totals: &Totals, example: Option<&Counterexample>, room: usize) -> Vec<String> {
    let Some(example) = example else {
        return evidence(totals, room, room);
    };

    let needed = example.least_rule_rows(WIDTH);
    let beside_rules = rows(&example.lines(WIDTH, 1), WIDTH) - 1;
    let room = room.saturating_sub(1 + beside_rules);

    let [spare, most] = [needed, needed.min(RULE_ROWS)].map(|rules| room.saturating_sub(rules));
    let evidence = evidence(totals, spare, most);
    let rule_rows = room.saturating_sub(rows(&evidence, WIDTH));
    [
        vec![String::new()],
        example.lines(WIDTH, rule_rows),
        evidence,
    ]
    .concat()
}

/// The bounds, the proof and the records: within `spare` rows if folding does it, and within `most`
/// if conjectures have to be left out.
fn evidence(totals: &Totals, spare: usize, most: usize) -> Vec<String> {
    let all = standings::by_interest(&totals.bounds);
    let is_settled = |total: &&BoundTotal| is_theorem(total) && total.violations == 0;
    let (theorems, open): (Vec<&BoundTotal>, Vec<_>) = all.into_iter().partition(is_settled);

    let (gap, met) = (vec![String::new()], joint_coverage(&theorems));
    let names = Vec::from_iter(folded(&theorems));
    let proof = Vec::from_iter(lemmas_in_a_line(totals));

    let in_full = table(&open, &theorems);
    let in_short = [table(&open, &[]), names.clone()].concat();
    for (bounds, records) in [
        (&in_full, record_rows(totals)),
        (&in_full, records_in_a_line(totals)),
        (&in_short, records_in_a_line(totals)),
        (&in_short, vec![]),
    ] {
        let lines = [&gap[..], bounds, &met, &proof, &records].concat();
        if rows(&lines, WIDTH) <= spare {
            return lines;
        }
    }

    // "No violation" means nothing without its coverage, whereas a counterexample stands alone.
    let met = if totals.violations == 0 { met } else { vec![] };
    let mut listed = open.len().min(most.max(1));
    loop {
        let (shown, rest) = open.split_at(listed);
        let mut bounds = table(shown, &[]);
        if !rest.is_empty() {
            bounds.push(standings::left_out(rest) + "; --verbose lists them");
        }

        let lines = [&gap[..], &bounds, &names, &met, &proof].concat();
        if listed <= 1 || rows(&lines, WIDTH) <= most {
            return lines;
        }
        listed -= 1;
    }
}

/// A row for each bound. Those of `open` that met the same stand together, above what they met.
fn table(open: &[&BoundTotal], theorems: &[&BoundTotal]) -> Vec<String> {
    if open.is_empty() && theorems.is_empty() {
        return vec![];
    }

    let mut grouped = open.to_vec();
    grouped.sort_by_key(|total| {
        open.iter()
            .position(|first| first.coverage == total.coverage)
    });
    let mut rows = standings::table(&[&grouped, theorems].concat(), WIDTH).into_iter();

    let mut lines: Vec<String> = rows.by_ref().take(1).collect();
    for group in grouped.chunk_by(|x, y| x.coverage == y.coverage) {
        lines.extend(rows.by_ref().take(group.len()));
        if group[0].systems > 0 {
            let each = if group.len() > 1 { "each " } else { "" };
            lines.extend(wrap(
                &format!("  {each}met {}", group[0].coverage),
                4,
                WIDTH,
            ));
        }
    }
    lines.extend(rows);
    lines
}

/// The theorems by name alone.
fn folded(theorems: &[&BoundTotal]) -> Option<String> {
    let list = |fate: &str, is_exercised: bool| {
        let those = theorems
            .iter()
            .filter(|total| (total.systems > 0) == is_exercised);
        let names: Vec<&str> = those.map(|total| total.bound.as_str()).collect();
        (!names.is_empty()).then(|| format!("{} {fate}", names.join(", ")))
    };

    let parts = [list("held", true), list("not exercised", false)];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    (!parts.is_empty()).then(|| format!("Theorems: {}", parts.join("; ")))
}

/// What the theorems met between them.
fn joint_coverage(theorems: &[&BoundTotal]) -> Vec<String> {
    let (mut coverage, mut exercised) = (Coverage::default(), vec![]);
    for total in theorems.iter().filter(|total| total.systems > 0) {
        coverage.add(&total.coverage);
        exercised.push(total.bound.as_str());
    }

    let who = match exercised[..] {
        [] => return vec![],
        [only] => only,
        _ => "the theorems together",
    };
    wrap(&format!("  {who} met {coverage}"), 4, WIDTH)
}

fn records_in_a_line(totals: &Totals) -> Vec<String> {
    const LEAD: &str = "Longest zero-to-zero path, by states: ";

    let records = totals.records.iter();
    let records: Vec<String> = records
        .map(|(n, length)| format!("{n}: {length}"))
        .collect();
    if records.is_empty() {
        return vec![];
    }

    let list = elide(&records, ", ", WIDTH - LEAD.len());
    vec![clip(&format!("{LEAD}{list}"), WIDTH)]
}
