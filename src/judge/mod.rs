//! Holds the systems of one work unit against bounds, claims and properties.
//!
//! A [`Jury`] counts what it sees and keeps the few systems that come closest to each statement.
//! Its [`Outcome`] is sums, maxima and best few, so outcomes add up in any order.

mod audit;
mod block;
mod bounds;
mod claims;
mod coverage;
mod finds;
mod jury;
mod limits;
mod outcome;
mod properties;
mod refine;
mod sheet;
mod stats;
mod words;

pub use audit::{audit, audit_chain};
pub use block::{Block, Check};
pub use claims::Prover;
pub use coverage::{Closeness, Coverage};
#[cfg(feature = "cli")]
pub use finds::Find;
pub use finds::{Contest, Finds, Rank};
pub use jury::{Charge, Jury};
pub use limits::Limits;
pub use outcome::{Filing, Outcome, Wanted};
pub use properties::Property;
#[cfg(feature = "cli")]
pub use stats::Tally;
#[cfg(feature = "cli")]
pub use stats::{BINS, bin_start};
pub use stats::{ClaimTally, Stats};
