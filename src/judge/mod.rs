//! Judging.
pub mod bounds;
pub mod claims;
pub mod coverage;
pub mod finds;
pub mod stats;
pub mod words;
