//! One-counter automata: a system over ℕ with letters, and with initial and final states.
//!
//! A question about words becomes one about paths through [`Automaton::runs`].

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Config, Counter, CounterKind, Effect, Ends, Guard, Query, State, System, Transition};

/// When a run accepts.
///
/// ```
/// use ocsbound::{Accept, AutomatonBuilder, Effect, Guard, shortest_word};
///
/// let automaton = AutomatonBuilder::new()
///     .initial("p")
///     .accepting("q")
///     .reading("a", Guard::Zero, "p", Effect::Inc, "q")
///     .build()?;
/// assert_eq!(shortest_word(&automaton, Accept::Final)?.unwrap(), ["a"]);
/// assert_eq!(shortest_word(&automaton, Accept::FinalZero)?, None);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Accept {
    /// In a final state, at any counter value
    #[default]
    Final,
    /// In a final state, at counter zero
    FinalZero,
}

/// What makes a system over ℕ an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    /// The states that a run may start in, sorted.
    pub initial: Vec<State>,
    /// The states that a run may accept in, sorted.
    pub finals: Vec<State>,
    /// Each transition of the system with each of its letters, sorted. The empty letter is ε.
    moves: Vec<(Transition, String)>,
}

/// A configuration of a run, with the letter that was read on the way into it.
/// The first has none.
pub type RunStep = (State, Counter, String);

/// The transitions that count for nothing in a path's length, sorted.
#[derive(Clone, Debug, Default)]
pub struct Costs(Vec<Transition>);

impl Costs {
    /// Every transition counts 1.
    pub const UNIT: &'static Self = &Self(vec![]);

    /// What `transition` adds to the length: 0 or 1.
    #[inline]
    pub fn of(&self, transition: Transition) -> u64 {
        (self.0.is_empty() || self.0.binary_search(&transition).is_err()).into()
    }
}

/// The accepting runs of an automaton, as the paths of one query. A path costs its letters.
pub struct Runs {
    /// The automaton with a source and a sink.
    pub system: System,
    /// Only transitions that must read a letter count.
    pub costs: Costs,
    /// From the source to the sink, at zero.
    pub query: Query,
}

/// `items` in rising order, without repeats.
pub fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

impl Automaton {
    /// Sorts all three lists, and drops their repeats.
    pub fn new(
        initial: Vec<State>,
        finals: Vec<State>,
        mut moves: Vec<(Transition, String)>,
    ) -> Self {
        // A file lists the moves of each guard in order, and a stable sort merges such runs.
        moves.sort();
        moves.dedup();

        Self {
            initial: sorted(initial),
            finals: sorted(finals),
            moves,
        }
    }

    /// Each transition with each of its letters, sorted. The empty letter is ε.
    pub fn moves(&self) -> &[(Transition, String)] {
        &self.moves
    }

    /// Whether it is an automaton on `system`.
    pub fn labels(&self, system: &System) -> bool {
        let mut marked = self.initial.iter().chain(&self.finals);
        let by_transition = self.moves.chunk_by(|x, y| x.0 == y.0);
        let labelled = by_transition.map(|moves| &moves[0].0);

        system.kind() == CounterKind::Nat
            && marked.all(|state| state.index() < system.states())
            && labelled.eq(system.transitions())
    }

    /// The letters of a transition, with ε first if it is one.
    pub fn letters(&self, transition: Transition) -> impl DoubleEndedIterator<Item = &str> {
        let start = self.moves.partition_point(|&(t, _)| t < transition);
        let end = self.moves.partition_point(|&(t, _)| t <= transition);
        self.moves[start..end]
            .iter()
            .map(|(_, letter)| letter.as_str())
    }

    /// Adds a source before the initial states and a sink after the final ones.
    pub fn runs(&self, states: usize, accept: Accept) -> Runs {
        let (source, sink) = (State::at(states), State::at(states + 1));

        let mut silent = self.entrances_and_exits(source, sink, accept);
        let epsilon_moves = self.moves.iter().filter(|(_, letter)| letter.is_empty());
        silent.extend(epsilon_moves.map(|&(t, _)| t));

        let own = self.moves.iter().map(|&(t, _)| t);
        let all = own.chain(silent.iter().copied());
        Runs {
            system: System::assemble(CounterKind::Nat, states + 2, all),
            costs: Costs(sorted(silent)),
            query: Query::between(source, sink, Ends::ZERO),
        }
    }

    /// The transitions of `source` and `sink`. The sink empties the counter, so that a run that
    /// accepts above zero is a path to zero too.
    fn entrances_and_exits(&self, source: State, sink: State, accept: Accept) -> Vec<Transition> {
        let exit_guards: &[Guard] = match accept {
            Accept::Final => &[Guard::Zero, Guard::Positive],
            Accept::FinalZero => &[Guard::Zero],
        };

        let mut added = vec![Transition::new(Guard::Positive, sink, Effect::Dec, sink)];
        for &first in &self.initial {
            added.push(Transition::new(Guard::Zero, source, Effect::Keep, first));
        }
        for &last in &self.finals {
            for &guard in exit_guards {
                added.push(Transition::new(guard, last, Effect::Keep, sink));
            }
        }
        added
    }

    /// The word that `run` reads, if it is an accepting run.
    pub fn replay(&self, system: &System, run: &[RunStep], accept: Accept) -> Option<Vec<String>> {
        let is_accepting = self.starts_at(run.first()?)
            && run
                .windows(2)
                .all(|pair| self.has_move(system, &pair[0], &pair[1]))
            && self.accepts_at(run.last()?, accept);

        let letters = run.iter().map(|(_, _, letter)| letter);
        is_accepting.then(|| {
            letters
                .filter(|letter| !letter.is_empty())
                .cloned()
                .collect()
        })
    }

    fn starts_at(&self, (state, counter, letter): &RunStep) -> bool {
        self.initial.contains(state) && *counter == Counter(0) && letter.is_empty()
    }

    fn has_move(&self, system: &System, from: &RunStep, to: &RunStep) -> bool {
        let config = |&(state, counter, _): &RunStep| Config { state, counter };
        let (_, _, read) = to;

        system
            .step(config(from), config(to))
            .is_some_and(|t| self.letters(t).any(|letter| letter == read))
    }

    fn accepts_at(&self, (state, counter, _): &RunStep, accept: Accept) -> bool {
        self.finals.contains(state) && (accept == Accept::Final || *counter == Counter(0))
    }
}

impl fmt::Display for Accept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Final => "final",
            Self::FinalZero => "final-zero",
        })
    }
}
