//! The batch solver: one system in each vector lane, all pairs of states at once.
//!
//! Lanes start 8 bits wide. Saturating sums cannot tell "too long" from "unreachable", so a lane counts
//! only if no two of its finite entries could add up to the ceiling. Any other lane is solved again with
//! 16 bits, then 53, and at last by the sparse solver. Answers are therefore the same on every
//! instruction set, however many lanes it has.

mod group;
mod isa;
mod masked;
mod small;
mod width;

use std::ops::Range;

use super::sparse::AllPairs;
use super::{Distances, Summary, chain};
use crate::model::{Batch, Ends};
pub use isa::Isa;

/// The most states that go into lanes of 8 bits, and into wider ones. Beyond each, the benchmark `sizes`
/// finds the sparse solver as fast.
pub const MAX_LANE_STATES: usize = 128;
pub const MAX_WIDE_STATES: usize = 48;

/// The results for one pair of end counters.
#[derive(Default)]
pub struct Answers {
    /// One for each system of the batch.
    pub summaries: Vec<Summary>,
    /// The whole tables of the systems that were watched, each with its position in the batch.
    pub tables: Vec<(usize, Distances)>,
    /// The systems whose lanes may have saturated.
    inexact: Vec<usize>,
}

enum Question {
    /// All pairs of states, with the whole tables of the systems in the range.
    AllPairs(Range<usize>),
    /// The length that [`chain::complete`] gives.
    Chain,
}

/// The solver for one lane width on one instruction set.
trait Kernel {
    /// Whether this width is worth trying.
    fn suits(&self, states: usize, ends: Ends) -> bool;
    fn solve(
        &mut self,
        batch: &Batch,
        systems: &[usize],
        question: &Question,
        ends: &[Ends],
        out: &mut [Answers],
    );
}

/// Solves batches, and keeps its buffers between them.
pub struct BatchSolver {
    kernels: isa::Kernels,
    answers: Vec<Answers>,
    everyone: Vec<usize>,
    /// For how many more batches the narrowest width is skipped, because it failed on most of a recent one.
    skip_narrow: u32,
    /// The size of the last batch's systems. What was learnt at one size says little about another.
    states: usize,
    /// Whether every width is tried on every batch, even where another route is faster.
    insists: bool,
}

impl BatchSolver {
    pub fn new(isa: Isa) -> Self {
        let kernels = isa.kernels();
        Self {
            kernels,
            answers: vec![],
            everyone: vec![],
            skip_narrow: 0,
            states: 0,
            insists: false,
        }
    }

    /// A second opinion on the sparse solver. Up to 64 states it never hands a system over to that one, and
    /// what it does with a batch does not depend on the batches before.
    pub fn insisting(isa: Isa) -> Self {
        Self {
            insists: true,
            ..Self::new(isa)
        }
    }

    /// The answers for each of `ends`, which share their drop tables if the smaller counters come first.
    pub fn solve(&mut self, batch: &Batch, ends: &[Ends], watched: Range<usize>) -> &[Answers] {
        self.answer(batch, ends, &Question::AllPairs(watched))
    }

    /// Ignores the systems' zero tests and takes the best ones, as [`chain::complete`] does. Each summary is of that one pair.
    pub fn chains(&mut self, batch: &Batch) -> &[Answers] {
        self.answer(batch, &[Ends::ZERO], &Question::Chain)
    }

    fn answer(&mut self, batch: &Batch, ends: &[Ends], question: &Question) -> &[Answers] {
        if self.answers.len() < ends.len() {
            self.answers.resize_with(ends.len(), Answers::default);
        }
        let answers = &mut self.answers[..ends.len()];
        self.everyone.extend(self.everyone.len()..batch.len());
        let everyone = &self.everyone[..batch.len()];
        for answers in answers.iter_mut() {
            answers.summaries.resize(batch.len(), Summary::default());
            answers.tables.clear();
        }

        let states = batch.layout().states;
        if std::mem::replace(&mut self.states, states) != states || self.insists {
            self.skip_narrow = 0;
        }
        let first = usize::from(self.skip_narrow > 0);
        self.skip_narrow = self.skip_narrow.saturating_sub(1);
        // The mutants of one system share their table entries, which keeps wide lanes ahead for longer.
        let widths =
            if states <= MAX_WIDE_STATES || self.insists || matches!(question, Question::Chain) {
                self.kernels.len()
            } else {
                1
            };
        let shared = ends
            .iter()
            .take_while(|&&ends| first < widths && self.kernels[first].suits(states, ends))
            .count();
        if shared > 0 {
            self.kernels[first].solve(
                batch,
                everyone,
                question,
                &ends[..shared],
                &mut answers[..shared],
            );
            if first == 0 && 2 * answers[0].inexact.len() > batch.len() {
                self.skip_narrow = 15;
            }
        }
        for (index, (&ends, answers)) in ends.iter().zip(answers.iter_mut()).enumerate() {
            if index >= shared {
                answers.inexact.extend(everyone);
            }
            for kernel in
                &mut self.kernels[(first + usize::from(index < shared)).min(widths)..widths]
            {
                if !answers.inexact.is_empty() && kernel.suits(states, ends) {
                    let again = std::mem::take(&mut answers.inexact);
                    kernel.solve(
                        batch,
                        &again,
                        question,
                        &[ends],
                        std::slice::from_mut(answers),
                    );
                }
            }
            for system in answers.inexact.drain(..) {
                let Question::AllPairs(watched) = question else {
                    answers.summaries[system] = Summary {
                        longest: chain::complete(&batch.system(system)).1,
                        pairs: 1,
                    };
                    continue;
                };
                let table = AllPairs::new(&batch.system(system)).distances(ends);
                answers.summaries[system] = table.summary();
                if watched.contains(&system) {
                    answers.tables.push((system, table));
                }
            }
        }
        answers
    }

    /// The whole table of every system, in the batch's order.
    pub fn tables(&mut self, batch: &Batch, ends: Ends) -> Vec<Distances> {
        self.solve(batch, &[ends], 0..batch.len());
        let mut tables = std::mem::take(&mut self.answers[0].tables);
        tables.sort_unstable_by_key(|table| table.0);
        tables.into_iter().map(|table| table.1).collect()
    }
}
