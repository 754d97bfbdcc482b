//! `ocsbound convert`: a case as JSON, as rules or as a drawing.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::input::{Place, Reader};
use super::output::Output;
use crate::draw::{Figure, to_dot, to_svg, to_tikz};
use crate::format::{CASE_SEPARATOR, to_text};
use crate::generate::shrink_automaton;
use crate::model::limits::MAX_PATH_STEPS;
use crate::model::{
    Acceptance, Case, Document, Ends, Error, Model, Query, Result, Spot, Transition, within_budget,
};
use crate::oracle::certify;
use crate::oracle::sparse::{AllPairs, Witness};
use crate::oracle::wide::{Pair, Route};

/// Write a case as JSON or as rules, or draw it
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
    /// Rules, such as `p -> q +3 if c < 9`
    Text,
    /// For Graphviz; it can be read back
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
    let mut is_first = true;
    for (place, case) in cases {
        let written = case.and_then(|case| {
            within_budget(|| write(args, case, is_first, out)).map_err(|error| error.at(place))
        });
        is_first &= written.is_err();
        written.unwrap_or_else(|error| out.report(&error));
        if out.is_closed() {
            break;
        }
    }
    Ok(())
}

fn write(args: &Args, document: Document, is_first: bool, out: &mut Output) -> Result<()> {
    let draw = match (args.to, &document) {
        (Target::Json, Document::Plain(case)) => return out.object(case),
        (Target::Json, Document::Rich(model)) => return out.object(model),
        (Target::Text, _) => return write_rules(&document.into_model(), is_first, out),
        (Target::Dot, _) => to_dot,
        (Target::Tikz, _) => to_tikz,
        (Target::Svg, _) => to_svg,
    };

    let drawing = draw(&figure(&document, args.witness)?);
    out.either(&serde_json::json!({"drawing": drawing}), &drawing)
}

fn write_rules(model: &Model, is_first: bool, out: &mut Output) -> Result<()> {
    let text = to_text(model);

    if !is_first && !out.json {
        out.line(CASE_SEPARATOR)?;
    }
    out.either(
        &serde_json::json!({"text": text}),
        text.trim_end_matches('\n'),
    )
}

fn figure(document: &Document, with_witness: bool) -> Result<Figure> {
    match document {
        Document::Plain(case) => {
            let highlighted = with_witness.then(|| witness(case)).transpose()?;
            Ok(Figure::new(case, &highlighted.unwrap_or_default()))
        }
        Document::Rich(model) => {
            Figure::check_size(model)?;
            let highlighted = with_witness.then(|| witness_rules(model)).transpose()?;
            Ok(Figure::of_model(model, &highlighted.unwrap_or_default()))
        }
    }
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

/// The numbers of the rules that `--witness` highlights in a model.
fn witness_rules(model: &Model) -> Result<BTreeSet<u32>> {
    let route = if model.asks_for_a_word() {
        shortest_words_run(model)?
    } else if model.from.is_some() && model.to.is_some() {
        model.solve()?
    } else {
        farthest_route(model)?
    };

    match route.map(|route| (route.length, route.rules)) {
        None => Ok(BTreeSet::new()),
        Some((_, Some(rules))) => Ok(rules.into_iter().collect()),
        Some((length, None)) => Err(Error::Limit(format!(
            "the witness has {length} steps, and at most {MAX_PATH_STEPS} are traced; leave out --witness"
        ))),
    }
}

fn shortest_words_run(model: &Model) -> Result<Option<Route>> {
    // A pushdown machine without final states can only be meant to accept by empty stack.
    let empties = model.stacked.is_some() && model.finals.is_empty();
    let accept = model
        .accept
        .or(empties.then_some(Acceptance::EmptyStack))
        .unwrap_or_default();

    match model.shortest_word(accept)? {
        Some(word) => model.run_on(&word, accept),
        None => Ok(None),
    }
}

/// The longest shortest path from zero to zero.
fn farthest_route(model: &Model) -> Result<Option<Route>> {
    let mut farthest: Option<Pair> = None;
    model.pairs(None, |pair| {
        farthest = farthest
            .filter(|best| best.length >= pair.length)
            .or(Some(pair));
        Ok(())
    })?;

    let Some(Pair { from, to, .. }) = farthest else {
        return Ok(None);
    };
    model
        .clone()
        .asking(Spot::new(from, 0), Spot::new(to, 0).into())
        .solve()
}
