//! The named distributions of systems. A new one needs a variant here, a place in
//! [`Generator::ALL`], a class, and a function that [`Generator::fill`] calls.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::dice::Dice;
use super::towers::Style;
use super::{planted, random, towers};
use crate::model::{Batch, Class, Result, System, within_budget};

/// A distribution of systems.
///
/// ```
/// use ocsbound::{Dice, Generator};
///
/// let system = Generator::Net.draw(&mut Dice::new(1, 0), 6)?;
///
/// assert_eq!(system.states(), 6);
/// assert!(Generator::Net.class().contains(&system));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Generator {
    /// 2n positive transitions and n zero tests, each drawn uniformly
    Uniform,
    /// One positive transition from each state, a few more, and n/2 to n zero tests
    Sparse,
    /// One positive transition and at most one zero test from each state
    Deterministic,
    /// Sparse nets
    Net,
    /// Sparse systems whose positive transitions contain a cycle through all states
    Connected,
    /// Sparse systems over ℤ
    #[cfg_attr(feature = "cli", value(alias = "int"))]
    Integer,
    /// Sparse blind systems over ℤ
    Blind,
    /// Rising and falling cycles joined by zero tests, with noise: quadratic paths
    Planted,
    /// Planted cycles in a net
    PlantedNet,
    /// Planted cycles on both sides of zero
    PlantedInteger,
    /// Planted cycles in a blind system
    PlantedBlind,
    /// Several high arcs, for the proof; it picks its own sizes unless they are given
    Towers,
    /// Lower towers with uneven cycles, for the sharp proof; it too picks its own sizes
    Ridges,
}

impl Generator {
    /// Every generator.
    pub const ALL: [Self; 13] = [
        Self::Uniform,
        Self::Sparse,
        Self::Deterministic,
        Self::Net,
        Self::Connected,
        Self::Integer,
        Self::Blind,
        Self::Planted,
        Self::PlantedNet,
        Self::PlantedInteger,
        Self::PlantedBlind,
        Self::Towers,
        Self::Ridges,
    ];

    /// The narrowest class that holds all its systems.
    pub fn class(self) -> Class {
        match self {
            Self::Uniform | Self::Sparse | Self::Planted | Self::Towers | Self::Ridges => {
                Class::Nat
            }
            Self::Deterministic => Class::Deterministic,
            Self::Net | Self::PlantedNet => Class::Net,
            Self::Connected => Class::Connected,
            Self::Integer | Self::PlantedInteger => Class::Integer,
            Self::Blind | Self::PlantedBlind => Class::Blind,
        }
    }

    /// Whether its systems have long paths by design.
    pub(crate) fn is_planted(self) -> bool {
        self >= Self::Planted
    }

    /// Whether most pairs of states tend to have a path, so that a table has about n² entries.
    #[cfg(feature = "run")]
    pub(crate) fn has_full_tables(self) -> bool {
        !self.is_planted() && self != Self::Deterministic
    }

    /// One random system with `states` states.
    ///
    /// # Errors
    /// If `states` is 0, or over the size limit or the memory budget.
    pub fn draw(self, dice: &mut Dice, states: usize) -> Result<System> {
        let states = System::check_size(states as u64)?;

        within_budget(|| {
            let mut batch = Batch::new(self.class().kind(), states);
            self.fill(dice, &mut batch, 1);
            Ok(batch.system(0))
        })
    }

    /// Appends `count` systems to `batch`, whose kind must be this generator's.
    #[doc(hidden)]
    pub fn fill(self, dice: &mut Dice, batch: &mut Batch, count: usize) {
        if self == Self::Uniform {
            return random::uniform(dice, batch, count);
        }

        let (n, class) = (batch.layout().states, self.class());
        let mut free = vec![];
        for _ in 0..count {
            free.clear();
            if self == Self::Towers {
                towers::draw(dice, Style::Towers, n, &mut free);
            } else if self == Self::Ridges {
                towers::draw(dice, Style::Ridges, n, &mut free);
            } else if self.is_planted() {
                planted::draw(dice, class, n, &mut free);
            } else {
                random::sparse(dice, class, n, &mut free);
            }
            batch.push_within(class, &free);
        }
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = serde_json::to_value(self).map_err(|_| fmt::Error)?;
        f.pad(name.as_str().unwrap_or_default())
    }
}
