//! The best zero tests for given non-zero transitions.
//!
//! Number the states by their distance to the target, which is state 0. A state needs one zero test: a
//! step to the state before it, or an arc. An arc that enters row r of a drop table can end in any column
//! in which that row is finite, so it makes sense only for the state that follows the first such column.
//! Hence the distance from state q + 1 exceeds that from q by at most 1 + the largest drop[r][q] among
//! the rows r whose first finite column is q, and taking that arc attains it. Searches and enumerations
//! therefore range over non-zero transitions and orders of states alone.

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
    let mut tests: Vec<(u64, Effect, State)> = State::all(n - 1).map(|q| (1, Effect::Keep, q)).collect();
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
    let zero = tests
        .iter()
        .enumerate()
        .map(|(q, &(_, effect, target))| Transition::new(Guard::Zero, State::at(q + 1), effect, target));
    let others = system.transitions().iter().copied().filter(|t| t.guard != Guard::Zero);
    (system.with(others.chain(zero)), Length(tests.iter().map(|test| test.0).sum()))
}
