use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Config, Counter, CounterKind, Effect, Ends, Guard, Query, State, System, Transition};

/// When a run accepts.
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
    pub initial: Vec<State>,
    pub finals: Vec<State>,
    /// Each transition of the system with each of its letters, sorted. The empty letter is ε.
    moves: Vec<(Transition, String)>,
}

/// A configuration of a run, with the letter that was read on the way into it. The first has none.
pub type RunStep = (State, Counter, String);

/// The transitions that count for nothing in a path's length, sorted.
#[derive(Clone, Debug, Default)]
pub struct Costs(Vec<Transition>);

impl Costs {
    /// Every transition counts 1.
    pub const UNIT: &'static Self = &Self(vec![]);

    #[inline]
    pub fn of(&self, transition: Transition) -> u64 {
        (self.0.is_empty() || self.0.binary_search(&transition).is_err()).into()
    }
}

/// The accepting runs of an automaton, as the paths of one query whose cost is the number of letters.
pub struct Runs {
    pub system: System,
    pub costs: Costs,
    pub query: Query,
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

impl Automaton {
    pub fn new(initial: Vec<State>, finals: Vec<State>, moves: Vec<(Transition, String)>) -> Self {
        Self {
            initial: sorted(initial),
            finals: sorted(finals),
            moves: sorted(moves),
        }
    }

    pub fn moves(&self) -> &[(Transition, String)] {
        &self.moves
    }

    /// Whether it is an automaton on `system`.
    pub fn labels(&self, system: &System) -> bool {
        system.kind() == CounterKind::Nat
            && self
                .initial
                .iter()
                .chain(&self.finals)
                .all(|state| state.index() < system.states())
            && self
                .moves
                .chunk_by(|x, y| x.0 == y.0)
                .map(|moves| &moves[0].0)
                .eq(system.transitions())
    }

    /// The letters of a transition, with ε first if it is one.
    pub fn letters(&self, transition: Transition) -> impl DoubleEndedIterator<Item = &str> {
        let range = self.moves.partition_point(|m| m.0 < transition)
            ..self.moves.partition_point(|m| m.0 <= transition);
        self.moves[range].iter().map(|m| m.1.as_str())
    }

    /// Adds a source before the initial states and a sink after the final ones. Where the counter may be
    /// anything, the sink empties it.
    pub fn runs(&self, states: usize, accept: Accept) -> Runs {
        let (source, sink) = (State::at(states), State::at(states + 1));
        let guards = if accept == Accept::Final {
            &[Guard::Zero, Guard::Positive][..]
        } else {
            &[Guard::Zero]
        };
        let mut silent = vec![Transition::new(Guard::Positive, sink, Effect::Dec, sink)];
        silent.extend(
            self.initial
                .iter()
                .map(|&q| Transition::new(Guard::Zero, source, Effect::Keep, q)),
        );
        silent.extend(self.finals.iter().flat_map(|&q| {
            guards
                .iter()
                .map(move |&guard| Transition::new(guard, q, Effect::Keep, sink))
        }));
        silent.extend(self.moves.iter().filter(|m| m.1.is_empty()).map(|m| m.0));
        let system = System::assemble(
            CounterKind::Nat,
            states + 2,
            self.moves.iter().map(|m| m.0).chain(silent.iter().copied()),
        );
        Runs {
            system,
            costs: Costs(sorted(silent)),
            query: Query::between(source, sink, Ends::ZERO),
        }
    }

    /// The word that `run` reads, if it is an accepting run.
    pub fn replay(&self, system: &System, run: &[RunStep], accept: Accept) -> Option<Vec<String>> {
        let config = |&(state, counter, _): &RunStep| Config { state, counter };
        let (first, last) = (run.first()?, run.last()?);
        let is_move = |pair: &[RunStep]| {
            system
                .step(config(&pair[0]), config(&pair[1]))
                .is_some_and(|t| self.letters(t).any(|letter| letter == pair[1].2))
        };
        let accepts = self.initial.contains(&first.0)
            && (first.1.0, first.2.as_str()) == (0, "")
            && run.windows(2).all(is_move)
            && self.finals.contains(&last.0)
            && (accept == Accept::Final || last.1.0 == 0);
        accepts.then(|| {
            run.iter()
                .map(|step| step.2.clone())
                .filter(|letter| !letter.is_empty())
                .collect()
        })
    }
}

impl fmt::Display for Accept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["final", "final-zero"][*self as usize])
    }
}
