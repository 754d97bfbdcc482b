//! What the process is busy with, for a progress display on another thread.
//!
//! One thread, the foreground, names its activities. On every other thread a name costs one
//! thread-local read.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

static NAME: Mutex<Option<&'static str>> = Mutex::new(None);
static STEPS: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static IN_FOREGROUND: Cell<bool> = const { Cell::new(false) };
}

/// An activity that lasts until this is dropped. The one around it then goes on.
#[must_use]
pub struct Activity {
    /// In the foreground, the name to go back to. On other threads, nothing.
    outer: Option<Option<&'static str>>,
}

/// Starts an activity, named like "checking the certificate".
#[inline]
pub fn begin(name: &'static str) -> Activity {
    Activity {
        outer: IN_FOREGROUND.get().then(|| rename(Some(name))),
    }
}

impl Drop for Activity {
    #[inline]
    fn drop(&mut self) {
        if let Some(outer) = self.outer {
            rename(outer);
        }
    }
}

/// Sets the name, and returns the one before.
fn rename(name: Option<&'static str>) -> Option<&'static str> {
    std::mem::replace(
        &mut NAME.lock().unwrap_or_else(PoisonError::into_inner),
        name,
    )
}

/// Makes the calling thread the foreground.
#[cfg(feature = "cli")]
pub fn follow_this_thread() {
    IN_FOREGROUND.set(true);
}

/// The innermost activity of the foreground.
#[cfg(feature = "cli")]
pub fn current() -> Option<&'static str> {
    *NAME.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Adds to the [`steps`].
pub(super) fn count(steps: u64) {
    STEPS.fetch_add(steps, Ordering::Relaxed);
}

/// The steps that all threads have [spent](super::budget::spend).
#[cfg(feature = "cli")]
pub fn steps() -> u64 {
    STEPS.load(Ordering::Relaxed)
}
