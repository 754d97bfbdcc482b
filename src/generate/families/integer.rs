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

/// Like `mirror-ring`, but its detour is a rising cycle, in which no long arc can end. Every other link there has a
/// step back, so that the path ends with short arcs into its states, above and below zero in turn.
pub fn twin_ring(k: usize) -> Member {
    let (rungs, n) = (2 * k, 3 * k);
    let has_step_back = |link: usize| link % 2 == k % 2;

    let mut half: Vec<Transition> = two_way_ring(rungs).collect();
    cycle(Positive, rungs..n, Inc, 0, &mut half);
    half.push(Transition::between(Positive, rungs - 1, Inc, rungs));
    half.push(Transition::between(Positive, n - 1, Inc, k));
    let links_back = (0..k - 1).filter(|&link| has_step_back(link));
    half.extend(
        links_back.map(|link| Transition::between(Positive, rungs + link + 1, Dec, rungs + link)),
    );

    let above = |p: usize| match p.checked_sub(rungs) {
        Some(on_detour) => (on_detour + n - 1) % n,
        None => k - 1 + twin_place(k, p),
    };
    let below = |p: usize| (above(p) + 1) % n;

    let short = (0..k - 1).map(|end| {
        if has_step_back(end) {
            (Dec, below(rungs + end + 1))
        } else {
            (Inc, above(rungs + end + 2))
        }
    });
    let tests = short.chain(twin_arcs(k, above, below));
    on_both_sides(n, half, above, below, tests, 14 * k * k + 8 * k - 2)
}

/// A two-way ring of 2k states on both sides of zero. One falling link passes through a further state, in which the
/// path waits for a step or takes a chord half-way round.
pub fn twin_chord(k: usize) -> Member {
    let (rungs, wait) = (2 * k, 2 * k);
    let replaced = Transition::between(Positive, 0, Dec, rungs - 1);

    let mut half: Vec<Transition> = two_way_ring(rungs).filter(|&t| t != replaced).collect();
    half.extend([
        Transition::between(Positive, 0, Dec, wait),
        Transition::between(Positive, wait, Keep, rungs - 1),
        Transition::between(Positive, wait, Inc, k),
    ]);

    let shifted = |by: usize| {
        move |p: usize| {
            if p == wait {
                wait
            } else {
                (twin_place(k, p) + by) % rungs
            }
        }
    };
    let (above, below) = (shifted(0), shifted(1));
    let tests = twin_arcs(k, above, below);
    on_both_sides(rungs + 1, half, above, below, tests, 6 * k * k + 12 * k)
}

/// The place of `rung` among the 2k of a ring, from the target backwards. Upper arc number i ends in rung
/// 2k − 2 − i, and the rung opposite is spent on a lower arc.
fn twin_place(k: usize, rung: usize) -> usize {
    let back = (4 * k - 2 - rung) % (2 * k);
    2 * (back % k) + back / k
}

/// The zero tests that start the long arcs into the places of [`twin_place`], in their order.
fn twin_arcs(
    k: usize,
    above: impl Fn(usize) -> usize,
    below: impl Fn(usize) -> usize,
) -> impl Iterator<Item = (Effect, usize)> {
    (0..k)
        .rev()
        .flat_map(move |entry| [(Inc, above(entry)), (Dec, below(entry))])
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
