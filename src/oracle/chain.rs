//! The best zero tests for given non-zero transitions.
//!
//! Number the states by their distance to the target, which is state 0, with those that cannot reach it last.
//! Let gain(j) be 1 + the largest `drop[r][j]` among the rows r whose first finite column is j, or 1 if there is none.
//! Then the distance from state q is at most the sum of the gains of the states before it: its path starts with a
//! zero test to one of them, or with an arc into some row r. That row's first finite column j comes before q, so
//! the same zero test gives a path of at most gain(j) + the distance from j. One zero test for each state attains
//! the sum. Searches and enumerations therefore range over non-zero transitions and orders of states alone.

use super::sparse::AllPairs;
use crate::model::{Effect, Ends, Guard, Length, Query, State, System, Transition};

/// From the last state to state 0.
pub fn query(states: usize) -> Query {
    Query::between(State::at(states - 1), State(0), Ends::ZERO)
}

/// `system` with the zero tests that make [`query`] longest among those that bring the states nearer
/// to the target in their order, and that length.
pub fn complete(system: &System) -> (System, Length) {
    let n = system.states();
    let mut tests: Vec<(u64, Effect, State)> =
        State::all(n - 1).map(|q| (1, Effect::Keep, q)).collect();
    let mut solver = AllPairs::new(system);
    for &side in system.kind().sides() {
        for (r, row) in State::all(n).zip(solver.drops(side).rows) {
            if let Some(&(q, drop)) = row.first()
                && let Some(test) = tests.get_mut(q.index())
            {
                *test = (1 + drop.0, side.outward(), r).max(*test);
            }
        }
    }
    let zero = tests.iter().enumerate().map(|(q, &(_, effect, target))| {
        Transition::new(Guard::Zero, State::at(q + 1), effect, target)
    });
    let others = system
        .transitions()
        .iter()
        .copied()
        .filter(|t| t.guard != Guard::Zero);
    (
        system.with(others.chain(zero)),
        Length(tests.iter().map(|test| test.0).sum()),
    )
}
