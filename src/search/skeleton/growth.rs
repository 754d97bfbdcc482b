//! How fast the path of a skeleton grows with the number of states.
//!
//! At the sizes where search is quick, a linear term of 2n is worth more than the step from 3n²/4 to 7n²/9. So
//! skeletons are ranked by their leading coefficient, which takes three sizes to tell.

use serde::{Deserialize, Serialize};

use super::gauge::Gauge;
use super::shape::Skeleton;

/// A skeleton is measured at these numbers of states, or a little below.
const SIZES: [i32; 3] = [42, 84, 126];
/// Many paths are long only at every second or third scale, so each size gets the best of this many.
const SCALES_TRIED: i32 = 4;

/// The length of a path in a system of some size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    pub states: u32,
    pub length: u32,
}

/// Samples of one skeleton, by rising size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Growth(pub [Sample; 3]);

impl Sample {
    /// The length over n², less the linear term that good systems have anyway.
    pub fn merit(self) -> f32 {
        self.length as f32 / Self::yardstick(self.states)
    }

    /// The length whose merit is 1.
    pub fn yardstick(states: u32) -> f32 {
        states as f32 * (states as f32 + 2.5)
    }
}

impl Growth {
    /// The growth of `skeleton`, if it has systems of three sizes.
    pub fn measure(gauge: &mut Gauge, skeleton: &Skeleton) -> Option<Self> {
        let size = skeleton.size();
        let best_near = |states: i32| {
            let highest = (states - size.plus) / size.times.max(1);
            let samples = (highest - SCALES_TRIED + 1..=highest).filter_map(|scale| {
                let length = gauge.length(skeleton, scale, 0)?;
                let states = size.at(scale) as u32;
                Some(Sample { states, length })
            });
            samples.max_by(|one, other| one.merit().total_cmp(&other.merit()))
        };

        let [small, middle, large] = SIZES.map(best_near);
        let samples = [small?, middle?, large?];
        let rises = samples.is_sorted_by(|one, next| one.states < next.states);
        rises.then_some(Self(samples))
    }

    /// An estimate of c in cn² + O(n).
    ///
    /// The parabola through the samples is exact if the length is a polynomial. If it is not, the parabola may bend
    /// far too much, so two plainer estimates hold it down. They are too low where the linear term is negative.
    pub fn coefficient(self) -> f64 {
        let [(n0, l0), (n1, l1), (n2, l2)] =
            (self.0).map(|sample| (f64::from(sample.states), f64::from(sample.length)));

        let parabola = ((l2 - l1) / (n2 - n1) - (l1 - l0) / (n1 - n0)) / (n2 - n0);
        let chord = (l2 - l0) / (n2 * n2 - n0 * n0);
        parabola.min(chord).min(l2 / (n2 * n2)).max(0.0)
    }
}
