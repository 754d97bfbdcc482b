//! One saved case on the page: what it shows, its rules, its pictures and its command.

use std::path::Path;

use indicatif::HumanCount;

use super::allowance::Extent;
use super::charts::{self, Line, SMALL};
use super::html::{aside, block, clipped, figure, fold};
use super::plot::Colour;
use crate::archive::{Section, proofs_kept_for, reproduce};
use crate::bounds::{Bound, Limit, word_limit};
use crate::certificate::verify;
use crate::draw::{Figure, to_inline_svg};
use crate::format::{quote_path, to_text};
use crate::model::{Case, Model, Result, Statement};
use crate::oracle::certify;
use crate::oracle::sparse::Witness;

/// With more states or transitions, a diagram would be unreadable.
const MAX_DRAWN: usize = 600;
/// The same on a brief page, where one case must not take the room of all others.
const MAX_DRAWN_BRIEFLY: usize = 150;
/// How many rules a brief page prints.
const MAX_RULES: usize = 400;
/// How many points of a path are plotted, at least.
const POINTS: u64 = 300;

/// A saved case with its file.
#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub file: &'a Path,
    pub case: &'a Case,
}

impl Card<'_> {
    /// What makes one case smaller than another.
    pub fn size(self) -> (usize, usize, u64) {
        let (system, length) = (&self.case.system, self.case.length.flatten());
        (
            system.states(),
            system.transitions().len(),
            length.map_or(0, |length| length.0),
        )
    }

    /// Checks what the page is going to say of the case, or tells what is wrong with it.
    pub fn check(self) -> std::result::Result<(), String> {
        let case = self.case;
        if case.proof.is_some() {
            verify(case).map_err(|rejection| rejection.to_string())?;
        } else if case.length.is_some()
            && certify(case).map_err(|error| error.to_string())?.length != case.length
        {
            return Err("its length is wrong".to_owned());
        }

        let (Some(distance), true) = (case.length, self.is_violation()) else {
            return Ok(());
        };
        for statement in self.statements() {
            let holds = |limit: Limit| distance.is_none_or(|length| limit.allows(length));
            if self.limit(statement).is_some_and(holds) {
                return Err(format!(
                    "it is kept as a violation of '{statement}', which it is not"
                ));
            }
        }
        Ok(())
    }

    /// What it is kept for, each once.
    pub fn statements(&self) -> Vec<&Statement> {
        let mut statements = vec![];
        for shelf in &self.case.kept_for {
            if !statements.contains(&&shelf.statement) {
                statements.push(&shelf.statement);
            }
        }
        statements
    }

    /// The card with its title and its command alone.
    pub fn listed(self) -> String {
        fold(&self.title(), &self.command(), false)
    }

    /// The card with its pictures too, and with the rules of a counterexample.
    pub fn drawn(self, open: bool, extent: Extent) -> Result<String> {
        let rules = if self.is_violation() {
            self.rules(extent)
        } else {
            String::new()
        };
        let (diagram, heights) = (self.diagram(extent), heights(self.case)?);
        let body = format!(
            "<div class=\"case\">{rules}{diagram}{heights}</div>{}",
            self.command()
        );
        Ok(fold(&self.title(), &body, open))
    }

    fn is_violation(self) -> bool {
        Section::of(self.file) == Section::Violations
    }

    /// The value of a bound on this case. Claims and properties have none.
    fn limit(self, statement: &Statement) -> Option<Limit> {
        let system = &self.case.system;
        match statement {
            Statement::Bound(text) => {
                let bound: Bound = text.parse().ok()?;
                bound.limit_on(system, self.case.query().ok()?.ends()).ok()
            }
            Statement::Word => Some(word_limit(system)),
            Statement::Claim(_) | Statement::Property(_) => None,
        }
    }

    fn title(self) -> String {
        let (states, statements) = (self.case.system.states(), self.statements());
        if self.is_violation() && !statements.is_empty() {
            let breaches: Vec<String> = statements
                .iter()
                .map(|broken| self.breach(broken))
                .collect();
            let ends = clipped(&self.ends(), 200);
            return format!(
                "n = {states}: {} <span class=\"aside\">{ends}</span>",
                breaches.join("; ")
            );
        }

        let names: Vec<String> = statements.iter().map(ToString::to_string).collect();
        let purpose = match names.as_slice() {
            [] => self
                .file
                .file_name()
                .unwrap_or_default()
                .display()
                .to_string(),
            _ => format!("kept for {}", names.join("; ")),
        };
        let answer = match self.case.length {
            Some(Some(length)) => format!("length {}", HumanCount(length.0)),
            Some(None) => "no path".to_owned(),
            None => String::new(),
        };
        let (ends, purpose) = (clipped(&self.ends(), 200), clipped(&purpose, 300));
        format!("n = {states}: {answer} {ends} <span class=\"aside\">{purpose}</span>")
    }

    /// How it breaks `statement`, as in "length 12 > 9".
    fn breach(self, statement: &Statement) -> String {
        let name = clipped(&statement.to_string(), 300);
        match (self.case.length.flatten(), self.limit(statement)) {
            (Some(length), Some(limit)) if !limit.allows(length) => format!(
                "<b class=\"bad\">length {length} &gt; {}</b>, against <code>{name}</code>",
                limit.floor()
            ),
            _ => format!("kept as a violation of <code>{name}</code>"),
        }
    }

    /// What the case asks for, as plain text.
    fn ends(self) -> String {
        let case = self.case;
        match case.query() {
            Ok(query) => {
                let [from, to] = [query.from, query.to]
                    .map(|end| format!("{}:{}", case.name(end.state), end.counter));
                format!("from {from} to {to}")
            }
            Err(_) if case.asks_for_a_word() => {
                format!(
                    "to a word, with acceptance {}",
                    case.accept.unwrap_or_default()
                )
            }
            Err(_) => "a system without a query".to_owned(),
        }
    }

    fn command(self) -> String {
        block("command", &reproduce(self.file, self.case))
    }

    fn rules(self, extent: Extent) -> String {
        if extent == Extent::Brief && self.case.system.transitions().len() > MAX_RULES {
            return self.elsewhere("Too many rules to print", "text");
        }

        // Where it was found is in the file, and would bury the few rules.
        let mut model = Model::from(self.case);
        model.origin = None;
        block("rules", &to_text(&model))
    }

    fn diagram(self, extent: Extent) -> String {
        let most = if extent == Extent::Full {
            MAX_DRAWN
        } else {
            MAX_DRAWN_BRIEFLY
        };
        let system = &self.case.system;
        if system.transitions().len().max(system.states()) > most {
            return self.elsewhere("Too large for a diagram here", "svg");
        }

        // Rather than shrink until its labels are lost, a wide diagram scrolls within its frame.
        let svg = to_inline_svg(&Figure::new(self.case, &[]));
        let width = svg
            .split(" width=\"")
            .nth(1)
            .and_then(|rest| rest.split('"').next());
        let least = width.and_then(|width| width.parse().ok()).unwrap_or(0.0) * 0.7;
        format!("<figure class=\"diagram\" style=\"--least:{least:.0}px\">{svg}</figure>")
    }

    /// Says why a view is missing, and which command gives it.
    fn elsewhere(self, reason: &str, format: &str) -> String {
        let command = format!("ocsbound convert {} --to {format}", quote_path(self.file));
        aside(&format!(
            "{reason}: <code>{}</code>",
            clipped(&command, 5000)
        ))
    }
}

/// A chart of the counter along the case's path.
fn heights(case: &Case) -> Result<String> {
    let points: Vec<(f64, f64)> = if let Ok(query) = case.query() {
        if let Some(method) = proofs_kept_for(case).next()
            && let Some(proved) = method.prove(&case.system, query)?
        {
            let picture = super::proof::picture(proved.trail(), SMALL);
            return Ok(figure(&picture, "The path that the proof builds."));
        }
        Witness::find(&case.system, query)
            .outline(POINTS)
            .into_iter()
            .map(|(steps, counter)| (steps.0 as f64, counter.0 as f64))
            .collect()
    } else {
        let run = case.proof.as_ref().map_or(&[][..], |proof| &proof.run);
        run.iter()
            .enumerate()
            .step_by(run.len() / POINTS as usize + 1)
            .map(|(steps, step)| (steps as f64, step.1.0 as f64))
            .collect()
    };

    if points.is_empty() {
        return Ok(String::new());
    }
    let line = Line {
        name: "",
        colour: Colour::Blue,
        points,
    };
    let chart = charts::lines(SMALL, ["step", "counter"], true, &[line]);
    Ok(figure(&chart, "The counter along a shortest path."))
}
