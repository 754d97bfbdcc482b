//! The worst path so far for each bound on one system.
//!
//! Only the farthest pair of states at each pair of ends is offered, since no bound depends on the
//! states. Who solves the system, and at which ends, is up to the caller.

use std::cmp::Reverse;

use super::{Bound, Limit};
use crate::model::{CounterKind, Ends, Length, Query, Result, System};

/// A shortest path beside the bound that it is held to.
///
/// ```
/// use ocsbound::{Length, check, family};
///
/// let system = family("sawtooth", &[4])?.system;
/// let (_, reading) = check(&system, &["40".parse()?], &[])?.worst[0];
/// assert_eq!((reading.length, reading.limit.floor()), (Length(41), 40));
/// assert!(!reading.holds() && reading.ratio() > 1.0);
/// # Ok::<(), ocsbound::Error>(())
/// ```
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

/// How one bound fared in a [`Survey`](crate::Survey), which has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The bound.
    pub bound: Bound,
    /// A violation if there is any, else the path nearest to the bound.
    pub worst: Reading,
    /// At how many pairs of ends it was checked.
    pub met: usize,
    /// At how many far ends it has no value, as `2^a` has none at 10¹².
    pub undefined: usize,
}

impl Verdict {
    /// Keeps the reading of a path against `limit` if it ranks strictly above the worst so far.
    fn offer<Rank: PartialOrd>(
        &mut self,
        (query, length): (Query, Length),
        limit: Limit,
        rank: impl Fn(&Reading) -> Rank,
    ) {
        let reading = Reading {
            query,
            length,
            limit,
        };

        if rank(&reading) > rank(&self.worst) {
            self.worst = reading;
        }
    }
}

/// The longest shortest path between two counter values, if there is any path.
pub type Farthest = Option<(Query, Length)>;

/// All that a bound's value depends on, beside the ends.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The values that the counter may take.
    pub kind: CounterKind,
    /// n.
    pub states: usize,
    /// m.
    pub transitions: usize,
}

impl Shape {
    /// That of a plain system.
    pub fn of(system: &System) -> Self {
        Self {
            kind: system.kind(),
            states: system.states(),
            transitions: system.transitions().len(),
        }
    }

    fn limit(self, bound: &Bound, ends: Ends) -> Result<Limit> {
        bound.limit_for(self.states, self.transitions, ends)
    }
}

/// The verdicts so far on one system.
pub struct Standings {
    shape: Shape,
    /// The longest shortest path from zero to zero.
    pub longest: Length,
    /// One for each bound that applies.
    pub verdicts: Vec<Verdict>,
}

impl Standings {
    /// Starts from zero to zero, where every bound has a reading because the empty path exists.
    pub fn start<'a>(
        shape: Shape,
        bounds: impl Iterator<Item = &'a Bound>,
        at_zero: Farthest,
    ) -> Result<Self> {
        let (query, length) = at_zero.expect("a state reaches itself");

        let mut verdicts = vec![];
        for bound in bounds {
            let limit = shape.limit(bound, Ends::ZERO)?;
            verdicts.push(Verdict {
                bound: bound.clone(),
                worst: Reading {
                    query,
                    length,
                    limit,
                },
                met: 1,
                undefined: 0,
            });
        }

        Ok(Self {
            shape,
            longest: length,
            verdicts,
        })
    }

    /// Whether solving the system at `ends` could change a verdict.
    pub fn wants(&self, ends: Ends) -> bool {
        let covers = |verdict: &Verdict| verdict.bound.covers(self.shape.kind, ends);
        ends != Ends::ZERO && self.verdicts.iter().any(covers)
    }

    /// Notes the path at ends that the user asked for. A bound without a value there is an error.
    pub fn note_asked(&mut self, ends: Ends, path: Farthest) -> Result<()> {
        let shape = self.shape;
        let rank = |reading: &Reading| (!reading.holds(), reading.ratio());

        for verdict in self.covering(ends) {
            verdict.met += 1;
            if let Some(path) = path {
                let limit = shape.limit(&verdict.bound, ends)?;
                verdict.offer(path, limit, rank);
            }
        }
        Ok(())
    }

    /// Notes the path at far ends. A bound without a value there is only counted.
    pub fn note_far(&mut self, ends: Ends, path: Farthest) {
        let shape = self.shape;
        // Of two violations, the one at lower counters is the easier to look at.
        let rank = |reading: &Reading| {
            let violated_at = (!reading.holds()).then(|| Reverse(reading.query.ends().height()));
            (violated_at, reading.ratio())
        };

        for verdict in self.covering(ends) {
            let Ok(limit) = shape.limit(&verdict.bound, ends) else {
                verdict.undefined += 1;
                continue;
            };

            verdict.met += 1;
            if let Some(path) = path {
                verdict.offer(path, limit, rank);
            }
        }
    }

    /// The verdicts of the bounds that speak of `ends`.
    fn covering(&mut self, ends: Ends) -> impl Iterator<Item = &mut Verdict> {
        let kind = self.shape.kind;
        self.verdicts
            .iter_mut()
            .filter(move |verdict| verdict.bound.covers(kind, ends))
    }
}
