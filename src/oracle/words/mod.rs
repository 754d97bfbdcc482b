//! Shortest and longest words of one-counter automata. Every word is replayed before it is
//! returned.

mod analysis;
mod grammar;
mod longest;
mod shortest;
mod spelling;
#[cfg(test)]
mod tests;

pub use longest::{Longest, longest_word};
pub(super) use shortest::prove;
pub use shortest::shortest_word;
