//! A bound of either sort, theorem or conjecture, and the systems and ends that it speaks of.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::expression::{Expression, Point, Variable};
use super::{Limit, Theorem, WORD, parser};
use crate::model::{CounterKind, Ends, Error, Result, System};

/// A theorem, or a conjecture: a formula over the numbers of states `n` and of transitions `m`,
/// and the end counters `a` and `b`.
///
/// A formula has decimal numbers, `+ - * / ^`, `max`, `min`, `abs`, `floor`, `ceil`, `sqrt`, `log2`
/// and `gcd`. Lengths are compared with it exactly, also where its value is irrational.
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
    /// If a conjecture has no value there, as after a division by zero, or if it names `m`. For
    /// that there is [`limit_for`](Self::limit_for).
    pub fn limit(&self, states: usize, ends: Ends) -> Result<Limit> {
        if self.names_transitions() {
            return Err(Error::input(format!(
                "bound '{self}' names m, so it needs the number of transitions: use Bound::limit_for"
            )));
        }
        self.limit_for(states, 0, ends)
    }

    /// The bound for a system of so many `states` and `transitions`, between the counters `ends`.
    ///
    /// # Errors
    /// If a conjecture has no value there, as after a division by zero.
    ///
    /// ```
    /// use ocsbound::{Bound, Ends};
    ///
    /// let bound: Bound = "m * sqrt(n)".parse()?;
    /// assert_eq!(bound.limit_for(9, 20, Ends::ZERO)?.floor(), 60);
    /// assert!(bound.limit(9, Ends::ZERO).is_err());
    /// # Ok::<(), ocsbound::Error>(())
    /// ```
    pub fn limit_for(&self, states: usize, transitions: usize, ends: Ends) -> Result<Limit> {
        let formula = match &self.0 {
            Kind::Theorem(theorem) => return Ok(theorem.limit(states, ends)),
            Kind::Conjecture(_, formula) => formula,
        };
        let point = Point {
            states,
            transitions,
            ends,
        };

        let value = formula.evaluate(point).map_err(|cause| {
            let m = match self.names_transitions() {
                true => format!("m = {transitions}, "),
                false => String::new(),
            };
            let Ends { a, b } = ends;
            Error::input(format!(
                "bound '{self}' at n = {states}, {m}a = {a}, b = {b}: {cause}"
            ))
        })?;
        Ok(Limit::fraction(&value))
    }

    /// The bound for `system`, between the counters `ends`.
    pub(crate) fn limit_on(&self, system: &System, ends: Ends) -> Result<Limit> {
        self.limit_for(system.states(), system.transitions().len(), ends)
    }

    /// The bound before there is a system, for one as sparse as those with long paths are.
    #[cfg(feature = "run")]
    pub(crate) fn typical_limit(&self, states: usize, ends: Ends) -> Result<Limit> {
        self.limit_for(states, 2 * states, ends)
    }

    /// Whether it names `m`, and so differs between systems of one size.
    pub(crate) fn names_transitions(&self) -> bool {
        self.names(Variable::M)
    }

    fn names(&self, variable: Variable) -> bool {
        matches!(&self.0, Kind::Conjecture(_, formula) if formula.names(variable))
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
            Kind::Conjecture(..) => !self.names(Variable::A) && !self.names(Variable::B),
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
