//! The paper's proof, run on one query.
//!
//! [`construct`] follows the text, with a file for each lemma, and asserts nothing. [`check()`]
//! then reads what was built and holds it against each statement. [`prove`] does both.
//!
//! The oracle supplies only what the text takes as given: whether an arc exists, a shortest arc to
//! start the surgery from, and some path between non-zero ends. Whole paths are kept in memory.
//! `docs/proof.md` defines the terms.

mod anchor;
mod arcs;
mod bezout;
mod build;
mod cap;
mod check;
mod claims;
mod components;
mod construction;
mod direction;
mod fold;
mod ledger;
mod lift;
mod normalise;
mod proved;
#[cfg(test)]
mod tests;
mod trail;
mod walk;

pub use build::construct;
pub use check::{Observation, check};
#[cfg(feature = "run")]
pub use claims::CLAIMS;
pub use claims::Claim;
pub use ledger::Ledger;
pub use proved::{Proved, prove};
#[cfg(feature = "cli")]
pub use {
    construction::{Arc, Construction, Normal},
    direction::Direction,
    trail::Part,
};
