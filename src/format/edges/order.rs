//! Finds which of the second and the third column holds the labels, where nothing says so.

use super::header::Layout;
use super::labels::{Labels, ORDER_FLAG, is_signed};
use super::list::EdgeList;
use crate::format::options::OtherLabels;
use crate::format::text::integer;
use crate::model::budget::filled;
use crate::model::{Error, Result};

/// The two columns in question. Each pair below has a value for each.
const CANDIDATES: [usize; 2] = [1, 2];

/// The target column is the one that looks like the first.
///
/// # Errors
/// If both orders are as likely.
pub fn guess(list: &EdgeList<'_>, labels: Labels<'_>) -> Result<Layout> {
    match label_is_first(list, labels) {
        Some(true) => Ok(Layout::FROM_LABEL_TO),
        Some(false) => Ok(Layout::FROM_TO_LABEL),
        None => Err(Error::input(format!(
            "line {}: both the second and the third column could be the labels; give {ORDER_FLAG}",
            list.line(0)
        ))),
    }
}

fn label_is_first(list: &EdgeList<'_>, labels: Labels<'_>) -> Option<bool> {
    let is_number = list
        .texts
        .map(|text| text.starts_with(char::is_numeric) && integer(text).is_some());
    let all_numbers = |column| list.column(column).all(|cell| is_number[cell.index()]);
    let is_numbered = all_numbers(0);

    let like_states = if is_numbered {
        CANDIDATES.map(all_numbers)
    } else {
        share_a_source(list)
    };
    let by_states = only_first(like_states.map(|is_like| !is_like));
    if is_numbered && by_states.is_some() {
        return by_states;
    }

    let mut known = count(list, |text| labels.is_known(text));
    if !known.contains(&list.count()) {
        known = count(list, |text| labels.is_known(text) || is_signed(text));
    }

    if !known.contains(&list.count()) && labels.others() != OtherLabels::Error {
        // No unknown label will expose a wrong guess, so a majority is not enough.
        let has_any = |counts: [usize; 2]| only_first(counts.map(|count| count > 0));
        let named = count(list, |text| labels.is_named(text));
        has_any(named)
            .or(by_states)
            .or(has_any(known).filter(|_| !is_numbered))
    } else if known[0] == known[1] {
        by_states.or((known[0] < list.count()).then_some(true))
    } else {
        Some(known[0] > known[1])
    }
}

/// Whether it is the first that holds, if just one does.
fn only_first([first, second]: [bool; 2]) -> Option<bool> {
    (first != second).then_some(first)
}

fn count(list: &EdgeList<'_>, counts: impl Fn(&str) -> bool) -> [usize; 2] {
    let counts = list.texts.map(counts);
    CANDIDATES.map(|column| {
        list.column(column)
            .filter(|cell| counts[cell.index()])
            .count()
    })
}

fn share_a_source(list: &EdgeList<'_>) -> [bool; 2] {
    let mut is_source = filled(false, list.texts.count());
    list.column(0)
        .for_each(|cell| is_source[cell.index()] = true);

    CANDIDATES.map(|column| list.column(column).any(|cell| is_source[cell.index()]))
}
