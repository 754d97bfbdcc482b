//! Systems, configurations, paths and limits: the vocabulary of every other module.

pub mod activity;
mod automaton;
mod batch;
pub mod budget;
mod case;
mod class;
mod error;
pub mod limits;
mod origin;
mod path;
mod system;
mod values;

pub use automaton::{Accept, Automaton, Costs, RunStep, Runs};
pub use batch::{Batch, Layout, PLANES, plane};
pub use budget::within_budget;
pub use case::{Case, DropRow, Proof, Query, Shelf};
pub use class::Class;
pub use error::{Error, Result};
pub use origin::Origin;
pub use path::Replay;
pub use system::{CounterKind, Guard, Side, System, Transition};
pub use values::{Config, Counter, Distance, Effect, Ends, Length, State};
