//! The paper's proof, run on one query. [`sharp`] does the same for the proof of 6n².
//!
//! [`build`] follows the text, with a file for each lemma, and asserts nothing. [`check`]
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
pub mod sharp;
#[cfg(test)]
mod tests;
mod trail;
mod walk;

pub use check::Observation;
pub use claims::Claim;
pub use ledger::Ledger;
#[cfg(feature = "run")]
pub use proved::Method;
pub use proved::{Proved, prove, prove_sharp};
#[cfg(test)]
pub use {build::construct, check::check};
#[cfg(feature = "cli")]
pub use {
    construction::{Arc, Construction, Normal},
    direction::Direction,
    proved::Built,
    trail::{Part, Trail},
};
