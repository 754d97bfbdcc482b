//! The endless sequence of work units that the settings define.
//!
//! Units go round a fixed cycle of slots. Early units are small, so that a short campaign covers
//! every slot; they grow to some milliseconds of work. Checkpoints refer to this sequence, so a
//! change to it needs a new [`Edition`](super::settings::Edition).

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::draws::Extensions;
use super::settings::Settings;
use super::share::Share;
use super::slot::{Slot, Source};
use super::slots;
use crate::generate::{BLOCK, Dice};
use crate::judge::{Charge, Jury, Property};
use crate::model::{Layout, Result};
use crate::run::shard::Shard;
use crate::search::guided::Tactics;

/// A round has at least this many units of each shard, which is how many threads it can keep busy.
const UNITS_IN_ROUND: u64 = 64;

/// The settings, worked out into slots.
pub struct Plan {
    pub seed: u64,
    pub tactics: Tactics,
    /// The command that starts the campaign.
    pub command: String,
    pub slots: Vec<Slot>,
    /// One for each slot.
    shares: Vec<Share>,
    shard: Shard,
    /// How many of a shard's turns at each slot make a round, if there is guided search.
    turns: Option<u64>,
    properties: Vec<Property>,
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

/// One piece of work: some systems of one slot.
#[derive(Clone, Debug)]
pub struct Unit {
    pub index: u64,
    pub slot: usize,
    /// It starts only when all units of earlier rounds are done.
    pub round: u64,
    /// No other unit of its round has this number.
    pub walker: usize,
    /// How many systems the earlier units have.
    pub before: u64,
    /// The positions of the systems to check.
    pub positions: Range<usize>,
    /// The cursor once it is done.
    pub end: Cursor,
}

impl Unit {
    /// Each block from the unit's start: its first position, and the part of it that is to be checked.
    /// That part is empty in the blocks that were done before a resumption.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let Range { start, end } = self.positions;
        (0..end).step_by(BLOCK).map(move |offset| {
            (
                offset,
                start.saturating_sub(offset)..BLOCK.min(end - offset),
            )
        })
    }
}

impl Plan {
    /// Fails if the settings leave nothing to check.
    pub fn new(settings: &Settings, extensions: &Extensions) -> Result<Self> {
        let mut slots = slots::choose(settings, extensions)?;

        // A fixed shuffle, so that even a part of one cycle has all sorts of slots.
        Dice::new(0, 0).shuffle(&mut slots);

        let is_guided = slots
            .iter()
            .any(|slot| matches!(slot.source, Source::Guided(_)));
        Ok(Self {
            seed: settings.seed,
            tactics: settings.tactics(),
            command: settings.origin_command(),
            shares: Share::of_each(&slots, settings.edition),
            shard: settings.shard,
            turns: is_guided.then(|| UNITS_IN_ROUND.div_ceil(slots.len() as u64)),
            properties: extensions.properties.clone(),
            slots,
        })
    }

    /// The judges for `unit`, whose systems have `layout`.
    pub fn jury(&self, unit: &Unit, layout: Layout) -> Result<Jury<'_>> {
        let slot = &self.slots[unit.slot];

        Jury::new(&Charge {
            seed: self.seed,
            unit: unit.index,
            layout,
            chained: matches!(&slot.source, Source::Guided(hunt) if hunt.space.chained),
            checks: &slot.checks,
            properties: &self.properties,
        })
    }

    /// This shard's first unit at or after `cursor`, unless `count` systems come before it.
    pub fn next(&self, mut cursor: Cursor, count: Option<u64>) -> Option<Unit> {
        loop {
            let (cycle, slot) = self.cycle_and_slot(cursor);
            let size = self.shares[slot as usize].size(cycle, cursor.unit);
            if size == 0 {
                cursor.unit += 1;
                continue;
            }

            let stop = size.min(count.unwrap_or(u64::MAX).saturating_sub(cursor.before));
            if stop <= cursor.within {
                return None;
            }

            // The turn shifts with each cycle, so that every shard meets every slot.
            let after = Cursor {
                unit: cursor.unit + 1,
                before: cursor.before + size,
                within: 0,
            };
            if (cycle + slot) % self.shard.of == self.shard.index {
                let end = if stop < size {
                    Cursor {
                        within: stop,
                        ..cursor
                    }
                } else {
                    after
                };
                return Some(self.unit(cursor, stop, end));
            }
            cursor = after;
        }
    }

    fn cycle_and_slot(&self, cursor: Cursor) -> (u64, u64) {
        let slots = self.slots.len() as u64;
        (cursor.unit / slots, cursor.unit % slots)
    }

    /// The unit at `cursor`, up to the position `stop`.
    fn unit(&self, cursor: Cursor, stop: u64, end: Cursor) -> Unit {
        let (cycle, slot) = self.cycle_and_slot(cursor);
        let turn = cycle / self.shard.of;
        let turn_in_round = turn % self.turns.unwrap_or(1);

        Unit {
            index: cursor.unit,
            slot: slot as usize,
            round: self.turns.map_or(0, |turns| turn / turns),
            walker: (turn_in_round * self.slots.len() as u64 + slot) as usize,
            before: cursor.before,
            positions: cursor.within as usize..stop as usize,
            end,
        }
    }
}
