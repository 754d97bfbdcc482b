//! The ways in which people and programs quote the fields of a table. All become CSV's.

use std::borrow::Cow;

use crate::format::text::{is_blank, starts_comment};

fn parts_fields(c: char) -> bool {
    is_blank(c) || c == ',' || c == ';'
}

fn starts_field(line: &str, at: usize) -> bool {
    line[..at].chars().next_back().is_none_or(parts_fields)
}

fn ends_field(after: &str) -> bool {
    after.chars().next().is_none_or(parts_fields)
}

/// The rows of `text`.
pub fn rows(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let row = (!text.is_empty()).then(|| &text[..row_length(text)])?;
        text = text.get(row.len() + 1..).unwrap_or("");
        Some(row)
    })
}

/// The length of the first row of `text`. A line break in a quoted field ends no row.
pub fn row_length(text: &str) -> usize {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |end| from + end);
    if text.starts_with('%') {
        return line_end(0);
    }

    let mut at = 0;
    while let Some(next) = text[at..]
        .find(['\n', '"', '#', '/'])
        .map(|found| at + found)
    {
        if text[next..].starts_with('\n') || starts_comment(text, next) {
            return line_end(next);
        }
        at = next + quoted_length(text, next).unwrap_or(1);
    }
    text.len()
}

/// The length of the field in double quotes that starts at `at`. A stray quote starts none, so that
/// it cannot swallow the edges below it.
fn quoted_length(text: &str, at: usize) -> Option<usize> {
    let mut rest = text[at..]
        .strip_prefix('"')
        .filter(|_| starts_field(text, at))?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after_doubled) => rest = after_doubled,
            None => return ends_field(rest).then_some(text.len() - at - rest.len()),
        }
    }
}

/// `row` without the brackets of a tuple, and with double quotes for single and typographic ones.
/// The prime in `p'` opens no field, so it stays.
pub fn as_csv(row: &str) -> Cow<'_, str> {
    const OPENERS: [char; 4] = ['\'', '‘', '“', '„'];
    let row = without_brackets(row);
    if !row.contains(OPENERS) {
        return row.into();
    }

    let (mut csv, mut at, mut can_close) = (String::new(), 0, true);
    while let Some(c) = row[at..].chars().next() {
        let inside = at + c.len_utf8();
        if can_close && OPENERS.contains(&c) && starts_field(row, at) {
            let mut closers = row[inside..].match_indices(['\'', '’', '”', '“']);
            match closers.find(|(end, closer)| ends_field(&row[inside + end + closer.len()..])) {
                Some((end, closer)) => {
                    csv += &format!("\"{}\"", row[inside..inside + end].replace('"', "\"\""));
                    at = inside + end + closer.len();
                    continue;
                }
                None => can_close = false,
            }
        }

        let end = quoted_length(row, at).map_or(inside, |length| at + length);
        csv += &row[at..end];
        at = end;
    }
    csv.into()
}

/// The inside of `('p', 'a', 'q')`. In `(p,q) a (q,r)` the brackets belong to the names.
fn without_brackets(row: &str) -> &str {
    let opened = row.trim_start_matches(['(', '[']);
    let inside = opened.trim_end_matches([')', ']']);
    let is_enclosed = inside.len() < opened.len() && opened.len() < row.len();
    let has_more = || {
        inside
            .split(['"', '\''])
            .step_by(2)
            .any(|bare| bare.contains(['(', ')', '[', ']']))
    };

    if is_enclosed && inside.contains(',') && !has_more() {
        inside
    } else {
        row
    }
}
