//! Bounds against one system, over all pairs of states.

use super::standings::{Shape, Standings};
use super::{Bound, Reading};
use crate::model::{CounterKind, Ends, Length, Query, Result, System, activity, within_budget};
use crate::oracle::sparse::AllPairs;

/// What [`check`] found.
///
/// ```
/// use ocsbound::{Bound, check, family};
///
/// let checked = check(&family("sawtooth", &[4])?.system, &Bound::theorems(), &[])?;
/// assert!(checked.worst.iter().all(|(_, reading)| reading.holds()));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// The longest shortest path from zero to zero.
    pub longest: Length,
    /// For each bound that applies, its worst path: a violation if there is any, else the one
    /// nearest to it.
    pub worst: Vec<(Bound, Reading)>,
}

/// Holds every pair of states against each of `bounds` that applies, from zero to zero and between
/// each of `ends` that the system's counter can take.
///
/// # Errors
/// If a conjecture has no value at one of these points, a counter exceeds the limit, or the tables
/// exceed the memory budget.
///
/// ```
/// use ocsbound::{Length, check, family};
///
/// let system = family("sawtooth", &[4])?.system;
/// let checked = check(&system, &["zero".parse()?, "n^2/2".parse()?], &[])?;
/// assert_eq!(checked.longest, Length(41));
/// assert!(checked.worst[0].1.holds() && !checked.worst[1].1.holds());
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn check(system: &System, bounds: &[Bound], ends: &[Ends]) -> Result<Checked> {
    let _activity = activity::begin("solving all pairs");
    within_budget(|| worst_readings(system, bounds, ends))
}

fn worst_readings(system: &System, bounds: &[Bound], ends: &[Ends]) -> Result<Checked> {
    for counter in ends.iter().flat_map(|ends| [ends.a, ends.b]) {
        CounterKind::Int.check(counter)?;
    }

    let mut solver = AllPairs::new(system);
    let mut farthest = |ends: Ends| {
        let (from, to, length) = solver.farthest(ends)?;
        Some((Query::between(from, to, ends), length))
    };

    let applying = bounds.iter().filter(|bound| bound.applies_to(system));
    let mut standings = Standings::start(Shape::of(system), applying, farthest(Ends::ZERO))?;
    for &ends in ends {
        if standings.wants(ends) {
            standings.note_asked(ends, farthest(ends))?;
        }
    }

    let verdicts = standings.verdicts.into_iter();
    Ok(Checked {
        longest: standings.longest,
        worst: verdicts
            .map(|verdict| (verdict.bound, verdict.worst))
            .collect(),
    })
}
