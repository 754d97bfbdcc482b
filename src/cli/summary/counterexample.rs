//! A saved violation for a person: its rules, its path and the inequality that it breaks.

use std::path::PathBuf;

use super::wording::ROWS;
use crate::archive::reproduce;
use crate::bounds::{Bound, Limit, word_limit};
use crate::cli::layout::{clip, columns, elide};
use crate::cli::output;
use crate::cli::tried::count;
use crate::format::to_text;
use crate::model::{Case, Config, Ends, Model, Statement};
use crate::oracle::solve;

/// Beyond these only the ends of a path are shown, since after Ctrl-C there is a second to finish.
const TRACED_STATES: usize = 512;
const TRACED_STEPS: u64 = 100_000;

/// A saved violation, with the path of its file.
pub struct Violation<'a> {
    pub file: PathBuf,
    pub case: &'a Case,
}

/// A violation that is ready to be laid out.
pub struct Counterexample {
    heading: String,
    rules: Vec<String>,
    path: Vec<String>,
    command: String,
}

impl Violation<'_> {
    /// The smaller, the easier to read.
    pub fn size(&self) -> (usize, usize, u64) {
        let (system, length) = (&self.case.system, self.case.length.flatten());
        let length = length.map_or(0, |length| length.0);
        (system.states(), system.transitions().len(), length)
    }

    /// The command that shows the violation again.
    pub fn command(&self) -> String {
        reproduce(&self.file, self.case)
    }

    /// What it refutes and how, as "n^2: 3 states, length 12 > 9", within `width` columns.
    pub fn describe(&self, width: usize) -> String {
        let case = self.case;
        let statement = case.kept_for.first().map(|shelf| &shelf.statement);
        let length = output::distance(case.length.flatten());

        let mut facts = format!("{}, {length}", count(case.system.states(), "state"));
        if let Some(limit) = statement.and_then(|statement| broken_limit(case, statement)) {
            facts += &format!(" > {}", decimal(limit));
        }

        let name = statement.map_or_else(|| "a bound".to_owned(), Statement::to_string);
        let room = width.saturating_sub(facts.len() + 2).max(8);
        format!("{}: {facts}", clip(&name, room))
    }
}

impl Counterexample {
    /// Solves the case again, for its path.
    pub fn of(violation: &Violation<'_>, width: usize) -> Self {
        const LEAD: &str = "Smallest counterexample to ";

        let mut model = Model::from(violation.case);
        (model.title, model.length) = (None, None);
        let text = to_text(&model);

        // The first is the default, and the heading gives the second.
        let needless = [
            "counter nat".to_owned(),
            format!("states {}", violation.case.system.states()),
        ];
        let lines = text.lines().map(str::to_owned);

        Self {
            heading: format!("{LEAD}{}", violation.describe(width - LEAD.len())),
            rules: lines.filter(|line| !needless.contains(line)).collect(),
            path: path(violation.case),
            command: violation.command(),
        }
    }

    /// How many rows the rules take if they fill the width.
    pub fn least_rule_rows(&self, width: usize) -> usize {
        let is_whole = |&height: &usize| {
            let lines = columns(&self.rules, width - 2, height);
            !lines.iter().any(|line| line.contains('…'))
        };
        (1..ROWS).find(is_whole).unwrap_or(ROWS)
    }

    /// All of it, with at most `rule_rows` rows of rules. The command is never cut.
    pub fn lines(&self, width: usize, rule_rows: usize) -> Vec<String> {
        const PATH: &str = "  path ";

        let rules = columns(&self.rules, width - 2, rule_rows);
        let mut lines = vec![self.heading.clone()];
        lines.extend(rules.iter().map(|line| format!("  {line}")));

        if !self.path.is_empty() {
            let steps = elide(&self.path, " → ", width - PATH.len());
            lines.push(format!("{PATH}{steps}"));
        }
        lines.push(format!("  {}", self.command));
        lines
    }
}

/// The value of the bound, if the case's length is above it.
fn broken_limit(case: &Case, statement: &Statement) -> Option<Limit> {
    let limit = match statement {
        Statement::Bound(text) => {
            let ends: Ends = case.query().ok()?.ends();
            let bound: Bound = text.parse().ok()?;
            bound.limit_on(&case.system, ends).ok()?
        }
        Statement::Word => word_limit(&case.system),
        Statement::Claim(_) | Statement::Property(_) => return None,
    };
    (!limit.allows(case.length??)).then_some(limit)
}

/// The limit to two places, rounded down so that the inequality stays true as printed.
fn decimal(limit: Limit) -> String {
    let whole = limit.floor();
    if whole.unsigned_abs() > 1 << 32 {
        return whole.to_string();
    }

    let hundredths = ((limit.value() - whole as f64) * 100.0 + 1e-6).clamp(0.0, 99.0);
    ((whole * 100 + hundredths as i64) as f64 / 100.0).to_string()
}

/// The configurations of a shortest path, spelt as the rules spell its ends.
fn path(case: &Case) -> Vec<String> {
    let (Ok(query), Some(Some(length))) = (case.query(), case.length) else {
        return vec![];
    };
    if case.asks_for_a_word() {
        return vec![];
    }

    let spell = |config: Config| format!("{}:{}", case.name(config.state), config.counter);
    let is_quick = case.system.states() <= TRACED_STATES && length.0 <= TRACED_STEPS;

    // The case is certified already, so a lack of memory here must not cost the verdict.
    match is_quick.then(|| solve(&case.system, query)?.path()) {
        Some(Ok(path)) => path.into_iter().map(spell).collect(),
        _ => vec![spell(query.from), "…".to_owned(), spell(query.to)],
    }
}
