//! A path with the fewest zero configurations, as arcs: the shortest low one where there is one, else a normal one.

use super::components::Components;
use super::normalise::normalise;
use super::walk::Search;
use super::{Arc, Core, stuck};
use crate::model::{Config, Query, Result, State, System};
use crate::oracle::sparse::Arcs;

pub fn build(system: System, query: Query) -> Result<Core> {
    let components = Components::new(&system);
    let mut oracle = Arcs::new(&system);
    let zeros = fewest_zeros(&mut oracle, system.states(), query)
        .ok_or_else(|| stuck("no chain of arcs reaches the target", &system, query))?;
    let ceiling = 5 * system.states() as i64;
    let mut arcs = vec![];
    for pair in zeros.windows(2) {
        let (from, to) = (Config::new(pair[0], 0), Config::new(pair[1], 0));
        let low = Search::run(&system, from, Some(to), |config| {
            (1..ceiling).contains(&config.counter.0)
        })?;
        arcs.push(match low.path_to(to) {
            Some(path) => Arc::Low(path),
            None => {
                let normal = normalise(
                    &system,
                    &components,
                    from,
                    &oracle.shortest(from.state, to.state),
                );
                Arc::Normal(Box::new(normal.ok_or_else(|| {
                    stuck("a high arc cannot be normalised", &system, query)
                })?))
            }
        });
    }
    Ok(Core {
        system,
        query,
        components,
        arcs,
    })
}

/// The states at zero along a path with as few arcs as possible.
fn fewest_zeros(oracle: &mut Arcs<'_>, states: usize, query: Query) -> Option<Vec<State>> {
    let (source, target) = (query.from.state, query.to.state);
    let mut before: Vec<Option<State>> = vec![None; states];
    let mut queue = std::collections::VecDeque::from([source]);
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
