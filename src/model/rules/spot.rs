//! The two ends of a path in a model.

use super::StateId;
use crate::model::Counter;

/// A configuration of a [`Model`](crate::Model).
///
/// ```
/// use ocsbound::{Counter, Spot, StateId};
///
/// assert_eq!(Spot::new(StateId(2), 7).counter, Counter(7));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    /// The state.
    pub state: StateId,
    /// The counter.
    pub counter: Counter,
}

impl Spot {
    /// The configuration (`state`, `counter`).
    pub fn new(state: StateId, counter: i64) -> Self {
        Self {
            state,
            counter: Counter(counter),
        }
    }
}

/// Where a path of a [`Model`](crate::Model) is to end.
///
/// ```
/// use ocsbound::{Spot, StateId, Target};
///
/// assert_eq!(Target::any(StateId(1)).counter, None);
/// assert!(Target::from(Spot::new(StateId(1), 0)).counter.is_some());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// The state.
    pub state: StateId,
    /// The counter, or `None` if any will do.
    pub counter: Option<Counter>,
}

impl Target {
    /// `state` at any counter: coverability.
    pub fn any(state: StateId) -> Self {
        Self {
            state,
            counter: None,
        }
    }
}

impl From<Spot> for Target {
    fn from(Spot { state, counter }: Spot) -> Self {
        Self {
            state,
            counter: Some(counter),
        }
    }
}
