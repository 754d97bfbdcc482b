//! A case: a system with a question about it, and perhaps an answer and its proof.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    Accept, Automaton, Config, Distance, Length, Origin, Query, RunStep, Shelf, State, System,
};

/// One row of a drop table: the state, then the targets of its finite entries in rising order,
/// then their lengths. Rows may share their targets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DropRow(pub u32, pub Arc<Vec<u32>>, pub Vec<Length>);

impl DropRow {
    /// The memory that an entry takes.
    pub const ENTRY_BYTES: usize = size_of::<u32>() + size_of::<Length>();
}

/// The evidence in a certificate, made by [`certify`](crate::certify) and
/// checked by [`verify`](crate::verify).
///
/// ```
/// use ocsbound::{Proof, certify, family, verify};
///
/// let mut certificate = certify(&family("sawtooth", &[4])?)?;
/// assert!(verify(&certificate).is_ok());
///
/// certificate.proof = Some(Proof::default());
/// assert!(verify(&certificate).is_err());
/// # Ok::<(), ocsbound::Error>(())
/// ```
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
    /// For a shortest word of a model, the numbers of the rules of a run that accepts it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) rules: Vec<u32>,
}

/// The content of a case file: a system, and optionally a query, a claim and its proof.
///
/// ```
/// use ocsbound::{Case, CounterKind, Ends, Query, State, System, certify};
///
/// let query = Query::between(State(0), State(1), Ends::ZERO);
/// let case = Case::new(System::new(CounterKind::Nat, 2, [])?).asking(query);
/// assert_eq!(case.query()?, query);
/// assert_eq!(certify(&case)?.length, Some(None));
/// # Ok::<(), ocsbound::Error>(())
/// ```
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
    /// The letters and the initial and final states, if it is an automaton.
    pub(crate) automaton: Option<Automaton>,
    /// The shelves of an archive that hold it.
    pub(crate) kept_for: Vec<Shelf>,
    /// Where it comes from.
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

    /// The same case with another query.
    ///
    /// A claim and a proof that answered a different one are dropped.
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

    /// A case that claims `length` for `query`, without a proof.
    pub(crate) fn claiming(system: System, query: Query, length: Distance) -> Self {
        Self {
            length: Some(length),
            ..Self::new(system).asking(query)
        }
    }

    /// Whether `length` and `proof` are about the shortest word: the case is an automaton and has
    /// no query.
    pub fn asks_for_a_word(&self) -> bool {
        self.automaton.is_some() && self.from.is_none() && self.to.is_none()
    }

    /// The state's name, or else its number.
    pub fn name(&self, state: State) -> String {
        self.names
            .get(state.index())
            .cloned()
            .unwrap_or_else(|| state.to_string())
    }
}
