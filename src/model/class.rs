//! Classes of systems.
//!
//! In a *tied* class the positive transitions determine all others. A search there chooses the
//! positive ones freely and completes them, so it never leaves the class.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{CounterKind, Effect, Guard, State, System, Transition};

/// A class of systems that a search stays inside.
///
/// ```
/// use ocsbound::{Class, CounterKind, Effect, Guard, State, System, Transition};
///
/// // This transition fires at zero alone, which a net cannot express.
/// let test = Transition::new(Guard::Zero, State(0), Effect::Keep, State(1));
/// let system = System::new(CounterKind::Nat, 2, [test])?;
/// assert!(Class::Deterministic.contains(&system));
/// assert!(!Class::Net.contains(&system));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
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
    #[cfg(feature = "run")]
    pub(crate) fn widest(kind: CounterKind) -> Self {
        match kind {
            CounterKind::Nat => Self::Nat,
            CounterKind::Int => Self::Integer,
        }
    }

    /// The values that the counter takes in this class.
    pub fn kind(self) -> CounterKind {
        match self {
            Self::Nat | Self::Deterministic | Self::Net | Self::Connected => CounterKind::Nat,
            Self::Integer | Self::Blind => CounterKind::Int,
        }
    }

    /// Whether the positive transitions determine the others.
    pub(crate) fn is_tied(self) -> bool {
        matches!(self, Self::Net | Self::Blind)
    }

    /// `transition` with the copies under other guards that the class ties to it.
    pub(crate) fn tied(self, transition: Transition) -> impl Iterator<Item = Transition> {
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

    /// The transitions of `system` that can be chosen freely.
    pub(crate) fn free(self, system: &System) -> Vec<Transition> {
        let all = system.transitions().iter().copied();
        all.filter(|t| !self.is_tied() || t.guard == Guard::Positive)
            .collect()
    }

    /// The system of these [free](Self::free) transitions and those that are tied to them.
    pub(crate) fn complete(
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

    /// Whether `system` is in this class.
    pub fn contains(self, system: &System) -> bool {
        if system.kind() != self.kind() {
            return false;
        }

        match self {
            Self::Nat | Self::Integer => true,
            Self::Deterministic => is_deterministic(system),
            Self::Net | Self::Blind => self.has_every_tied_copy(system),
            Self::Connected => is_strongly_connected(system),
        }
    }

    fn has_every_tied_copy(self, system: &System) -> bool {
        let has_copies = |&t: &Transition| self.tied(t).all(|copy| system.has(copy));
        system.transitions().iter().all(has_copies)
    }
}

/// Transitions are sorted, so two that fire together are neighbours.
fn is_deterministic(system: &System) -> bool {
    let fires_at = |t: Transition| (t.source, t.guard);
    system
        .transitions()
        .windows(2)
        .all(|pair| fires_at(pair[0]) != fires_at(pair[1]))
}

fn is_strongly_connected(system: &System) -> bool {
    let reverse = |t: Transition| Transition::new(t.guard, t.target, Effect::Keep, t.source);
    reaches_all(system) && reaches_all(&system.with(system.guarded(Guard::Positive).map(reverse)))
}

/// Whether positive transitions lead from state 0 to every state, whatever their effects.
fn reaches_all(system: &System) -> bool {
    let mut seen = vec![false; system.states()];
    let mut stack = vec![State(0)];

    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            let onward = system.leaving(state, Guard::Positive);
            stack.extend(onward.iter().map(|t| t.target));
        }
    }

    !seen.contains(&false)
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Nat => "nat",
            Self::Deterministic => "deterministic",
            Self::Net => "net",
            Self::Connected => "connected",
            Self::Integer => "integer",
            Self::Blind => "blind",
        })
    }
}
