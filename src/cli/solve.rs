//! `ocsbound solve`: the length of a shortest path, with the path or a certificate if asked.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::answer::{describe, judge_claim};
use super::certificates::Certificates;
use super::input::{Place, QueryArgs, Reader};
use super::output::{self, Output};
use super::path::with_path;
use crate::archive::confirm;
use crate::model::limits::MAX_PATH_STEPS;
use crate::model::{Case, Result};
use crate::oracle::{Solution, solve};

/// Find the exact length of a shortest path
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound solve case.json --from 0:0 --to 1:5 --path --certificate proof.json"
)]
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

    args.reader.each_plain(files, out, |place, case, out| {
        solve_case(args, place, case, &mut certificates, out)
    })?;
    certificates.write(out)
}

fn solve_case(
    args: &Args,
    place: &Place<'_>,
    case: Case,
    certificates: &mut Certificates<'_>,
    out: &mut Output,
) -> Result<()> {
    let (case, query) = args.query.apply(case)?;

    // Certifying finds the length too, so beside it only a path needs a solution.
    let needs_solution = args.path || !certificates.are_wanted();
    let mut solution = needs_solution
        .then(|| solve(&case.system, query))
        .transpose()?;
    let mut length = solution.as_ref().map(Solution::length);

    if certificates.are_wanted() {
        let certificate = confirm(&Case {
            length,
            ..case.clone()
        })?;
        length = certificate.length;
        certificates.add(&certificate);
    }
    let length = length.flatten();

    let mut answer = describe(place, &case);
    answer["length"] = json!(length);
    let mut text = format!(
        "{place}: {} to {}: {}",
        output::config(&case, query.from),
        output::config(&case, query.to),
        output::distance(length)
    );
    text += &judge_claim(&case, length, &mut answer, out);

    let Some(solution) = solution.as_mut().filter(|_| args.path) else {
        return out.either(&answer, text);
    };
    if length.is_some_and(|length| length.0 <= MAX_PATH_STEPS) {
        return with_path(out, &answer, &text, &case, |visit| solution.walk(visit));
    }

    // There is no path to list. If that is because of its length, the walk says so.
    answer["path"] = Value::Null;
    out.either(&answer, text)?;
    solution.walk(drop).map_err(|error| error.at("--path"))
}
