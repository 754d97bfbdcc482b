//! The endless sequence of work units that the settings define.
//!
//! Units go round a fixed cycle of slots. Early units are small, so that a short campaign covers every
//! slot; they grow to some milliseconds of work. Checkpoints refer to this sequence, so a change to it
//! needs a new checkpoint format.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Settings, Shard, slots};
use crate::bounds::Bound;
use crate::generate::{BLOCK, Dice, Generator, Space};
use crate::model::{Result, Shelf};

/// A round has at least this many units of each shard, which is how many threads it can keep busy.
const UNITS_IN_ROUND: u64 = 64;

/// A bound that a slot's systems are held to, and where its finds go.
#[derive(Clone)]
pub struct Check {
    pub bound: Bound,
    pub shelf: Shelf,
}

/// Which of a slot's systems take a test that is too dear for the lanes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sample {
    None,
    Audited,
    All,
}

impl Sample {
    pub fn of(self, audited: &Range<usize>, all: &Range<usize>) -> Range<usize> {
        [&(0..0), audited, all][self as usize].clone()
    }
}

/// What a guided search maximises, and where.
#[derive(Clone)]
pub struct Hunt {
    pub space: Space,
    /// A bound that names the end counters. Without one, the search is for long zero-to-zero paths.
    pub bound: Option<String>,
}

#[derive(Clone)]
pub enum Source {
    Random(Generator),
    Guided(Hunt),
}

#[derive(Clone)]
pub struct Slot {
    pub source: Source,
    pub states: usize,
    /// A guided search ranks by the first.
    pub checks: Vec<Check>,
    /// The paper's construction.
    pub proves: Sample,
    /// The shortest word of a random automaton on the system.
    pub spells: Sample,
}

pub struct Plan {
    pub seed: u64,
    pub command: String,
    shard: Shard,
    pub slots: Vec<Slot>,
    /// How many of a shard's turns at each slot make a round, if there is guided search.
    turns: Option<u64>,
}

/// A place in the sequence: everything before it is done, and nothing after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cursor {
    pub unit: u64,
    /// How many systems the earlier units have, in all shards.
    pub before: u64,
    /// How many of this unit's systems are done, where a count ended inside it.
    pub within: u64,
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub index: u64,
    pub slot: usize,
    /// It starts only when all units of earlier rounds are done.
    pub round: u64,
    /// No other unit of its round has this number.
    pub walker: usize,
    pub before: u64,
    /// The positions of the systems to check.
    pub positions: Range<usize>,
    /// The cursor once it is done.
    pub end: Cursor,
}

impl Hunt {
    /// The pool's name for this objective at a size.
    pub fn niche(&self, states: usize) -> String {
        format!("{} {states} {}", self.space.class, self.bound.as_deref().unwrap_or("longest"))
    }
}

impl Slot {
    /// The number of systems in its unit of the given cycle. Full-grown, that is about ten milliseconds
    /// of work, by a rough model of the cost in nanoseconds.
    fn size(&self, cycle: u64) -> u64 {
        let square = (self.states * self.states) as u64;
        let (cost, first) = match &self.source {
            Source::Random(_) if self.proves == Sample::All || self.spells == Sample::All => {
                (20_000 + 100 * square, 4)
            }
            Source::Random(generator) if generator.is_planted() => (300 + 20 * square, 4),
            Source::Random(_) => (100 + 6 * square, 4),
            Source::Guided(hunt) if hunt.space.chained => ((100 + 6 * square).min(100_000), 64),
            Source::Guided(_) => ((200 + 30 * square).min(100_000), 16),
        };
        let size = (first * (cycle + 1).min(1 << 10).pow(2)).min(10_000_000 / cost).max(1);
        if size > BLOCK as u64 { size - size % BLOCK as u64 } else { size }
    }
}

impl Plan {
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut slots = slots::choose(settings)?;
        // A fixed shuffle, so that even a part of one cycle has all sorts of slots.
        Dice::new(0, 0).shuffle(&mut slots);
        let guided = slots.iter().any(|slot| matches!(slot.source, Source::Guided(_)));
        let turns = guided.then(|| UNITS_IN_ROUND.div_ceil(slots.len() as u64));
        Ok(Self { seed: settings.seed, command: settings.command(), shard: settings.shard, slots, turns })
    }

    /// This shard's first unit at or after `cursor`, unless `count` systems come before it.
    pub fn next(&self, mut cursor: Cursor, count: Option<u64>) -> Option<Unit> {
        let slots = self.slots.len() as u64;
        loop {
            let (cycle, slot) = (cursor.unit / slots, cursor.unit % slots);
            let size = self.slots[slot as usize].size(cycle);
            let stop = size.min(count.unwrap_or(u64::MAX).saturating_sub(cursor.before));
            if stop <= cursor.within {
                return None;
            }
            let after = Cursor { unit: cursor.unit + 1, before: cursor.before + size, within: 0 };
            // The turn shifts with each cycle, so that every shard meets every slot.
            if (cycle + slot) % self.shard.of == self.shard.index {
                let turn = cycle / self.shard.of;
                return Some(Unit {
                    index: cursor.unit,
                    slot: slot as usize,
                    round: self.turns.map_or(0, |turns| turn / turns),
                    walker: (turn % self.turns.unwrap_or(1) * slots + slot) as usize,
                    before: cursor.before,
                    positions: cursor.within as usize..stop as usize,
                    end: if stop < size { Cursor { within: stop, ..cursor } } else { after },
                });
            }
            cursor = after;
        }
    }
}
