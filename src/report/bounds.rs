//! The table of bounds: what each says, how it fared, and what it was held against.

use indicatif::HumanCount;

use super::allowance::{Allowance, Extent, Share};
use super::html::{aside, escape, failures, row, section, table};
use super::numbers::ratio_or_dash;
use crate::bounds::{Bound, Theorem, formula_of};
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

/// What a theorem is about.
fn scope(name: &str) -> &'static str {
    match name.parse().ok().as_ref().and_then(Bound::theorem) {
        Some(Theorem::Zero) => "from zero to zero over ℕ",
        Some(Theorem::General | Theorem::Sharp) => "over ℕ",
        Some(Theorem::Integer | Theorem::SharpInteger) => "over ℤ",
        Some(Theorem::Blind | Theorem::SharpBlind) => "systems over ℤ",
        Some(Theorem::Net) => "from zero to zero",
        None => "letters in a shortest word",
    }
}

fn bound_row(total: &BoundTotal) -> String {
    let name = escape(&total.bound);
    let mut statement = match formula_of(&total.bound) {
        Some(formula) => {
            let scope = scope(&total.bound);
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
