//! The table of bounds: what each says, how it fared, and what it was held against.

use indicatif::HumanCount;

use super::allowance::{Allowance, Extent, Share};
use super::html::{aside, escape, failures, row, section, table};
use super::numbers::ratio_or_dash;
use crate::bounds::{Bound, Theorem, WORD};
use crate::run::{BoundTotal, Totals};

const HEADINGS: [&str; 7] = [
    "bound",
    "violations",
    "length / bound",
    "quadratic",
    "linear",
    "systems",
    "pairs",
];

/// The section on the bounds, the violated ones first. It is empty for a corpus.
pub fn bounds(totals: &Totals, extent: Extent) -> String {
    if totals.bounds.is_empty() {
        return String::new();
    }

    let (violated, others): (Vec<_>, Vec<_>) =
        totals.bounds.iter().partition(|total| total.violations > 0);
    let rows = violated.into_iter().chain(others).map(bound_row).collect();
    let (rows, note) = Allowance::new(Share::Bounds, extent).fit(rows, "bounds");

    let key = aside(
        "A path runs from counter a to counter b, in a system of n states and m transitions. \
         “Length / bound” is the closest approach; “quadratic” and “linear” are the same for \
         each term alone. “Pairs” counts the ends that had a path.",
    );
    section(
        "bounds",
        "Bounds",
        &(table(&HEADINGS, &rows) + &note + &key),
    )
}

/// The formula of a published bound and what it is about. A conjecture is its own formula.
fn published(name: &str) -> Option<(&'static str, &'static str)> {
    if name == WORD {
        return Some(("14n²", "letters in a shortest word"));
    }
    Some(match name.parse::<Bound>().ok()?.theorem()? {
        Theorem::Zero => ("14n²", "from zero to zero over ℕ"),
        Theorem::General => ("14n² + n·max(a, b)", "over ℕ"),
        Theorem::Integer => ("56n² + 2n·max(|a|, |b|)", "over ℤ"),
        Theorem::Blind => ("56n² + 2n·|a − b|", "blind systems over ℤ"),
        Theorem::Net => ("2n² + 4n", "from zero to zero in nets"),
    })
}

fn bound_row(total: &BoundTotal) -> String {
    let name = escape(&total.bound);
    let mut statement = match published(&total.bound) {
        Some((formula, scope)) => {
            format!("<b class=\"formula\">{formula}</b> <code>{name}</code> {scope}")
        }
        None => format!("<b class=\"formula\">{name}</b>"),
    };

    let exercised = total.systems > 0;
    let mut violations = "not exercised".to_owned();
    if exercised {
        statement += &aside(&format!("met {}", escape(&total.coverage.to_string())));
        violations = failures(total.violations);
    }

    let cells = [
        statement,
        violations,
        ratio_or_dash(exercised.then_some(total.largest_ratio)),
        ratio_or_dash(total.closeness.quadratic),
        ratio_or_dash(total.closeness.linear),
        HumanCount(total.systems).to_string(),
        HumanCount(total.pairs).to_string(),
    ];
    row(&HEADINGS, &cells)
}
