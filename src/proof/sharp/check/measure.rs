//! Quantities that the check reads off a side.

use num_integer::Integer;

use crate::model::Transition;
use crate::proof::direction::{Direction, UpDown};
use crate::proof::sharp::construction::{High, Side};

/// What `steps` add to the counter.
pub fn effect(steps: &[Transition]) -> i64 {
    steps.iter().map(|t| t.effect.delta()).sum()
}

/// d = ⌊(u − 1)/2⌋, where u is the number of states on the cycles of a family.
pub fn margin(side: &Side, direction: Direction) -> i64 {
    let states: usize = side.cycles[direction].iter().map(Vec::len).sum();
    (states as i64 - 1) / 2
}

/// A and B. A missing or misdirected cycle fails other claims, and counts as 1 so that the rest
/// can be checked.
pub fn gains(side: &Side, high: &High) -> UpDown<i64> {
    UpDown::from_fn(|direction| effect(side.cycle(high, direction)).max(1))
}

/// gcd(A, B) and lcm(A, B).
pub fn gcd_lcm(side: &Side, high: &High) -> (i64, i64) {
    let UpDown { up, down } = gains(side, high);
    up.gcd_lcm(&down)
}

/// k: the points of the climb or the descent, without the cap's, at height n or more.
pub fn high_points(side: &Side, high: &High, direction: Direction) -> i64 {
    let n = side.system.states() as i64;
    let points = high.flanks[direction].before_cap().iter();
    points.filter(|point| point.counter.0 >= n).count() as i64
}
