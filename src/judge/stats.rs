//! Counts and extremes. Adding them up is exact and does not depend on the order.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::coverage::{Closeness, Coverage};
use crate::model::{CounterKind, Length};

/// Ratios are counted in bins of a quarter of an octave, from 2⁻¹² to 4. The outer bins take the rest.
pub const BINS: usize = 57;
const LOWEST_BIN: u32 = (127 - 12) * 4 - 1;

/// The verdict, not the rounded ratio, decides on which side of 1 a system counts.
pub fn bin(ratio: f32, violates: bool) -> usize {
    // Ratios are not negative, so their leading bits sort as they do.
    let leading = |ratio: f32| ratio.to_bits() >> 21;
    let bits = if violates {
        leading(ratio).max(leading(1.0))
    } else {
        leading(ratio).min(leading(0.99))
    };
    (bits.saturating_sub(LOWEST_BIN) as usize).min(BINS - 1)
}

/// The least ratio in a bin other than the first.
#[cfg(feature = "cli")]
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
    /// Adds the counts of `other`, and keeps the closer approach.
    pub fn add(&mut self, other: &Self) {
        self.exercised += other.exercised;
        self.failed += other.failed;
        if (other.ratio, other.closest) > (self.ratio, self.closest) {
            (self.ratio, self.closest) = (other.ratio, other.closest);
        }
    }
}

/// Everything that is counted, for one unit or for many.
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
    pub longest: Longest,
}

/// The longest zero-to-zero distance by number of states: over ℕ, and over ℤ.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Longest(BTreeMap<usize, Length>, BTreeMap<usize, Length>);

impl Longest {
    /// The lengths for one kind of counter.
    pub fn over(&self, kind: CounterKind) -> &BTreeMap<usize, Length> {
        match kind {
            CounterKind::Nat => &self.0,
            CounterKind::Int => &self.1,
        }
    }
}

impl Tally {
    /// Adds the counts of `other`, and keeps the larger ratio.
    pub fn add(&mut self, other: &Self) {
        self.systems += other.systems;
        self.pairs += other.pairs;
        self.violations += other.violations;
        self.ratio = self.ratio.max(other.ratio);

        for (&bin, count) in &other.histogram {
            *self.histogram.entry(bin).or_default() += count;
        }
    }
}

impl Stats {
    /// Adds the counts of `other`, and keeps the greater extremes.
    pub fn add(&mut self, other: &Self) {
        self.systems += other.systems;
        self.audited += other.audited;
        self.proved += other.proved;

        add_by_name(&mut self.claims, &other.claims, ClaimTally::add);
        add_by_name(&mut self.coverage, &other.coverage, Coverage::add);
        add_by_name(&mut self.closeness, &other.closeness, |ours, &theirs| {
            ours.add(theirs)
        });
        add_by_name(&mut self.tallies, &other.tallies, |ours, theirs| {
            add_by_name(ours, theirs, Tally::add)
        });

        for kind in [CounterKind::Nat, CounterKind::Int] {
            for (&states, &length) in other.longest.over(kind) {
                self.raise_longest(kind, states, length);
            }
        }
    }

    /// Sets the tally of one statement on one source of systems.
    pub fn enter(&mut self, statement: String, source: &str, tally: Tally) {
        self.tallies
            .entry(statement)
            .or_default()
            .insert(source.to_owned(), tally);
    }

    /// Notes a zero-to-zero distance, which may be a record.
    pub fn raise_longest(&mut self, kind: CounterKind, states: usize, length: Length) {
        let lengths = match kind {
            CounterKind::Nat => &mut self.longest.0,
            CounterKind::Int => &mut self.longest.1,
        };

        let longest = lengths.entry(states).or_default();
        *longest = length.max(*longest);
    }

    /// One statement's tally over all sources.
    pub fn total(&self, statement: &str) -> Tally {
        let mut total = Tally::default();
        for tally in self
            .tallies
            .get(statement)
            .into_iter()
            .flat_map(BTreeMap::values)
        {
            total.add(tally);
        }
        total
    }

    /// How often a system violated a bound, or failed a claim or a property.
    pub fn violations(&self) -> u64 {
        let tallies = self.tallies.values().flat_map(BTreeMap::values);
        let of_bounds: u64 = tallies.map(|tally| tally.violations).sum();
        let of_claims: u64 = self.claims.values().map(|tally| tally.failed).sum();
        of_bounds + of_claims
    }
}

fn add_by_name<T: Default>(
    ours: &mut BTreeMap<String, T>,
    theirs: &BTreeMap<String, T>,
    add: impl Fn(&mut T, &T),
) {
    for (name, value) in theirs {
        add(ours.entry(name.clone()).or_default(), value);
    }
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
