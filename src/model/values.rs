use std::fmt;

use serde::{Deserialize, Serialize};

/// A control state, numbered from 0.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct State(pub u16);

impl State {
    /// The state's number, for indexing.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub(crate) fn at(index: usize) -> Self {
        debug_assert!(index <= usize::from(u16::MAX));
        Self(index as u16)
    }

    pub(crate) fn all(states: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..states).map(Self::at)
    }
}

/// A value of the counter.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Counter(pub i64);

impl Counter {
    pub(crate) fn height(self) -> u64 {
        self.0.unsigned_abs()
    }
}

/// The number of steps in a path.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Length(pub u64);

/// The length of a shortest path, or `None` when there is provably no path.
pub type Distance = Option<Length>;

/// What a transition does to the counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Effect {
    /// Subtracts 1.
    Dec = -1,
    /// Leaves it as it is.
    Keep = 0,
    /// Adds 1.
    Inc = 1,
}

impl Effect {
    pub(crate) const ALL: [Self; 3] = [Self::Dec, Self::Keep, Self::Inc];

    /// -1, 0 or +1.
    pub fn delta(self) -> i64 {
        self as i64
    }

    /// The effect that adds `delta`, if there is one.
    pub fn from_delta(delta: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|effect| effect.delta() == delta)
    }

    pub(crate) fn mirrored(self) -> Self {
        Self::ALL[(1 - self.delta()) as usize]
    }
}

/// A state together with a counter value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Config {
    /// The control state.
    pub state: State,
    /// The counter.
    pub counter: Counter,
}

impl Config {
    /// The configuration (`state`, `counter`).
    pub fn new(state: State, counter: i64) -> Self {
        Self {
            state,
            counter: Counter(counter),
        }
    }

    pub(crate) fn after(self, effect: Effect, target: State) -> Self {
        Self::new(target, self.counter.0 + effect.delta())
    }
}

/// The counter values at the two ends of a path: the `a` and `b` of the bounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ends {
    /// The counter at the start.
    pub a: Counter,
    /// The counter at the end.
    pub b: Counter,
}

impl Ends {
    /// From zero to zero.
    pub const ZERO: Self = Self::new(0, 0);

    /// From counter `a` to counter `b`.
    pub const fn new(a: i64, b: i64) -> Self {
        Self {
            a: Counter(a),
            b: Counter(b),
        }
    }

    pub(crate) fn height(self) -> u64 {
        self.a.height().max(self.b.height())
    }
}

macro_rules! display_inner {
    ($($name:ty),*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    )*};
}
display_inner!(State, Counter, Length);

impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["-1", "0", "+1"][(self.delta() + 1) as usize])
    }
}

impl fmt::Display for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.state, self.counter)
    }
}
