//! The whole numbers of a file, held to their limits. The readers of JSON and of rules share them.

use crate::model::limits::{MAX_COUNTER, MAX_MODEL_STATES};
use crate::model::{Counter, CounterKind, Error, Result};

/// A number of states, if a model may have so many.
pub fn state_count(value: i128) -> Result<usize> {
    match u64::try_from(value.max(0)).unwrap_or(u64::MAX) {
        0 => Err(Error::input("a system needs at least one state")),
        count if count <= MAX_MODEL_STATES as u64 => Ok(count as usize),
        count => Err(Error::Limit(format!(
            "{count} states exceed the limit of {MAX_MODEL_STATES}"
        ))),
    }
}

/// The counter at one end of a path, if a counter of this kind can take it.
pub fn end_counter(value: i128, kind: CounterKind) -> Result<Counter> {
    let too_large = |_| Error::Limit(format!("the counter exceeds the limit of ±{MAX_COUNTER}"));
    let counter = Counter(value.try_into().map_err(too_large)?);
    kind.check(counter).map(|()| counter)
}
