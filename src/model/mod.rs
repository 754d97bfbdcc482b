//! Systems, configurations, paths and limits: the vocabulary of every other module.

pub mod activity;
mod automaton;
mod batch;
mod best;
pub mod budget;
mod case;
mod class;
mod error;
pub mod limits;
mod origin;
mod path;
mod shelf;
mod system;
mod values;

pub use automaton::{Accept, Automaton, Costs, RunStep, Runs};
pub use batch::{Batch, Layout, PLANES, plane};
pub use best::{Best, by_falling_ratio};
pub use budget::within_budget;
pub use case::{Case, DropRow, Proof, Query};
pub use class::Class;
pub use error::{Error, Result};
pub use origin::{Enumerated, Origin, Provenance};
pub use path::Replay;
pub use shelf::{Shelf, Statement};
pub use system::{CounterKind, Guard, Side, System, Transition};
pub use values::{Config, Counter, Distance, Effect, Ends, Length, State};
