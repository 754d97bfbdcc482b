//! The picture of a case or a model. Only a witness costs more than the layout: it must be solved.

use std::collections::BTreeSet;

use super::{Figure, to_dot, to_svg, to_tikz};
use crate::generate::shrink_automaton;
use crate::model::limits::MAX_PATH_STEPS;
use crate::model::{
    Acceptance, Case, Document, Ends, Error, Model, Query, Result, Spot, Transition, within_budget,
};
use crate::oracle::certify;
use crate::oracle::sparse::{AllPairs, Witness};
use crate::oracle::wide::{Pair, Route};

/// The languages that [`to_picture`] writes. It has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Picture {
    /// A picture that needs no other program
    Svg,
    /// A LaTeX document with one picture
    Tikz,
    /// For Graphviz; it can be read back
    Dot,
}

/// Draws the state diagram. `with_witness` highlights a shortest path: of the query, of the
/// shortest word, or else the longest from zero to zero.
///
/// # Errors
/// If it is too large to draw, or the witness exceeds a limit or the memory budget.
///
/// ```
/// use ocsbound::{Document, Picture, family, to_picture};
///
/// let sawtooth = Document::Plain(family("sawtooth", &[4])?);
/// assert!(to_picture(&sawtooth, Picture::Svg, true)?.contains("<svg"));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn to_picture(document: &Document, picture: Picture, with_witness: bool) -> Result<String> {
    let write = match picture {
        Picture::Svg => to_svg,
        Picture::Tikz => to_tikz,
        Picture::Dot => to_dot,
    };
    within_budget(|| Ok(write(&figure(document, with_witness)?)))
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
