//! Counts and extremes. Adding them up is exact and does not depend on the order.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::coverage::{Closeness, Coverage};
use crate::model::Length;

/// Ratios are counted in bins of a quarter of an octave, from 2⁻¹² to 4. The outer bins take the rest.
pub const BINS: usize = 57;
const LOWEST_BIN: u32 = (127 - 12) * 4 - 1;

/// The verdict, not the rounded ratio, decides on which side of 1 a system counts.
pub fn bin(ratio: f32, violates: bool) -> usize {
    let ratio = if violates {
        ratio.max(1.0)
    } else {
        ratio.min(0.99)
    };
    ((ratio.to_bits() >> 21).saturating_sub(LOWEST_BIN) as usize).min(BINS - 1)
}

/// The least ratio in a bin other than the first.
pub fn bin_start(bin: usize) -> f64 {
    f32::from_bits((bin as u32 + LOWEST_BIN) << 21).into()
}

/// One bound on one source of systems.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub systems: u64,
    /// Pairs of configurations that had a path.
    pub pairs: u64,
    /// Systems that violate the bound.
    pub violations: u64,
    /// The largest length over the bound.
    pub ratio: f64,
    /// Systems by the bin of their largest ratio.
    pub histogram: BTreeMap<usize, u64>,
}

/// One claim of the proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ClaimTally {
    /// Systems on which it had real work to do.
    pub exercised: u64,
    pub failed: u64,
    /// For an inequality, how close it came to its limit, and its two sides there.
    pub ratio: f64,
    pub closest: Option<(i64, i64)>,
}

impl ClaimTally {
    pub fn add(&mut self, other: &Self) {
        self.exercised += other.exercised;
        self.failed += other.failed;
        if (other.ratio, other.closest) > (self.ratio, self.closest) {
            (self.ratio, self.closest) = (other.ratio, other.closest);
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stats {
    pub systems: u64,
    /// Systems that a second solver solved as well.
    pub audited: u64,
    /// Systems that went through the construction.
    pub proved: u64,
    pub claims: BTreeMap<String, ClaimTally>,
    /// By bound, then by generator.
    pub tallies: BTreeMap<String, BTreeMap<String, Tally>>,
    /// By bound.
    pub coverage: BTreeMap<String, Coverage>,
    pub closeness: BTreeMap<String, Closeness>,
    /// The longest zero-to-zero distance by number of states: over ℕ, and over ℤ.
    pub longest: [BTreeMap<usize, Length>; 2],
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.systems += other.systems;
        self.pairs += other.pairs;
        self.violations += other.violations;
        self.ratio = self.ratio.max(other.ratio);
        other
            .histogram
            .iter()
            .for_each(|(&bin, count)| *self.histogram.entry(bin).or_default() += count);
    }
}

impl Stats {
    pub fn add(&mut self, other: &Self) {
        self.systems += other.systems;
        self.audited += other.audited;
        self.proved += other.proved;
        other
            .claims
            .iter()
            .for_each(|(claim, tally)| self.claims.entry(claim.clone()).or_default().add(tally));
        for (bound, tallies) in &other.tallies {
            let ours = self.tallies.entry(bound.clone()).or_default();
            tallies.iter().for_each(|(generator, tally)| {
                ours.entry(generator.clone()).or_default().add(tally)
            });
        }
        for (bound, coverage) in &other.coverage {
            self.coverage
                .entry(bound.clone())
                .or_default()
                .add(coverage);
        }
        for (bound, &closeness) in &other.closeness {
            self.closeness
                .entry(bound.clone())
                .or_default()
                .add(closeness);
        }
        for (ours, theirs) in self.longest.iter_mut().zip(&other.longest) {
            theirs
                .iter()
                .for_each(|(&states, &length)| raise(ours, states, length));
        }
    }

    pub fn violations(&self) -> u64 {
        let of_bounds = self
            .tallies
            .values()
            .flat_map(BTreeMap::values)
            .map(|tally| tally.violations);
        of_bounds
            .chain(self.claims.values().map(|tally| tally.failed))
            .sum()
    }
}

pub fn raise(longest: &mut BTreeMap<usize, Length>, states: usize, length: Length) {
    let best = longest.entry(states).or_default();
    *best = length.max(*best);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_violations_are_binned_at_or_above_one() {
        assert_eq!(
            (bin_start(bin(1.0, false)), bin_start(bin(1.0, true))),
            (0.875, 1.0)
        );
        assert_eq!(
            (bin(0.0, false), bin_start(1), bin(1e9, true)),
            (0, 1.0 / 4096.0, BINS - 1)
        );
    }
}
