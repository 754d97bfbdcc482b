//! A count of the table entries that this process has computed, for a progress display.

use std::sync::atomic::{AtomicU64, Ordering};

static ENTRIES: AtomicU64 = AtomicU64::new(0);

pub(super) fn add(entries: usize) {
    ENTRIES.fetch_add(entries as u64, Ordering::Relaxed);
}

pub fn entries() -> u64 {
    ENTRIES.load(Ordering::Relaxed)
}
