//! One pair of configurations, by the formulas of [`levels`](crate::oracle::levels).

use super::chains::Chains;
use super::engine::Engine;
use super::rowwise::Rowwise;
use super::tables::{Node, Tables};
use crate::model::{Distance, Ends, Query, System};
use crate::oracle::levels::Levels;

/// Below this many states, whole matrices cost too little to try a single row first.
const ROWWISE_FROM: usize = 48;

/// The length of a shortest path between zero configurations, if the system has chains to pass.
pub fn along_chains(system: &System, query: Query) -> Option<Distance> {
    let chains = (query.ends() == Ends::ZERO).then(|| Chains::worth_passing(system))??;
    let mut engine = Engine::new(system);
    engine.chains = chains;
    engine.search(query.from.state, Some(query.to.state));
    Some(engine.arrival(query.to.state))
}

/// The length of a shortest path. The tables come back with what was computed for it.
pub fn distance(mut tables: Tables<'_>, query: Query) -> (Tables<'_>, Distance) {
    let (from, to) = (query.from.state, query.to.state);
    if tables.engine.system.states() >= ROWWISE_FROM
        && let Ok(length) = Rowwise::new(&mut tables, query.ends()).distance(from, to)
    {
        return (tables, length);
    }

    let (tables, root) = evaluate(tables, query);
    (tables, root.matrix.get(from, to))
}

/// The matrix whose one row holds the distances from the query's source.
pub fn evaluate(tables: Tables<'_>, query: Query) -> (Tables<'_>, Node) {
    let start = tables.only(query.from.state);
    let mut levels = Levels::new(tables);
    let root = levels.between(Some(start), query.ends());
    (levels.algebra, root)
}
