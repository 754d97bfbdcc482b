//! Holds a finished construction against the paper's statements. It calls no code that builds, takes
//! every quantity from the paths themselves, and copes with a construction that is damaged in any way.

mod arc;
mod global;
mod graph;

use super::{Arc, CLAIMS, Claim, Construction};
use crate::model::budget::Grow;
use crate::model::{Config, CounterKind, Replay, activity};

/// How one claim fared on one construction, over all the arcs that it speaks of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Observation {
    pub claim: Claim,
    pub holds: bool,
    /// Whether it had real work to do, such as two arcs to compare or a divisor above 1.
    pub exercised: bool,
    /// For an inequality, its two sides where they came closest, the lesser by the claim first.
    pub closest: Option<(i64, i64)>,
}

impl Observation {
    /// How near the claim came to failing, from 0 to 1; beyond 1 it has.
    pub fn ratio(&self) -> f64 {
        self.closest.map_or(0.0, closeness)
    }
}

fn closeness((value, limit): (i64, i64)) -> f64 {
    if value == limit {
        1.0
    } else {
        value.max(0) as f64 / (limit as f64).max(0.5)
    }
}

struct Record(Vec<Observation>);

impl Record {
    fn truth(&mut self, claim: Claim, exercised: bool, holds: bool) {
        let seen = &mut self.0[claim as usize];
        seen.holds &= holds;
        seen.exercised |= exercised;
    }

    fn at_most(&mut self, claim: Claim, exercised: bool, value: i64, limit: i64) {
        self.truth(claim, exercised, value <= limit);
        let closest = &mut self.0[claim as usize].closest;
        if (exercised || value > limit)
            && closest.is_none_or(|closest| closeness((value, limit)) > closeness(closest))
        {
            *closest = Some((value, limit));
        }
    }
}

/// One observation for each of [`CLAIMS`], in that order.
pub fn check(construction: &Construction) -> Vec<Observation> {
    let _activity = activity::begin("checking the proof's claims");
    let mut record = Record(
        CLAIMS
            .iter()
            .map(|&claim| Observation {
                claim,
                holds: true,
                exercised: false,
                closest: None,
            })
            .collect(),
    );
    let core = &construction.core;
    let n = core.system.states() as i64;
    graph::check(core, &mut record);
    for arc in &core.arcs {
        match arc {
            Arc::Low(path) => record.at_most(Claim::LowArcs, path.len() > 2, peak(path), 5 * n - 1),
            Arc::Normal(normal) => arc::check(core, normal, &mut record),
        }
    }
    let core_length = global::check(core, &mut record);

    if let Some(lift) = &construction.lift {
        let above = |path: &[Config]| {
            path.iter()
                .filter(|config| config.counter.0 >= lift.level)
                .count() as i64
        };
        let below = lift.path.len() as i64 - above(&lift.path);
        record.truth(
            Claim::LiftCount,
            core_length > 0,
            above(&lift.spliced) == core_length + 1,
        );
        record.at_most(
            Claim::LiftAbove,
            core_length > 0,
            above(&lift.path),
            14 * n * n + 1,
        );
        record.at_most(Claim::LiftBelow, below > 0, below, n * lift.level);
    }
    let Construction {
        system,
        query,
        path,
        shortest,
        ..
    } = construction;
    let length = path.configs.len() as i64 - 1;
    if let Some(folded) = construction.folded {
        record.at_most(
            Claim::Unfold,
            path.configs.iter().any(|config| config.counter.0 < 0),
            length,
            folded.0 as i64,
        );
    }
    record.truth(
        Claim::Replays,
        length > 0,
        Replay::run(system, query.from, &path.configs, query.to) == Some(path.length()),
    );
    record.at_most(Claim::NoShorter, length > 0, shortest.0 as i64, length);
    let (n, height) = (system.states() as i64, query.ends().height() as i64);
    let bound = if system.kind() == CounterKind::Nat {
        14 * n * n + n * height
    } else {
        56 * n * n + 2 * n * height
    };
    record.at_most(Claim::WithinBound, length > 0, length, bound);
    record.0
}

fn peak(path: &[Config]) -> i64 {
    path.iter()
        .map(|config| config.counter.0)
        .max()
        .unwrap_or(0)
}

fn steps(path: &[Config]) -> i64 {
    (path.len() as i64 - 1).max(0)
}

fn all_distinct<T: std::hash::Hash + Eq>(mut items: impl Iterator<Item = T>) -> bool {
    let mut seen = rustc_hash::FxHashSet::default();
    items.all(|item| seen.room_for(1).insert(item))
}
