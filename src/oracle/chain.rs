//! The best zero tests for given non-zero transitions.
//!
//! Number the states by their distance to the target, which is state 0, with those that cannot
//! reach it last. Let gain(j) be 1 + the largest `drop[r][j]` among the rows r whose first finite
//! column is j, or 1 if there is none. Then the distance from state q is at most the sum of the
//! gains of the states before it: its path starts with a zero test to one of them, or with an arc
//! into some row r. That row's first finite column j comes before q, so the same zero test gives a
//! path of at most gain(j) + the distance from j. One zero test for each state attains the sum.
//! Searches and enumerations therefore range over non-zero transitions and orders of states alone.

use super::sparse::AllPairs;
use crate::model::{Effect, Guard, Length, State, System, Transition};
#[cfg(feature = "run")]
use crate::model::{Ends, Query};

/// From the last state to state 0.
#[cfg(feature = "run")]
pub fn query(states: usize) -> Query {
    Query::between(State::at(states - 1), State(0), Ends::ZERO)
}

/// `system` with the zero tests that make [`query`] longest among those that bring the states
/// nearer to the target in their order, and that length.
pub fn complete(system: &System) -> (System, Length) {
    let tests = best_tests(system);
    let length = Length(tests.iter().map(|test| test.gain).sum());

    let zero = tests
        .iter()
        .enumerate()
        .map(|(q, test)| Transition::new(Guard::Zero, State::at(q + 1), test.effect, test.target));
    let others = system
        .transitions()
        .iter()
        .copied()
        .filter(|t| t.guard != Guard::Zero);
    (system.with(others.chain(zero)), length)
}

/// A zero test, with the length of the arc that it starts. Of two tests, the greater is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Test {
    gain: u64,
    effect: Effect,
    target: State,
}

/// For each state q but the last, the test with the longest arc to q and none to an earlier state.
fn best_tests(system: &System) -> Vec<Test> {
    let n = system.states();
    let stay = |target| Test {
        gain: 1,
        effect: Effect::Keep,
        target,
    };
    let mut tests: Vec<Test> = State::all(n - 1).map(stay).collect();

    let mut solver = AllPairs::new(system);
    for &side in system.kind().sides() {
        for (target, row) in State::all(n).zip(solver.drops(side).rows) {
            if let Some(&(q, drop)) = row.first()
                && let Some(best) = tests.get_mut(q.index())
            {
                let test = Test {
                    gain: 1 + drop.0,
                    effect: side.outward(),
                    target,
                };
                *best = test.max(*best);
            }
        }
    }
    tests
}
