//! What an enumeration has found so far, shared by all its threads.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::model::{Best, Case, Config, Length, Query, System};
use crate::search::canonical::canonical;

/// How many extremal systems are kept.
const KEPT: usize = 4;

/// The longest length so far and its smallest few systems, whatever the order of offers.
pub struct Extremes {
    /// Read without the lock, since every node of a search asks for it.
    longest: AtomicU64,
    smallest: Mutex<Best<Size, Case>>,
}

/// The rank of a case: the fewest transitions first, and the rest breaks ties.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    transitions: usize,
    system: System,
    from: Option<Config>,
    to: Option<Config>,
}

impl Size {
    fn of(case: &Case) -> Self {
        Self {
            transitions: case.system.transitions().len(),
            system: case.system.clone(),
            from: case.from,
            to: case.to,
        }
    }
}

impl Default for Extremes {
    fn default() -> Self {
        Self {
            longest: AtomicU64::new(0),
            smallest: Mutex::new(Best::new(KEPT)),
        }
    }
}

impl Extremes {
    /// The longest length so far.
    pub fn longest(&self) -> Length {
        Length(self.longest.load(Ordering::Relaxed))
    }

    /// The cases of that length, the smallest first.
    pub fn cases(&self) -> Vec<Case> {
        self.smallest().values().cloned().collect()
    }

    /// Takes a system in any numbering.
    pub(super) fn offer(&self, system: System, query: Query, length: Length) {
        self.take(canonical(&Case::claiming(system, query, Some(length))));
    }

    /// Takes a canonical case.
    pub fn take(&self, case: Case) {
        let Some(length) = case.length.flatten() else {
            return;
        };

        let mut smallest = self.smallest();
        let record = Length(self.longest.fetch_max(length.0, Ordering::Relaxed));

        if length > record {
            *smallest = Best::new(KEPT);
        }
        if length >= record {
            smallest.offer(Size::of(&case), || case);
        }
    }

    fn smallest(&self) -> MutexGuard<'_, Best<Size, Case>> {
        self.smallest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
