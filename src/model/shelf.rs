//! What an archive keeps a case for.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::Class;

const WORD: &str = "word";
const CLAIM_PREFIX: &str = "proof:";
const PROPERTY_PREFIX: &str = "property:";

/// A statement within a class of systems. Cases on one shelf compete with each other.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shelf {
    /// What the cases are held against.
    #[serde(rename = "bound")]
    pub statement: Statement,
    /// The class that they are in.
    pub class: Class,
}

/// Something that a case comes close to breaking, or breaks. Files and tables spell it as one
/// string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum Statement {
    /// A bound on paths: a theorem's name, or a formula.
    Bound(String),
    /// The bound on an automaton's shortest word.
    Word,
    /// A claim of the proof, by name.
    Claim(String),
    /// A property that a user's program tests, by name.
    Property(String),
}

impl Statement {
    /// Its spelling: a prefix for the kind, and a name.
    fn parts(&self) -> (&str, &str) {
        match self {
            Self::Bound(text) => ("", text),
            Self::Word => ("", WORD),
            Self::Claim(name) => (CLAIM_PREFIX, name),
            Self::Property(name) => (PROPERTY_PREFIX, name),
        }
    }

    fn bytes(&self) -> impl Iterator<Item = u8> {
        let (prefix, name) = self.parts();
        prefix.bytes().chain(name.bytes())
    }
}

/// By spelling, because stored files list their shelves in that order.
impl Ord for Statement {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bytes().cmp(other.bytes())
    }
}

impl PartialOrd for Statement {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (prefix, name) = self.parts();
        f.pad(&format!("{prefix}{name}"))
    }
}

impl From<String> for Statement {
    fn from(text: String) -> Self {
        if let Some(name) = text.strip_prefix(CLAIM_PREFIX) {
            Self::Claim(name.to_owned())
        } else if let Some(name) = text.strip_prefix(PROPERTY_PREFIX) {
            Self::Property(name.to_owned())
        } else if text == WORD {
            Self::Word
        } else {
            Self::Bound(text)
        }
    }
}

impl From<Statement> for String {
    fn from(statement: Statement) -> Self {
        statement.to_string()
    }
}
