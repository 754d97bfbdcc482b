//! The proved bounds: their names, their classes and their values.

use super::Limit;
use crate::model::{Class, Ends, System};

/// A proved bound on the length of shortest paths.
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
    /// Less than 6n² + n·max(a, b), over ℕ.
    Sharp,
    /// Less than 12n² + n·(max(0, a, b) − min(0, a, b)), over ℤ.
    SharpInteger,
    /// Less than 12n² + n·|a − b|, for blind systems over ℤ.
    SharpBlind,
}

impl Theorem {
    pub(crate) const ALL: [Self; 8] = [
        Self::Zero,
        Self::General,
        Self::Integer,
        Self::Blind,
        Self::Net,
        Self::Sharp,
        Self::SharpInteger,
        Self::SharpBlind,
    ];

    /// The paper's bound that it improves on, for the same systems and ends.
    #[cfg(feature = "run")]
    pub(crate) fn sharpens(self) -> Option<Self> {
        match self {
            Self::Sharp => Some(Self::General),
            Self::SharpInteger => Some(Self::Integer),
            Self::SharpBlind => Some(Self::Blind),
            Self::Zero | Self::General | Self::Integer | Self::Blind | Self::Net => None,
        }
    }

    /// What the command line and the files call it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::General => "general",
            Self::Integer => "integer",
            Self::Blind => "blind",
            Self::Net => "net",
            Self::Sharp => "sharp",
            Self::SharpInteger => "sharp-integer",
            Self::SharpBlind => "sharp-blind",
        }
    }

    /// The systems that it speaks of.
    pub(crate) fn class(self) -> Class {
        match self {
            Self::Zero | Self::General | Self::Sharp => Class::Nat,
            Self::Integer | Self::SharpInteger => Class::Integer,
            Self::Blind | Self::SharpBlind => Class::Blind,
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
            Self::Sharp => 6 * n * n + n * a.max(b) - 1,
            Self::SharpInteger => 12 * n * n + n * (a.max(b).max(0) - a.min(b).min(0)) - 1,
            Self::SharpBlind => 12 * n * n + n * (a - b).abs() - 1,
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
        Theorem::Sharp => "< 6n² + n·max(a, b)",
        Theorem::SharpInteger => "< 12n² + n·span(0, a, b)",
        Theorem::SharpBlind => "< 12n² + n·|a − b|",
    })
}
