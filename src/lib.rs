//! Exact shortest paths in one-counter systems, with a certificate for every answer.
//!
//! A [`System`] is a finite graph whose transitions add −1, 0 or +1 to a counter, and may test it
//! for zero. A [`Case`] is a system with a question, and perhaps an answer and its proof.
//!
//! ```
//! use ocsbound::{Length, certify, parse_case, solve, verify};
//!
//! let case = parse_case(
//!     r#"{"states": 2, "zero": [[0, 1, 1]], "from": [0, 0], "to": [1, 0],
//!         "positive": [[0, -1, 1], [0, 1, 0], [1, -1, 0], [1, 1, 0]]}"#,
//! )?;
//! assert_eq!(solve(&case.system, case.query()?)?.length(), Some(Length(6)));
//! assert_eq!(verify(&certify(&case)?), Ok(()));
//! # Ok::<(), ocsbound::Error>(())
//! ```
//!
//! The solvers are untrusted and may be clever. [`verify`] is small, and imports none of them.
//!
//! | to | use |
//! |---|---|
//! | get a system | [`System::new`], [`AutomatonBuilder`], [`read_cases`], [`family`], [`Generator`] |
//! | get a model, with large effects and guards | [`parse_model`], [`RuleList`], [`Reader`] |
//! | find shortest paths | [`solve`], [`all_distances`] |
//! | prove an answer | [`certify`], [`verify`] |
//! | find words | [`shortest_word`], [`longest_word`] |
//! | compare two deterministic automata | [`distinguish()`] |
//! | test a bound on one system | [`check`], [`survey`], [`shrink`] |
//! | run the paper's proof | [`prove`] |
//! | search many systems, with the feature `run` | `Campaign`, `Enumeration`, `merge` |
//! | draw, with the feature `cli` | `to_picture` |
//! | limit or stop work | [`set_memory_budget`], [`Cancel`] |

#![deny(missing_docs)]

// A module imports only from those above it.
mod model;

mod certificate;

mod oracle;

mod bounds;

mod proof;

mod generate;

mod search;

mod format;

mod distinguish;

mod fuzzing;

#[cfg(feature = "cli")]
mod draw;

#[cfg(feature = "run")]
mod archive;

#[cfg(feature = "run")]
mod judge;

#[cfg(feature = "run")]
mod run;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
mod cli;

pub use bounds::survey::{SCALES, Survey, Verdict, survey};
#[cfg(feature = "cli")]
pub use bounds::translated::{ModelSurvey, survey_model};
pub use bounds::{Bound, Checked, Limit, Reading, Theorem, check};
pub use certificate::{Rejection, Rule, verify};
#[cfg(feature = "cli")]
pub use cli::run_command;
pub use distinguish::{Distinction, Effort, Which, distinguish};
#[cfg(feature = "cli")]
pub use draw::picture::{Picture, to_picture};
pub use format::{Columns, Format, OtherLabels, Reader, RuleList};
pub use format::{parse_case, parse_model, read_cases, read_models, to_json, to_text};
pub use generate::{Dice, Generator, family};
pub use model::budget::{Cancel, set_memory_budget, within_budget};
pub use model::{
    Accept, AutomatonBuilder, Case, Class, Config, Counter, CounterKind, Distance, Effect, Ends,
    Error, Guard, Length, Proof, Query, Result, State, System, Transition, limits,
};
pub use model::{Acceptance, Document, Model, Spot, StateId, Target};
pub use oracle::wide::{Pair, Route};
pub use oracle::words::{Longest, longest_word, shortest_word};
pub use oracle::{Distances, Solution, all_distances, certify, solve};
pub use proof::{Claim, Ledger, Observation, Proved, prove, prove_sharp};
#[cfg(feature = "run")]
pub use run::{
    Campaign, Enumeration, Findings, Merged, Session, Status, Strategy, Topic, United, merge,
};
#[cfg(feature = "run")]
pub use search::enumeration::Method;
pub use search::shrink;

/// For this project's own binary, benchmarks and fuzz targets. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use crate::format::{Columns, Format, Located, OtherLabels};
    pub use crate::fuzzing::{Examiner, MAX_STATES, check_readers, decode, mutate};
    pub use crate::generate::{Dice, Generator};
    pub use crate::model::Batch;
    pub use crate::oracle::lanes::{BatchSolver, Isa};
    pub use crate::oracle::reference::Reference;
    pub use crate::oracle::sparse::AllPairs;
}
