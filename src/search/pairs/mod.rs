//! Looks for two deterministic automata that agree on all words up to a great length.
//!
//! The automata are the paper's: effects of −1, 0 and +1, a test for zero, ε-moves, and acceptance
//! in a final state at any counter. Nothing ties the two counters to each other. The search is
//! untrusted: an archive checks each pair again before it keeps it.

mod convert;
mod duo;
mod lane;
mod race;
#[cfg(test)]
mod tests;
mod walk;

pub use duo::{Duo, MAX_DUO_STATES};
pub use lane::Lane;
pub use race::Race;
pub use walk::Walker;
