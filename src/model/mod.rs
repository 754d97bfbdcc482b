//! Systems, configurations, paths and limits: the vocabulary of every other module.

pub mod activity;
mod automaton;
mod batch;
#[cfg(feature = "run")]
mod best;
pub mod budget;
mod builder;
mod case;
mod class;
mod error;
mod graph;
pub mod limits;
mod origin;
mod path;
mod query;
mod rules;
mod shelf;
mod system;
mod transition;
mod validation;
mod values;

pub use automaton::{Accept, Automaton, Costs, RunStep, Runs};
pub use batch::{Batch, Layout, PLANES, plane};
#[cfg(feature = "run")]
pub use best::{Best, by_falling_ratio};
pub use budget::within_budget;
pub use builder::AutomatonBuilder;
pub use case::{Case, DropRow, Proof};
pub use class::Class;
pub use error::{Error, Result};
pub use graph::{Costed, Graph};
#[cfg(feature = "run")]
pub use origin::Enumerated;
pub use origin::{Origin, Provenance};
pub use path::Replay;
pub use query::Query;
#[cfg(feature = "cli")]
pub use rules::Stacked;
pub use rules::{
    Acceptance, Comparison, Condition, Document, Machine, Measure, Model, ModelBuilder, Move,
    Names, Pushdown, Question, Spot, StackMove, StateId, Step, Target, Translation, WordId,
};
pub use shelf::Shelf;
#[cfg(feature = "run")]
pub use shelf::Statement;
pub use system::System;
pub use transition::{CounterKind, Guard, Side, Transition};
pub use values::{Config, Counter, Distance, Effect, Ends, Length, State};
