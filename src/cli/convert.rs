use std::path::PathBuf;

use super::input::Reader;
use super::output::Output;
use crate::format::drawing::{Figure, to_dot, to_svg, to_tikz};
use crate::generate::shrink_automaton;
use crate::model::{Case, Ends, Error, Query, Result, Transition};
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
    /// Take this case of the file alone, counting from 0
    #[arg(long, value_name = "K")]
    index: Option<usize>,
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

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let cases = args.reader.cases(&args.file);
    let (file, count) = (args.file.display(), cases.len());
    if args.index.is_some_and(|index| index >= count)
        || (args.index.is_none() && count > 1 && matches!(args.to, Target::Tikz | Target::Svg))
    {
        return Err(Error::input(format!(
            "{file} has {count} cases; choose one with --index, from 0 to {}",
            count - 1
        )));
    }
    for (_, case) in
        cases.into_iter().filter(|(place, _)| args.index.is_none_or(|index| index == place.index))
    {
        let Ok(case) = case.inspect_err(|error| out.report(error)) else { continue };
        let draw = match args.to {
            Target::Json => {
                out.object(&case)?;
                continue;
            }
            Target::Dot => to_dot,
            Target::Tikz => to_tikz,
            Target::Svg => to_svg,
        };
        let drawing = draw(&Figure::new(&case, &if args.witness { witness(&case)? } else { vec![] }));
        out.either(&serde_json::json!({"drawing": drawing}), &drawing)?;
    }
    Ok(())
}

fn witness(case: &Case) -> Result<Vec<Transition>> {
    if case.asks_for_a_word() {
        return Ok(shrink_automaton(&certify(case)?).system.transitions().to_vec());
    }
    let farthest = || {
        AllPairs::new(&case.system)
            .distances(Ends::ZERO)
            .farthest()
            .map(|(p, q, _)| Query::between(p, q, Ends::ZERO))
    };
    Ok(case
        .query()
        .ok()
        .or_else(farthest)
        .map(|query| Witness::find(&case.system, query).transitions())
        .unwrap_or_default())
}
