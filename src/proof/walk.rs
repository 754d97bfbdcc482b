//! Sequences of transitions, paths, and the cutting out of repeats, which is the paper's basic
//! pumping proposition.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, reserve, reserve_for, spend};
use crate::model::{Config, Error, Result, System, Transition};

/// The most configurations that one search may visit.
const BUDGET: usize = 1 << 22;

/// Ends a search that has `visited` too many configurations.
pub fn give_up_beyond_budget(visited: usize) -> Result<()> {
    if visited > BUDGET {
        return Err(Error::Limit(format!(
            "the construction gave up on a search after {BUDGET} configurations"
        )));
    }
    Ok(())
}

/// What `sequence` adds to the counter.
pub fn effect(sequence: &[Transition]) -> i64 {
    sequence.iter().map(|t| t.effect.delta()).sum()
}

/// `sequence`, `times` times over.
pub fn repeated(sequence: &[Transition], times: usize) -> Vec<Transition> {
    // It is copied once more into the path that it becomes part of.
    reserve(size_of_val(sequence).saturating_mul(2 * times));
    sequence.repeat(times)
}

/// The path that `sequence` takes from `start`.
pub fn fasten(start: Config, sequence: &[Transition]) -> Vec<Config> {
    reserve_for::<Config>(sequence.len());
    let mut at = start;
    let mut step = |t: &Transition| {
        at = at.after(t.effect, t.target);
        at
    };
    std::iter::once(start)
        .chain(sequence.iter().map(&mut step))
        .collect()
}

/// Cuts out everything between two equal points until no point repeats. Returns the steps that
/// stay, where step i leads from point i to point i + 1.
pub fn erase_loops<P: Hash + Eq + Copy>(points: &[P]) -> Vec<usize> {
    let mut last: FxHashMap<P, usize> = FxHashMap::default();
    last.room_for(points.len())
        .extend(points.iter().copied().zip(0..));

    reserve_for::<usize>(2 * points.len());
    // From each point, go on from its last occurrence.
    let first = points.first().map(|first| last[first]);
    let steps = std::iter::successors(first, |&step| points.get(step + 1).map(|next| last[next]));
    steps.take_while(|&step| step + 1 < points.len()).collect()
}

/// A breadth-first search for non-empty paths whose intermediate configurations are all `inside`.
pub struct Search {
    start: Config,
    parents: FxHashMap<Config, Config>,
    /// The configurations that are not inside, in the order in which they were reached.
    pub exits: Vec<Config>,
}

impl Search {
    /// Stops early if it reaches `goal`. `start` must not be inside.
    pub fn run(
        system: &System,
        start: Config,
        goal: Option<Config>,
        inside: impl Fn(Config) -> bool,
    ) -> Result<Self> {
        let mut search = Self {
            start,
            parents: FxHashMap::with_capacity_and_hasher(16 * system.states(), Default::default()),
            exits: vec![],
        };
        let mut queue = std::collections::VecDeque::from([start]);

        while let Some(at) = queue.pop_front() {
            let enabled = system.enabled(at);
            spend(enabled.len());
            search.parents.room_for(enabled.len());

            for next in enabled.iter().map(|t| at.after(t.effect, t.target)) {
                if let Entry::Vacant(parent) = search.parents.entry(next) {
                    parent.insert(at);
                    if inside(next) {
                        queue.push_back(next);
                    } else {
                        search.exits.push(next);
                    }
                    if goal == Some(next) {
                        return Ok(search);
                    }
                }
            }

            give_up_beyond_budget(search.parents.len())?;
        }
        Ok(search)
    }

    /// A shortest such path to `end`.
    pub fn path_to(&self, end: Config) -> Option<Vec<Config>> {
        let mut path = vec![end, *self.parents.get(&end)?];
        while let Some(&at) = path.last().filter(|&&at| at != self.start) {
            path.room_for(1).push(self.parents[&at]);
        }
        path.reverse();
        Some(path)
    }
}
