//! The trusted checker. It imports the model and nothing else, so no solver's mistake can reach it.
//!
//! Steps have positive length, so the drop equations have exactly one solution: rows that satisfy
//! them are right, in their finite entries and in their missing ones. From checked rows the checker
//! works out the answer by itself and compares it with the claim.

mod claim;
mod distance;
mod minplus;
mod rejection;
mod rules;
mod table;
#[cfg(test)]
mod tests;
mod word;

pub use claim::verify;
pub use rejection::{Rejection, Rule};

// The solver of models borrows these for far end counters.
pub use distance::{length_to, lengths};
pub use table::{Demand, Tables};
