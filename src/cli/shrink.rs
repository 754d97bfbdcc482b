//! `ocsbound shrink`: a minimal violation of a bound.

use std::path::PathBuf;

use super::input::{CounterArgs, Place, QueryArgs, Reader};
use super::output::{Output, note};
use super::tried::Tried;
use crate::bounds::Bound;
use crate::model::{Case, Class, Error, Result};
use crate::oracle::certify;
use crate::search::{canonical, shrink};

/// Print a minimal case that still violates a bound
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound family sawtooth 6 | ocsbound shrink - --bound 'n^2/2 + 9'"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    /// The bound that the case violates: a formula, or a theorem's name
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Bound,
    /// Stay inside this class of systems
    #[arg(long)]
    class: Option<Class>,
    #[command(flatten)]
    counters: CounterArgs,
    #[command(flatten)]
    query: QueryArgs,
    #[command(flatten)]
    reader: Reader,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let files = std::slice::from_ref(&args.file);
    args.reader.each_plain(files, out, |place, case, out| {
        out.object(&shrink_case(args, place, case)?)
    })
}

/// The certificate of a minimal case that violates the bound as `case` does.
fn shrink_case(args: &Args, place: &Place<'_>, mut case: Case) -> Result<Case> {
    if args.query.is_given() {
        (case, _) = args.query.apply(case)?;
    }
    let bound = &args.bound;
    let class = class_to_stay_in(args, &case)?;

    let survey = args.counters.survey(&case, std::slice::from_ref(bound))?;
    let tried = Tried::of(&survey, case.system.kind()).lines().join("; ");
    let mut readings = survey.verdicts.iter().map(|verdict| verdict.worst);
    let Some(violation) = readings.find(|worst| !worst.holds()) else {
        return Err(Error::input(format!(
            "nothing to shrink: the system does not violate '{bound}' at the ends tried; {tried}"
        )));
    };
    note(format_args!("{place}: {tried}"));

    let small = shrink(&case.system, class, bound, violation.query.ends())?;
    certify(&canonical(&small))
}

/// The class that was asked for, or else the theorem's, or else the widest.
fn class_to_stay_in(args: &Args, case: &Case) -> Result<Class> {
    let bound = &args.bound;
    let class = args
        .class
        .or(bound.theorem().map(|theorem| theorem.class()))
        .unwrap_or(Class::widest(case.system.kind()));

    if !class.contains(&case.system) || !bound.applies_to(&case.system) {
        return Err(Error::input(format!(
            "the system is not in the class {class}, or '{bound}' does not speak of it"
        )));
    }
    Ok(class)
}
