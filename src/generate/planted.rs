//! Systems with long shortest paths by design.
//!
//! A cycle that rises by A and a cycle that falls by B can only meet at a height that is a multiple of
//! both, which takes a quadratic number of steps. The states are split into such cycles, each a strongly
//! connected component; zero tests lead from the falling ones back into the rising ones.

use std::ops::Range;

use super::Dice;
use super::random::scatter;
use crate::model::{Class, Effect, Guard, Side, Transition};

pub fn draw(dice: &mut Dice, class: Class, n: usize, out: &mut Vec<Transition>) {
    let kind = class.kind();
    let sides = if class.is_tied() {
        &kind.sides()[..1]
    } else {
        kind.sides()
    };
    for &side in sides {
        if n >= 2 {
            plant(dice, side, n, !class.is_tied(), out);
        }
        let noise = if n < 2 { 2 } else { dice.pick(&[0, 0, 1, 2]) };
        scatter(dice, kind, n, side.guard(), noise, out);
    }
    if !class.is_tied() {
        let noise = dice.below(3);
        scatter(dice, kind, n, Guard::Zero, noise, out);
    }
}

fn plant(dice: &mut Dice, side: Side, n: usize, zero_tests: bool, out: &mut Vec<Transition>) {
    let spread = (n - 2) / 6;
    let middle = dice.between(n / 2 - spread, n.div_ceil(2) + spread);
    let (rising, falling) = (split(dice, 0..middle), split(dice, middle..n));
    let any = |dice: &mut Dice, states: &Range<usize>| states.start + dice.below(states.len());
    for (cycles, effect) in [(&rising, side.outward()), (&falling, side.inward())] {
        for states in cycles {
            // Half of the cycles keep the counter on a few steps, so that their effect is not their length.
            let idle = if dice.one_in(2) {
                0
            } else {
                dice.below(states.len().div_ceil(3))
            };
            cycle(side.guard(), states.clone(), effect, idle, out);
        }
    }
    for up in &rising {
        for down in &falling {
            out.push(Transition::between(
                side.guard(),
                any(dice, up),
                dice.pick(&Effect::ALL),
                any(dice, down),
            ));
        }
    }
    if zero_tests {
        for up in &rising {
            out.push(Transition::between(
                Guard::Zero,
                dice.below(n),
                side.outward(),
                any(dice, up),
            ));
        }
        for _ in 0..dice.below(4) {
            let effect = dice.pick(&[Effect::Keep, side.outward()]);
            out.push(Transition::between(
                Guard::Zero,
                any(dice, &(middle..n)),
                effect,
                any(dice, &(0..middle)),
            ));
        }
    }
}

/// One range, or now and then two.
fn split(dice: &mut Dice, states: Range<usize>) -> Vec<Range<usize>> {
    if states.len() < 2 || !dice.one_in(3) {
        return vec![states];
    }
    let cut = dice.between(states.start + 1, states.end - 1);
    vec![states.start..cut, cut..states.end]
}

/// A cycle through `states` whose first `idle` steps keep the counter and whose others have `effect`.
pub(super) fn cycle(
    guard: Guard,
    states: Range<usize>,
    effect: Effect,
    idle: usize,
    out: &mut Vec<Transition>,
) {
    for p in states.clone() {
        let next = if p + 1 == states.end {
            states.start
        } else {
            p + 1
        };
        out.push(Transition::between(
            guard,
            p,
            if p - states.start < idle {
                Effect::Keep
            } else {
                effect
            },
            next,
        ));
    }
}
