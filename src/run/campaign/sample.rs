//! A work unit of random sampling.

use serde_json::json;

use super::Edition;
use super::aim::aim;
use super::plan::{Plan, Slot, Unit};
use crate::archive::confirm;
use crate::generate::{BLOCK, Dice, Generator, Stream, Window};
use crate::judge::bounds::{Judge, Outcome, Wanted};
use crate::judge::claims::Prover;
use crate::judge::words::Speller;
use crate::model::limits::MAX_COUNTER;
use crate::model::{Batch, Case, Ends, Error, Query, Result};
use crate::oracle::agreement::compare;
use crate::oracle::lanes::{Answers, BatchSolver, MAX_WIDE_STATES};
use crate::oracle::sparse::AllPairs;

/// A second solver audits one system in this many, and at least one in every unit.
const AUDIT_EVERY: usize = 2048;

pub fn run(
    plan: &Plan,
    generator: Generator,
    slot: &Slot,
    unit: &Unit,
    solver: &mut BatchSolver,
    wanted: Wanted<'_>,
) -> Result<Outcome> {
    let seed = plan.seed;
    let mut stream = Stream::new(generator, slot.states, seed, unit.index);
    let mut judge = Judge::new(stream.batch.layout(), unit.index, &slot.checks, false)?;
    let needs_ends = slot
        .checks
        .iter()
        .any(|check| !check.bound.is_zero_to_zero());
    let mut prover = Prover::new(unit.index);
    let mut speller = Speller::new(seed, unit.index);
    let mut audited = 0;
    for offset in (0..unit.positions.end).step_by(BLOCK) {
        let mut both = [Ends::ZERO, stream.advance()];
        if offset == 0 && needs_ends && plan.edition >= Edition::Aimed {
            both[1] = first_ends(&mut Dice::new(!seed, unit.index), generator, slot, both[1]);
        }
        let part =
            unit.positions.start.saturating_sub(offset)..BLOCK.min(unit.positions.end - offset);
        if part.is_empty() {
            continue;
        }
        let ends = &both[..if needs_ends && both[1] != Ends::ZERO {
            2
        } else {
            1
        }];
        stream.batch.truncate(part.end);
        // The audit moves through the lanes, and stays among the first four where a unit may be that small.
        let watched = if offset == 0 {
            unit.index as usize % 4
        } else {
            (unit.index as usize + offset / AUDIT_EVERY) % BLOCK
        };
        let watched = if offset % AUDIT_EVERY == 0 && part.contains(&watched) {
            watched..watched + 1
        } else {
            0..0
        };
        slot.spells
            .of(&watched, &part)
            .try_for_each(|index| speller.spell(stream.batch.system(index), offset + index))?;
        for index in slot.proves.of(&watched, &part) {
            let ends = if index % 4 == 3 && Prover::takes(both[1]) {
                both[1]
            } else {
                Ends::ZERO
            };
            prover.prove(stream.batch.system(index), ends, offset + index)?;
        }
        if slot.checks.is_empty() {
            continue;
        }
        audited += watched.len() as u64;
        let answers = solver.solve(&stream.batch, ends, watched);
        audit(&stream.batch, ends, answers)?;
        judge.judge(&stream.batch, offset, part, ends, answers)?;
    }
    let origin = |position: usize| json!({"generator": generator, "states": slot.states, "seed": seed, "unit": unit.index, "position": position});
    let mut outcome = judge.finish(&generator.to_string(), generator.class(), wanted, origin)?;
    speller.finish(
        &mut outcome,
        &generator.to_string(),
        generator.class(),
        wanted,
        origin,
    )?;
    prover.finish(&mut outcome, wanted, origin)?;
    (outcome.stats.systems, outcome.stats.audited) = (unit.positions.len() as u64, audited);
    Ok(outcome)
}

/// The end counters of a unit's first block, which alone may have dear ones. Where the stream has `drawn` large
/// ones, they give way to ends of any shape, or to those at which a conjecture leaves least room.
fn first_ends(dice: &mut Dice, generator: Generator, slot: &Slot, drawn: Ends) -> Ends {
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
        kind: generator.class().kind(),
        height,
    };

    let bounds = slot.checks.iter().map(|check| &check.bound);
    let conjectures: Vec<_> = bounds
        .filter(|bound| bound.theorem().is_none() && !bound.is_zero_to_zero())
        .collect();
    if conjectures.is_empty() || dice.one_in(2) {
        return window.draw(dice);
    }
    let conjecture = dice.pick(&conjectures);
    aim(dice, conjecture, generator.class(), slot.states, window)
}

/// Solves the watched systems again with another solver.
pub fn audit(batch: &Batch, ends: &[Ends], answers: &[Answers]) -> Result<()> {
    for &(index, _) in &answers[0].tables {
        let system = batch.system(index);
        let mut sparse = AllPairs::new(&system);
        for (&ends, answers) in ends.iter().zip(answers) {
            let expected = sparse.distances(ends);
            for (_, table) in answers.tables.iter().filter(|table| table.0 == index) {
                compare(&system, ends, &expected, "batch solver", table)?;
            }
            if expected.summary() != answers.summaries[index] {
                let what = format!(
                    "between counters {} and {}, the batch solver's summary is not its table's",
                    ends.a, ends.b
                );
                return Err(Error::disagreement(what, Case::new(system)));
            }
            // A large system may have been solved by the sparse solver in the first place, so the checker has a word too.
            if system.states() > MAX_WIDE_STATES
                && let Some((p, q, _)) = expected.farthest()
            {
                confirm(&Case::claiming(
                    system.clone(),
                    Query::between(p, q, ends),
                    expected.get(p, q),
                ))?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracle::lanes::Isa;

    #[test]
    fn an_audit_catches_answers_that_belong_to_another_system() {
        let mut stream = Stream::new(Generator::Planted, 9, 1, 0);
        let mut solver = BatchSolver::new(Isa::best());
        stream.advance();
        let answers = solver.solve(&stream.batch, &[Ends::ZERO], 0..4);
        audit(&stream.batch, &[Ends::ZERO], answers).unwrap();
        stream.advance();
        assert!(matches!(
            audit(&stream.batch, &[Ends::ZERO], answers),
            Err(Error::Disagreement { .. })
        ));
    }
}
