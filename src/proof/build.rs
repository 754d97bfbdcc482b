//! The order of the reductions: from ℤ to ℕ, from any ends to zero, and then arc by arc.

use super::construction::Construction;
use super::lift::Lifted;
use super::{arcs, fold, lift};
use crate::model::budget::reserve;
use crate::model::{
    CounterKind, Distance, Ends, Error, Query, Result, System, activity, within_budget,
};
use crate::oracle::solve;

/// Whole paths are kept in memory, so a query whose shortest path is longer is refused.
const MAX_STEPS: u64 = 10_000_000;

/// Builds the paper's path, or returns `None` if there is no path at all.
pub fn construct(system: &System, query: Query) -> Result<Option<Construction>> {
    let _activity = activity::begin("building the proof's path");
    within_budget(|| build(system, query))
}

/// The oracle's answer, unless it is too long a path to build.
pub fn shortest_if_affordable(system: &System, query: Query) -> Result<Distance> {
    match solve(system, query)?.length() {
        Some(shortest) if shortest.0 > MAX_STEPS => Err(Error::Limit(format!(
            "the shortest path has {shortest} steps, and the construction takes {MAX_STEPS} at most"
        ))),
        shortest => Ok(shortest),
    }
}

fn build(system: &System, query: Query) -> Result<Option<Construction>> {
    let Some(shortest) = shortest_if_affordable(system, query)? else {
        return Ok(None);
    };

    // The construction keeps copies of the system, and its check builds a graph.
    reserve(6 * size_of_val(system.transitions()));
    let folded = (system.kind() == CounterKind::Int).then(|| fold::fold(system, query));
    let (natural, asked) = match &folded {
        Some((system, query)) => (system, *query),
        None => (system, query),
    };

    let (core, lift, mut path) = if asked.ends() == Ends::ZERO {
        let core = arcs::build(natural.clone(), asked)?;
        let path = core.trail();
        (core, None, path)
    } else {
        let Lifted { core, lift, path } = lift::build(natural, asked)?;
        (core, Some(lift), path)
    };

    let folded = folded.is_some().then(|| path.length());
    if folded.is_some() {
        path = fold::unfold(system, &path);
    }

    Ok(Some(Construction {
        system: system.clone(),
        query,
        shortest,
        core,
        lift,
        folded,
        path,
    }))
}
