//! The values of one bound at one size, each computed once.
//!
//! A formula takes longer than solving a small system, and one that names m is needed for each
//! system. Those of a unit have few different numbers of transitions.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::bounds::{Bound, Limit};
use crate::model::{Ends, Result};

/// A bound's values by the number of transitions and the ends.
pub struct Limits<'a> {
    bound: &'a Bound,
    states: usize,
    known: FxHashMap<(usize, Ends), Limit>,
}

impl<'a> Limits<'a> {
    /// For systems of `states` states.
    pub fn new(bound: &'a Bound, states: usize) -> Self {
        Self {
            bound,
            states,
            known: FxHashMap::default(),
        }
    }

    /// Fails if the bound has no value there.
    pub fn at(&mut self, transitions: usize, ends: Ends) -> Result<Limit> {
        Ok(match self.known.entry((transitions, ends)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                *new.insert(self.bound.limit_for(self.states, transitions, ends)?)
            }
        })
    }
}
