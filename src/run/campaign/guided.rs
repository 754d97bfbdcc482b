//! A work unit of guided search: one walker takes some steps, and every mutant is judged.

use super::plan::{Plan, Unit};
use super::slot::{Sample, Slot};
use crate::bounds::Bound;
use crate::generate::Dice;
use crate::judge::{Block, Filing, Jury, Limits, Outcome, Prover, Wanted, audit, audit_chain};
use crate::model::{Batch, Ends, Length, Provenance, Result};
use crate::oracle::lanes::BatchSolver;
use crate::search::guided::{Goal, Hunt, Pool, Report, Start, Walker};

/// What stands for the generator in tallies and origins.
const SOURCE: &str = "guided";

/// Walks one unit. Beside its outcome, it returns what the next round should know.
pub fn run(
    plan: &Plan,
    hunt: &Hunt,
    unit: &Unit,
    pool: &Pool,
    solver: &mut BatchSolver,
    wanted: Wanted<'_>,
) -> Result<(Outcome, Option<Report>)> {
    let (slot, space) = (&plan.slots[unit.slot], hunt.space);
    let bound = &slot.checks[0].bound;
    let mut dice = Dice::new(plan.seed, unit.index);

    let start = Start {
        tactics: plan.tactics,
        hunt,
        bound,
        pool,
        walker: unit.walker,
    };
    let (position, haul) = start.choose(&mut dice);
    let mut walker = Walker::new(space, position, &mut dice);
    let weighs_transitions = matches!(hunt.goal, Goal::Bound(..)) && bound.names_transitions();
    let mut scale = weighs_transitions.then(|| Scale::new(bound, space.states, walker.ends()));

    // Every mutant is solved from zero to zero too. The walker follows the last ends.
    let mut ends = vec![Ends::ZERO, walker.ends()];
    ends.dedup();

    let mut batch = Batch::new(space.class.kind(), space.states);
    let mut jury = plan.jury(unit, batch.layout())?;
    let mut audited = 0;

    for (offset, part) in unit.blocks() {
        walker.propose(&mut dice, part.end, &mut batch);

        let has_start = offset == 0 && part.contains(&0);
        let answers = if space.chained {
            solver.chains(&batch)
        } else {
            solver.solve(&batch, &ends, 0..has_start.into())
        };
        let block = Block {
            batch: &batch,
            offset,
            part,
            ends: &ends,
            answers,
        };

        if has_start {
            examine_start(&block, slot, space.chained, &mut jury)?;
            audited += 1;
        }
        if !block.part.is_empty() {
            jury.bounds.judge(&block)?;
        }

        let summaries = &answers[ends.len() - 1].summaries;
        let lengths = summaries.iter().map(|summary| summary.longest);
        match &mut scale {
            Some(scale) => walker.step(&mut dice, scale.weigh(&batch, lengths)),
            None => walker.step(&mut dice, lengths),
        }
    }

    let provenance = |position: usize| Provenance::Searched {
        generator: SOURCE.to_owned(),
        command: format!(
            "{} --count {}",
            plan.command,
            unit.before + position as u64 + 1
        ),
    };
    let mut outcome = jury.finish(&Filing {
        source: SOURCE,
        class: space.class,
        wanted,
        provenance: &provenance,
    })?;
    outcome.stats.audited = audited;

    // A unit that a count cut short runs again from its start if the count grows, so it leaves no trace yet.
    let is_whole = unit.end.within == 0;
    let report = is_whole.then(|| Report {
        haul,
        ..walker.report(hunt.niche(space.states), unit.walker, bound)
    });
    Ok((outcome, report))
}

/// Under a bound that names m, a mutant gains by losing a transition as it does by a longer path.
struct Scale<'a> {
    limits: Limits<'a>,
    ends: Ends,
    /// The bound for a typical system. It turns ratios into lengths, which temperatures are made for.
    typical: f64,
}

impl<'a> Scale<'a> {
    fn new(bound: &'a Bound, states: usize, ends: Ends) -> Self {
        let typical = bound.typical_limit(states, ends);
        Self {
            limits: Limits::new(bound, states),
            ends,
            typical: typical.map_or(1.0, |limit| limit.value().max(1.0)),
        }
    }

    /// For each system, the length with which a typical one would be as near to the bound.
    fn weigh(
        &mut self,
        batch: &Batch,
        lengths: impl Iterator<Item = Length>,
    ) -> impl Iterator<Item = Length> {
        let counts = batch.transition_counts(0..batch.len());
        lengths.zip(counts).map(|(length, transitions)| {
            // Where the bound has no value, it is for the judge to say so.
            let limit = self.limits.at(transitions, self.ends);
            let ratio = limit.map_or(0.0, |limit| limit.ratio(length));
            Length((ratio * self.typical).round() as u64)
        })
    }
}

/// The walker's first system gets the audit, and the tests that are too dear for every mutant.
fn examine_start(block: &Block<'_>, slot: &Slot, chained: bool, jury: &mut Jury<'_>) -> Result<()> {
    let system = if chained {
        audit_chain(block.batch, &block.answers[0])?
    } else {
        block.batch.system(0)
    };
    audit(block.batch, block.ends, block.answers)?;

    if slot.spells != Sample::None {
        jury.words.spell(system.clone(), 0)?;
    }
    if slot.tests != Sample::None {
        jury.properties.test(&system, 0)?;
    }
    if slot.proves != Sample::None {
        jury.claims.prove(
            system,
            Prover::affordable(block.ends[block.ends.len() - 1]),
            0,
        )?;
    }
    Ok(())
}
