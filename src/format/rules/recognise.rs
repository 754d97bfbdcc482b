//! Tells rules from edge lists by a vote of the first lines.
//!
//! A rule file with a slip must count as one, for the error to point at the slip. An edge list must
//! not, even with an arrow in its title or in a name, or with states named `initial` and `final`.

use super::line::{lines, uncoloured};
use super::signs::{arrow_length, has_arrow, is_arrow_part};
use super::statement::{Statement, statements};
use crate::format::minoca::is_minoca;
use crate::format::text::{content, is_blank};

/// How many lines vote.
const SAMPLE: usize = 200;

/// The fields of an edge. Only under a header has a row more.
const EDGE_FIELDS: usize = 3;

/// What a line speaks for.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// A rule that could be no title of one word.
    Rule,
    /// An arrow that is not in a row of a table.
    Arrow,
    /// A keyword or a broken rule. It counts only if no line is a row.
    Hint,
    /// A row of a table.
    Row,
    /// Either format, or neither.
    Nothing,
}

/// Whether `text` is meant to be rules.
pub fn is_rules(text: &str) -> bool {
    let votes: Vec<Evidence> = lines(text)
        .take(SAMPLE)
        .map(|line| evidence(&uncoloured(line.text)))
        .collect();
    let count = |kind| votes.iter().filter(|&&vote| vote == kind).count();

    let (arrows, rows) = (
        2 * count(Evidence::Rule) + count(Evidence::Arrow),
        count(Evidence::Row),
    );
    (arrows > rows || (rows == 0 && count(Evidence::Hint) > 0)) && !is_minoca(text)
}

/// Whether `text` is an arrow and no more.
pub fn is_arrow(text: &str) -> bool {
    arrow_length(text) == Some(text.len())
}

fn evidence(line: &str) -> Evidence {
    let has_rule = statements(line).try_fold(false, |has_rule, statement| {
        statement.map(|(_, statement)| has_rule || matches!(statement, Statement::Rule(..)))
    });
    let Some(line) = content(line) else {
        return Evidence::Nothing;
    };

    match (has_rule.ok(), &fields(line)[..]) {
        (Some(true), [_]) => Evidence::Arrow,
        (Some(true), _) => Evidence::Rule,
        (Some(false), [_, _, _]) => Evidence::Nothing,
        (Some(false), _) => Evidence::Hint,

        (None, [_, second, ..]) if is_arrow(second) => Evidence::Arrow,
        (None, [_] | [_, _]) if has_arrow(line) => Evidence::Arrow,
        (None, [] | [_] | [_, _]) => Evidence::Nothing,
        (None, [_, second, _]) if is_broken_arrow(second) => Evidence::Nothing,
        (None, [_, second, _, _]) if is_broken_arrow(second) => Evidence::Hint,
        (None, [first, second, third, _])
            if [first, second, third].iter().any(|field| has_arrow(field)) =>
        {
            Evidence::Hint
        }
        (None, _) => Evidence::Row,
    }
}

fn is_broken_arrow(field: &str) -> bool {
    field.chars().all(is_arrow_part)
}

/// The fields that `line` has as a row, up to one more than an edge has.
fn fields(line: &str) -> Vec<&str> {
    let split = |separates: &dyn Fn(char) -> bool| {
        let fields = line
            .split(separates)
            .map(|field| field.trim_matches(is_blank));
        fields
            .filter(|field| !field.is_empty())
            .take(EDGE_FIELDS + 1)
            .collect::<Vec<&str>>()
    };

    let mut separated = ['\t', ';', ',']
        .into_iter()
        .map(|mark| split(&|c| c == mark));
    separated
        .find(|fields| fields.len() >= EDGE_FIELDS)
        .unwrap_or_else(|| split(&is_blank))
}
