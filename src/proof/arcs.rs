//! A path with the fewest zero configurations, as arcs.
//!
//! Each arc is the shortest low one between its ends where there is one, and else a normal one.

use std::collections::VecDeque;

use super::components::Components;
use super::construction::{Arc, Core, stuck};
use super::normalise::normalise;
use super::walk::Search;
use crate::model::{Config, Query, Result, State, System};
use crate::oracle::sparse::Arcs;

/// Builds the path for a zero-to-zero query over ℕ that has one.
pub fn build(system: System, query: Query) -> Result<Core> {
    let components = Components::new(&system);
    let mut oracle = Arcs::new(&system);
    let zeros = fewest_zeros(&mut oracle, system.states(), query)
        .ok_or_else(|| stuck("no chain of arcs reaches the target", &system, query))?;

    let mut arcs = vec![];
    for pair in zeros.windows(2) {
        let (from, to) = (Config::new(pair[0], 0), Config::new(pair[1], 0));
        if let Some(path) = shortest_low_arc(&system, from, to)? {
            arcs.push(Arc::Low(path));
            continue;
        }

        let high = oracle.shortest(from.state, to.state);
        let normal = normalise(&system, &components, from, &high)
            .ok_or_else(|| stuck("a high arc cannot be normalised", &system, query))?;
        arcs.push(Arc::Normal(Box::new(normal)));
    }

    Ok(Core {
        system,
        query,
        components,
        arcs,
    })
}

/// The shortest arc that stays below 5n, if any does.
fn shortest_low_arc(system: &System, from: Config, to: Config) -> Result<Option<Vec<Config>>> {
    let low = 1..5 * system.states() as i64;
    let search = Search::run(system, from, Some(to), |config| {
        low.contains(&config.counter.0)
    })?;
    Ok(search.path_to(to))
}

/// The states at zero along a path with as few arcs as possible.
fn fewest_zeros(oracle: &mut Arcs<'_>, states: usize, query: Query) -> Option<Vec<State>> {
    let (source, target) = (query.from.state, query.to.state);
    let mut before: Vec<Option<State>> = vec![None; states];
    let mut queue = VecDeque::from([source]);

    while source != target && before[target.index()].is_none() {
        let at = queue.pop_front()?;
        for next in oracle.targets(at) {
            if next != source && before[next.index()].is_none() {
                before[next.index()] = Some(at);
                queue.push_back(next);
            }
        }
    }

    let mut zeros: Vec<State> =
        std::iter::successors(Some(target), |state| before[state.index()]).collect();
    zeros.reverse();
    Some(zeros)
}
