//! Exhaustive searches for the longest zero-to-zero shortest path over n states. No method
//! uses a theorem under test; `docs/enumeration.md` says why each is complete.

mod ends;
mod enumerator;
mod evaluation;
mod extremes;
mod graph;
mod method;
mod paths;
#[cfg(feature = "cli")]
mod settled;
mod tables;
#[cfg(test)]
mod tests;

pub use enumerator::Enumerator;
pub use extremes::Extremes;
pub use method::Method;
#[cfg(feature = "cli")]
pub use settled::{settled, settling_method};
