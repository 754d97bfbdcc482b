//! A work unit of guided search: one walker takes some steps at one temperature.
//!
//! A step solves a batch of the walker's mutants and moves to one of them, with a probability that grows
//! exponentially with its length. Mutants of one system share most of their table entries, which suits
//! the lanes. Now and then a walker starts afresh, from one of the best systems so far, or from a
//! smaller one of those with a state or two more.

mod pool;
mod seeds;
mod start;

use serde_json::json;

use super::plan::{Hunt, Plan, Sample, Slot, Unit};
use super::sample::audit;
use crate::generate::{BLOCK, Dice};
use crate::judge::bounds::{Judge, Outcome, Wanted};
use crate::judge::claims::Prover;
use crate::judge::words::Speller;
use crate::model::{Batch, Case, Ends, Error, Length, Result, Transition};
use crate::oracle::chain;
use crate::oracle::lanes::BatchSolver;
use pool::{Elite, Genome};
pub use pool::{Pool, Report};
pub use seeds::seed;
use start::{Start, Walker};

/// Temperatures, as multiples of n². Above these, walkers lose their cycles.
const TEMPERATURES: [f32; 6] = [0.022, 0.019, 0.016, 0.012, 0.008, 0.004];
/// Most mutants of the same length differ in spare transitions alone. They lose this many temperatures, so that the walker moves on.
const IDLE_PENALTY: f32 = 3.0;

pub fn run(
    plan: &Plan,
    slot: &Slot,
    hunt: &Hunt,
    unit: &Unit,
    pool: &Pool,
    solver: &mut BatchSolver,
    wanted: Wanted<'_>,
) -> Result<Outcome> {
    let space = hunt.space;
    let mut dice = Dice::new(plan.seed, unit.index);
    let start = Start {
        plan,
        hunt,
        bound: &slot.checks[0].bound,
        pool,
        walker: unit.walker,
    };
    let Walker { mut genes, ends } = start.choose(&mut dice);
    let all_ends = &[Ends::ZERO, ends][..if ends == Ends::ZERO { 1 } else { 2 }];
    let limit = slot.checks[0].bound.limit(space.states, ends)?;
    let scale = space.states
        * (space.states * space.class.kind().sides().len() + ends.height() as usize / 2);
    let temperature = dice.pick(&TEMPERATURES) * scale as f32;

    let mut batch = Batch::new(space.class.kind(), space.states);
    let mut judge = Judge::new(batch.layout(), unit.index, &slot.checks, space.chained)?;
    let mut prover = Prover::new(unit.index);
    let mut speller = Speller::new(plan.seed, unit.index);
    let mut mutants: Vec<Vec<Transition>> = vec![vec![]; BLOCK];
    let (mut best, mut audited) = ((Length(0), genes.clone()), 0);
    let mut current = Length(0);
    for offset in (0..unit.positions.end).step_by(BLOCK) {
        let part =
            unit.positions.start.saturating_sub(offset)..BLOCK.min(unit.positions.end - offset);
        batch.clear();
        for (index, mutant) in mutants[..part.end].iter_mut().enumerate() {
            // The first system is the start itself, so that a seed counts as a find.
            if offset + index == 0 {
                genes.clone_into(mutant);
            } else {
                space.mutate(&mut dice, &genes, mutant);
            }
            batch.push_within(space.class, mutant);
        }
        let watched = offset == 0 && part.contains(&0);
        let answers = if space.chained {
            solver.chains(&batch)
        } else {
            solver.solve(&batch, all_ends, 0..watched.into())
        };
        if watched {
            audited += 1;
            let mut system = batch.system(0);
            if space.chained {
                let length;
                (system, length) = chain::complete(&system);
                if length != answers[0].summaries[0].longest {
                    return Err(Error::disagreement(
                        "the batch solver and the sparse one choose zero tests of different lengths",
                        Case::new(system),
                    ));
                }
            }
            audit(&batch, all_ends, answers)?;
            if slot.spells != Sample::None {
                speller.spell(system.clone(), 0)?;
            }
            if slot.proves != Sample::None {
                prover.prove(
                    system,
                    if Prover::takes(ends) {
                        ends
                    } else {
                        Ends::ZERO
                    },
                    0,
                )?;
            }
        }
        if !part.is_empty() {
            judge.judge(&batch, offset, part, all_ends, answers)?;
        }
        // Adding Gumbel noise and taking the maximum draws from the Boltzmann distribution.
        let mut chosen = (f32::MIN, 0);
        for (index, summary) in answers[answers.len() - 1].summaries.iter().enumerate() {
            if summary.longest > best.0 {
                best = (summary.longest, mutants[index].clone());
            }
            let idle = if summary.longest == current {
                IDLE_PENALTY
            } else {
                0.0
            };
            let key = summary.longest.0 as f32 + temperature * (gumbel(&mut dice) - idle);
            if key > chosen.0 {
                chosen = (key, index);
            }
        }
        current = answers[answers.len() - 1].summaries[chosen.1].longest;
        std::mem::swap(&mut genes, &mut mutants[chosen.1]);
    }

    let origin = |position: usize| json!({"generator": "guided", "command": format!("{} --count {}", plan.command, unit.before + position as u64 + 1)});
    let mut outcome = judge.finish("guided", space.class, wanted, origin)?;
    speller.finish(&mut outcome, "guided", space.class, wanted, origin)?;
    prover.finish(&mut outcome, wanted, origin)?;
    outcome.stats.audited = audited;
    // A unit that a count cut short is run again from its start if the count grows, so it leaves no trace yet.
    if unit.end.within == 0 {
        let best = Elite::new(space, &best.1, ends, limit);
        outcome.report = Some(Report {
            niche: hunt.niche(space.states),
            walker: unit.walker,
            last: Genome::new(space, &genes, ends),
            best,
        });
    }
    Ok(outcome)
}

/// −ln(−ln u), with a logarithm that is read off a float's bits and so is the same on every platform.
fn gumbel(dice: &mut Dice) -> f32 {
    let ln = |x: f32| {
        (x.to_bits() as i32 - (127 << 23)) as f32 * (std::f32::consts::LN_2 / (1 << 23) as f32)
    };
    -ln(-ln((dice.below(1 << 15) as f32 + 0.5) / (1 << 15) as f32))
}
