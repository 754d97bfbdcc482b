//! Bounds against one system at the ends that were asked for, and then at far ends while those are
//! affordable.
//!
//! The result names every pair of ends that was solved. Far ends add a fixed amount of work, and a
//! quarter of what the others took.

use super::Bound;
pub use super::standings::Verdict;
use super::standings::{Farthest, Shape, Standings};
use crate::model::{Counter, CounterKind, Ends, Error, Length, Result, System, within_budget};
use crate::oracle::sparse::{Rationed, Spent};

/// The heights of far ends, in the order of trying. At the first a linear term outweighs the
/// quadratic one.
pub const SCALES: [i64; 5] = [1_000_000, 1_000_000_000_000, 1000, 100, 10];
/// The work that far ends may take on any system. It covers all of them up to some 50 states,
/// however dense.
const ALLOWANCE: u64 = 200_000_000;

/// The far ends of one height: equal, opposite, one-sided and near each other, on each side that
/// the counter has.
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

/// What [`survey`] found, and at which ends it looked.
///
/// ```
/// use ocsbound::{SCALES, family, survey};
///
/// let system = family("far-ends", &[3, 0, 0])?.system;
/// let found = survey(&system, &["n^2 + max(a, b)".parse()?], &[], &SCALES)?;
/// assert!(found.left_out == 0 && !found.verdicts[0].worst.holds());
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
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

/// Holds every pair of states against each of `bounds` that applies: from zero to zero, between
/// each of `ends` that the counter can take, and between the far ends of each of `scales`.
///
/// # Errors
/// If a counter exceeds the limit, a conjecture has no value at one of `ends`, or their tables
/// exceed the memory budget.
pub fn survey(system: &System, bounds: &[Bound], ends: &[Ends], scales: &[i64]) -> Result<Survey> {
    let mut subject = Plain {
        system,
        solver: Rationed::new(system),
    };
    survey_of(&mut subject, Shape::of(system), bounds, ends, scales)
}

/// What is surveyed, with its solver.
pub trait Subject {
    /// Whether `bound` speaks of it.
    fn meets(&self, bound: &Bound) -> bool;

    /// From now on, too much work is an [`Error::Limit`].
    fn start_rationing(&mut self);

    /// The longest shortest path between these counters.
    fn farthest(&mut self, ends: Ends) -> Result<Farthest>;
}

struct Plain<'a> {
    system: &'a System,
    solver: Rationed<'a>,
}

impl Subject for Plain<'_> {
    fn meets(&self, bound: &Bound) -> bool {
        bound.applies_to(self.system)
    }

    fn start_rationing(&mut self) {
        self.solver.allow(ALLOWANCE + self.solver.work() / 4);
    }

    fn farthest(&mut self, ends: Ends) -> Result<Farthest> {
        let used_up = |Spent| Error::Limit("the allowance of work is used up".to_owned());
        within_budget(|| self.solver.farthest(ends).map_err(used_up))
    }
}

/// [`survey`] for any subject.
pub fn survey_of(
    subject: &mut dyn Subject,
    shape: Shape,
    bounds: &[Bound],
    ends: &[Ends],
    scales: &[i64],
) -> Result<Survey> {
    let counters = ends.iter().flat_map(|ends| [ends.a, ends.b]);
    for counter in counters.chain(scales.iter().copied().map(Counter)) {
        CounterKind::Int.check(counter)?;
    }

    let at_zero = subject.farthest(Ends::ZERO)?;
    let applying = bounds.iter().filter(|bound| subject.meets(bound));
    let mut standings = Standings::start(shape, applying, at_zero)?;

    let mut asked = vec![Ends::ZERO];
    for &ends in ends {
        if standings.wants(ends) {
            standings.note_asked(ends, subject.farthest(ends)?)?;
            asked.push(ends);
        }
    }

    let mut far: Vec<Ends> = scales
        .iter()
        .flat_map(|&height| far_ends(shape.kind, height))
        .filter(|far| standings.wants(*far) && !ends.contains(far))
        .collect();
    let solved = solve_while_affordable(subject, &mut standings, &far)?;
    let left_out = far.len() - solved;
    far.truncate(solved);

    Ok(Survey {
        longest: standings.longest,
        verdicts: standings.verdicts,
        asked,
        far,
        left_out,
    })
}

/// Solves the `far` ends in order until the allowance is used up, and returns how many it solved.
fn solve_while_affordable(
    subject: &mut dyn Subject,
    standings: &mut Standings,
    far: &[Ends],
) -> Result<usize> {
    subject.start_rationing();

    for (solved, &ends) in far.iter().enumerate() {
        match subject.farthest(ends) {
            Ok(path) => standings.note_far(ends, path),
            // Out of work or of memory. The solver is of no more use, and what it found stands.
            Err(Error::Limit(_)) => return Ok(solved),
            Err(other) => return Err(other),
        }
    }
    Ok(far.len())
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
