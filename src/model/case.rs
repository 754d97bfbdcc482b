use serde::{Deserialize, Serialize};

use super::{
    Accept, Automaton, Config, Distance, Ends, Error, Length, Origin, Result, RunStep, Shelf,
    State, System,
};

/// A question: how long is the shortest path from `from` to `to`?
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Query {
    /// The first configuration.
    pub from: Config,
    /// The last configuration.
    pub to: Config,
}

impl Query {
    /// From state `from` to state `to`, with the counters of `ends`.
    pub fn between(from: State, to: State, ends: Ends) -> Self {
        Self {
            from: Config {
                state: from,
                counter: ends.a,
            },
            to: Config {
                state: to,
                counter: ends.b,
            },
        }
    }

    /// The two counter values.
    pub fn ends(self) -> Ends {
        Ends {
            a: self.from.counter,
            b: self.to.counter,
        }
    }

    #[inline]
    pub(crate) fn check(self, system: &System) -> Result<()> {
        system.check(self.from).map_err(|error| error.at("from"))?;
        system.check(self.to).map_err(|error| error.at("to"))
    }
}

/// One row of a drop table: the state, then the targets of its finite entries in rising order, then their lengths.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DropRow(pub State, pub Vec<State>, pub Vec<Length>);

/// The evidence in a certificate, made by [`certify`](crate::certify) and checked by [`verify`](crate::verify).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Proof {
    /// Rows of the drop table above zero, by rising state.
    #[serde(default)]
    pub(crate) drop: Vec<DropRow>,
    /// Rows of its mirror image below zero.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) drop_negative: Vec<DropRow>,
    /// For a shortest word, a run that accepts it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) run: Vec<RunStep>,
}

/// The content of a case file: a system, and optionally a query, a claim and its proof.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// The system.
    pub system: System,
    /// The states' names, or nothing if they go by number.
    pub names: Vec<String>,
    /// Where the path starts.
    pub from: Option<Config>,
    /// Where the path ends.
    pub to: Option<Config>,
    /// The claimed answer. `Some(None)` claims that there is no path.
    pub length: Option<Distance>,
    /// The proof of the claim, which makes the case a certificate.
    pub proof: Option<Proof>,
    /// What the file calls the case.
    pub title: Option<String>,
    /// For an automaton, the acceptance that `length` and `proof` refer to.
    pub accept: Option<Accept>,
    pub(crate) automaton: Option<Automaton>,
    pub(crate) kept_for: Vec<Shelf>,
    pub(crate) origin: Option<Origin>,
}

impl Case {
    /// A case with a system and nothing else.
    pub fn new(system: System) -> Self {
        Self {
            system,
            names: vec![],
            from: None,
            to: None,
            length: None,
            proof: None,
            title: None,
            accept: None,
            automaton: None,
            kept_for: vec![],
            origin: None,
        }
    }

    /// The same case with another query. A claim and a proof that answered a different one are dropped.
    #[must_use]
    pub fn asking(self, query: Query) -> Self {
        if self.from == Some(query.from) && self.to == Some(query.to) {
            return self;
        }
        Self {
            from: Some(query.from),
            to: Some(query.to),
            length: None,
            proof: None,
            kept_for: vec![],
            ..self
        }
    }

    pub(crate) fn claiming(system: System, query: Query, length: Distance) -> Self {
        Self {
            length: Some(length),
            ..Self::new(system).asking(query)
        }
    }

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

    /// Whether `length` and `proof` are about the shortest word: the case is an automaton and has no query.
    pub fn asks_for_a_word(&self) -> bool {
        self.automaton.is_some() && self.from.is_none() && self.to.is_none()
    }

    /// Whether there is something to certify.
    pub(crate) fn asks(&self) -> bool {
        self.asks_for_a_word() || self.query().is_ok()
    }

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

    /// The state's name, or else its number.
    pub fn name(&self, state: State) -> String {
        self.names
            .get(state.index())
            .cloned()
            .unwrap_or_else(|| state.to_string())
    }
}
