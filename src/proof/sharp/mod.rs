//! The proof of the bound 6n², run on one query.
//!
//! [`construct`] takes a path with the fewest positions in the *band* between the two ends and
//! zero, and rebuilds each arc that gets n away from the band. It asserts nothing. [`check()`] then
//! holds what was built against each step of the proof, which `docs/six.md` gives.
//!
//! The oracle supplies which arcs exist, and a shortest one to rebuild. Whole paths are kept in
//! memory.

mod band;
mod build;
mod check;
mod construction;
mod cycles;
mod rebuild;
mod route;
#[cfg(test)]
mod tests;

pub use build::construct;
pub use check::check;
pub use construction::Construction;
#[cfg(feature = "cli")]
pub use construction::{Arc, Side};
