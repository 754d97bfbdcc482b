//! States, counters and lengths. Each has its own type, so that none is taken for another.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A control state, numbered from 0.
///
/// ```
/// use ocsbound::State;
///
/// assert_eq!(["p", "q"][State(1).index()], "q");
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct State(pub u16);

impl State {
    /// The state's number, for indexing.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// The state with this number, which must be within the limits.
    pub(crate) fn at(index: usize) -> Self {
        debug_assert!(index <= usize::from(u16::MAX));
        Self(index as u16)
    }

    /// The states of a system of this size, in order.
    pub(crate) fn all(states: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..states).map(Self::at)
    }
}

/// A value of the counter.
///
/// ```
/// use ocsbound::{Config, Counter, State};
///
/// assert_eq!(Config::new(State(0), -3).counter, Counter(-3));
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Counter(pub i64);

impl Counter {
    /// Its distance from zero.
    pub(crate) fn height(self) -> u64 {
        self.0.unsigned_abs()
    }
}

/// The number of steps in a path.
///
/// ```
/// use ocsbound::Length;
///
/// assert_eq!(Length(6).max(Length(41)).to_string(), "41");
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Length(pub u64);

/// The length of a shortest path, or `None` when there is provably no path.
///
/// ```
/// use ocsbound::{CounterKind, Distance, Ends, Query, State, System, solve};
///
/// let system = System::new(CounterKind::Nat, 2, [])?;
/// let query = Query::between(State(0), State(1), Ends::ZERO);
/// let distance: Distance = solve(&system, query)?.length();
/// assert_eq!(distance, None);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub type Distance = Option<Length>;

/// What a transition does to the counter.
///
/// ```
/// use ocsbound::Effect;
///
/// assert_eq!(Effect::Dec.delta(), -1);
/// assert_eq!(Effect::from_delta(2), None);
/// ```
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

    /// The effect with the counter's sign reversed.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Dec => Self::Inc,
            Self::Keep => Self::Keep,
            Self::Inc => Self::Dec,
        }
    }
}

/// A state together with a counter value.
///
/// ```
/// use ocsbound::{Config, State};
///
/// assert_eq!(Config::new(State(2), 7).to_string(), "(2, 7)");
/// ```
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

    /// Where a step with `effect` into `target` leads.
    pub(crate) fn after(self, effect: Effect, target: State) -> Self {
        Self::new(target, self.counter.0 + effect.delta())
    }
}

/// The counter values at the two ends of a path: the `a` and `b` of the bounds.
///
/// ```
/// use ocsbound::{Counter, Ends};
///
/// let ends = Ends::new(5, 0);
/// assert_eq!((ends.a, ends.b), (Counter(5), Ends::ZERO.b));
/// ```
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

    /// How far the farther end is from zero.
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
        f.pad(match self {
            Self::Dec => "-1",
            Self::Keep => "0",
            Self::Inc => "+1",
        })
    }
}

impl fmt::Display for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.state, self.counter)
    }
}
