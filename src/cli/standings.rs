//! The table of bounds that the panel and the summary share: a line for each, within a given width.

use console::measure_text_width;
use indicatif::HumanCount;

use super::layout::{cell, clip};
use super::watcher::short;
use crate::bounds::formula_of;
use crate::report::ratio;
use crate::run::BoundTotal;

const HEADINGS: [&str; 4] = ["systems", "closest", "quadratic", "violations"];

/// The columns that a narrow table gives up, in that order.
const DISPENSABLE: [usize; 2] = [2, 0];

/// A bound is not cut to less than this while a column can go instead.
const LEAST_LABEL: usize = 32;

/// The headings, and then a line for each bound.
pub fn table(bounds: &[&BoundTotal], width: usize) -> Vec<String> {
    let mut rows = vec![("bound".to_owned(), HEADINGS.map(str::to_owned))];
    let theorems = bounds.iter().filter(|total| is_theorem(total));
    let name_width = theorems.map(|total| total.bound.len()).fold(8, usize::max);
    rows.extend(
        bounds
            .iter()
            .map(|total| (label(total, name_width), figures(total))),
    );

    let (mut longest, mut widths) = (0, [0; 4]);
    for (label, figures) in &rows {
        longest = longest.max(measure_text_width(label));
        widths = std::array::from_fn(|column| widths[column].max(figures[column].len() + 2));
    }

    let room = |widths: [usize; 4]| width.saturating_sub(widths.iter().sum());
    for column in DISPENSABLE {
        if room(widths) < longest.min(LEAST_LABEL) {
            widths[column] = 0;
        }
    }

    let line = |(label, figures): &(String, [String; 4])| {
        let mut line = cell(label, longest.min(room(widths).max(8)));
        for (figure, width) in figures.iter().zip(widths).filter(|&(_, width)| width > 0) {
            line += &format!("{figure:>width$}");
        }
        clip(&line, width)
    };
    rows.iter().map(line).collect()
}

/// Whether the bound is a theorem, and no conjecture.
pub fn is_theorem(total: &BoundTotal) -> bool {
    formula_of(&total.bound).is_some()
}

/// The bounds in the order in which they deserve a line: the violated, the user's own, the rest.
pub fn by_interest(bounds: &[BoundTotal]) -> Vec<&BoundTotal> {
    let mut bounds: Vec<&BoundTotal> = bounds.iter().collect();
    bounds.sort_by_key(|total| (total.violations == 0, is_theorem(total)));
    bounds
}

/// One line for the bounds that get none of their own.
pub fn left_out(bounds: &[&BoundTotal]) -> String {
    let violated = bounds.iter().filter(|total| total.violations > 0).count();
    let idle = bounds.iter().filter(|total| total.systems == 0).count();
    let held = bounds.len().saturating_sub(violated + idle);

    let parts: Vec<String> = [
        (violated, "violated"),
        (held, "held"),
        (idle, "not exercised"),
    ]
    .iter()
    .filter(|(count, _)| *count > 0)
    .map(|(count, fate)| format!("{count} {fate}"))
    .collect();
    format!("… {} more: {}", bounds.len(), parts.join(", "))
}

/// A ratio in few characters, however badly a bound fails.
pub fn brief_ratio(value: f64) -> String {
    if value < 1000.0 {
        ratio(value)
    } else {
        format!("{value:.1e}")
    }
}

fn label(total: &BoundTotal, name_width: usize) -> String {
    match formula_of(&total.bound) {
        Some(formula) => format!("{:name_width$} {formula}", total.bound),
        None => total.bound.clone(),
    }
}

fn figures(total: &BoundTotal) -> [String; 4] {
    if total.systems == 0 {
        return ["", "", "", "not exercised"].map(str::to_owned);
    }

    let quadratic = total.closeness.quadratic;
    [
        short(total.systems as f64),
        brief_ratio(total.largest_ratio),
        quadratic.map_or_else(|| "-".to_owned(), brief_ratio),
        HumanCount(total.violations).to_string(),
    ]
}
