//! Guided search: walkers that mutate a system and move towards longer paths.
//!
//! A [`Hunt`] says what is sought. [`Start`] picks where a [`Walker`] begins, from the [`Pool`] of
//! the best systems so far. This module only chooses systems; `run::campaign` solves and judges them.

mod aim;
mod hunt;
mod known;
mod pool;
mod start;
mod walker;

pub use aim::aim;
pub use hunt::{Goal, Hunt, Reach, Tactics};
pub use known::{as_elite, long_members};
pub use pool::{Pool, Report};
pub use start::Start;
pub use walker::Walker;
