//! Families over ℤ whose zero-to-zero path is quadratic in the number of states.
//!
//! A long path over ℕ ends its long arcs in a part of the states alone. A mirror image below zero,
//! with its states renumbered, can end its own in the others, and the zero tests then lead through
//! all of them.

use super::member::{Member, zero_to_zero};
use super::quadratic::{ladder, ladder_entry, ring, two_way_ring};
use crate::generate::parts::cycle;
use crate::model::Effect::{Dec, Inc, Keep};
use crate::model::Guard::{Positive, Zero};
use crate::model::{Class, Effect, State, Transition};

/// `ladder` on both sides of zero. The upper arcs end in the first k states, and the lower ones in
/// the next k − 1.
pub fn mirror_ladder(k: usize) -> Member {
    let (n, rungs) = (2 * k, k | 1);
    let above = |p: usize| if p < k { (p + k - 1) % k } else { p };
    let below = |p: usize| match p {
        0 => n - 2,
        _ if p == rungs => n - 1,
        _ if p < k - 1 => k + p - 1,
        _ => p + 1 - k - usize::from(p > rungs),
    };

    let upper = (1..k)
        .map(|end| ladder_entry(k, end))
        .chain([0])
        .map(|p| (Inc, above(p)));
    let lower = (1..k - 1)
        .map(|end| ladder_entry(k, end))
        .chain([0])
        .map(|p| (Dec, below(p)));
    on_both_sides(
        n,
        ladder(k).positive(),
        above,
        below,
        upper.chain(lower),
        6 * k * k + 6 * k - 2,
    )
}

/// `ring` on both sides of zero. Its long arc number i can end in three states, and is long only
/// into one of them, which must be nearest to the target. So the states come in threes: the end of
/// an upper arc, the end of a lower one, and a spare.
pub fn mirror_ring(k: usize) -> Member {
    let n = 3 * k;
    let above = |p: usize| match p / k {
        0 => 3 * p + 1,
        1 => 3 * (p - k),
        _ => 3 * (n - 1 - p) + 2,
    };
    let below = |p: usize| (above(p) + 1) % n;

    let test_into = |end: usize| match (end / 3, end % 3) {
        (arc, 0) => (Inc, above(arc + 1)),
        (arc, 1) if arc + 1 < k => (Dec, below(arc + 1)),
        _ => (Keep, end),
    };
    on_both_sides(
        n,
        ring(k).positive(),
        above,
        below,
        (0..n - 1).map(test_into),
        14 * k * k + k - 4,
    )
}

/// Like `mirror-ring`, but its detour is a rising cycle. No arc ends there, so its states can all wait until the
/// long arcs are done, and those take turns above and below zero.
pub fn twin_ring(k: usize) -> Member {
    let (rungs, n) = (2 * k, 3 * k);
    let mut half: Vec<Transition> = two_way_ring(rungs).collect();
    cycle(Positive, rungs..n, Inc, 0, &mut half);
    half.push(Transition::between(Positive, 0, Dec, rungs));
    half.push(Transition::between(Positive, n - 1, Inc, k - 1));

    // Upper arc number i ends in rung 2k − 2 − i, and the rung opposite is spent on a lower arc.
    let above = |p: usize| {
        if p >= rungs {
            return p;
        }
        let back = (2 * rungs - 2 - p) % rungs;
        2 * (back % k) + back / k
    };
    let below = |p: usize| (above(p) + 1) % n;

    let test_into = |end: usize| match (end / 2, end % 2) {
        (arc, 0) if arc < k => (Inc, above(k - 1 - arc)),
        (arc, _) if arc < k => (Dec, below(k - 1 - arc)),
        _ => (Keep, end),
    };
    let tests = (0..n - 1).map(test_into);
    on_both_sides(n, half, above, below, tests, 14 * k * k + 7 * k - 1)
}

/// The positive transitions of `ladder` as a blind system.
pub fn blind_ladder(k: usize) -> Member {
    let is_odd = k % 2 == 1;

    Member {
        class: Class::Blind,
        states: 2 * k,
        transitions: ladder(k).positive().collect(),
        query: if is_odd {
            zero_to_zero(0, 2 * k - 1)
        } else {
            zero_to_zero(k + 1, k)
        },
        length: (2 * k * k - if is_odd { 0 } else { 2 }) as u64,
    }
}

/// The positive transitions `half`, renumbered by `above`, and their mirror image, renumbered by
/// `below`. Test number q of `tests` leaves state q + 1, and the path runs from the last state to
/// state 0.
fn on_both_sides(
    states: usize,
    half: impl IntoIterator<Item = Transition>,
    above: impl Fn(usize) -> usize,
    below: impl Fn(usize) -> usize,
    tests: impl Iterator<Item = (Effect, usize)>,
    length: usize,
) -> Member {
    let mut transitions: Vec<Transition> = tests
        .enumerate()
        .map(|(q, (effect, target))| Transition::between(Zero, q + 1, effect, target))
        .collect();
    for t in half {
        transitions.push(t.renamed(|p| State::at(above(p.index()))));
        transitions.push(t.mirrored().renamed(|p| State::at(below(p.index()))));
    }

    Member {
        class: Class::Integer,
        states,
        transitions,
        query: zero_to_zero(states - 1, 0),
        length: length as u64,
    }
}
