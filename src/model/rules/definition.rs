//! A model: rules on named states, perhaps with a question, an answer and its proof.

use std::borrow::Cow;

use super::{Acceptance, Machine, Measure, Move, Names, Question, Spot, Stacked, StateId, Target};
use crate::model::{Counter, CounterKind, Distance, Error, Origin, Proof, Result};

/// A one-counter system as its author wrote it, with large effects, guards and letters.
///
/// A [`Case`](crate::Case) is the plain kind, which the theorems are about, and converts to this.
///
/// ```
/// use ocsbound::{Length, parse_model};
///
/// let model = parse_model(
///     "idle -> busy +3
///      busy -> busy +3 if c < 9
///      busy -> busy -2
///      busy -> done if c = 0
///      from idle:0
///      to done:0",
/// )?;
/// assert_eq!(model.solve()?.unwrap().length, Length(6));
/// assert_eq!(model.certify()?.verify()?, Ok(()));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// Where the path starts.
    pub from: Option<Spot>,
    /// Where the path ends.
    pub to: Option<Target>,
    /// The claimed answer. `Some(None)` claims that there is no path.
    pub length: Option<Distance>,
    /// The proof of the claim, which makes the model a certificate.
    pub proof: Option<Proof>,
    /// What the file calls the model.
    pub title: Option<String>,
    /// For an automaton, the acceptance that `length` and `proof` refer to.
    pub accept: Option<Acceptance>,
    pub(crate) machine: Machine,
    pub(crate) names: Names,
    /// The words that rules read, as lists of letters. The first is empty.
    pub(crate) words: Vec<Vec<String>>,
    /// The states that a run may start in, sorted. An automaton is a model that has some.
    pub(crate) initial: Vec<StateId>,
    /// The states that a run may accept in, sorted.
    pub(crate) finals: Vec<StateId>,
    /// The pushdown machine that the model stands for.
    pub(crate) stacked: Option<Box<Stacked>>,
    /// Where it comes from.
    pub(crate) origin: Option<Origin>,
}

impl Model {
    /// Whether the counter is in ℕ or in ℤ.
    pub fn kind(&self) -> CounterKind {
        self.machine.kind()
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.machine.states()
    }

    /// The number of rules.
    ///
    /// ```
    /// assert_eq!(ocsbound::parse_model("p -> q +2\nq -> p")?.rule_count(), 2);
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    pub fn rule_count(&self) -> usize {
        self.machine.rules().len()
    }

    /// Whether the states have names, and do not go by number.
    ///
    /// ```
    /// assert!(!ocsbound::parse_model("states 2\n0 -> 1 +2")?.has_names());
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    pub fn has_names(&self) -> bool {
        matches!(self.names, Names::Listed { .. })
    }

    /// The state's name, or else its number.
    ///
    /// # Panics
    /// If the model has named states, and not this one.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        self.names.of(state)
    }

    /// The first state with this name, or else the one with this number.
    ///
    /// # Errors
    /// If there is none.
    pub fn state(&self, name: &str) -> Result<StateId> {
        let named = || {
            StateId::all(self.states()).filter_map(|state| Some((state, self.names.listed(state)?)))
        };
        if let Some((state, _)) = named().find(|&(_, own)| own == name) {
            return Ok(state);
        }

        // Where names are numbers, a number that is no name is a mistake and not an index.
        let has_indices =
            self.stacked.is_none() && named().all(|(_, own)| own.parse::<u64>().is_err());
        let number = name
            .parse()
            .ok()
            .filter(|&number| has_indices && number < self.states());
        number
            .map(StateId::at)
            .ok_or_else(|| Error::input(format!("unknown state {name:?}")))
    }

    /// The same model with another query. A claim and a proof that answered a different one are dropped.
    #[must_use]
    pub fn asking(self, from: Spot, to: Target) -> Self {
        if self.from == Some(from) && self.to == Some(to) {
            return self;
        }
        Self {
            from: Some(from),
            to: Some(to),
            length: None,
            proof: None,
            ..self
        }
    }

    /// Whether `length` and `proof` are about the shortest word: it is an automaton, and has no query.
    pub fn asks_for_a_word(&self) -> bool {
        !self.initial.is_empty() && self.from.is_none() && self.to.is_none()
    }

    /// The letters that `rule` reads.
    pub(crate) fn word(&self, rule: &Move) -> &[String] {
        &self.words[rule.word.0 as usize]
    }

    /// What `length` and `proof` are about.
    pub(crate) fn question(&self) -> Result<Question<'_>> {
        if self.asks_for_a_word() {
            self.word_question(self.accept.unwrap_or_default())
        } else {
            self.path_question()
        }
    }

    /// How many steps lead from `from` to `to`?
    pub(crate) fn path_question(&self) -> Result<Question<'_>> {
        let missing = |key: &str| Error::input(format!("the model has no \"{key}\""));
        let from = self.from.ok_or_else(|| missing("from"))?;
        let to = self.to.ok_or_else(|| missing("to"))?;
        self.check(from.into()).map_err(|error| error.at("from"))?;
        self.check(to).map_err(|error| error.at("to"))?;

        // There are rules only for the stacks that runs from the start can reach.
        if self.stacked.is_some() && from != Spot::new(self.initial[0], 0) {
            let start = self.name(self.initial[0]);
            return Err(Error::input(format!(
                "a state and a counter do not say what is on the stack; a pushdown machine starts at {start}:0"
            )));
        }

        Ok(Question {
            machine: &self.machine,
            measure: Measure::Steps,
            sources: vec![from.state],
            a: from.counter,
            targets: self.with_any_stack(to.state),
            b: to.counter,
        })
    }

    /// How many letters has the shortest word?
    pub(crate) fn word_question(&self, accept: Acceptance) -> Result<Question<'_>> {
        if self.initial.is_empty() {
            return Err(Error::input(
                "this is no automaton: it has no initial state",
            ));
        }

        let targets = match (accept, &self.stacked) {
            (Acceptance::Final | Acceptance::FinalZero, _) => &self.finals,
            (Acceptance::EmptyStack, Some(stacked)) => &stacked.emptied,
            (Acceptance::EmptyStack, None) => {
                return Err(Error::input(
                    "only a pushdown machine accepts by empty stack; a counter has final-zero",
                ));
            }
        };

        Ok(Question {
            machine: &self.machine,
            measure: Measure::Letters(&self.words),
            sources: self.initial.clone(),
            a: Counter(0),
            targets: targets.clone(),
            b: (accept != Acceptance::Final).then_some(Counter(0)),
        })
    }

    /// Refuses an end that this model does not have.
    pub(crate) fn check(&self, end: Target) -> Result<()> {
        if end.state.index() >= self.states() {
            let (state, last) = (end.state.0, self.states() - 1);
            return Err(Error::input(format!(
                "unknown state {state}: the states are 0 to {last}"
            )));
        }
        end.counter
            .map_or(Ok(()), |counter| self.kind().check(counter))
    }

    /// `state`, and the others that stand for the same state of a pushdown machine.
    fn with_any_stack(&self, state: StateId) -> Vec<StateId> {
        let Some(stacked) = &self.stacked else {
            return vec![state];
        };

        let drawn = |state: StateId| stacked.state_of[state.index()];
        StateId::all(self.states())
            .filter(|&other| drawn(other) == drawn(state))
            .collect()
    }
}
