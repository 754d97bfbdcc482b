//! Exact shortest paths. No solver here uses a bound under test as a cut-off.
//!
//! - [`sparse`] builds drop tables on demand; its cost is logarithmic in the end counters.
//! - [`lanes`] solves a batch of small systems at once, one in each vector lane.
//! - [`reference`](mod@reference) is breadth-first search on configurations.

pub mod agreement;
mod answer;
pub mod chain;
mod distances;
pub mod lanes;
mod levels;
mod probe;
pub mod reference;
pub mod sparse;
#[cfg(test)]
mod tests;
pub mod words;

pub use answer::{Solution, certify, solve};
pub use distances::{Distances, Summary};
