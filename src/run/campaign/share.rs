//! How many systems a slot gets in each cycle, so that all slots get about the same time.
//!
//! The costs are a rough model, in nanoseconds. They are never measured, because the sequence of units must be
//! the same on every machine.

use super::settings::Edition;
use super::slot::{Sample, Slot, Source};
use crate::generate::{BLOCK, Generator};
use crate::search::guided::{Goal, Reach};
use crate::search::skeleton::FORGE_COST;

/// The work in a full-grown unit.
const UNIT_COST: u64 = 10_000_000;
/// Up to this size lanes do the work, and beyond it the cost of a full table grows with n³.
const SMALL: usize = 64;
/// A unit that is k times too dear waits until this many times k units have gone before it.
const PATIENCE: u64 = 64;
/// A unit that anneals a skeleton cannot be small, so it waits for the cycle in which the others have grown.
const FORGING_DEBUT: u64 = 8;

/// The sizes of one slot's units.
pub struct Share {
    /// The systems in its first unit, and in a full-grown one.
    first: u64,
    grown: u64,
    /// A slot whose least unit is too dear has one in this many cycles.
    period: u64,
    /// In which of those cycles.
    phase: u64,
    /// The first cycle in which it may have a unit, if that does not follow from its period.
    debut: Option<u64>,
}

impl Share {
    /// The time goes into the skeleton, and the walker takes one step from it.
    const FORGING: Self = Self {
        first: BLOCK as u64,
        grown: BLOCK as u64,
        period: FORGE_COST / UNIT_COST,
        phase: 0,
        debut: Some(FORGING_DEBUT),
    };

    /// A share for each of `slots`.
    pub fn of_each(slots: &[Slot], edition: Edition) -> Vec<Self> {
        let mut shares: Vec<Self> = slots.iter().map(|slot| Self::new(slot, edition)).collect();

        // If all slots are dear, the cheapest ones still have a unit in every cycle.
        let least = shares.iter().map(|share| share.period).min().unwrap_or(1);
        for (index, share) in (0..).zip(&mut shares) {
            share.period /= least;
            share.phase = index % share.period;
        }
        shares
    }

    fn new(slot: &Slot, edition: Edition) -> Self {
        if matches!(&slot.source, Source::Guided(hunt) if hunt.forges) {
            return Self::FORGING;
        }

        let (mut cost, first) = small_cost(slot);
        let mut fewest = 1;
        let mut period = 1;

        if edition >= Edition::Aimed && slot.states > SMALL {
            cost = cost.max(large_cost(slot));
            // A walker needs some mutants to choose from.
            fewest = if matches!(slot.source, Source::Guided(_)) {
                8
            } else {
                1
            };
            period = (fewest * cost).div_ceil(UNIT_COST);
        }
        Self {
            first,
            grown: (UNIT_COST / cost).max(fewest),
            period,
            phase: 0,
            debut: None,
        }
    }

    /// The number of systems in the slot's unit of `cycle`, which is unit number `unit`. It may be 0.
    pub fn size(&self, cycle: u64, unit: u64) -> u64 {
        let is_early = match self.debut {
            Some(debut) => cycle < debut,
            None => unit < PATIENCE * (self.period - 1),
        };
        if is_early || cycle % self.period != self.phase {
            return 0;
        }

        let size = (self.first * (cycle + 1).min(1 << 10).pow(2)).min(self.grown);
        if size > BLOCK as u64 {
            size - size % BLOCK as u64
        } else {
            size
        }
    }
}

/// The cost of one system, and the size of the first unit.
fn small_cost(slot: &Slot) -> (u64, u64) {
    let square = (slot.states as u64).pow(2);
    let is_dear = [slot.proves, slot.sharpens, slot.spells, slot.tests].contains(&Sample::All);
    match &slot.source {
        Source::Random(_) if is_dear => (20_000 + 100 * square, 4),
        Source::Random(generator) if generator.is(Generator::is_planted) => (300 + 20 * square, 4),
        Source::Random(_) => (100 + 6 * square, 4),
        Source::Guided(hunt) if hunt.space.chained => ((100 + 6 * square).min(100_000), 64),
        Source::Guided(hunt) if matches!(hunt.goal, Goal::Bound(_, Reach::Far)) => {
            (5_000 + 300 * square, 4)
        }
        Source::Guided(_) => ((200 + 30 * square).min(100_000), 16),
    }
}

/// The cost of one large system, with its part of the audit and of certifying the unit's finds.
fn large_cost(slot: &Slot) -> u64 {
    let n = slot.states as u64;
    match &slot.source {
        Source::Random(generator) if generator.is(Generator::has_full_tables) => 3 * n.pow(3),
        Source::Guided(hunt) if hunt.space.chained && n <= 2 * SMALL as u64 => 0,
        _ => 200 * n.pow(2),
    }
}
