//! The names of a model's states. Millions of them take one string and one list.

use std::borrow::Cow;

use super::StateId;
use crate::model::budget::{Grow, reserve};

/// The states of a model: a count, or a list of names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    /// So many states, which go by number.
    Numbered(usize),
    /// States with names.
    Listed {
        /// All names, with nothing between them.
        text: String,
        /// Where in `text` each name ends.
        ends: Vec<usize>,
    },
}

impl Names {
    /// An empty list.
    pub const NONE: Self = Self::Listed {
        text: String::new(),
        ends: vec![],
    };

    /// The number of states.
    pub fn count(&self) -> usize {
        match self {
            Self::Numbered(count) => *count,
            Self::Listed { ends, .. } => ends.len(),
        }
    }

    /// The name of `state`, unless states go by number.
    pub fn listed(&self, state: StateId) -> Option<&str> {
        let Self::Listed { text, ends } = self else {
            return None;
        };

        let start = state
            .index()
            .checked_sub(1)
            .map_or(0, |before| ends[before]);
        Some(&text[start..ends[state.index()]])
    }

    /// The name of `state`, or else its number.
    pub fn of(&self, state: StateId) -> Cow<'_, str> {
        self.listed(state)
            .map_or_else(|| state.0.to_string().into(), Cow::Borrowed)
    }

    /// Adds a state. Among numbered ones it loses its name.
    pub fn push(&mut self, name: &str) -> StateId {
        let state = StateId::at(self.count());

        match self {
            Self::Numbered(count) => *count += 1,
            Self::Listed { text, ends } => {
                reserve(2 * name.len());
                text.push_str(name);
                ends.room_for(1).push(text.len());
            }
        }
        state
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(list: I) -> Self {
        let mut names = Self::NONE;
        for name in list {
            names.push(name.as_ref());
        }
        names
    }
}
