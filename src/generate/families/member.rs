//! What a family's builder returns.

use crate::model::{Class, Ends, Guard, Query, State, System, Transition};

/// A system, a query, and the length that the family's formula gives.
pub struct Member {
    /// It adds the transitions that follow from the listed ones, as the zero tests of a net do.
    pub class: Class,
    /// How many states it uses.
    pub states: usize,
    /// The listed transitions.
    pub transitions: Vec<Transition>,
    /// The ends of its long path.
    pub query: Query,
    /// What the formula gives for `query`.
    pub length: u64,
}

impl Member {
    /// The transitions that fire above zero.
    pub fn positive(self) -> impl Iterator<Item = Transition> {
        self.transitions
            .into_iter()
            .filter(|t| t.guard == Guard::Positive)
    }

    /// The system on `states` states, of which those beyond its own stay unused.
    pub fn padded(self, states: usize) -> System {
        self.class.complete(states, self.transitions)
    }
}

/// The query between two states with both counters at zero.
pub fn zero_to_zero(from: usize, to: usize) -> Query {
    Query::between(State::at(from), State::at(to), Ends::ZERO)
}
