//! Puts a model together from names, for the readers.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Machine, Model, Move, Names, StateId, WordId};
use crate::model::automaton::sorted;
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::limits::{MAX_MODEL_STATES, MAX_RULES};
use crate::model::{CounterKind, Error, Result};

/// A model in the making. States are numbered as they are first named.
pub struct ModelBuilder {
    /// The values that the counter may take.
    pub kind: CounterKind,
    /// The states that a run may start in.
    pub initial: Vec<StateId>,
    /// The states that a run may accept in.
    pub finals: Vec<StateId>,
    names: Names,
    by_name: HashTable<StateId>,
    words: FxHashMap<Vec<String>, WordId>,
    rules: Vec<Move>,
}

impl ModelBuilder {
    /// A model without states.
    pub fn new(kind: CounterKind) -> Self {
        Self::with_states(kind, Names::NONE)
    }

    /// A model with all its states, which its rules then give by number.
    pub fn with_states(kind: CounterKind, names: Names) -> Self {
        Self {
            kind,
            initial: vec![],
            finals: vec![],
            names,
            by_name: HashTable::new(),
            words: FxHashMap::from_iter([(vec![], WordId::EMPTY)]),
            rules: vec![],
        }
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        let hash = FxBuildHasher.hash_one(name);
        if let Some(&state) = self
            .by_name
            .find(hash, |&state| self.names.of(state) == name)
        {
            return state;
        }

        if self.by_name.len() == self.by_name.capacity() {
            reserve_for::<StateId>(3 * self.by_name.len());
        }
        let state = self.names.push(name);
        self.by_name.insert_unique(hash, state, |&state| {
            FxBuildHasher.hash_one(&*self.names.of(state))
        });
        state
    }

    /// The number of the word with these letters.
    pub fn word(&mut self, letters: Vec<String>) -> WordId {
        reserve(
            letters
                .iter()
                .map(|letter| size_of::<String>() + letter.len())
                .sum(),
        );
        let next = WordId(self.words.len() as u32);
        *self.words.room_for(1).entry(letters).or_insert(next)
    }

    /// Adds a rule, whose numbers have passed [`Move::amount`].
    pub fn add(&mut self, rule: Move) {
        self.rules.room_for(1).push(rule);
    }

    /// The model, without a query.
    pub fn build(self) -> Result<Model> {
        let states = self.names.count();
        if states == 0 {
            return Err(Error::input("a system needs at least one state"));
        }
        for (count, what, limit) in [
            (states, "states", MAX_MODEL_STATES),
            (self.rules.len(), "rules", MAX_RULES),
        ] {
            if count > limit {
                return Err(Error::Limit(format!(
                    "{count} {what} exceed the limit of {limit}"
                )));
            }
        }

        drop(self.by_name);
        let mut words = vec![vec![]; self.words.len()];
        for (letters, WordId(number)) in self.words {
            words[number as usize] = letters;
        }

        Ok(Model {
            machine: Machine::new(self.kind, states, self.rules),
            names: self.names,
            words,
            initial: sorted(self.initial),
            finals: sorted(self.finals),
            from: None,
            to: None,
            length: None,
            proof: None,
            title: None,
            accept: None,
            stacked: None,
            origin: None,
        })
    }
}
