//! Pushdown machines, as JFLAP has them.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::StateId;
use crate::model::budget::Grow;
use crate::model::{Error, Result};

/// A pushdown machine as its author drew it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pushdown {
    /// The names of its states.
    #[serde(rename = "states")]
    pub names: Vec<String>,
    /// The state that a run starts in.
    pub initial: usize,
    /// The states that a run may accept in.
    #[serde(rename = "final")]
    pub finals: Vec<usize>,
    /// The symbol that the stack starts with.
    pub bottom: String,
    /// Its moves.
    pub moves: Vec<StackMove>,
}

/// A move reads a word, pops a string of symbols and pushes another. The first symbol is the top.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StackMove {
    /// The state that it leaves.
    #[serde(rename = "from")]
    pub source: usize,
    /// The state that it enters.
    #[serde(rename = "to")]
    pub target: usize,
    /// The letters that it reads.
    pub read: Vec<String>,
    /// What must be on top of the stack, and is taken off.
    pub pop: Vec<String>,
    /// What is put in its place.
    pub push: Vec<String>,
}

/// Ties a model to the pushdown machine that it stands for.
///
/// The model has a state for each state of the machine and each shape that the stack has there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stacked {
    /// The machine.
    pub pushdown: Pushdown,
    /// For each state of the model, the machine's state.
    pub state_of: Vec<usize>,
    /// For each rule of the model, the machine's move.
    pub move_of: Vec<usize>,
    /// The states of the model in which counter zero is the empty stack, sorted.
    pub emptied: Vec<StateId>,
}

impl Pushdown {
    /// Refuses unknown states, a name that two states have, and empty symbols.
    pub(super) fn check(&self) -> Result<()> {
        let known = |state: usize| {
            let unknown = || {
                Error::input(format!(
                    "unknown state {state}: the machine has {}, numbered from 0",
                    self.names.len()
                ))
            };
            self.names.get(state).map(drop).ok_or_else(unknown)
        };
        known(self.initial).map_err(|error| error.at("initial"))?;
        self.finals
            .iter()
            .try_for_each(|&state| known(state))
            .map_err(|error| error.at("final"))?;

        let mut names = FxHashSet::default();
        if let Some(name) = self
            .names
            .iter()
            .find(|&name| !names.room_for(1).insert(name))
        {
            return Err(Error::input(format!("two states are named {name:?}")));
        }
        if self.bottom.is_empty() {
            return Err(Error::input("the bottom of the stack needs a symbol"));
        }

        for (number, step) in (1..).zip(&self.moves) {
            let place = |error: Error| error.at(format!("move {number}"));
            known(step.source).and(known(step.target)).map_err(place)?;
            if [&step.read, &step.pop, &step.push]
                .into_iter()
                .flatten()
                .any(String::is_empty)
            {
                return Err(place(Error::input(
                    "a symbol is empty; λ is a list without symbols",
                )));
            }
        }
        Ok(())
    }

    /// One of its moves with its states, as in `q0 -> q1 a, Z ; AZ`.
    pub fn describe(&self, step: &StackMove) -> String {
        format!(
            "{} -> {} {step}",
            self.names[step.source], self.names[step.target]
        )
    }
}

/// JFLAP's label, as in `a, Z ; AZ`. Blanks part the symbols of a string that has a long one.
impl fmt::Display for StackMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelled = |symbols: &[String]| {
            if symbols.is_empty() {
                "λ".to_owned()
            } else if symbols.iter().all(|symbol| symbol.chars().count() == 1) {
                symbols.concat()
            } else {
                symbols.join(" ")
            }
        };
        write!(
            f,
            "{}, {} ; {}",
            spelled(&self.read),
            spelled(&self.pop),
            spelled(&self.push)
        )
    }
}
