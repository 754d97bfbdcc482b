//! The accepting run of an automaton that reads the fewest letters.

use std::cell::RefCell;

use super::derivation::{self, Piece};
use super::engine::Engine;
use super::proof_rows::started_rows;
use crate::model::budget::Grow;
use crate::model::{Distance, Proof, Runs, State, Transition};

/// A search in which only the transitions that read a letter cost anything.
pub struct Cheapest<'a> {
    engine: Engine<'a>,
    sink: State,
}

impl<'a> Cheapest<'a> {
    /// With `for_proof` the search goes on past its target, to complete its rows.
    pub fn find(runs: &'a Runs, for_proof: bool) -> Self {
        let sink = runs.query.to.state;
        let mut engine = Engine::with_costs(&runs.system, &runs.costs);

        engine.search(runs.query.from.state, (!for_proof).then_some(sink));
        Self { engine, sink }
    }

    /// The number of letters, or `None` if no run accepts.
    pub fn length(&self) -> Distance {
        self.engine.arrival(self.sink)
    }

    /// Its transitions, unless there are more than `most`.
    pub fn transitions(&self, most: u64) -> Option<Vec<Transition>> {
        let path = RefCell::new(vec![]);
        derivation::unfold(
            &self.engine,
            Piece::FromSource(self.sink),
            |_| path.borrow().len() as u64 > most,
            |t| path.borrow_mut().room_for(1).push(t),
        );
        Some(path.into_inner()).filter(|path| path.len() as u64 <= most)
    }

    /// The rows that show that no run is cheaper, if it was found `for_proof`.
    pub fn into_proof(self) -> Proof {
        started_rows(self.engine)
    }
}
