//! What is asked of the solver for one lane width, and what it answers.

use std::ops::Range;

use crate::model::{Batch, Ends};
use crate::oracle::{Distances, Summary};

/// The most states that go into lanes of 8 bits. Beyond it, the benchmark `sizes` finds the sparse
/// solver as fast.
pub const MAX_LANE_STATES: usize = 128;
/// The same for wider lanes.
pub const MAX_WIDE_STATES: usize = 48;

/// The results for one pair of end counters.
#[derive(Default)]
pub struct Answers {
    /// One for each system of the batch.
    pub summaries: Vec<Summary>,
    /// The whole tables of the systems that were watched, each with its position in the batch.
    pub tables: Vec<(usize, Distances)>,
    /// The systems whose lanes may have saturated.
    pub(super) inexact: Vec<usize>,
}

/// What is to be found for each system.
pub enum Question {
    /// All pairs of states, with the whole tables of the systems in the range.
    AllPairs(Range<usize>),
    /// The length that [`complete`](crate::oracle::chain::complete) gives.
    Chain,
}

/// A question on some systems of a batch.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// The batch that holds the systems.
    pub batch: &'a Batch,
    /// Their positions in it.
    pub systems: &'a [usize],
    /// What is asked.
    pub question: &'a Question,
    /// The end counters, each with [`Answers`] of its own.
    pub ends: &'a [Ends],
}

/// The solver for one lane width on one instruction set.
pub trait Kernel {
    /// Whether this width is worth trying.
    fn suits(&self, states: usize, ends: Ends) -> bool;

    /// Gives each system of the task its exact answer, or lists it as inexact.
    fn solve(&mut self, task: Task<'_>, out: &mut [Answers]);
}
