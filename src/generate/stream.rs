//! The reproducible stream of systems and end counters that a work unit draws from a generator.

use super::dice::Dice;
use super::generator::Generator;
use crate::model::limits::MAX_COUNTER;
use crate::model::{Batch, CounterKind, Ends};

/// How many systems share one draw of end counters: the lanes of the widest vector.
pub const BLOCK: usize = 64;

/// The systems of one work unit, block by block. A block never depends on how many follow it.
pub struct Stream {
    generator: Generator,
    dice: Dice,
    blocks: usize,
    /// The systems of the current block.
    pub batch: Batch,
}

impl Stream {
    /// The stream of work unit number `unit`, before its first block.
    pub fn new(generator: Generator, states: usize, seed: u64, unit: u64) -> Self {
        Self {
            generator,
            dice: Dice::new(seed, unit),
            blocks: 0,
            batch: Batch::new(generator.class().kind(), states),
        }
    }

    /// Replaces `batch` with the next [`BLOCK`] systems and returns their end counters.
    pub fn advance(&mut self) -> Ends {
        let ends = self.ends();
        self.blocks += 1;

        self.batch.clear();
        self.generator.fill(&mut self.dice, &mut self.batch, BLOCK);
        ends
    }

    fn ends(&mut self) -> Ends {
        let most = self.greatest_height();
        let (a, b) = (self.counter(most), self.counter(most));

        // Far from zero, ends that are close to each other are a case of their own.
        let near = a - a.signum() * self.dice.wide(4) as i64;
        let are_close = a.abs() > 3 && self.dice.one_in(4);

        Ends::new(a, if are_close { near } else { b })
    }

    /// Large counters need wide lanes and many products, so only a unit's first block has them.
    fn greatest_height(&mut self) -> u64 {
        let layout = self.batch.layout();
        let scale = (self.blocks == 0).then(|| self.dice.below(8));

        match scale {
            Some(0) => MAX_COUNTER.unsigned_abs(),
            Some(1) => 2 * (layout.states * layout.states) as u64,
            Some(2) if layout.kind == CounterKind::Int => 0,
            _ => 3,
        }
    }

    /// A counter that is at most `most` from zero.
    fn counter(&mut self, most: u64) -> i64 {
        let stays_low = most > 3 && self.dice.one_in(4);
        let height = self.dice.wide(if stays_low { 4 } else { most + 1 }) as i64;

        let is_negative = self.batch.layout().kind == CounterKind::Int && self.dice.one_in(2);
        if is_negative { -height } else { height }
    }
}
