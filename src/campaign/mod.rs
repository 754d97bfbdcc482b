//! Campaigns: generate, solve, check, archive.
//!
//! A work unit is a pure function of the settings and its index. Its outcome is sums, maxima and best
//! few, which merge in any order. Threads, resuming and shards all rest on that.

mod checkpoint;
mod engine;
mod finds;
mod folder;
mod judge;
mod plan;
mod sample;
mod settings;
mod stats;
mod totals;

pub use checkpoint::Run;
pub use engine::{Ending, Execution, execute};
pub use folder::RunFolder;
pub use plan::Plan;
pub use settings::{Budget, Settings, Shard, Sizes, Strategy, Topic};
pub use totals::{BoundTotal, Totals, ratio};
