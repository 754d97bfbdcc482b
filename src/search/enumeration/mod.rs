//! Exhaustive searches for the longest zero-to-zero shortest path over n states. Neither method uses a
//! theorem under test; `docs/enumeration.md` says why each is complete.

mod paths;
mod settled;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};

use super::canonical;
use crate::model::{Case, Class, Error, Length, Query, Result, System};
pub use settled::settled;

/// A set of states is one byte.
pub const MAX_STATES: usize = 8;
/// How many extremal systems are kept.
const KEPT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Grow the drop table and derive the zero tests; for the classes nat and deterministic
    Tables,
    /// Grow a shortest path, transition by transition; for every class
    Paths,
}

/// A search that is split into independent tasks.
pub trait Enumerator: Send + Sync {
    fn tasks(&self) -> u64;
    /// Offers the task's systems to `best`, and returns the number of nodes that it visited.
    fn run(&self, task: u64, best: &Extremes) -> Result<u64>;
}

impl Method {
    pub fn best_for(class: Class) -> Self {
        if matches!(class, Class::Nat | Class::Deterministic) {
            Self::Tables
        } else {
            Self::Paths
        }
    }

    pub fn enumerator(self, class: Class, states: usize) -> Result<Box<dyn Enumerator>> {
        if !(1..=MAX_STATES).contains(&states) {
            return Err(Error::Limit(format!(
                "an enumeration takes 1 to {MAX_STATES} states"
            )));
        }
        match self {
            Self::Paths => Ok(Box::new(paths::Paths::new(class, states))),
            Self::Tables if Self::best_for(class) == self => {
                Ok(tables::enumerator(states, class == Class::Deterministic))
            }
            Self::Tables => Err(Error::input(format!(
                "the method tables does not cover the class {class}"
            ))),
        }
    }
}

/// The longest length so far and its smallest few systems. What it ends with does not depend on the order of offers.
#[derive(Default)]
pub struct Extremes {
    longest: AtomicU64,
    cases: Mutex<Vec<Case>>,
}

impl Extremes {
    pub fn longest(&self) -> Length {
        Length(self.longest.load(Ordering::Relaxed))
    }

    pub fn cases(&self) -> Vec<Case> {
        self.cases
            .lock()
            .unwrap_or_else(std::sync::PoisonError::into_inner)
            .clone()
    }

    fn offer(&self, system: System, query: Query, length: Length) {
        self.take(canonical(&Case::claiming(system, query, Some(length))));
    }

    /// Takes a canonical case.
    pub fn take(&self, case: Case) {
        let mut cases = self
            .cases
            .lock()
            .unwrap_or_else(std::sync::PoisonError::into_inner);
        let length = case.length.flatten().unwrap_or_default();
        let longest = Length(self.longest.fetch_max(length.0, Ordering::Relaxed)).max(length);
        cases.push(case);
        cases.retain(|case| case.length == Some(Some(longest)));
        cases.sort_by_cached_key(|case| {
            (
                case.system.transitions().len(),
                case.system.clone(),
                case.from,
                case.to,
            )
        });
        cases.dedup();
        cases.truncate(KEPT);
    }
}
