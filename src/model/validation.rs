//! Everything that refuses a bad system, query or case.
//!
//! An [`Error`] can carry a [`Case`], so the plain types cannot know of errors. Their fallible
//! methods are here instead.

use super::limits::{MAX_COUNTER, MAX_STATES};
use super::{
    Automaton, Case, Config, Counter, CounterKind, Error, Query, Result, System, Transition,
};

impl CounterKind {
    /// Refuses a value beyond the limit, or one that this kind of counter cannot take.
    #[inline]
    pub(crate) fn check(self, counter: Counter) -> Result<()> {
        if counter.height() > MAX_COUNTER.unsigned_abs() {
            Err(Error::Limit(format!(
                "counter {counter} exceeds the limit of ±{MAX_COUNTER}"
            )))
        } else if self == Self::Nat && counter.0 < 0 {
            Err(Error::input(format!(
                r#"counter {counter} is negative, which needs "counter": "int""#
            )))
        } else {
            Ok(())
        }
    }
}

impl Transition {
    /// Refuses a transition that no system of this kind and size has.
    fn check(self, kind: CounterKind, states: usize) -> Result<()> {
        let refuse = |cause: &str| {
            let Self {
                source,
                guard,
                effect,
                target,
            } = self;
            let guard = guard.key();
            Err(Error::input(format!(
                "{guard} transition ({source}, {effect}, {target}): {cause}"
            )))
        };

        if self.source.max(self.target).index() >= states {
            return refuse(&format!("the states are 0 to {}", states - 1));
        }
        if !kind.allows(self.guard, self.effect) {
            return refuse("only a system over ℤ may have it");
        }
        Ok(())
    }
}

impl System {
    /// A system with states `0..states`. Repeated transitions count once.
    ///
    /// # Errors
    /// If `states` is 0 or over the limit, or a transition names no state or is not allowed over ℕ.
    pub fn new(
        kind: CounterKind,
        states: usize,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> Result<Self> {
        Self::check_size(states as u64)?;

        let transitions: Vec<Transition> = transitions.into_iter().collect();
        for transition in &transitions {
            transition.check(kind, states)?;
        }

        Ok(Self::assemble(kind, states, transitions))
    }

    /// Refuses a number of states that is 0 or over the limit.
    pub(crate) fn check_size(states: u64) -> Result<usize> {
        match usize::try_from(states) {
            Ok(0) => Err(Error::input("a system needs at least one state")),
            Ok(states) if states <= MAX_STATES => Ok(states),
            _ => Err(Error::Limit(format!(
                "{states} states exceed the limit of {MAX_STATES}"
            ))),
        }
    }

    /// Refuses a configuration that this system does not have.
    #[inline]
    pub(crate) fn check(&self, config: Config) -> Result<()> {
        if config.state.index() >= self.states() {
            let last = self.states() - 1;
            return Err(Error::input(format!(
                "unknown state {}: the states are 0 to {last}",
                config.state
            )));
        }
        self.kind().check(config.counter)
    }
}

impl Query {
    /// Refuses an end that is no configuration of `system`.
    #[inline]
    pub(crate) fn check(self, system: &System) -> Result<()> {
        system.check(self.from).map_err(|error| error.at("from"))?;
        system.check(self.to).map_err(|error| error.at("to"))
    }
}

impl Case {
    /// The case's query.
    ///
    /// # Errors
    /// If an end is missing, or is no configuration of the system.
    pub fn query(&self) -> Result<Query> {
        let missing = |key: &str| Error::input(format!("the case has no \"{key}\""));
        let query = Query {
            from: self.from.ok_or_else(|| missing("from"))?,
            to: self.to.ok_or_else(|| missing("to"))?,
        };

        query.check(&self.system).map(|()| query)
    }

    /// Whether there is something to certify.
    #[cfg(feature = "run")]
    pub(crate) fn asks(&self) -> bool {
        self.asks_for_a_word() || self.query().is_ok()
    }

    /// The letters and the initial and final states, if the case has them and they fit its system.
    pub(crate) fn as_automaton(&self) -> Result<&Automaton> {
        match &self.automaton {
            None => Err(Error::input(
                r#"this is no automaton: it has no "initial" and "final" states"#,
            )),
            Some(automaton) if automaton.labels(&self.system) => Ok(automaton),
            Some(_) => Err(Error::input(
                "the case's system was replaced, and its letters belong to another",
            )),
        }
    }
}
