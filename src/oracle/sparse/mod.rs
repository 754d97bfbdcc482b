//! The solver for one system of any size. Time and memory follow the table entries that are finite.
//!
//! Everything rests on the drop table: for states p and q, the shortest path from p to q that ends
//! on first coming one level nearer to zero. It is the same on every level of one side.
//!
//! | to get | use |
//! |---|---|
//! | one distance and its path | [`Witness`] |
//! | one distance alone, in a system of long chains | [`along_chains`] |
//! | one distance and the rows that prove it | [`prove`] |
//! | all distances | [`AllPairs`], or [`Rationed`] within an allowance of work |
//! | the paths from one visit of zero to the next | [`Arcs`] |
//! | the run with the fewest letters | [`Cheapest`] |
//!
//! Beneath these, `engine` finds drops, `tables` turns them into matrices for far end counters, and
//! `derivation` spells an entry out as transitions.

mod all_pairs;
mod arcs;
mod arithmetic;
mod bytes;
mod cells;
mod chains;
mod cheapest;
mod dense;
mod derivation;
mod engine;
mod event;
mod matrix;
#[cfg(feature = "cli")]
mod outline;
mod proof_rows;
mod query;
mod queue;
mod rationed;
mod rowwise;
mod tables;
#[cfg(test)]
mod tests;
mod witness;

pub use all_pairs::AllPairs;
pub use arcs::Arcs;
pub use cheapest::Cheapest;
pub use proof_rows::prove;
pub use query::along_chains;
pub use rationed::{Rationed, Spent};
pub use witness::Witness;
