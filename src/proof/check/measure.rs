//! Quantities that the check reads off a construction.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::model::budget::{Grow, spend};
use crate::model::{Config, State, Transition};
use crate::proof::construction::{Arc, Core, Normal};
use crate::proof::direction::{Direction, UpDown};

/// A and B. A missing or misdirected cycle fails other claims, and counts as 1 so that the rest
/// can be checked.
pub fn strides(core: &Core, normal: &Normal) -> UpDown<i64> {
    UpDown::from_fn(|way: Direction| (way.sign() * core.cycle_effect(normal, way)).max(1))
}

/// The highest counter on `path`.
pub fn peak(path: &[Config]) -> i64 {
    path.iter()
        .map(|config| config.counter.0)
        .max()
        .unwrap_or(0)
}

/// The length of `path`.
pub fn steps(path: &[Config]) -> i64 {
    (path.len() as i64 - 1).max(0)
}

/// The length of all arcs together.
pub fn core_steps(core: &Core) -> i64 {
    core.arcs
        .iter()
        .flat_map(Arc::pieces)
        .map(|piece| steps(piece.path))
        .sum()
}

/// The state, and the counter modulo `modulus`.
pub fn residue(config: &Config, modulus: i64) -> (State, i64) {
    (config.state, config.counter.0.rem_euclid(modulus))
}

/// Whether no item repeats.
pub fn all_distinct<T: Hash + Eq>(mut items: impl Iterator<Item = T>) -> bool {
    let mut seen = FxHashSet::default();
    items.all(|item| seen.room_for(1).insert(item))
}

/// Whether two paths visit one state with counters that are equal modulo `modulus`.
pub fn meet(one: &[Config], other: &[Config], modulus: i64) -> bool {
    let mut seen: FxHashSet<(State, i64)> = FxHashSet::default();
    seen.room_for(one.len())
        .extend(one.iter().map(|config| residue(config, modulus)));
    spend(seen.len());

    other
        .iter()
        .any(|config| seen.contains(&residue(config, modulus)))
}

/// Whether `transitions` have no cycle in `direction`. Just then the best gains stop growing within
/// as many rounds as there are `states`.
pub fn gains_settle(transitions: &[Transition], states: usize, direction: Direction) -> bool {
    let mut gains = vec![0; states];
    let mut grows = || {
        spend(transitions.len());
        let mut grew = false;
        for t in transitions {
            let old = gains[t.target.index()];
            let new = gains[t.source.index()] + direction.sign() * t.effect.delta();
            gains[t.target.index()] = new.max(old);
            grew |= new > old;
        }
        grew
    };
    (0..states).any(|_| !grows())
}
