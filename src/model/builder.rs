//! Builds a one-counter automaton from named states and letters.

use std::collections::BTreeMap;

use super::{
    Accept, Automaton, Case, CounterKind, Effect, Error, Guard, Result, State, System, Transition,
};

/// Builds a one-counter automaton, step by step.
///
/// A state exists once it is named, and states are numbered in the order of their first mention.
/// Mistakes are reported by [`build`](Self::build).
///
/// ```
/// use ocsbound::{Accept, AutomatonBuilder, Effect, Guard, shortest_word};
///
/// // The language aⁿbⁿ, for n ≥ 1.
/// let automaton = AutomatonBuilder::new()
///     .initial("up")
///     .accepting("done")
///     .reading("a", Guard::Zero, "up", Effect::Inc, "up")
///     .reading("a", Guard::Positive, "up", Effect::Inc, "up")
///     .silent(Guard::Positive, "up", Effect::Keep, "down")
///     .reading("b", Guard::Positive, "down", Effect::Dec, "down")
///     .silent(Guard::Zero, "down", Effect::Keep, "done")
///     .build()?;
///
/// assert_eq!(automaton.names, ["up", "done", "down"]);
/// assert_eq!(shortest_word(&automaton, Accept::Final)?.unwrap(), ["a", "b"]);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct AutomatonBuilder {
    names: Vec<String>,
    /// The place of each name in `names`. It becomes a [`State`] once the limit is checked.
    numbers: BTreeMap<String, usize>,
    initial: Vec<usize>,
    finals: Vec<usize>,
    moves: Vec<Move>,
    accept: Option<Accept>,
}

/// A transition with its letter, not yet checked.
#[derive(Clone, Debug)]
struct Move {
    letter: String,
    guard: Guard,
    source: usize,
    effect: Effect,
    target: usize,
}

impl AutomatonBuilder {
    /// An automaton without states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a run start in `state`, at counter zero.
    pub fn initial(mut self, state: &str) -> Self {
        let state = self.number(state);
        self.initial.push(state);
        self
    }

    /// Makes `state` final.
    pub fn accepting(mut self, state: &str) -> Self {
        let state = self.number(state);
        self.finals.push(state);
        self
    }

    /// Adds a move that reads `letter`. Any text is one letter, and the empty text is ε.
    pub fn reading(
        mut self,
        letter: &str,
        guard: Guard,
        source: &str,
        effect: Effect,
        target: &str,
    ) -> Self {
        let (source, target) = (self.number(source), self.number(target));
        self.moves.push(Move {
            letter: letter.to_owned(),
            guard,
            source,
            effect,
            target,
        });
        self
    }

    /// Adds an ε-move, which reads nothing.
    pub fn silent(self, guard: Guard, source: &str, effect: Effect, target: &str) -> Self {
        self.reading("", guard, source, effect, target)
    }

    /// Sets the acceptance that [`certify`](crate::certify) uses. The default is [`Accept::Final`].
    pub fn accept(mut self, accept: Accept) -> Self {
        self.accept = Some(accept);
        self
    }

    /// The automaton, as a case that asks for its shortest word.
    ///
    /// # Errors
    /// If no state is initial, the states exceed the limit, or a move needs a counter below zero.
    pub fn build(self) -> Result<Case> {
        if self.initial.is_empty() {
            return Err(Error::input("an automaton needs an initial state"));
        }
        let states = System::check_size(self.names.len() as u64)?;

        let moves = self.moves.into_iter().map(|step| step.checked(&self.names));
        let moves = moves.collect::<Result<Vec<_>>>()?;
        let transitions: Vec<Transition> = moves.iter().map(|&(t, _)| t).collect();

        let as_states = |numbers: Vec<usize>| numbers.into_iter().map(State::at).collect();
        let automaton = Automaton::new(as_states(self.initial), as_states(self.finals), moves);

        Ok(Case {
            names: self.names,
            accept: self.accept,
            automaton: Some(automaton),
            ..Case::new(System::assemble(CounterKind::Nat, states, transitions))
        })
    }

    /// The number of the state `name`, which is added if it is new.
    fn number(&mut self, name: &str) -> usize {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }
}

impl Move {
    fn checked(self, names: &[String]) -> Result<(Transition, String)> {
        let Self {
            letter,
            guard,
            source,
            effect,
            target,
        } = self;

        if !CounterKind::Nat.allows(guard, effect) {
            let (guard, source, target) = (guard.key(), &names[source], &names[target]);
            let place = format!("{guard} transition ({source}, {effect}, {target})");
            return Err(Error::input("an automaton's counter is never below zero").at(place));
        }

        Ok((Transition::between(guard, source, effect, target), letter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::parse_case;

    #[test]
    fn it_builds_what_the_reader_reads() {
        let built = AutomatonBuilder::new()
            .initial("p")
            .accepting("q")
            .reading("a", Guard::Zero, "p", Effect::Inc, "q")
            .silent(Guard::Positive, "q", Effect::Dec, "q")
            .accept(Accept::FinalZero)
            .build();
        let read = parse_case(
            r#"{"states": ["p", "q"], "initial": ["p"], "final": ["q"], "accept": "final-zero",
                "zero": [["p", 1, "q", "a"]], "positive": [["q", -1, "q", ""]]}"#,
        );

        assert_eq!(built.unwrap(), read.unwrap());
    }

    #[test]
    fn a_mistake_is_an_error_that_names_it() {
        let refusal = |builder: AutomatonBuilder| builder.build().unwrap_err().to_string();
        let started = AutomatonBuilder::new().initial("p");
        let below_zero = started.clone().silent(Guard::Zero, "p", Effect::Dec, "q");
        let huge = (0..70_000).fold(started, |builder, i| builder.accepting(&i.to_string()));

        assert!(refusal(AutomatonBuilder::new()).contains("initial state"));
        assert!(refusal(below_zero).starts_with("zero transition (p, -1, q): "));
        assert!(refusal(huge).starts_with("70001 states exceed"));
    }
}
