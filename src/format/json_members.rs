//! The members of a case's object, and the values that plain cases and models have in common.

use std::borrow::Cow;

use super::json_node::Node;
use super::json_states::States;
use super::version::{CASE_FORMAT, MODEL_FORMAT, Migration, is_version_of, migrate};
use crate::model::budget::reserve;
use crate::model::{Acceptance, CounterKind, Distance, Length, Origin, Proof, Result};

/// The keys of a plain case.
pub const KEYS: [&str; 17] = [
    "format", "program", "name", "counter", "states", "positive", "zero", "negative", "initial",
    "final", "accept", "from", "to", "length", "kept_for", "origin", "proof",
];

/// The keys that only a model has.
const MODEL_KEYS: [&str; 2] = ["rules", "pushdown"];

/// The members of a case's object. Each key is known, and appears once.
pub struct Members<'a> {
    /// The whole object.
    pub object: Node<'a>,
    /// Whether its `format` or one of its keys says that it is a model.
    pub is_model: bool,
    entries: Vec<(Cow<'a, str>, Node<'a>)>,
}

impl<'a> Members<'a> {
    /// Reads the members of `object`.
    pub fn read(object: Node<'a>) -> Result<Self> {
        let entries = object.members(r#"a case, such as {"states": 2}"#)?;
        let entries = entries.into_iter().map(|(key, value)| (key.into(), value));
        Self::new(object, entries.collect())
    }

    /// The members as the current format has them. A newer format may have keys that this one
    /// lacks, so its version is the first thing to look at.
    pub fn new(object: Node<'a>, entries: Vec<(Cow<'a, str>, Node<'a>)>) -> Result<Self> {
        let is_model = entries
            .iter()
            .any(|(key, _)| MODEL_KEYS.contains(&key.as_ref()));

        let members = Self {
            object,
            is_model,
            entries,
        }
        .migrated()?;
        members.check_keys().map(|()| members)
    }

    fn migrated(self) -> Result<Self> {
        let Some(format) = self.get("format") else {
            return Ok(self);
        };

        let tag = format.parse::<String>()?.trim().to_lowercase();
        let (current, steps): (_, &[Migration<Self>]) = if is_version_of(&tag, MODEL_FORMAT) {
            (MODEL_FORMAT, &[])
        } else {
            (CASE_FORMAT, &[])
        };

        let is_model = self.is_model || current == MODEL_FORMAT;
        migrate(Self { is_model, ..self }, &tag, current, steps)
            .map_err(|error| format.locate(error))
    }

    fn check_keys(&self) -> Result<()> {
        let known = || {
            KEYS.iter()
                .chain(MODEL_KEYS.iter().filter(|_| self.is_model))
                .copied()
        };

        for (index, (key, value)) in self.entries.iter().enumerate() {
            if !known().any(|known| known == key.as_ref()) {
                let keys = known().collect::<Vec<_>>().join(", ");
                return value.fail(format!("unknown key {key:?}; the keys are {keys}"));
            }
            if self.entries[..index]
                .iter()
                .any(|(earlier, _)| earlier == key)
            {
                return value.fail(format!("the key {key:?} appears twice"));
            }
        }
        Ok(())
    }

    fn get(&self, key: &str) -> Option<Node<'a>> {
        let &(_, value) = self.entries.iter().find(|(name, _)| name == key)?;
        Some(value)
    }

    /// The value of `key`, unless it is null.
    pub fn given(&self, key: &str) -> Option<Node<'a>> {
        self.get(key).filter(|value| !value.is_null())
    }

    /// Whether the transitions in its lists have letters.
    pub fn is_automaton(&self) -> bool {
        ["initial", "final", "accept"]
            .iter()
            .any(|key| self.given(key).is_some())
    }

    /// The values of `initial` and `final`, which an automaton must have.
    pub fn initial_and_final(&self) -> Result<(Node<'a>, Node<'a>)> {
        let both = self.given("initial").zip(self.given("final"));
        both.map_or_else(
            || {
                self.object
                    .fail(r#"an automaton needs both "initial" and "final""#)
            },
            Ok,
        )
    }

    /// What `counter` and `states` declare.
    pub fn states(&self) -> Result<States> {
        let kind = self
            .get("counter")
            .map_or(Ok(CounterKind::Nat), counter_kind)?;

        match self.get("states") {
            Some(states) => States::read(states, kind),
            None => self.object.fail(r#"the case has no "states""#),
        }
    }

    /// The value of `accept`. Only a model may accept by empty stack.
    pub fn accept(&self) -> Result<Option<Acceptance>> {
        let read = |node| match keyword(node)?.as_deref() {
            Some("final") => Ok(Acceptance::Final),
            Some("final-zero") => Ok(Acceptance::FinalZero),
            Some("empty-stack") if self.is_model => Ok(Acceptance::EmptyStack),
            _ if self.is_model => node.expected(r#""final", "final-zero" or "empty-stack""#),
            _ => node.expected(r#""final" or "final-zero""#),
        };
        self.given("accept").map(read).transpose()
    }

    /// The length that the case claims, which is null if it claims that there is no path.
    pub fn claim(&self) -> Result<Option<Distance>> {
        const WHAT: &str = "a length, or null for unreachable";
        let Some(node) = self.given("length") else {
            return Ok(self.get("length").map(|_| None));
        };

        match u64::try_from(node.integer(WHAT)?) {
            Ok(length) => Ok(Some(Some(Length(length)))),
            Err(_) => node.expected(WHAT),
        }
    }

    /// The value of `proof`.
    pub fn proof(&self) -> Result<Option<Proof>> {
        let read = |node: Node<'_>| {
            let scanned = node.scanner().and_then(|mut scanner| scanner.proof());
            scanned.map_or_else(|| node.parse(), Ok)
        };
        self.given("proof").map(read).transpose()
    }

    /// The value of `origin`.
    pub fn origin(&self) -> Result<Option<Origin>> {
        let read = |node: Node<'_>| {
            reserve(2 * node.raw.len());
            Origin::from_text(node.raw).map_err(|error| node.translate(&error))
        };
        self.given("origin").map(read).transpose()
    }
}

fn keyword(node: Node<'_>) -> Result<Option<String>> {
    Ok(node.string()?.map(|word| word.trim().to_lowercase()))
}

fn counter_kind(node: Node<'_>) -> Result<CounterKind> {
    match keyword(node)?.as_deref() {
        Some("nat") => Ok(CounterKind::Nat),
        Some("int") => Ok(CounterKind::Int),
        _ => node.expected(r#""nat" or "int""#),
    }
}
