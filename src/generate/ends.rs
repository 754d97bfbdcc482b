//! Random end counters, in the shapes and at the scales where bounds differ.
//!
//! Two independent draws are almost never equal, opposite or zero, and those are the ends at which
//! paths are longest for their height. So a shape is drawn first, and the values follow from one
//! height.

use super::dice::Dice;
use crate::model::{CounterKind, Ends};

/// The end counters that a search may use.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// Whether ends may be negative.
    pub kind: CounterKind,
    /// The largest distance from zero.
    pub height: i64,
}

impl Window {
    /// Ends of any shape. Each order of magnitude is as likely as the next, and the edge is
    /// likelier.
    pub fn draw(self, dice: &mut Dice) -> Ends {
        let high = if dice.one_in(4) {
            self.height
        } else {
            any_scale(dice, self.height)
        };
        let offset = if dice.one_in(2) {
            0
        } else {
            dice.below(4) as i64
        };
        let other = match dice.below(4) {
            0 => offset,
            1 => high - offset,
            2 => dice.wide(high as u64 + 1) as i64,
            _ => any_scale(dice, high),
        };

        let (a, b) = if dice.one_in(2) {
            (high, other)
        } else {
            (other, high)
        };
        let mut signed = |value: i64| {
            if self.kind == CounterKind::Int && dice.one_in(2) {
                -value
            } else {
                value
            }
        };
        self.clamp(signed(a), signed(b))
    }

    /// Ends that differ from `ends` by one move of any size.
    pub fn nudge(self, dice: &mut Dice, ends: Ends) -> Ends {
        let step = any_scale(dice, 2 * ends.height() as i64 + 2).max(1);
        let neighbours = self.neighbours(ends, step);
        dice.pick(&neighbours)
    }

    /// The ends that are `step` away in one end or in both, and those of the same shape at another
    /// scale.
    pub fn neighbours(self, ends: Ends, step: i64) -> [Ends; 10] {
        let (a, b) = (ends.a.0, ends.b.0);
        [
            (a + step, b),
            (a - step, b),
            (a, b + step),
            (a, b - step),
            (a + step, b + step),
            (a - step, b - step),
            (a + step, b - step),
            (a - step, b + step),
            (2 * a, 2 * b),
            (a / 2, b / 2),
        ]
        .map(|(a, b)| self.clamp(a, b))
    }

    /// The nearest ends inside the window.
    pub fn clamp(self, a: i64, b: i64) -> Ends {
        let lowest = if self.kind == CounterKind::Int {
            -self.height
        } else {
            0
        };
        Ends::new(a.clamp(lowest, self.height), b.clamp(lowest, self.height))
    }
}

/// A value up to `most`, with each number of binary digits about equally likely.
fn any_scale(dice: &mut Dice, most: i64) -> i64 {
    let digits = most.max(1).ilog2() as usize + 1;
    let ceiling = most >> dice.below(digits);
    ceiling - dice.wide(ceiling as u64 / 2 + 1) as i64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::limits::MAX_COUNTER;

    #[test]
    fn far_ends_come_equal_opposite_and_one_sided_at_every_scale() {
        let (window, mut dice) = (
            Window {
                kind: CounterKind::Int,
                height: MAX_COUNTER,
            },
            Dice::new(1, 0),
        );
        let drawn: Vec<Ends> = (0..4000).map(|_| window.draw(&mut dice)).collect();
        let shapes: [fn(i64, i64) -> bool; 4] =
            [|a, b| a == b, |a, b| a == -b, |a, _| a == 0, |_, b| b == 0];

        for shape in shapes {
            for scale in [
                1..1000,
                1000..1_000_000,
                1_000_000..1_000_000_000,
                1_000_000_000..1 << 40,
            ] {
                let met = drawn
                    .iter()
                    .filter(|ends| scale.contains(&ends.height()) && shape(ends.a.0, ends.b.0));
                assert!(met.count() >= 20, "{scale:?}");
            }
        }
    }

    #[test]
    fn ends_stay_inside_their_window() {
        let (window, mut dice) = (
            Window {
                kind: CounterKind::Nat,
                height: 50,
            },
            Dice::new(2, 0),
        );
        for _ in 0..1000 {
            let drawn = window.draw(&mut dice);
            for ends in [drawn, window.nudge(&mut dice, drawn)] {
                assert!(
                    (0..=50).contains(&ends.a.0) && (0..=50).contains(&ends.b.0),
                    "{ends:?}"
                );
            }
        }
    }
}
