//! Unites run folders, corpora and enumerations.
//!
//! What the target folder held is one of the inputs, so nothing is lost.

mod campaigns;
mod intake;
mod pairs;
mod sources;
mod unite;

pub use unite::{Merged, United, merge};
