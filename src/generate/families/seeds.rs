//! The family members that fit a given number of states, for a search to start from.

use super::member::Member;
use super::{integer, linear, quadratic};
use crate::model::{Counter, CounterKind, System};

/// The longest member of each zero-to-zero family over ℕ. Spare states stay unused.
pub fn long_over_nat(states: usize) -> Vec<System> {
    let (half, third) = (states / 2, states / 3);
    let members = [
        (states >= 5).then(|| quadratic::sawtooth(states.div_ceil(2))),
        (half >= 2).then(|| quadratic::ladder(half)),
        (third >= 2).then(|| quadratic::ring(third)),
        (half >= 2).then(|| quadratic::low_counter(half)),
        (half >= 3)
            .then(|| quadratic::coprime(half - 1, half - 2).ok())
            .flatten(),
    ];
    fit(members, states)
}

/// The same for the families that are long on both sides of zero.
pub fn long_over_int(states: usize) -> Vec<System> {
    let (half, third) = (states / 2, states / 3);
    let members = [
        (half >= 3).then(|| integer::mirror_ladder(half)),
        (third >= 2).then(|| integer::mirror_ring(third)),
    ];
    fit(members, states)
}

/// The same for the families that only the fourth edition of campaigns knows.
pub fn from_skeletons(kind: CounterKind, states: usize) -> Vec<System> {
    let (half, third) = (states / 2, states / 3);
    let members = match kind {
        CounterKind::Nat => vec![
            (third >= 2 && states > 3 * third).then(|| quadratic::slow_ring(states)),
            (half >= 2).then(|| quadratic::chord(half)),
            (states >= 2).then(|| quadratic::chute(states)),
        ],
        CounterKind::Int => vec![
            (third >= 2).then(|| integer::twin_ring(third)),
            (states >= 5).then(|| integer::twin_chord((states - 1) / 2)),
        ],
    };
    fit(members, states)
}

/// Systems of exactly `states` states that take many steps for each level between their ends.
pub fn slow(states: usize) -> Vec<System> {
    let (zero, one) = (Counter(0), Counter(1));
    let split = |falling: usize| {
        (states >= 2).then(|| linear::via_zero(falling, states - falling, zero, zero))
    };
    let members = [
        Some(linear::slow_cycle(states, one, zero)),
        Some(linear::slow_cycle(states, zero, one)),
        Some(linear::opposite_ends(states, one, one)),
        split(states - 1),
        split(1),
        (states >= 3).then(|| linear::parity(states, one)),
    ];
    fit(members, states)
}

fn fit(members: impl IntoIterator<Item = Option<Member>>, states: usize) -> Vec<System> {
    members
        .into_iter()
        .flatten()
        .map(|member| member.padded(states))
        .collect()
}
