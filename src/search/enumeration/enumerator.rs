//! What the scheduler needs from a method of enumeration.

use super::extremes::Extremes;
use crate::model::Result;

/// A prime. Multiplying by it spreads large and small subtrees evenly over the tasks.
pub const STRIDE: u128 = 2_654_435_761;

/// A search that is split into independent tasks.
pub trait Enumerator: Send + Sync {
    /// How many tasks there are.
    fn tasks(&self) -> u64;

    /// Offers the task's systems to `best`, and returns the number of nodes that it visited.
    fn run(&self, task: u64, best: &Extremes) -> Result<u64>;
}
