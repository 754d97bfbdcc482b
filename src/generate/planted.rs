//! Systems with long shortest paths by design.
//!
//! A cycle that rises by A and a cycle that falls by B can only meet at a height that is a multiple
//! of both, which takes a quadratic number of steps. The states are split into such cycles, each a
//! strongly connected component; zero tests lead from the falling ones back into the rising ones.

use std::ops::Range;

use super::dice::Dice;
use super::parts::{cycle, free_sides, scatter};
use crate::model::{Class, Effect, Guard, Side, Transition};

/// Appends the free transitions of a system in `class`: planted cycles, and a little noise.
pub fn draw(dice: &mut Dice, class: Class, n: usize, out: &mut Vec<Transition>) {
    let kind = class.kind();
    let has_zero_tests = !class.is_tied();

    for &side in free_sides(class) {
        if n >= 2 {
            let plot = Plot::divide(dice, side, n);
            plot.plant_cycles(dice, out);
            plot.join_cycles(dice, out);
            if has_zero_tests {
                plot.add_zero_tests(dice, out);
            }
        }

        let noise = if n < 2 { 2 } else { dice.pick(&[0, 0, 1, 2]) };
        scatter(dice, kind, n, side.guard(), noise, out);
    }

    if has_zero_tests {
        let noise = dice.below(3);
        scatter(dice, kind, n, Guard::Zero, noise, out);
    }
}

/// The states of each cycle on one side of zero.
struct Plot {
    side: Side,
    states: usize,
    /// The first state of the falling cycles.
    middle: usize,
    rising: Vec<Range<usize>>,
    falling: Vec<Range<usize>>,
}

impl Plot {
    /// Gives about half of the states to each direction.
    fn divide(dice: &mut Dice, side: Side, states: usize) -> Self {
        let spread = (states - 2) / 6;
        let middle = dice.between(states / 2 - spread, states.div_ceil(2) + spread);

        let rising = split(dice, 0..middle);
        let falling = split(dice, middle..states);
        Self {
            side,
            states,
            middle,
            rising,
            falling,
        }
    }

    fn plant_cycles(&self, dice: &mut Dice, out: &mut Vec<Transition>) {
        let side = self.side;

        for (cycles, effect) in [
            (&self.rising, side.outward()),
            (&self.falling, side.inward()),
        ] {
            for states in cycles {
                // Half of the cycles idle on a few steps, so that their effect is not their length.
                let idle = if dice.one_in(2) {
                    0
                } else {
                    dice.below(states.len().div_ceil(3))
                };
                cycle(side.guard(), states.clone(), effect, idle, out);
            }
        }
    }

    /// One transition from each rising cycle into each falling one.
    fn join_cycles(&self, dice: &mut Dice, out: &mut Vec<Transition>) {
        for up in &self.rising {
            for down in &self.falling {
                let source = any_of(dice, up);
                let effect = dice.pick(&Effect::ALL);
                let target = any_of(dice, down);
                out.push(Transition::between(
                    self.side.guard(),
                    source,
                    effect,
                    target,
                ));
            }
        }
    }

    /// A zero test into each rising cycle, and a few from the falling states to the rising ones.
    fn add_zero_tests(&self, dice: &mut Dice, out: &mut Vec<Transition>) {
        let outward = self.side.outward();

        for up in &self.rising {
            let source = dice.below(self.states);
            let target = any_of(dice, up);
            out.push(Transition::between(Guard::Zero, source, outward, target));
        }

        for _ in 0..dice.below(4) {
            let effect = dice.pick(&[Effect::Keep, outward]);
            let source = any_of(dice, &(self.middle..self.states));
            let target = any_of(dice, &(0..self.middle));
            out.push(Transition::between(Guard::Zero, source, effect, target));
        }
    }
}

fn any_of(dice: &mut Dice, states: &Range<usize>) -> usize {
    states.start + dice.below(states.len())
}

/// One range, or now and then two.
fn split(dice: &mut Dice, states: Range<usize>) -> Vec<Range<usize>> {
    if states.len() < 2 || !dice.one_in(3) {
        return vec![states];
    }

    let cut = dice.between(states.start + 1, states.end - 1);
    vec![states.start..cut, cut..states.end]
}
