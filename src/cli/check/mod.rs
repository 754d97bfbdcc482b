//! `ocsbound check`: every pair of states against every bound, and what to do with a violation.

mod follow_up;
mod report;

use std::path::PathBuf;

use super::input::{CounterArgs, Place, Reader};
use super::output::Output;
use crate::bounds::{Bound, Reading, WordLimit, word_limit};
use crate::model::{Case, Distance, Document, Length, Model, Result};
use crate::oracle::solve;
use crate::oracle::words::shortest_word;
use follow_up::FollowUp;
use report::Report;

/// Hold every pair of states against every bound that applies
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound check corpus --bound 'n^2/2 + 3*n' --counters 0..5,1000000"
)]
pub struct Args {
    /// Files or folders of cases, or - for standard input
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// A conjecture to check as well, over n states, m transitions and the end counters a and b,
    /// with + - * / ^ max min abs floor ceil sqrt log2 gcd; repeatable
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Vec<Bound>,
    #[command(flatten)]
    counters: CounterArgs,
    /// Shrink each violation and save it in DIR/violations
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut bounds = Bound::theorems();
    for bound in &args.bound {
        if !bounds.contains(bound) {
            bounds.push(bound.clone());
        }
    }

    args.reader.each(&args.paths, out, |place, document, out| {
        let report = match &document {
            Document::Plain(case) => check_case(args, place, case, &bounds, out)?,
            Document::Rich(model) => check_model(args, place, model, &bounds, out)?,
        };
        report.print(&args.bound, out)
    })
}

fn check_case<'a>(
    args: &Args,
    place: &Place<'_>,
    case: &'a Case,
    bounds: &[Bound],
    out: &mut Output,
) -> Result<Report<'a>> {
    let survey = args.counters.survey(case, bounds)?;
    let word = match case.automaton {
        Some(_) => letters(shortest_word(case, case.accept.unwrap_or_default())?),
        None => None,
    };

    let mut report = Report::new(place, case.into(), case.system.states(), survey.longest);
    match case.query() {
        Ok(query) if case.length.is_some() => {
            report.judge_claim(solve(&case.system, query)?.length(), out)
        }
        _ if case.asks_for_a_word() => report.judge_claim(word, out),
        _ => {}
    }

    let follow_up = args.follow_up(place);
    let ends_of = |reading: &Reading| [reading.query.from.into(), reading.query.to.into()];
    report.add_survey(&survey, ends_of, |verdict| follow_up.on_case(case, verdict))?;
    if let Some(length) = word {
        report.add_word(length, word_limit(&case.system));
    }
    Ok(report)
}

fn check_model<'a>(
    args: &Args,
    place: &Place<'_>,
    model: &'a Model,
    bounds: &[Bound],
    out: &mut Output,
) -> Result<Report<'a>> {
    let found = args.counters.survey_model(model, bounds)?;
    let accept = model.accept.unwrap_or_default();
    let word = match model.initial[..] {
        [] => None,
        _ => letters(model.shortest_word(accept)?),
    };

    let states = model
        .stacked
        .as_ref()
        .map_or(model.states(), |stacked| stacked.pushdown.names.len());
    let mut report = Report::new(place, model.into(), states, found.survey.longest);
    if model.asks_for_a_word() {
        report.judge_claim(word, out);
    } else if model.length.is_some() && model.path_question().is_ok() {
        report.judge_claim(model.measure()?.map(|route| route.length), out);
    }
    report.add_translation(found.shape.states, found.shape.transitions);

    let follow_up = args.follow_up(place);
    let ends_of = |reading: &Reading| found.ends_of(reading);
    report.add_survey(&found.survey, ends_of, |verdict| {
        follow_up.on_model(model, ends_of(&verdict.worst), verdict)
    })?;
    if let Some(length) = word {
        report.add_word(length, WordLimit::of(model, accept)?.limit);
    }
    Ok(report)
}

fn letters(word: Option<Vec<String>>) -> Distance {
    word.map(|word| Length(word.len() as u64))
}

impl Args {
    fn follow_up<'a>(&'a self, place: &'a Place<'a>) -> FollowUp<'a> {
        FollowUp {
            place,
            reader: &self.reader,
            counters: &self.counters,
            folder: self.out.as_deref(),
        }
    }
}
