//! The endless sequence of work units that the settings define.
//!
//! Units go round a fixed cycle of slots. Early units are small, so that a short campaign covers every
//! slot; they grow to some milliseconds of work. Checkpoints refer to this sequence, so a change to it
//! needs a new [`Edition`].

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::share::Share;
use super::{Edition, Settings, Shard, slots};
use crate::bounds::Bound;
use crate::generate::{Dice, Generator, Window};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Class, Result, Shelf};
use crate::search::Space;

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
    pub goal: Goal,
}

#[derive(Clone)]
pub enum Goal {
    /// The length of a zero-to-zero path.
    Longest,
    /// The length over the bound of this name, which names the end counters.
    Bound(Arc<str>, Reach),
}

/// How far from zero a search takes its ends. Far ends always come nearer to a bound whose linear term is tight,
/// so the quadratic term needs a search of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The one search of the first edition.
    Thousand,
    Near,
    Far,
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
    pub checks: Arc<[Check]>,
    /// The paper's construction.
    pub proves: Sample,
    /// The shortest word of a random automaton on the system.
    pub spells: Sample,
}

pub struct Plan {
    pub seed: u64,
    pub edition: Edition,
    /// Whether searches may start from the families.
    pub seeded: bool,
    pub command: String,
    shard: Shard,
    pub slots: Vec<Slot>,
    /// One for each slot.
    shares: Vec<Share>,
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
        let class = self.space.class;
        match &self.goal {
            Goal::Longest => format!("{class} {states} longest"),
            Goal::Bound(name, Reach::Thousand) => format!("{class} {states} {name}"),
            Goal::Bound(name, Reach::Near) => format!("{class} {states} near {name}"),
            Goal::Bound(name, Reach::Far) => format!("{class} {states} far {name}"),
        }
    }

    /// The search for the longest zero-to-zero paths in a class.
    pub fn longest(class: Class, states: usize) -> Self {
        Self {
            space: Space {
                class,
                states,
                chained: !class.is_tied(),
            },
            goal: Goal::Longest,
        }
    }

    /// The end counters that it ranges over, unless they are zero.
    pub fn window(&self) -> Option<Window> {
        let height = match self.goal {
            Goal::Longest => return None,
            Goal::Bound(_, Reach::Thousand) => 1000,
            Goal::Bound(_, Reach::Near) => 4 * self.space.states as i64 + 64,
            Goal::Bound(_, Reach::Far) => MAX_COUNTER,
        };
        Some(Window {
            kind: self.space.class.kind(),
            height,
        })
    }
}

impl Plan {
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut slots = slots::choose(settings)?;
        // A fixed shuffle, so that even a part of one cycle has all sorts of slots.
        Dice::new(0, 0).shuffle(&mut slots);
        let guided = slots
            .iter()
            .any(|slot| matches!(slot.source, Source::Guided(_)));
        let turns = guided.then(|| UNITS_IN_ROUND.div_ceil(slots.len() as u64));
        Ok(Self {
            seed: settings.seed,
            edition: settings.edition,
            seeded: !settings.from_scratch,
            command: settings.command(),
            shard: settings.shard,
            shares: Share::of_each(&slots, settings.edition),
            slots,
            turns,
        })
    }

    /// This shard's first unit at or after `cursor`, unless `count` systems come before it.
    pub fn next(&self, mut cursor: Cursor, count: Option<u64>) -> Option<Unit> {
        let slots = self.slots.len() as u64;
        loop {
            let (cycle, slot) = (cursor.unit / slots, cursor.unit % slots);
            let size = self.shares[slot as usize].size(cycle, cursor.unit);
            if size == 0 {
                cursor.unit += 1;
                continue;
            }

            let stop = size.min(count.unwrap_or(u64::MAX).saturating_sub(cursor.before));
            if stop <= cursor.within {
                return None;
            }
            let after = Cursor {
                unit: cursor.unit + 1,
                before: cursor.before + size,
                within: 0,
            };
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
                    end: if stop < size {
                        Cursor {
                            within: stop,
                            ..cursor
                        }
                    } else {
                        after
                    },
                });
            }
            cursor = after;
        }
    }
}
