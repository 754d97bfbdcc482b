use std::path::PathBuf;

use super::input::{CounterArgs, QueryArgs, Reader};
use super::output::{Output, note};
use super::tried::Tried;
use crate::bounds::Bound;
use crate::model::{Class, Error, Result};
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

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let bound = &args.bound;
    args.reader.each(std::slice::from_ref(&args.file), out, |place, case, out| {
        let case = if args.query.is_given() { args.query.apply(case)?.0 } else { case };
        let class = args
            .class
            .or(bound.theorem().map(|theorem| theorem.class()))
            .unwrap_or(Class::widest(case.system.kind()));
        if !class.contains(&case.system) || !bound.applies_to(&case.system) {
            return Err(Error::input(format!(
                "the system is not in the class {class}, or '{bound}' does not speak of it"
            )));
        }

        let survey = args.counters.survey(&case, std::slice::from_ref(bound))?;
        let tried = Tried::of(&survey, &case).lines().join("; ");
        let Some(violation) =
            survey.verdicts.iter().map(|verdict| verdict.worst).find(|worst| !worst.holds())
        else {
            return Err(Error::input(format!(
                "nothing to shrink: the system does not violate '{bound}' at the ends tried; {tried}"
            )));
        };
        note(format_args!("{place}: {tried}"));

        let ends = violation.query.ends();
        out.object(&certify(&canonical(&shrink(&case.system, class, bound, ends)?))?)
    })
}
