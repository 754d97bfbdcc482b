//! Exact shortest paths. No solver here uses a bound under test as a cut-off.
//!
//! - [`sparse`] builds drop tables on demand; its cost is logarithmic in the end counters.
//! - [`lanes`] solves a batch of small systems at once, one in each vector lane.
//! - [`wide`] answers questions on models, through their translation.
//! - [`reference`](mod@reference) is breadth-first search on configurations.
//!
//! [`solve`], [`certify`] and [`all_distances`] are the ways in. The first two solvers share
//! `levels`, which leads from drop tables to any end counters. [`words`] answers questions on
//! automata, and [`agreement`] holds the solvers against each other.

pub mod agreement;
mod answer;
mod by_side;
pub mod chain;
mod distances;
pub mod document;
pub mod lanes;
mod levels;
mod probe;
pub mod reference;
pub mod sparse;
#[cfg(test)]
mod tests;
pub mod wide;
pub mod words;

pub use answer::{Solution, all_distances, certify, solve};
pub use distances::{Distances, Summary};
