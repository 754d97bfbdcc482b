//! The paper's bounds and users' conjectures. Verdicts are exact; ratios only rank and illustrate.

mod check;
mod expression;
mod parser;
pub mod survey;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::model::{Class, CounterKind, Ends, Error, Length, Result, System};
pub use check::{Checked, Reading, check};
use expression::Expression;

/// A published bound on the length of shortest paths.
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

    fn name(self) -> &'static str {
        ["zero", "general", "integer", "blind", "net"][self as usize]
    }

    /// The systems that it speaks of.
    pub(crate) fn class(self) -> Class {
        [
            Class::Nat,
            Class::Nat,
            Class::Integer,
            Class::Blind,
            Class::Net,
        ][self as usize]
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

/// The name of the bound on an automaton's shortest word. It is about no pair of states, so it is no [`Theorem`].
pub const WORD: &str = "word";

/// 14n².
pub fn word_limit(system: &System) -> Limit {
    Limit::whole(Theorem::Zero.value(system.states() as i128, 0, 0))
}

/// A theorem, or a conjecture: a formula over `n`, `a` and `b`.
///
/// ```
/// use ocsbound::{Bound, Ends, Length};
///
/// let limit = "n^2/2 + 3*n".parse::<Bound>()?.limit(3, Ends::ZERO)?;
/// assert!(limit.allows(Length(13)) && !limit.allows(Length(14)));
/// assert_eq!("zero".parse::<Bound>()?.limit(3, Ends::ZERO)?.floor(), 126);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bound(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Theorem(Theorem),
    Conjecture(String, Arc<Expression>),
}

/// The value of a bound at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    floor: i64,
    value: f64,
}

impl Limit {
    pub(crate) fn whole(value: i128) -> Self {
        Self {
            floor: value.clamp(i64::MIN.into(), i64::MAX.into()) as i64,
            value: value as f64,
        }
    }

    fn fraction(value: &BigRational) -> Self {
        let approximate = value.to_f64().unwrap_or(f64::MAX).clamp(f64::MIN, f64::MAX);
        let floor = value.floor().to_i64().unwrap_or(if approximate < 0.0 {
            i64::MIN
        } else {
            i64::MAX
        });
        Self {
            floor,
            value: approximate,
        }
    }

    /// The value rounded down, and clamped to a range that holds every length.
    pub fn floor(self) -> i64 {
        self.floor
    }

    /// Whether `length` is within the bound, exactly.
    pub fn allows(self, length: Length) -> bool {
        i128::from(length.0) <= i128::from(self.floor)
    }

    /// `length` over the bound. A bound below 1 leaves no room for a step, so there it is 1 plus the excess.
    pub fn ratio(self, length: Length) -> f64 {
        if self.value >= 1.0 {
            length.0 as f64 / self.value
        } else {
            1.0 + length.0 as f64 - self.value.max(-1e18)
        }
    }

    /// The value, to the precision of a float.
    pub(crate) fn value(self) -> f64 {
        self.value
    }

    /// How much one more step adds to the ratio.
    pub(crate) fn slope(self) -> f64 {
        1.0 / self.value.max(1.0)
    }
}

impl Bound {
    /// The bound for a system of `states` states, between the counters `ends`.
    ///
    /// # Errors
    /// If a conjecture has no value there, as after a division by zero.
    pub fn limit(&self, states: usize, ends: Ends) -> Result<Limit> {
        match &self.0 {
            Kind::Theorem(theorem) => Ok(Limit::whole(theorem.value(
                states as i128,
                ends.a.0.into(),
                ends.b.0.into(),
            ))),
            Kind::Conjecture(text, expression) => match expression.evaluate(states, ends) {
                Ok(value) => Ok(Limit::fraction(&value)),
                Err(cause) => Err(Error::input(format!(
                    "bound '{text}' at n = {states}, a = {}, b = {}: {cause}",
                    ends.a, ends.b
                ))),
            },
        }
    }

    /// Whether it speaks of `system`. A conjecture speaks of every system.
    pub fn applies_to(&self, system: &System) -> bool {
        self.theorem()
            .is_none_or(|theorem| theorem.class().contains(system))
    }

    /// Whether it is about zero-to-zero paths alone.
    pub fn is_zero_to_zero(&self) -> bool {
        match &self.0 {
            Kind::Theorem(theorem) => matches!(theorem, Theorem::Zero | Theorem::Net),
            Kind::Conjecture(_, expression) => !expression.names_a_counter(),
        }
    }

    pub(crate) fn covers(&self, kind: CounterKind, ends: Ends) -> bool {
        ends == Ends::ZERO
            || (!self.is_zero_to_zero() && kind.check(ends.a).is_ok() && kind.check(ends.b).is_ok())
    }

    /// The theorem, unless this is a conjecture.
    pub fn theorem(&self) -> Option<Theorem> {
        match self.0 {
            Kind::Theorem(theorem) => Some(theorem),
            Kind::Conjecture(..) => None,
        }
    }

    /// Every theorem.
    pub fn theorems() -> Vec<Self> {
        Theorem::ALL.map(Self::from).to_vec()
    }
}

impl From<Theorem> for Bound {
    fn from(theorem: Theorem) -> Self {
        Self(Kind::Theorem(theorem))
    }
}

impl FromStr for Bound {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        match Theorem::ALL
            .into_iter()
            .find(|theorem| theorem.name() == text)
        {
            Some(theorem) => Ok(theorem.into()),
            None if text == WORD => Err(Error::input(
                "`word` is checked on every automaton, and in a campaign by --theorems",
            )),
            None => Ok(Self(Kind::Conjecture(
                text.to_owned(),
                Arc::new(parser::parse(text)?),
            ))),
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match &self.0 {
            Kind::Theorem(theorem) => theorem.name(),
            Kind::Conjecture(text, _) => text,
        })
    }
}

#[cfg(test)]
mod tests;
