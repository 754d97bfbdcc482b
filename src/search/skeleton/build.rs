//! Two numbers that sort systems into kinds. They let the search keep, and aim at, kinds that are not the best yet.

use serde::{Deserialize, Serialize};

use crate::generate::Dice;
use crate::model::Class;

/// Builds that are nearer than this count as the same.
const TWO_WAY_SLACK: f32 = 0.1;
const ARCS_SLACK: f32 = 0.06;

/// What tells one kind of system from another, however its skeleton is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Build {
    /// The share of its states that lie on a two-way link.
    pub two_way: f32,
    /// The long arcs of its path on one side of zero, for each state.
    pub arcs: f32,
}

/// A build, rounded to twelfths and twenty-fourths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cell(u8, u8);

impl Build {
    /// One that a system of `class` may have.
    pub fn random(dice: &mut Dice, class: Class) -> Self {
        let mut share = || dice.between(0, 100) as f32 / 100.0;
        let (two_way, arcs) = (share().max(share()), 0.55 * share());

        // A deterministic system has no way back, and the arcs of a net are not counted.
        Self {
            two_way: if class == Class::Deterministic {
                0.0
            } else {
                two_way
            },
            arcs: if class == Class::Net { 0.0 } else { arcs },
        }
    }

    pub fn distance(self, other: Self) -> f32 {
        let beyond = |difference: f32, slack: f32| (difference.abs() - slack).max(0.0);
        beyond(self.two_way - other.two_way, TWO_WAY_SLACK)
            + 2.0 * beyond(self.arcs - other.arcs, ARCS_SLACK)
    }

    pub fn cell(self) -> Cell {
        Cell(
            (self.two_way * 12.0).round() as u8,
            (self.arcs * 24.0).round() as u8,
        )
    }
}

impl Cell {
    /// The same for the cells of a block of three by three.
    pub fn coarse(self) -> (u8, u8) {
        ((self.0 + 1) / 3, (self.1 + 1) / 3)
    }
}
