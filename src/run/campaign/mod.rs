//! Campaigns: generate, solve, judge, archive.
//!
//! The settings define an endless sequence of work units. A unit is a pure function of the
//! settings and its index; a guided one also reads the pool as it stood when its round began.
//! Threads, resuming and shards all rest on that.

mod builder;
pub mod checkpoint;
pub mod contents;
mod draws;
mod findings;
mod for_proofs;
mod guided;
mod plan;
mod sample;
mod seeding;
mod session;
mod settings;
mod share;
mod slot;
mod slots;
mod totals;
mod work;

pub use builder::Campaign;
pub use checkpoint::Run;
pub use contents::Contents;
pub use findings::Findings;
pub use session::{Session, Status};
pub use settings::{Strategy, Topic};
pub use totals::Totals;
#[cfg(feature = "cli")]
pub use {
    checkpoint::Moment,
    settings::{Edition, Sizes},
    totals::{BoundTotal, ClaimTotal},
};
