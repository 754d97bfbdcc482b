//! What can be asked of a model. Paths, coverability and words are one kind of question.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Machine, Move, Spot, StateId};
use crate::model::{Accept, Counter, Length};

/// When a run of a [`Model`](crate::Model) accepts.
///
/// ```
/// use ocsbound::{Acceptance, parse_model};
///
/// let model = parse_model("initial p\nfinal q\np -> q +2 on a")?;
/// assert_eq!(model.shortest_word(Acceptance::Final)?.unwrap(), ["a"]);
/// assert_eq!(model.shortest_word(Acceptance::FinalZero)?, None);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Acceptance {
    /// In a final state, at any counter value
    #[default]
    Final,
    /// In a final state, at counter zero
    FinalZero,
    /// In any state, when a pushdown machine has popped the bottom of its stack
    EmptyStack,
}

impl Acceptance {
    /// The same for a plain automaton, which has no stack.
    pub(crate) fn plain(self) -> Option<Accept> {
        match self {
            Self::Final => Some(Accept::Final),
            Self::FinalZero => Some(Accept::FinalZero),
            Self::EmptyStack => None,
        }
    }
}

impl From<Accept> for Acceptance {
    fn from(accept: Accept) -> Self {
        match accept {
            Accept::Final => Self::Final,
            Accept::FinalZero => Self::FinalZero,
        }
    }
}

impl fmt::Display for Acceptance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.plain() {
            Some(accept) => accept.fmt(f),
            None => f.pad("empty-stack"),
        }
    }
}

/// What the length of a run counts.
#[derive(Clone, Copy, Debug)]
pub enum Measure<'a> {
    /// Its rules.
    Steps,
    /// The letters that its rules read, from this list of words.
    Letters(&'a [Vec<String>]),
}

impl Measure<'_> {
    /// What `rule` adds to the length.
    pub fn of(self, rule: &Move) -> u64 {
        match self {
            Self::Steps => 1,
            Self::Letters(words) => words[rule.word.0 as usize].len() as u64,
        }
    }
}

/// How long is the shortest run from one set of states to another?
#[derive(Clone, Debug)]
pub struct Question<'a> {
    /// The rules.
    pub machine: &'a Machine,
    /// What counts.
    pub measure: Measure<'a>,
    /// The states that a run may start in.
    pub sources: Vec<StateId>,
    /// The counter at the start.
    pub a: Counter,
    /// The states that a run may end in, sorted.
    pub targets: Vec<StateId>,
    /// The counter at the end, or `None` if any will do.
    pub b: Option<Counter>,
}

impl<'a> Question<'a> {
    /// A question with no ends, for work on all pairs of states.
    pub fn open(machine: &'a Machine) -> Self {
        Self {
            machine,
            measure: Measure::Steps,
            sources: vec![],
            a: Counter(0),
            targets: vec![],
            b: Some(Counter(0)),
        }
    }

    /// The configurations that a run may start in.
    pub fn starts(&self) -> impl Iterator<Item = Spot> {
        self.sources.iter().map(|&state| Spot {
            state,
            counter: self.a,
        })
    }

    /// Whether a run may end in `state`, given the right counter.
    pub fn is_target(&self, state: StateId) -> bool {
        self.targets.binary_search(&state).is_ok()
    }

    /// Whether a run may end at `spot`.
    pub fn ends_at(&self, spot: Spot) -> bool {
        self.is_target(spot.state) && self.b.is_none_or(|b| b == spot.counter)
    }

    /// The length of the run by the rules with these numbers, if it answers the question.
    pub fn length_of(&self, run: &[u32]) -> Option<Length> {
        let mut ends = self
            .starts()
            .filter_map(|start| self.machine.replay(start, run));
        let cost = |&number: &u32| self.measure.of(&self.machine.rules()[number as usize]);

        ends.any(|end| self.ends_at(end))
            .then(|| Length(run.iter().map(cost).sum()))
    }
}
