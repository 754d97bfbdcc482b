//! Bounds against one system at the ends that were asked for, and then at far ends while those are affordable.
//!
//! The result names every pair of ends that was solved. Far ends add a fixed amount of work, and a quarter of
//! what the others took.

use std::cmp::Reverse;

use super::{Bound, Reading};
use crate::model::{CounterKind, Ends, Error, Length, Query, Result, System, within_budget};
use crate::oracle::sparse::{Rationed, Spent};

/// The heights of far ends, in the order of trying. At the first a linear term outweighs the quadratic one.
pub const SCALES: [i64; 5] = [1_000_000, 1_000_000_000_000, 1000, 100, 10];
/// The work that far ends may take on any system. It covers all of them up to some 50 states, however dense.
const ALLOWANCE: u64 = 200_000_000;

/// The far ends of one height: equal, opposite, one-sided and near each other, on each side that the counter has.
pub fn far_ends(kind: CounterKind, height: i64) -> impl Iterator<Item = Ends> {
    let h = height;
    let shapes = [
        (h, h),
        (h, -h),
        (h, 0),
        (0, h),
        (h, h - 1),
        (h - 1, h),
        (h, 1 - h),
        (h, 1),
        (1, h),
    ];

    let both_sides = shapes
        .into_iter()
        .flat_map(|(a, b)| [Ends::new(a, b), Ends::new(-a, -b)]);
    both_sides.filter(move |&ends| is_possible(kind, ends))
}

fn is_possible(kind: CounterKind, ends: Ends) -> bool {
    kind == CounterKind::Int || ends.a.0.min(ends.b.0) >= 0
}

/// How one bound fared.
pub struct Verdict {
    pub bound: Bound,
    /// A violation if there is any, else the path nearest to the bound.
    pub worst: Reading,
    /// At how many pairs of ends it was checked.
    pub met: usize,
    /// At how many far ends it has no value, as `2^a` has none at 10¹².
    pub undefined: usize,
}

pub struct Survey {
    /// The longest shortest path from zero to zero.
    pub longest: Length,
    /// One for each bound that applies.
    pub verdicts: Vec<Verdict>,
    /// The ends that were asked for and solved, with zero to zero first.
    pub asked: Vec<Ends>,
    /// The far ends that were solved.
    pub far: Vec<Ends>,
    /// How many far ends were too dear.
    pub left_out: usize,
}

/// Holds every pair of states against each of `bounds` that applies: from zero to zero, between each of `ends`
/// that the counter can take, and between the far ends of each of `scales`.
pub fn survey(system: &System, bounds: &[Bound], ends: &[Ends], scales: &[i64]) -> Result<Survey> {
    let mut surveyor = Surveyor::start(system, bounds)?;
    let matter = |ends: &Ends| {
        *ends != Ends::ZERO
            && bounds
                .iter()
                .any(|bound| bound.covers(system.kind(), *ends) && bound.applies_to(system))
    };

    for ends in ends.iter().copied().filter(matter) {
        surveyor.try_asked(ends)?;
    }

    let far = scales
        .iter()
        .flat_map(|&height| far_ends(system.kind(), height));
    surveyor.try_far(
        &far.filter(matter)
            .filter(|far| !ends.contains(far))
            .collect::<Vec<Ends>>(),
    )?;
    Ok(surveyor.found)
}

struct Surveyor<'a> {
    system: &'a System,
    solver: Rationed<'a>,
    found: Survey,
}

impl<'a> Surveyor<'a> {
    /// Starts from zero to zero, where every bound has a reading because the empty path exists.
    fn start(system: &'a System, bounds: &[Bound]) -> Result<Self> {
        let mut solver = Rationed::new(system);
        let (query, length) = farthest(&mut solver, Ends::ZERO)?.expect("a state reaches itself");

        let verdict = |bound: &Bound| {
            let worst = Reading {
                query,
                length,
                limit: bound.limit(system.states(), Ends::ZERO)?,
            };
            Ok(Verdict {
                bound: bound.clone(),
                worst,
                met: 1,
                undefined: 0,
            })
        };
        let verdicts = bounds
            .iter()
            .filter(|bound| bound.applies_to(system))
            .map(verdict)
            .collect::<Result<_>>()?;
        let found = Survey {
            longest: length,
            verdicts,
            asked: vec![Ends::ZERO],
            far: vec![],
            left_out: 0,
        };
        Ok(Self {
            system,
            solver,
            found,
        })
    }

    fn try_asked(&mut self, ends: Ends) -> Result<()> {
        let path = farthest(&mut self.solver, ends)?;
        let (kind, states) = (self.system.kind(), self.system.states());

        for verdict in self
            .found
            .verdicts
            .iter_mut()
            .filter(|verdict| verdict.bound.covers(kind, ends))
        {
            verdict.met += 1;
            let Some((query, length)) = path else {
                continue;
            };
            let reading = Reading {
                query,
                length,
                limit: verdict.bound.limit(states, ends)?,
            };
            if (!reading.holds(), reading.ratio()) > (!verdict.worst.holds(), verdict.worst.ratio())
            {
                verdict.worst = reading;
            }
        }
        self.found.asked.push(ends);
        Ok(())
    }

    fn try_far(&mut self, all: &[Ends]) -> Result<()> {
        self.solver.allow(ALLOWANCE + self.solver.work() / 4);

        for &ends in all {
            match farthest(&mut self.solver, ends) {
                Ok(path) => self.note_far(ends, path),
                // Out of work or of memory. The solver is of no more use, and what it found stands.
                Err(Error::Limit(_)) => break,
                Err(other) => return Err(other),
            }
        }
        self.found.left_out = all.len() - self.found.far.len();
        Ok(())
    }

    fn note_far(&mut self, ends: Ends, path: Option<(Query, Length)>) {
        let (kind, states) = (self.system.kind(), self.system.states());
        // Of two violations, the one at lower counters is the easier to look at.
        let rank = |reading: &Reading| {
            let violated_at = (!reading.holds()).then(|| Reverse(reading.query.ends().height()));
            (violated_at, reading.ratio())
        };

        for verdict in self
            .found
            .verdicts
            .iter_mut()
            .filter(|verdict| verdict.bound.covers(kind, ends))
        {
            let Ok(limit) = verdict.bound.limit(states, ends) else {
                verdict.undefined += 1;
                continue;
            };
            verdict.met += 1;
            let reading = path.map(|(query, length)| Reading {
                query,
                length,
                limit,
            });
            verdict.worst = reading
                .filter(|reading| rank(reading) > rank(&verdict.worst))
                .unwrap_or(verdict.worst);
        }
        self.found.far.push(ends);
    }
}

fn farthest(solver: &mut Rationed<'_>, ends: Ends) -> Result<Option<(Query, Length)>> {
    within_budget(|| {
        solver
            .farthest(ends)
            .map_err(|Spent| Error::Limit("the allowance of work is used up".to_owned()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bounds::check;
    use crate::model::{Class, Effect, Guard, Transition};

    /// Every state falls to two others, so that the powers of its drop table fill up.
    fn de_bruijn(states: usize) -> System {
        let falls = |p: usize| {
            [0, 1].map(|bit| {
                Transition::between(Guard::Positive, p, Effect::Dec, (2 * p + bit) % states)
            })
        };
        Class::Net.complete(states, (0..states).flat_map(falls))
    }

    #[test]
    fn it_agrees_with_check_at_the_ends_that_it_names() {
        let (system, bounds) = (de_bruijn(5), Bound::theorems());
        let found = survey(
            &system,
            &bounds,
            &[Ends::new(1, 2), Ends::new(-1, 0)],
            &SCALES,
        )
        .unwrap();
        assert_eq!(
            (&found.asked[..], found.far.len(), found.left_out),
            (&[Ends::ZERO, Ends::new(1, 2)][..], 35, 0)
        );

        let checked = check(&system, &bounds, &[found.asked, found.far].concat()).unwrap();
        let worst: Vec<_> = found
            .verdicts
            .into_iter()
            .map(|verdict| (verdict.bound, verdict.worst))
            .collect();
        assert_eq!((found.longest, worst), (checked.longest, checked.worst));
    }

    #[test]
    fn far_ends_that_are_too_dear_are_counted_and_never_read() {
        let found = survey(
            &de_bruijn(1024),
            &["general".parse().unwrap()],
            &[],
            &SCALES,
        )
        .unwrap();
        assert!(found.left_out > 30 && found.far.len() + found.left_out == 35);
        assert_eq!(found.verdicts[0].met, 1 + found.far.len());
    }
}
