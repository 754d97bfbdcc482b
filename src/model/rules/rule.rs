//! One rule of a model, and when it fires.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::limits::MAX_EFFECT;
use crate::model::{Counter, Error, Guard, Result};

/// A state of a [`Model`](crate::Model), numbered from 0.
///
/// ```
/// let model = ocsbound::parse_model("idle -> busy +3")?;
/// assert_eq!(model.state("busy")?, ocsbound::StateId(1));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct StateId(pub u32);

impl StateId {
    /// The state's number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The state with this number, which must be within the limits.
    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The states of a model of this size, in order.
    pub(crate) fn all(states: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..states).map(Self::at)
    }
}

/// A place in a model's list of the words that its rules read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub u32);

impl WordId {
    /// The empty word, which every model lists first.
    pub const EMPTY: Self = Self(0);
}

/// How a guard compares the counter with its constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comparison {
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

/// A guard `c OP K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Condition {
    /// OP.
    pub comparison: Comparison,
    /// K.
    pub constant: i32,
}

impl Condition {
    /// Whether it holds at `counter`.
    pub fn holds_at(self, counter: Counter) -> bool {
        let (c, k) = (counter.0, i64::from(self.constant));

        match self.comparison {
            Comparison::Equal => c == k,
            Comparison::Unequal => c != k,
            Comparison::Less => c < k,
            Comparison::AtMost => c <= k,
            Comparison::Greater => c > k,
            Comparison::AtLeast => c >= k,
        }
    }

    /// Two values: it says the same of all counters below the first, and of all above the second.
    pub fn changes_within(self) -> (i64, i64) {
        let k = i64::from(self.constant);

        match self.comparison {
            Comparison::Equal | Comparison::Unequal => (k, k),
            Comparison::Less | Comparison::AtLeast => (k, k - 1),
            Comparison::AtMost | Comparison::Greater => (k + 1, k),
        }
    }
}

impl From<Guard> for Condition {
    fn from(guard: Guard) -> Self {
        let comparison = match guard {
            Guard::Positive => Comparison::Greater,
            Guard::Zero => Comparison::Equal,
            Guard::Negative => Comparison::Less,
        };
        Self {
            comparison,
            constant: 0,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.comparison {
            Comparison::Equal => "=",
            Comparison::Unequal => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        };
        write!(f, "c {sign} {}", self.constant)
    }
}

/// A rule. It is one step, whatever its effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The state that it leaves.
    pub source: StateId,
    /// The state that it enters.
    pub target: StateId,
    /// What it adds to the counter.
    pub effect: i32,
    /// What must hold before the step.
    pub condition: Option<Condition>,
    /// What it reads.
    pub word: WordId,
}

impl Move {
    /// A rule without a guard, which reads nothing.
    pub fn new(source: StateId, effect: i32, target: StateId) -> Self {
        Self {
            source,
            target,
            effect,
            condition: None,
            word: WordId::EMPTY,
        }
    }

    /// Whether its guard, if it has one, holds at `counter`.
    pub fn is_allowed_at(&self, counter: Counter) -> bool {
        self.condition
            .is_none_or(|condition| condition.holds_at(counter))
    }

    /// An effect or the constant of a guard, if it is within the limit. `what` says which it is.
    pub fn amount(what: &str, value: i128) -> Result<i32> {
        i32::try_from(value)
            .ok()
            .filter(|value| value.unsigned_abs() <= MAX_EFFECT)
            .ok_or_else(|| {
                Error::Limit(format!(
                    "the {what} {value} exceeds the limit of ±{MAX_EFFECT}"
                ))
            })
    }
}
