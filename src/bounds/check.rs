//! Bounds against one system, over all pairs of states.

use super::{Bound, Limit};
use crate::model::{Ends, Length, Query, Result, System, activity, within_budget};
use crate::oracle::sparse::AllPairs;

/// A shortest path beside the bound that it is held to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The ends of the path.
    pub query: Query,
    /// Its length.
    pub length: Length,
    /// The bound at those ends.
    pub limit: Limit,
}

impl Reading {
    /// Whether the path is within the bound.
    pub fn holds(&self) -> bool {
        self.limit.allows(self.length)
    }

    /// The length over the bound.
    pub fn ratio(&self) -> f64 {
        self.limit.ratio(self.length)
    }
}

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// The longest shortest path from zero to zero.
    pub longest: Length,
    /// For each bound that applies, its worst path: a violation if there is any, else the one nearest to it.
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
        crate::model::CounterKind::Int.check(counter)?;
    }
    let bounds: Vec<&Bound> = bounds
        .iter()
        .filter(|bound| bound.applies_to(system))
        .collect();
    let mut worst: Vec<Option<Reading>> = vec![None; bounds.len()];
    let mut longest = Length(0);
    let mut solver = AllPairs::new(system);
    for ends in
        std::iter::once(Ends::ZERO).chain(ends.iter().copied().filter(|&ends| ends != Ends::ZERO))
    {
        let covers = |bound: &Bound| bound.covers(system.kind(), ends);
        if ends != Ends::ZERO && !bounds.iter().any(|bound| covers(bound)) {
            continue;
        }
        let Some((p, q, length)) = solver.farthest(ends) else {
            continue;
        };
        if ends == Ends::ZERO {
            longest = length;
        }
        for (bound, worst) in bounds
            .iter()
            .zip(&mut worst)
            .filter(|(bound, _)| covers(bound))
        {
            let reading = Reading {
                query: Query::between(p, q, ends),
                length,
                limit: bound.limit(system.states(), ends)?,
            };
            if worst.is_none_or(|worst| {
                (!reading.holds(), reading.ratio()) > (!worst.holds(), worst.ratio())
            }) {
                *worst = Some(reading);
            }
        }
    }
    let worst = bounds
        .into_iter()
        .cloned()
        .zip(worst)
        .filter_map(|(bound, worst)| Some((bound, worst?)))
        .collect();
    Ok(Checked { longest, worst })
}
