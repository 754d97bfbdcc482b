//! Breadth-first search in a graph on configurations whose edges have labels.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, spend};
use crate::model::{Config, Result};
use crate::proof::walk::give_up_beyond_budget;

/// The edges of a route, each with the configuration that it leads to.
pub type Route<E> = Vec<(E, Config)>;

/// A route with the fewest edges, if there is any. `edges` appends those that leave a configuration.
pub fn shortest<E: Copy>(
    start: Config,
    goal: Config,
    mut edges: impl FnMut(Config, &mut Route<E>),
) -> Result<Option<Route<E>>> {
    let mut parents: FxHashMap<Config, Option<(E, Config)>> = FxHashMap::default();
    parents.insert(start, None);
    let (mut queue, mut leaving) = (VecDeque::from([start]), vec![]);

    while !parents.contains_key(&goal) {
        let Some(at) = queue.pop_front() else {
            return Ok(None);
        };
        edges(at, &mut leaving);
        spend(leaving.len());
        parents.room_for(leaving.len());

        for (edge, next) in leaving.drain(..) {
            if let Entry::Vacant(parent) = parents.entry(next) {
                parent.insert(Some((edge, at)));
                queue.push_back(next);
            }
        }
        give_up_beyond_budget(parents.len())?;
    }

    let (mut route, mut at) = (vec![], goal);
    while let Some((edge, parent)) = parents[&at] {
        route.room_for(1).push((edge, at));
        at = parent;
    }
    route.reverse();
    Ok(Some(route))
}
