//! `ocsbound convert`: a case as JSON or as a drawing.

use std::path::PathBuf;

use super::input::{Place, Reader};
use super::output::Output;
use crate::draw::{Figure, to_dot, to_svg, to_tikz};
use crate::generate::shrink_automaton;
use crate::model::{Case, Document, Ends, Error, Query, Result, Transition, within_budget};
use crate::oracle::certify;
use crate::oracle::sparse::{AllPairs, Witness};

/// Write a case as JSON, or draw it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ocsbound family sawtooth 4 | ocsbound convert - --to tikz --witness > figure.tex"
)]
pub struct Args {
    /// A file of cases, or - for standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Highlight a shortest path: of the case's query, of its shortest word, or else the longest from zero to zero
    #[arg(long)]
    witness: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// The case format, one to a line
    Json,
    /// For Graphviz
    Dot,
    /// A LaTeX document with one picture
    Tikz,
    /// A picture that needs no other program
    Svg,
}

/// Runs the command.
pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let mut cases = args.reader.cases(&args.file);
    if !matches!(args.to, Target::Tikz | Target::Svg) {
        return write_each(args, cases, out);
    }

    // These formats hold one picture.
    let (first, others) = (cases.next(), cases.count());
    if others > 0 {
        let (file, count) = (args.file.display(), others + 1);
        return Err(Error::input(format!(
            "{file} has {count} cases; choose one with --index, from 0 to {others}"
        )));
    }
    write_each(args, first.into_iter(), out)
}

fn write_each<'a>(
    args: &Args,
    cases: impl Iterator<Item = (Place<'a>, Result<Document>)>,
    out: &mut Output,
) -> Result<()> {
    for (place, case) in cases {
        let written = case.and_then(|case| {
            within_budget(|| write(args, &case.into_case()?, out)).map_err(|error| error.at(place))
        });
        written.unwrap_or_else(|error| out.report(&error));
        if out.is_closed() {
            break;
        }
    }
    Ok(())
}

fn write(args: &Args, case: &Case, out: &mut Output) -> Result<()> {
    let draw = match args.to {
        Target::Json => return out.object(case),
        Target::Dot => to_dot,
        Target::Tikz => to_tikz,
        Target::Svg => to_svg,
    };

    let highlighted = if args.witness { witness(case)? } else { vec![] };
    let drawing = draw(&Figure::new(case, &highlighted));
    out.either(&serde_json::json!({"drawing": drawing}), &drawing)
}

/// The transitions of the path that `--witness` highlights.
fn witness(case: &Case) -> Result<Vec<Transition>> {
    if case.asks_for_a_word() {
        let used = shrink_automaton(&certify(case)?);
        return Ok(used.system.transitions().to_vec());
    }

    let Some(query) = case.query().ok().or_else(|| farthest_query(case)) else {
        return Ok(vec![]);
    };
    Ok(Witness::find(&case.system, query).transitions())
}

/// The ends of the longest shortest path from zero to zero.
fn farthest_query(case: &Case) -> Option<Query> {
    let (from, to, _) = AllPairs::new(&case.system)
        .distances(Ends::ZERO)
        .farthest()?;
    Some(Query::between(from, to, Ends::ZERO))
}
