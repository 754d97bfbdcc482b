//! What a judge is given: the bounds to check, and solved systems a block at a time.

use std::ops::Range;

use crate::bounds::Bound;
use crate::model::{Batch, Ends, Shelf};
use crate::oracle::lanes::Answers;

/// A bound that systems are held to, and where its finds go.
#[derive(Clone)]
pub struct Check {
    pub bound: Bound,
    pub shelf: Shelf,
}

/// One batch of a unit, with its answers.
pub struct Block<'a> {
    pub batch: &'a Batch,
    /// The position of the batch's first system in its unit.
    pub offset: usize,
    /// The systems to judge. The others were judged before the campaign was resumed.
    pub part: Range<usize>,
    /// The end counters that were solved. The first are zero to zero.
    pub ends: &'a [Ends],
    /// One for each of `ends`.
    pub answers: &'a [Answers],
}
