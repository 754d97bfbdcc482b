//! The published bounds: their names, their classes and their values.

use super::Limit;
use crate::model::{Class, Ends, System};

/// A published bound on the length of shortest paths.
///
/// ```
/// use ocsbound::{Bound, Ends, Theorem};
///
/// let limit = Bound::from(Theorem::General).limit(3, Ends::new(10, 0))?;
/// assert_eq!(limit.floor(), 14 * 3 * 3 + 3 * 10);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Theorem {
    /// 14n², from zero to zero over ℕ.
    Zero,
    /// 14n² + n·max(a, b), over ℕ.
    General,
    /// 56n² + 2n·max(|a|, |b|), over ℤ.
    Integer,
    /// 56n² + 2n·|a − b|, for blind systems over ℤ.
    Blind,
    /// 2n² + 4n, from zero to zero in nets.
    Net,
}

impl Theorem {
    pub(crate) const ALL: [Self; 5] = [
        Self::Zero,
        Self::General,
        Self::Integer,
        Self::Blind,
        Self::Net,
    ];

    /// What the command line and the files call it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::General => "general",
            Self::Integer => "integer",
            Self::Blind => "blind",
            Self::Net => "net",
        }
    }

    /// The systems that it speaks of.
    pub(crate) fn class(self) -> Class {
        match self {
            Self::Zero | Self::General => Class::Nat,
            Self::Integer => Class::Integer,
            Self::Blind => Class::Blind,
            Self::Net => Class::Net,
        }
    }

    /// Its value for a system of `states` states, between the counters `ends`.
    pub(super) fn limit(self, states: usize, ends: Ends) -> Limit {
        Limit::whole(self.value(states as i128, ends.a.0.into(), ends.b.0.into()))
    }

    fn value(self, n: i128, a: i128, b: i128) -> i128 {
        match self {
            Self::Zero => 14 * n * n,
            Self::General => 14 * n * n + n * a.max(b),
            Self::Integer => 56 * n * n + 2 * n * a.abs().max(b.abs()),
            Self::Blind => 56 * n * n + 2 * n * (a - b).abs(),
            Self::Net => 2 * n * n + 4 * n,
        }
    }
}

/// The name of the bound on an automaton's shortest word.
///
/// It is about no pair of states, so it is no [`Theorem`].
pub const WORD: &str = "word";

/// The most letters in the shortest word of an automaton on `system`: 14n².
pub fn word_limit(system: &System) -> Limit {
    Theorem::Zero.limit(system.states(), Ends::ZERO)
}

/// The formula of the theorem with this name, or of [`WORD`], as a person writes it.
#[cfg(feature = "cli")]
pub fn formula_of(name: &str) -> Option<&'static str> {
    let name = if name == WORD { "zero" } else { name };
    let theorem = Theorem::ALL
        .into_iter()
        .find(|known| known.name() == name)?;

    Some(match theorem {
        Theorem::Zero => "14n²",
        Theorem::General => "14n² + n·max(a, b)",
        Theorem::Integer => "56n² + 2n·max(|a|, |b|)",
        Theorem::Blind => "56n² + 2n·|a − b|",
        Theorem::Net => "2n² + 4n",
    })
}
