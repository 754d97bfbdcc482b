//! Campaigns: generate, solve, check, archive.
//!
//! A work unit is a pure function of the settings and its index. Its outcome is sums, maxima and best
//! few, which merge in any order. Threads, resuming and shards all rest on that.

mod aim;
mod checkpoint;
mod claims;
mod contents;
mod coverage;
mod engine;
mod enumeration;
mod finds;
mod folder;
mod guided;
mod judge;
mod merge;
mod plan;
mod sample;
mod sealed;
mod settings;
mod share;
mod slots;
mod sources;
mod stats;
mod totals;
mod words;

pub use checkpoint::{Moment, Run};
pub use contents::Contents;
pub use engine::{Ending, Execution, execute};
pub use enumeration::{Enumeration, Subject, merge_enumerations};
pub use folder::RunFolder;
pub use merge::merge;
pub use settings::{Budget, Edition, Settings, Shard, Sizes, Strategy, Topic};
pub use sources::Sources;
pub use stats::{BINS, Stats, Tally, bin_start};
pub use totals::{BoundTotal, ClaimTotal, Totals, ratio, ratio_or_dash};
