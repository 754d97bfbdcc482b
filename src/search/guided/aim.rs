//! Finds the end counters at which a bound leaves least room, from its formula alone.
//!
//! The result only steers a search. No verdict rests on it, and other ends are drawn as well. It costs some
//! hundred evaluations of the formula.

use crate::bounds::Bound;
use crate::generate::{Dice, Window};
use crate::model::{Class, Ends};

/// How many random ends compete to be the start of the descent.
const STARTS: usize = 24;

/// Ends inside `window` at which the longest paths that we know of in `class` come nearest to `bound`.
pub fn aim(dice: &mut Dice, bound: &Bound, class: Class, states: usize, window: Window) -> Ends {
    // No system is best in both terms at once, so each aim gives the linear term another weight.
    let weight = dice.pick(&[0.0, 0.5, 1.0, 1.0]);
    let tightness = |ends: Ends| {
        let hoped = (states * states) as f64 + weight * steps_between(class, states, ends);
        bound
            .typical_limit(states, ends)
            .map_or(0.0, |limit| hoped / limit.value().max(1.0))
    };

    let mut best = Climb::new(window.draw(dice), tightness);
    for _ in 1..STARTS {
        best.offer(window.draw(dice));
    }

    // Halving steps lead exactly to a kink of the formula, such as that of max(0, 5 − a).
    let mut step = (best.ends.height() as i64).max(1) * 2;
    step = 1 << step.ilog2();
    while step > 0 {
        window
            .neighbours(best.ends, step)
            .into_iter()
            .for_each(|ends| best.offer(ends));
        step /= 2;
    }
    best.ends
}

/// The steps that the slow families of `class` take between `ends`.
fn steps_between(class: Class, states: usize, ends: Ends) -> f64 {
    let (n, a, b) = (states as f64, ends.a.0 as f64, ends.b.0 as f64);
    let straight = n * (a - b).abs();
    let via_zero = (n - 1.0) * a.abs().max(b.abs()) + a.abs().min(b.abs());

    if class.is_tied() {
        straight
    } else {
        straight.max(via_zero)
    }
}

/// The ends with the highest score so far.
pub struct Climb<F> {
    pub ends: Ends,
    score: f64,
    measure: F,
}

impl<F: FnMut(Ends) -> f64> Climb<F> {
    /// Starts at `ends`. A higher `measure` is better.
    pub fn new(ends: Ends, mut measure: F) -> Self {
        Self {
            ends,
            score: measure(ends),
            measure,
        }
    }

    /// Moves to `ends` if they score higher.
    pub fn offer(&mut self, ends: Ends) {
        if ends == self.ends {
            return;
        }

        let score = (self.measure)(ends);
        if score > self.score {
            (self.ends, self.score) = (ends, score);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::limits::MAX_COUNTER;

    /// Whether at least a quarter of the aims have the `wanted` shape.
    fn often(formula: &str, class: Class, height: i64, wanted: fn(i64, i64) -> bool) -> bool {
        let (bound, window) = (
            formula.parse().unwrap(),
            Window {
                kind: class.kind(),
                height,
            },
        );
        let aims = (0..16).map(|stream| aim(&mut Dice::new(1, stream), &bound, class, 12, window));
        aims.filter(|ends| wanted(ends.a.0, ends.b.0)).count() >= 4
    }

    #[test]
    fn it_finds_where_a_formula_is_weakest() {
        let far = MAX_COUNTER;
        assert!(often(
            "n^2 + 2*n*max(abs(a), abs(b))",
            Class::Integer,
            far,
            |a, b| a == -b && a.abs() > 1000
        ));
        assert!(often("14*n^2 + n*abs(a - b)", Class::Nat, far, |a, b| a
            == b
            && a > 1000));
        assert!(often(
            "n^2 + n*max(a, b) + 10^9*max(0, 37 - a)",
            Class::Nat,
            4000,
            |a, _| a == 37
        ));
        assert!(often(
            "n^2 + 10^9*abs(a - 3*b - 1)",
            Class::Nat,
            far,
            |a, b| a == 3 * b + 1
        ));
    }
}
