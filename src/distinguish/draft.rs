//! A product in the making, and its way to a model.

use super::table::{Letter, ancestors};
use crate::model::budget::{Grow, reserve_for};
use crate::model::{Acceptance, CounterKind, Model, ModelBuilder, Move, Names, Result, StateId};

/// An automaton whose states go by number. It starts in state 0.
#[derive(Default)]
pub struct Draft {
    states: usize,
    finals: Vec<StateId>,
    rules: Vec<(Move, Option<Letter>)>,
}

impl Draft {
    /// A draft with so many states, and nothing else.
    pub fn with_states(states: usize) -> Self {
        Self {
            states,
            ..Self::default()
        }
    }

    pub fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::at(self.states - 1)
    }

    pub fn accept_in(&mut self, state: StateId) {
        self.finals.room_for(1).push(state);
    }

    pub fn add_rule(&mut self, rule: Move, letter: Option<Letter>) {
        self.rules.room_for(1).push((rule, letter));
    }

    /// The model, which accepts in a final state at any counter.
    ///
    /// A rule after which no final state can follow loses its effect and its guard. That leaves the
    /// language as it is, and spares the solver the drops of that part, which may be all there is.
    pub fn build(self, kind: CounterKind, alphabet: &[&str]) -> Result<Model> {
        reserve_for::<(StateId, StateId)>(self.rules.len());
        let arcs = self.rules.iter().map(|(r, _)| (r.source, r.target));
        let matters = ancestors(self.states, arcs.collect(), self.finals.clone());

        let mut builder = ModelBuilder::with_states(kind, Names::Numbered(self.states));
        (builder.initial, builder.finals) = (vec![StateId(0)], self.finals);

        for (rule, letter) in self.rules {
            let text = letter.map(|Letter(number)| alphabet[number as usize].to_owned());
            let word = builder.word(text.into_iter().collect());
            let rule = if matters[rule.target.index()] {
                rule
            } else {
                Move::new(rule.source, 0, rule.target)
            };
            builder.add(Move { word, ..rule });
        }

        Ok(Model {
            accept: Some(Acceptance::Final),
            ..builder.build()?
        })
    }
}
