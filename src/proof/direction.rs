//! The two ways in which a cycle can move the counter, and a value for each.

use std::ops::Index;

/// Whether a cycle raises the counter, as σ⁺ does, or lowers it, as σ⁻ does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

impl Direction {
    /// Both, in the order in which an arc takes them.
    pub const BOTH: [Self; 2] = [Self::Up, Self::Down];

    /// The sign of such a cycle's effect.
    pub fn sign(self) -> i64 {
        match self {
            Self::Up => 1,
            Self::Down => -1,
        }
    }
}

/// One value for each [`Direction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UpDown<T> {
    /// For the rising cycle.
    pub up: T,
    /// For the falling cycle.
    pub down: T,
}

impl<T> UpDown<T> {
    /// Computes the value for up, and then the one for down.
    pub fn from_fn(mut value: impl FnMut(Direction) -> T) -> Self {
        Self {
            up: value(Direction::Up),
            down: value(Direction::Down),
        }
    }
}

impl<T> Index<Direction> for UpDown<T> {
    type Output = T;

    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Up => &self.up,
            Direction::Down => &self.down,
        }
    }
}
