//! The pieces that generators and families build systems from.

use std::ops::Range;

use super::dice::Dice;
use crate::model::{Class, CounterKind, Effect, Guard, Side, Transition};

/// The sides of zero whose transitions are drawn. In a net or a blind system the rest follows.
pub fn free_sides(class: Class) -> &'static [Side] {
    let sides = class.kind().sides();
    if class.is_tied() { &sides[..1] } else { sides }
}

/// A transition from `source` under `guard`, with a uniform effect and target.
pub fn transition_from(
    dice: &mut Dice,
    kind: CounterKind,
    n: usize,
    guard: Guard,
    source: usize,
) -> Transition {
    let effects: &[Effect] = if kind.allows(guard, Effect::Dec) {
        &Effect::ALL
    } else {
        &[Effect::Keep, Effect::Inc]
    };

    Transition::between(guard, source, dice.pick(effects), dice.below(n))
}

/// Appends `count` uniform transitions under `guard`.
pub fn scatter(
    dice: &mut Dice,
    kind: CounterKind,
    n: usize,
    guard: Guard,
    count: usize,
    out: &mut Vec<Transition>,
) {
    for _ in 0..count {
        let source = dice.below(n);
        out.push(transition_from(dice, kind, n, guard, source));
    }
}

/// A cycle through `states`. Its first `idle` steps keep the counter, and the others have `effect`.
pub fn cycle(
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
        let is_idle = p - states.start < idle;
        let effect = if is_idle { Effect::Keep } else { effect };

        out.push(Transition::between(guard, p, effect, next));
    }
}
