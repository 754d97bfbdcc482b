//! What an answer says of a case and of a model alike. A view borrows the names, and costs nothing.

use std::fmt;

use serde::Serialize;

use crate::model::{
    Acceptance, Case, CounterKind, Distance, Document, Model, Names, Spot, StateId, Target,
};

/// The names, the question and the claim of a case or a model.
#[derive(Clone, Copy)]
pub struct View<'a> {
    names: NameList<'a>,
    /// What the file calls it.
    pub title: Option<&'a str>,
    /// The values that the counter may take.
    pub kind: CounterKind,
    /// Where the path starts.
    pub from: Option<Spot>,
    /// Where the path ends.
    pub to: Option<Target>,
    /// The acceptance that the file gives, or else the default.
    pub accept: Acceptance,
    /// Whether the claim is about the shortest word.
    pub asks_for_a_word: bool,
    /// The claimed answer.
    pub claim: Option<Distance>,
}

#[derive(Clone, Copy)]
enum NameList<'a> {
    Plain(&'a [String]),
    Rich(&'a Names),
}

/// A state as the file gives it. In JSON a name is a string, and a number is not.
#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub enum Name<'a> {
    /// Its name.
    Listed(&'a str),
    /// Its number, if states have no names.
    Numbered(u32),
}

impl<'a> View<'a> {
    /// What the file calls `state`.
    pub fn name(&self, state: StateId) -> Name<'a> {
        let listed = match self.names {
            NameList::Plain(names) => names.get(state.index()).map(String::as_str),
            NameList::Rich(names) => names.listed(state),
        };
        listed.map_or(Name::Numbered(state.0), Name::Listed)
    }
}

impl<'a> From<&'a Case> for View<'a> {
    fn from(case: &'a Case) -> Self {
        Self {
            names: NameList::Plain(&case.names),
            title: case.title.as_deref(),
            kind: case.system.kind(),
            from: case.from.map(Spot::from),
            to: case.to.map(|to| Spot::from(to).into()),
            accept: case.accept.unwrap_or_default().into(),
            asks_for_a_word: case.asks_for_a_word(),
            claim: case.length,
        }
    }
}

impl<'a> From<&'a Model> for View<'a> {
    fn from(model: &'a Model) -> Self {
        Self {
            names: NameList::Rich(&model.names),
            title: model.title.as_deref(),
            kind: model.kind(),
            from: model.from,
            to: model.to,
            accept: model.accept.unwrap_or_default(),
            asks_for_a_word: model.asks_for_a_word(),
            claim: model.length,
        }
    }
}

impl<'a> From<&'a Document> for View<'a> {
    fn from(document: &'a Document) -> Self {
        match document {
            Document::Plain(case) => case.into(),
            Document::Rich(model) => model.into(),
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Listed(name) => name.fmt(f),
            Self::Numbered(number) => number.fmt(f),
        }
    }
}
