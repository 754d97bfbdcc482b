use std::fmt;

use serde::{Deserialize, Serialize};

use super::{CounterKind, Effect, Guard, State, System, Transition};

/// A class of systems that a search stays inside.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Class {
    /// Every system over ℕ
    #[default]
    Nat,
    /// At most one transition fires in any configuration
    Deterministic,
    /// The counter cannot be tested for zero
    Net,
    /// The positive transitions form one strongly connected component
    #[cfg_attr(feature = "cli", value(alias = "strongly-connected"))]
    Connected,
    /// Every system over ℤ
    #[cfg_attr(feature = "cli", value(alias = "int"))]
    Integer,
    /// Over ℤ, with the same transitions at every counter value
    Blind,
}

impl Class {
    /// The class of all systems of this kind.
    pub fn widest(kind: CounterKind) -> Self {
        if kind == CounterKind::Nat {
            Self::Nat
        } else {
            Self::Integer
        }
    }

    pub fn kind(self) -> CounterKind {
        if matches!(self, Self::Integer | Self::Blind) {
            CounterKind::Int
        } else {
            CounterKind::Nat
        }
    }

    /// Whether the positive transitions determine the others.
    pub fn is_tied(self) -> bool {
        matches!(self, Self::Net | Self::Blind)
    }

    /// `transition` with the copies under other guards that the class ties to it.
    pub fn tied(self, transition: Transition) -> impl Iterator<Item = Transition> {
        Guard::ALL
            .into_iter()
            .filter(move |&guard| {
                if self.is_tied() {
                    self.kind().allows(guard, transition.effect)
                } else {
                    guard == transition.guard
                }
            })
            .map(move |guard| Transition {
                guard,
                ..transition
            })
    }

    /// The transitions of `system` that can be chosen freely; [`complete`](Self::complete) restores the rest.
    pub fn free(self, system: &System) -> Vec<Transition> {
        let all = system.transitions().iter().copied();
        all.filter(|t| !self.is_tied() || t.guard == Guard::Positive)
            .collect()
    }

    pub fn complete(
        self,
        states: usize,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> System {
        System::assemble(
            self.kind(),
            states,
            transitions.into_iter().flat_map(|t| self.tied(t)),
        )
    }

    pub fn contains(self, system: &System) -> bool {
        let all = system.transitions();
        system.kind() == self.kind()
            && match self {
                Self::Nat | Self::Integer => true,
                Self::Deterministic => all
                    .windows(2)
                    .all(|w| (w[0].source, w[0].guard) != (w[1].source, w[1].guard)),
                Self::Net | Self::Blind => all
                    .iter()
                    .all(|&t| self.tied(t).all(|copy| system.has(copy))),
                Self::Connected => {
                    let reverse =
                        |t: Transition| Transition::new(t.guard, t.target, Effect::Keep, t.source);
                    reaches_all(system)
                        && reaches_all(&system.with(system.guarded(Guard::Positive).map(reverse)))
                }
            }
    }
}

fn reaches_all(system: &System) -> bool {
    let mut seen = vec![false; system.states()];
    let mut stack = vec![State(0)];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            stack.extend(
                system
                    .leaving(state, Guard::Positive)
                    .iter()
                    .map(|t| t.target),
            );
        }
    }
    !seen.contains(&false)
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            [
                "nat",
                "deterministic",
                "net",
                "connected",
                "integer",
                "blind",
            ][*self as usize],
        )
    }
}
