//! A model from rules that a program supplies. Each is checked as it is added, in constant time.

use super::rules::condition;
use super::text::name;
use crate::model::limits::MAX_MODEL_STATES;
use crate::model::{
    CounterKind, Error, Model, ModelBuilder, Move, Names, Result, StateId, within_budget,
};

/// Builds a [`Model`] rule by rule. Its states are fixed first, and then go by number.
///
/// ```
/// use ocsbound::{Acceptance, CounterKind, RuleList, StateId};
///
/// let (idle, busy) = (StateId(0), StateId(1));
/// let mut rules = RuleList::named(CounterKind::Nat, &["idle".into(), "busy".into()])?;
/// rules.add(idle, 4, busy, Some("put"), None)?;
/// rules.add(busy, -2, busy, Some("get"), Some("c >= 2"))?;
///
/// let model = rules.build(&[idle], &[busy])?;
/// assert_eq!(model.shortest_word(Acceptance::FinalZero)?.unwrap(), ["put", "get", "get"]);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub struct RuleList {
    builder: ModelBuilder,
    states: usize,
}

impl RuleList {
    /// So many states without names, and no rules yet.
    ///
    /// # Errors
    /// If they exceed the limit.
    pub fn numbered(kind: CounterKind, states: usize) -> Result<Self> {
        if states > MAX_MODEL_STATES {
            return Err(Error::Limit(format!(
                "{states} states exceed the limit of {MAX_MODEL_STATES}"
            )));
        }
        let builder = ModelBuilder::with_states(kind, Names::Numbered(states));
        Ok(Self { builder, states })
    }

    /// States with these names, and no rules yet.
    ///
    /// # Errors
    /// If two are the same, or they exceed the memory budget.
    pub fn named(kind: CounterKind, names: &[String]) -> Result<Self> {
        within_budget(|| {
            let mut builder = ModelBuilder::new(kind);
            for (index, given) in names.iter().enumerate() {
                if builder.state(&name(given)).index() != index {
                    return Err(Error::input(format!("two states are named {given:?}")));
                }
            }
            Ok(Self {
                builder,
                states: names.len(),
            })
        })
    }

    /// Adds a rule. Without a letter it is an ε-move. A guard is written as in the rule format:
    /// `c < 9`.
    ///
    /// # Errors
    /// If a state is unknown, the guard is none, or a number exceeds the limit.
    pub fn add(
        &mut self,
        source: StateId,
        effect: i64,
        target: StateId,
        letter: Option<&str>,
        guard: Option<&str>,
    ) -> Result<()> {
        self.check(&[source, target])?;
        let effect = Move::amount("effect", effect.into())?;
        let condition = guard.map(condition).transpose()?;
        let letters = letter.filter(|letter| !letter.is_empty()).map(name);

        within_budget(|| {
            let word = self.builder.word(letters.into_iter().collect());
            self.builder.add(Move {
                source,
                target,
                effect,
                condition,
                word,
            });
            Ok(())
        })
    }

    /// The model, without a query. With `initial` states it is an automaton.
    ///
    /// # Errors
    /// If it has no state, one of these is unknown, or it exceeds a limit or the memory budget.
    pub fn build(mut self, initial: &[StateId], finals: &[StateId]) -> Result<Model> {
        self.check(initial)?;
        self.check(finals)?;

        (self.builder.initial, self.builder.finals) = (initial.to_vec(), finals.to_vec());
        within_budget(|| self.builder.build())
    }

    fn check(&self, states: &[StateId]) -> Result<()> {
        match states.iter().find(|state| state.index() >= self.states) {
            Some(StateId(state)) => Err(Error::input(format!(
                "unknown state {state}: there are {}, numbered from 0",
                self.states
            ))),
            None => Ok(()),
        }
    }
}
