//! Exact shortest paths in one-counter systems, with a certificate for every answer.
//!
//! ```
//! use ocsbound::{Length, certify, parse_case, solve, verify};
//!
//! let case = parse_case(
//!     r#"{"states": 2, "positive": [[0, -1, 1], [0, 1, 0], [1, -1, 0], [1, 1, 0]], "zero": [[0, 1, 1]],
//!         "from": [0, 0], "to": [1, 0]}"#,
//! )?;
//! assert_eq!(solve(&case.system, case.query()?)?.length(), Some(Length(6)));
//! assert_eq!(verify(&certify(&case)?), Ok(()));
//! # Ok::<(), ocsbound::Error>(())
//! ```
//!
//! The solvers are untrusted and may be clever. [`verify`] is small, and imports none of them.

// Without the commands, parts of the private modules have no caller.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// A module imports only from those above it.
mod model;

mod certificate;

mod oracle;

mod bounds;

mod proof;

mod generate;

mod search;

mod format;

#[cfg(feature = "cli")]
mod draw;

mod fuzzing;

#[cfg(feature = "cli")]
mod archive;

#[cfg(feature = "cli")]
mod judge;

#[cfg(feature = "cli")]
mod run;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
mod cli;

pub use bounds::{Bound, Checked, Limit, Reading, Theorem, check};
pub use certificate::{Rejection, Rule, verify};
pub use format::{parse_case, read_cases, to_json};
pub use generate::family;
pub use model::budget::{Cancel, set_memory_budget, within_budget};
pub use model::{
    Accept, Case, Config, Counter, CounterKind, Distance, Effect, Ends, Error, Guard, Length,
    Proof, Query, Result, State, System, Transition, limits,
};
pub use oracle::words::{Longest, longest_word, shortest_word};
pub use oracle::{Solution, certify, solve};

/// For this project's own binary, benchmarks and fuzz targets. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use crate::fuzzing::{Examiner, MAX_STATES, check_readers, decode, mutate};
    pub use crate::generate::{Dice, Generator};
    pub use crate::model::Batch;
    pub use crate::oracle::lanes::{BatchSolver, Isa};
    pub use crate::oracle::reference::Reference;
    pub use crate::oracle::sparse::AllPairs;
}
