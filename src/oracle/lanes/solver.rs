//! Leads a batch through the lane widths, narrowest first, until every answer is exact.
//!
//! The choices made here affect speed alone: a width that is skipped leaves its systems to the
//! next.

use std::ops::Range;

use super::isa::{Isa, Kernels};
use super::kernel::{Answers, Kernel, MAX_WIDE_STATES, Question, Task};
use crate::model::{Batch, Ends};
use crate::oracle::sparse::AllPairs;
use crate::oracle::{Distances, Summary, chain};

/// For how many batches the narrowest width rests after it has failed on most of one.
const NARROW_REST: u32 = 15;

/// Solves batches, and keeps its buffers between them.
pub struct BatchSolver {
    kernels: Kernels,
    answers: Vec<Answers>,
    /// 0, 1, 2, …: the positions of a whole batch.
    everyone: Vec<usize>,
    /// For how many more batches the narrowest width is skipped, because it failed on most of a
    /// recent one.
    skip_narrow: u32,
    /// The size of the last batch's systems. What was learnt at one size says little about another.
    states: usize,
    /// Whether every width is tried on every batch, even where another route is faster.
    insists: bool,
}

impl BatchSolver {
    /// A solver that takes the fastest route to each answer.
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

    /// A second opinion on the sparse solver. Up to 64 states it never hands a system over to that
    /// one, and what it does with a batch does not depend on the batches before.
    pub fn insisting(isa: Isa) -> Self {
        Self {
            insists: true,
            ..Self::new(isa)
        }
    }

    /// The answers for each of `ends`, which share their drop tables if the smaller counters come
    /// first.
    pub fn solve(&mut self, batch: &Batch, ends: &[Ends], watched: Range<usize>) -> &[Answers] {
        self.answer(batch, ends, &Question::AllPairs(watched))
    }

    /// Ignores the systems' zero tests and takes the best ones, as [`chain::complete`] does. Each
    /// summary is of that one pair.
    pub fn chains(&mut self, batch: &Batch) -> &[Answers] {
        self.answer(batch, &[Ends::ZERO], &Question::Chain)
    }

    /// The whole table of every system, in the batch's order.
    pub fn tables(&mut self, batch: &Batch, ends: Ends) -> Vec<Distances> {
        self.solve(batch, &[ends], 0..batch.len());
        let mut tables = std::mem::take(&mut self.answers[0].tables);
        tables.sort_unstable_by_key(|table| table.0);
        tables.into_iter().map(|table| table.1).collect()
    }

    fn answer(&mut self, batch: &Batch, ends: &[Ends], question: &Question) -> &[Answers] {
        self.clear_answers(batch.len(), ends.len());
        let widths = self.choose_widths(batch.layout().states, question);

        // The first width takes several ends in one pass, so that they share their drop tables.
        let tried = self.try_first_width(&widths, batch, question, ends);

        // What it left open goes to wider lanes, and what they leave open to the sparse solver.
        for (index, &ends) in ends.iter().enumerate() {
            let answers = &mut self.answers[index];
            let untried = if index < tried {
                widths.start + 1..widths.end
            } else {
                answers.inexact.extend(&self.everyone[..batch.len()]);
                widths.clone()
            };

            for kernel in &mut self.kernels[untried] {
                retry(kernel.as_mut(), batch, question, ends, answers);
            }
            finish_without_lanes(batch, question, ends, answers);
        }

        &self.answers[..ends.len()]
    }

    /// Makes room for `systems` answers at each of `ends` pairs of end counters.
    fn clear_answers(&mut self, systems: usize, ends: usize) {
        if self.answers.len() < ends {
            self.answers.resize_with(ends, Answers::default);
        }
        self.everyone.extend(self.everyone.len()..systems);

        for answers in &mut self.answers[..ends] {
            answers.summaries.resize(systems, Summary::default());
            answers.tables.clear();
        }
    }

    /// The kernels that are worth trying on this batch. There may be none.
    fn choose_widths(&mut self, states: usize, question: &Question) -> Range<usize> {
        let size_changed = std::mem::replace(&mut self.states, states) != states;
        if size_changed || self.insists {
            self.skip_narrow = 0;
        }
        let first = usize::from(self.skip_narrow > 0);
        self.skip_narrow = self.skip_narrow.saturating_sub(1);

        // The mutants of one system share their table entries, which keeps wide lanes ahead on
        // chains for longer.
        let wide_lanes_pay = states <= MAX_WIDE_STATES || matches!(question, Question::Chain);
        let end = if wide_lanes_pay || self.insists {
            self.kernels.len()
        } else {
            1
        };
        first..end
    }

    /// Solves the whole batch at the leading `ends` that suit the first width, and counts those.
    fn try_first_width(
        &mut self,
        widths: &Range<usize>,
        batch: &Batch,
        question: &Question,
        ends: &[Ends],
    ) -> usize {
        let Some(kernel) = self.kernels[widths.clone()].first_mut() else {
            return 0;
        };
        let states = batch.layout().states;
        let suited = ends
            .iter()
            .take_while(|&&ends| kernel.suits(states, ends))
            .count();
        if suited == 0 {
            return 0;
        }

        let task = Task {
            batch,
            systems: &self.everyone[..batch.len()],
            question,
            ends: &ends[..suited],
        };
        kernel.solve(task, &mut self.answers[..suited]);

        let mostly_failed = 2 * self.answers[0].inexact.len() > batch.len();
        if widths.start == 0 && mostly_failed {
            self.skip_narrow = NARROW_REST;
        }
        suited
    }
}

/// Solves the inexact systems again with `kernel`, if it suits them.
fn retry(
    kernel: &mut dyn Kernel,
    batch: &Batch,
    question: &Question,
    ends: Ends,
    answers: &mut Answers,
) {
    if answers.inexact.is_empty() || !kernel.suits(batch.layout().states, ends) {
        return;
    }

    let systems = std::mem::take(&mut answers.inexact);
    let task = Task {
        batch,
        systems: &systems,
        question,
        ends: &[ends],
    };
    kernel.solve(task, std::slice::from_mut(answers));
}

/// Hands the systems that are still inexact to the sparse solver, one by one.
fn finish_without_lanes(batch: &Batch, question: &Question, ends: Ends, answers: &mut Answers) {
    for position in answers.inexact.drain(..) {
        let system = batch.system(position);
        match question {
            Question::Chain => {
                let (_, longest) = chain::complete(&system);
                answers.summaries[position] = Summary { longest, pairs: 1 };
            }
            Question::AllPairs(watched) => {
                let table = AllPairs::new(&system).distances(ends);
                answers.summaries[position] = table.summary();
                if watched.contains(&position) {
                    answers.tables.push((position, table));
                }
            }
        }
    }
}
