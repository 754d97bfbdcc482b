//! A work unit of random sampling.

use std::ops::Range;

use super::draws::{Distribution, Draws};
use super::plan::{Plan, Unit};
use super::slot::Slot;
use crate::bounds::Bound;
use crate::generate::{BLOCK, Dice, Window};
use crate::judge::{Block, Filing, Jury, Outcome, Prover, Wanted, audit};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Batch, Class, Ends, Provenance, Result};
use crate::oracle::lanes::BatchSolver;
use crate::search::guided::aim;

/// A second solver audits one system in this many, and at least one in every unit.
const AUDIT_EVERY: usize = 2048;

/// Draws the unit's systems, solves them a block at a time, and judges them.
pub fn run(
    plan: &Plan,
    distribution: &Distribution,
    unit: &Unit,
    solver: &mut BatchSolver,
    wanted: Wanted<'_>,
) -> Result<Outcome> {
    let slot = &plan.slots[unit.slot];
    let needs_ends = slot
        .checks
        .iter()
        .any(|check| !check.bound.is_zero_to_zero());

    let mut draws = Draws::new(distribution, slot.states, plan.seed, unit.index);
    let mut jury = plan.jury(unit, draws.batch().layout())?;
    let mut audited = 0;

    for (offset, part) in unit.blocks() {
        let mut drawn_ends = draws.advance(part.end)?;
        if part.is_empty() {
            continue;
        }
        if offset == 0 && needs_ends && plan.tactics.aimed {
            let mut dice = Dice::new(!plan.seed, unit.index);
            drawn_ends = first_ends(&mut dice, distribution.class(), slot, drawn_ends);
        }

        let (batch, watched) = (draws.batch(), watched(unit, offset, &part));
        let sampled = Sampled {
            batch,
            offset,
            part: &part,
            watched: &watched,
        };
        sampled.take_dear_tests(slot, drawn_ends, &mut jury)?;

        if !slot.checks.is_empty() {
            let both = [Ends::ZERO, drawn_ends];
            let ends = if needs_ends && drawn_ends != Ends::ZERO {
                &both[..]
            } else {
                &both[..1]
            };

            audited += watched.len() as u64;
            let answers = solver.solve(batch, ends, watched);
            audit(batch, ends, answers)?;
            jury.bounds.judge(&Block {
                batch,
                offset,
                part,
                ends,
                answers,
            })?;
        }
    }

    let source = distribution.to_string();
    let provenance = |position| Provenance::Drawn {
        generator: source.clone(),
        states: slot.states,
        seed: plan.seed,
        unit: unit.index,
        position,
    };
    let class = distribution.class();
    let mut outcome = jury.finish(&Filing {
        source: &source,
        class,
        wanted,
        provenance: &provenance,
    })?;

    outcome.stats.systems = unit.positions.len() as u64;
    outcome.stats.audited = audited;
    Ok(outcome)
}

/// The system of a block that is audited, if any is.
fn watched(unit: &Unit, offset: usize, part: &Range<usize>) -> Range<usize> {
    // The audit moves through the lanes, and stays among the first four where a unit may be that small.
    let lanes = if offset == 0 { 4 } else { BLOCK };
    let index = (unit.index as usize + offset / AUDIT_EVERY) % lanes;

    if offset.is_multiple_of(AUDIT_EVERY) && part.contains(&index) {
        index..index + 1
    } else {
        0..0
    }
}

/// A block that is drawn and not yet solved.
struct Sampled<'a> {
    batch: &'a Batch,
    offset: usize,
    part: &'a Range<usize>,
    watched: &'a Range<usize>,
}

impl Sampled<'_> {
    /// Gives each test that works on one system at a time its sample of the block.
    fn take_dear_tests(&self, slot: &Slot, drawn_ends: Ends, jury: &mut Jury<'_>) -> Result<()> {
        for index in slot.spells.of(self.watched, self.part) {
            jury.words
                .spell(self.batch.system(index), self.offset + index)?;
        }

        for (sample, prover) in [
            (slot.proves, &mut jury.claims),
            (slot.sharpens, &mut jury.sharp_claims),
        ] {
            for index in sample.of(self.watched, self.part) {
                let ends = if index % 4 == 3 {
                    Prover::affordable(drawn_ends)
                } else {
                    Ends::ZERO
                };
                prover.prove(self.batch.system(index), ends, self.offset + index)?;
            }
        }

        for index in slot.tests.of(self.watched, self.part) {
            jury.properties
                .test(&self.batch.system(index), self.offset + index)?;
        }
        Ok(())
    }
}

/// The end counters of a unit's first block, which alone may have dear ones. Where large ones were
/// `drawn`, they give way to ends of any shape, or to those at which a conjecture leaves least room.
fn first_ends(dice: &mut Dice, class: Class, slot: &Slot, drawn: Ends) -> Ends {
    if drawn.height() <= 3 {
        return drawn;
    }

    // Far ends take some hundred products, too many for large full tables.
    let n = slot.states as i64;
    let height = match n {
        ..=64 if drawn.height() as i64 > 2 * n * n => MAX_COUNTER,
        ..=128 => 2 * n * n,
        _ => 8,
    };
    let window = Window {
        kind: class.kind(),
        height,
    };

    let mut conjectures: Vec<&Bound> = slot.checks.iter().map(|check| &check.bound).collect();
    conjectures.retain(|bound| bound.theorem().is_none() && !bound.is_zero_to_zero());
    if conjectures.is_empty() || dice.one_in(2) {
        return window.draw(dice);
    }

    let conjecture = dice.pick(&conjectures);
    aim(dice, conjecture, class, slot.states, window)
}
