//! Long work: campaigns and enumerations, on threads, with checkpoints, in shards.
//!
//! Both are a sequence of tasks whose results merge in order. So they share one scheduler, one
//! kind of folder and one kind of checkpoint, and a checkpoint is always the state after a prefix
//! of the sequence.

mod campaign;
mod enumeration;
mod folder;
mod merge;
#[cfg(feature = "cli")]
mod pair_hunt;
mod scheduler;
mod sealed;
mod shard;

pub use campaign::{Campaign, Findings, Session, Status, Strategy, Topic};
pub use enumeration::Enumeration;
pub use merge::{Merged, United, merge};

#[cfg(feature = "cli")]
pub use {
    crate::judge::{BINS, Stats, Tally, bin_start},
    campaign::{BoundTotal, ClaimTotal, Contents, Edition, Moment, Run, Sizes, Totals},
    enumeration::Subject,
    folder::Folder,
    pair_hunt::{PairHunt, Standing},
    scheduler::Ending,
    shard::Shard,
};
