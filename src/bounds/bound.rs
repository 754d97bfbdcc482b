//! A bound of either sort, theorem or conjecture, and the systems and ends that it speaks of.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::expression::Expression;
use super::{Limit, Theorem, WORD, parser};
use crate::model::{CounterKind, Ends, Error, Result, System};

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

impl Bound {
    /// The bound for a system of `states` states, between the counters `ends`.
    ///
    /// # Errors
    /// If a conjecture has no value there, as after a division by zero.
    pub fn limit(&self, states: usize, ends: Ends) -> Result<Limit> {
        match &self.0 {
            Kind::Theorem(theorem) => Ok(theorem.limit(states, ends)),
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

    /// Whether it speaks of paths between `ends`, and a counter of this kind can take them.
    pub(crate) fn covers(&self, kind: CounterKind, ends: Ends) -> bool {
        let can_take = |counter| kind.check(counter).is_ok();
        ends == Ends::ZERO || (!self.is_zero_to_zero() && can_take(ends.a) && can_take(ends.b))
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

        if let Some(theorem) = Theorem::ALL.into_iter().find(|known| known.name() == text) {
            return Ok(theorem.into());
        }
        if text == WORD {
            return Err(Error::input(
                "`word` is checked on every automaton, and in a campaign by --theorems",
            ));
        }

        let formula = Arc::new(parser::parse(text)?);
        Ok(Self(Kind::Conjecture(text.to_owned(), formula)))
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
