//! Campaigns: generate, solve, check, archive.
//!
//! A work unit is a pure function of the settings and its index. Its outcome is sums, maxima and best
//! few, which merge in any order. Threads, resuming and shards all rest on that.

pub(crate) mod campaign;
mod enumeration;
mod merge;
mod sealed;

pub use crate::judge::stats::{BINS, Stats, Tally, bin_start};
pub use campaign::checkpoint::{Moment, Run};
pub use campaign::contents::Contents;
pub use campaign::engine::{Ending, Execution, execute};
pub use campaign::folder::RunFolder;
pub use campaign::settings::{Budget, Edition, Settings, Shard, Sizes, Strategy, Topic};
pub use campaign::totals::{BoundTotal, ClaimTotal, Totals, ratio, ratio_or_dash};
pub use enumeration::{Enumeration, Subject, merge_enumerations};
pub use merge::Sources;
pub use merge::merge;
