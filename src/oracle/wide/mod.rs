//! The solver for models: any number of states, large effects and guards, and steps that are free.
//!
//! It keeps everything in hash tables and computes on demand, so time and memory follow the part of
//! the model that a question reaches. For plain systems, [`sparse`](super::sparse) is faster.
//!
//! | file | job |
//! |---|---|
//! | `probe` | searches the rules themselves, which finds short answers at once |
//! | `drops` | rows of the translation's drop table |
//! | `band` | searches the levels between the two ends, and takes drops beyond them |
//! | `shortest` | lets those take turns on one question |
//! | `proof` | the rows of a certificate |
//! | `answer`, `pairs`, `words`, `listing` | what can be asked of a [`Model`](crate::Model) |

mod answer;
mod band;
mod drops;
mod frontier;
mod listing;
mod longest;
mod pairs;
mod probe;
mod proof;
mod shortest;
#[cfg(test)]
mod tests;
mod words;

pub use answer::Route;
pub use pairs::Pair;
#[cfg(feature = "cli")]
pub use pairs::Sweep;
pub use words::owned;
