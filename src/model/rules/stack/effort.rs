//! The limit on the analysis of a stack. It counts work and not time, so all computers agree on it.

use crate::model::budget::{reserve, spend};
use crate::model::limits::MAX_STACK_WORK;
use crate::model::{Error, Result};

/// The work done so far. A step and a byte that is kept count the same.
#[derive(Default)]
pub struct Effort(usize);

impl Effort {
    /// Counts `steps`, and gives up beyond the limit.
    pub fn take(&mut self, steps: usize) -> Result<()> {
        spend(steps);
        self.0 = self.0.saturating_add(steps);

        if self.0 > MAX_STACK_WORK {
            return Err(Error::Limit(format!(
                "gave up on finding what the stack can hold, at the limit of {MAX_STACK_WORK} steps; \
                 it may still be a one-counter machine"
            )));
        }
        Ok(())
    }

    /// The same for `bytes` of memory, which it also announces.
    pub fn keep(&mut self, bytes: usize) -> Result<()> {
        reserve(bytes);
        self.take(bytes)
    }
}
