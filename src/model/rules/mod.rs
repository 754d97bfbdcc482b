//! Models as people write them: rules with large effects, guards and letters, on any number of states.
//!
//! A [`Model`] keeps the user's states and rules. A [`Translation`] reduces them to a plain system,
//! on which solvers and the checker work. This folder is trusted, as the checker is.

mod builder;
mod definition;
mod machine;
mod names;
mod plain;
mod pushdown;
mod question;
mod rule;
mod spot;
mod stack;
mod translation;
#[cfg(feature = "cli")]
mod unfolded;

pub use builder::ModelBuilder;
pub use definition::Model;
pub use machine::Machine;
pub use names::Names;
pub use plain::Document;
pub use pushdown::{Pushdown, StackMove, Stacked};
pub use question::{Acceptance, Measure, Question};
pub use rule::{Comparison, Condition, Move, StateId, WordId};
pub use spot::{Spot, Target};
pub use translation::{Step, Translation};
