//! `ocsbound solve`: the length of a shortest path, with the path or a certificate if asked.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::{describe, end, judge_claim};
use super::certificates::Certificates;
use super::input::{Place, QueryArgs, Reader};
use super::output::{self, Output};
use super::path::{with_path, with_route};
use super::view::View;
use crate::archive::confirm;
use crate::model::limits::MAX_PATH_STEPS;
use crate::model::{Case, Distance, Document, Error, Model, Result, Spot};
use crate::oracle::{Solution, solve};

/// Find the exact length of a shortest path
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ocsbound solve case.json --from 0:0 --to 1:5 --path --certificate proof.json
  ocsbound solve buffer.txt --from idle:0 --to 'done:*'")]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    query: QueryArgs,
    /// List the configurations of the path
    #[arg(long)]
    path: bool,
    /// Write a certificate of each answer, for `verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let files = std::slice::from_ref(&args.file);
    let mut certificates = Certificates::new(args.certificate.as_ref(), files)?;

    args.reader.each(files, out, |place, document, out| {
        match args.query.apply_to_document(document)? {
            Document::Plain(case) => solve_case(args, place, &case, &mut certificates, out),
            Document::Rich(model) => solve_model(args, place, &model, &mut certificates, out),
        }
    })?;
    certificates.write(out)
}

fn solve_case(
    args: &Args,
    place: &Place<'_>,
    case: &Case,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    // Certifying finds the length too, so beside it only a path needs a solution.
    let needs_solution = args.path || !certificates.are_wanted();
    let mut solution = needs_solution
        .then(|| solve(&case.system, case.query()?))
        .transpose()?;
    let mut length = solution.as_ref().map(Solution::length);

    if certificates.are_wanted() {
        let certificate = confirm(&Case {
            length,
            ..case.clone()
        })?;
        length = certificate.length;
        certificates.add_case(certificate);
    }
    let length = length.flatten();
    let (mut answer, text) = word_it(place, case.into(), length, None, out);

    let Some(solution) = solution.as_mut().filter(|_| args.path) else {
        return out.either(&answer, text);
    };
    if length.is_some_and(|length| length.0 <= MAX_PATH_STEPS) {
        return with_path(out, &answer, &text, case, |visit| solution.walk(visit));
    }

    // There is no path to list. If that is because of its length, the walk says so.
    answer["path"] = Value::Null;
    out.either(&answer, text)?;
    solution.walk(drop).map_err(|error| error.at("--path"))
}

fn solve_model(
    args: &Args,
    place: &Place<'_>,
    model: &Model,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    let route = if args.path {
        model.solve()
    } else {
        model.measure()
    }?;
    let length = route.as_ref().map(|route| route.length);
    certificates.add_for(model, length)?;

    let is_any_counter = model.to.is_some_and(|to| to.counter.is_none());
    let reached = route
        .as_ref()
        .filter(|_| is_any_counter)
        .map(|route| route.end);
    let (mut answer, text) = word_it(place, model.into(), length, reached, out);

    if !args.path {
        return out.either(&answer, text);
    }
    if let Some(route) = route.filter(|route| route.rules.is_some()) {
        return with_route(out, &answer, &text, model, &route);
    }

    answer["path"] = Value::Null;
    answer["rules"] = Value::Null;
    out.either(&answer, text)?;
    length.map_or(Ok(()), |length| {
        Err(Error::Limit(format!(
            "--path: the path has {length} steps, and at most {MAX_PATH_STEPS} can be listed"
        )))
    })
}

/// The answer for a script and for a person. `reached` is where a path to any counter ends.
fn word_it(
    place: &Place<'_>,
    view: View<'_>,
    length: Distance,
    reached: Option<Spot>,
    out: &mut Output,
) -> (Value, String) {
    let mut answer = describe(place, view);
    answer["length"] = json!(length);
    let mut text = format!(
        "{place}: {}: {}",
        output::ends(view),
        output::distance(length)
    );

    if let Some(spot) = reached {
        answer["to"] = end(view, spot.into());
        text += &format!(", reaching {}", output::config(view, spot));
    }

    text += &judge_claim(view, length, &mut answer, out);
    (answer, text)
}
