//! The endless sequence of work units that the settings define.
//!
//! Units go round a fixed cycle of slots, one for each generator and size. Early units are small, so
//! that a short campaign covers every slot; they grow to some milliseconds of work. Checkpoints and
//! origins refer to this sequence, so a change to it needs a new checkpoint format.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Settings, Shard, Sizes, Topic};
use crate::bounds::Bound;
use crate::generate::{BLOCK, Generator, TOWER_SIZES};
use crate::model::{Class, Ends, Error, Result, Shelf};

const DEFAULT_SIZES: Sizes = Sizes { least: 2, most: 32 };
/// With the audited systems, this gives the proof about a tenth of the time.
const SLOTS_PER_TOWER: usize = 14;

/// A bound that a slot's systems are held to, and where its finds go.
#[derive(Clone)]
pub struct Check {
    pub bound: Bound,
    pub shelf: Shelf,
}

/// Which of a slot's systems go through the paper's construction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proves {
    None,
    Audited,
    All,
}

pub struct Slot {
    pub generator: Generator,
    pub states: usize,
    pub checks: Vec<Check>,
    pub proves: Proves,
    /// The number of systems in a full-grown unit.
    size: u64,
}

pub struct Plan {
    pub seed: u64,
    shard: Shard,
    pub slots: Vec<Slot>,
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
    /// The positions of the systems to check.
    pub positions: Range<usize>,
    /// The cursor once it is done.
    pub end: Cursor,
}

impl Plan {
    pub fn new(settings: &Settings) -> Result<Self> {
        let lineup = lineup(settings)?;
        let sizes = settings.states.unwrap_or(DEFAULT_SIZES);
        let proof = settings.theorems.contains(&Topic::Proof);
        let slot = |generator: Generator, states: usize, checks: &[Check]| {
            let proves = match generator {
                _ if !proof => Proves::None,
                Generator::Towers => Proves::All,
                _ if checks.is_empty() => Proves::All,
                _ => Proves::Audited,
            };
            let size = full_size(generator, states, proves);
            Slot { generator, states, checks: checks.to_vec(), proves, size }
        };
        let tower_sizes: Vec<usize> =
            settings.states.map_or(TOWER_SIZES.to_vec(), |sizes| (sizes.least..=sizes.most).rev().collect());
        let mut slots = vec![];
        for (generator, checks) in &lineup {
            let sizes = if *generator == Generator::Towers {
                tower_sizes.clone()
            } else {
                (sizes.least..=sizes.most).collect()
            };
            for states in sizes {
                checks.iter().try_for_each(|check| check.bound.limit(states, Ends::ZERO).map(drop))?;
                slots.push(slot(*generator, states, checks));
            }
        }
        // In the mix, towers serve the proof alone.
        if proof
            && settings.generator.is_none()
            && !settings.from_scratch
            && settings.class.is_none_or(|class| class == Class::Nat)
        {
            let count = slots.len().div_ceil(if bounds_are_checked(&lineup) { SLOTS_PER_TOWER } else { 1 });
            slots.extend(
                tower_sizes.iter().cycle().take(count).map(|&states| slot(Generator::Towers, states, &[])),
            );
        }
        // A fixed shuffle, so that even a part of one cycle has all sorts of slots.
        crate::generate::Dice::new(0, 0).shuffle(&mut slots);
        Ok(Self { seed: settings.seed, shard: settings.shard, slots })
    }

    /// This shard's first unit at or after `cursor`, unless `count` systems come before it.
    pub fn next(&self, mut cursor: Cursor, count: Option<u64>) -> Option<Unit> {
        let slots = self.slots.len() as u64;
        loop {
            let (cycle, slot) = (cursor.unit / slots, cursor.unit % slots);
            let size = grown_size(cycle, self.slots[slot as usize].size);
            let stop = size.min(count.unwrap_or(u64::MAX).saturating_sub(cursor.before));
            if stop <= cursor.within {
                return None;
            }
            let after = Cursor { unit: cursor.unit + 1, before: cursor.before + size, within: 0 };
            // The turn shifts with each cycle, so that every shard meets every slot.
            if (cycle + slot) % self.shard.of == self.shard.index {
                let end = if stop < size { Cursor { within: stop, ..cursor } } else { after };
                return Some(Unit {
                    index: cursor.unit,
                    slot: slot as usize,
                    positions: cursor.within as usize..stop as usize,
                    end,
                });
            }
            cursor = after;
        }
    }
}

fn bounds_are_checked(lineup: &[(Generator, Vec<Check>)]) -> bool {
    lineup.iter().any(|(_, checks)| !checks.is_empty())
}

/// The generators in use, each with its checks.
fn lineup(settings: &Settings) -> Result<Vec<(Generator, Vec<Check>)>> {
    let within = |narrow: Class, wide: Class| narrow == wide || wide == Class::widest(narrow.kind());
    let bounds = settings.all_bounds()?;
    let class = settings.class();
    let applies = |bound: &Bound, generator: Generator| {
        bound.theorem().is_some_and(|theorem| within(generator.class(), theorem.class()))
    };
    let candidates: Vec<Generator> = Generator::ALL
        .into_iter()
        .filter(|&generator| {
            let in_mix = generator != Generator::Towers && !(settings.from_scratch && generator.is_planted());
            settings.generator.map_or(in_mix, |only| only == generator)
        })
        .filter(|generator| class.is_none_or(|class| within(generator.class(), class)))
        .collect();
    // A conjecture is about systems over ℕ, unless the campaign is over ℤ alone.
    let kinds = |checked: bool| {
        let generators = candidates
            .iter()
            .filter(|&&generator| !checked || bounds.iter().any(|bound| applies(bound, generator)));
        generators.map(|generator| generator.class().kind()).min()
    };
    let home = kinds(true).or(kinds(false));
    let mut lineup = vec![];
    for &generator in &candidates {
        let kind = generator.class().kind();
        let check = |bound: &Bound| {
            let own = bound.theorem().map_or(Class::widest(kind), |theorem| theorem.class());
            let class = class.filter(|&class| class != Class::widest(kind)).unwrap_or(own);
            Check { bound: bound.clone(), shelf: Shelf { bound: bound.to_string(), class } }
        };
        let wanted =
            |bound: &&Bound| applies(bound, generator) || (bound.theorem().is_none() && Some(kind) == home);
        let checks: Vec<Check> = bounds.iter().filter(wanted).map(check).collect();
        lineup.push((generator, checks));
    }
    if bounds_are_checked(&lineup) || !settings.theorems.contains(&Topic::Proof) {
        lineup.retain(|(_, checks)| !checks.is_empty());
    }
    if lineup.is_empty() {
        return Err(Error::input(
            "there is nothing to check: --generator, --class and --theorems have no system in common",
        ));
    }
    Ok(lineup)
}

/// About ten milliseconds of work, by a rough model of the cost in nanoseconds.
fn full_size(generator: Generator, states: usize, proves: Proves) -> u64 {
    let n = states as u64;
    let cost = if proves == Proves::All {
        20_000 + 100 * n * n
    } else if generator.is_planted() {
        300 + 20 * n * n
    } else {
        100 + 6 * n * n
    };
    (10_000_000 / cost).max(1)
}

fn grown_size(cycle: u64, full: u64) -> u64 {
    let size = (4 * (cycle + 1).saturating_pow(2).min(1 << 20)).min(full);
    if size > BLOCK as u64 { size - size % BLOCK as u64 } else { size }
}
