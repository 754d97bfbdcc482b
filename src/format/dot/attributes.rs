//! The attributes of a graph, a node or an edge. Copying them costs a few pointers.

use std::rc::Rc;

use super::lexer::Token;
use crate::model::budget::reserve;

/// The attributes that can change what a picture says. Others are dropped.
const KEYS: [&str; 8] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "shape",
    "peripheries",
    "style",
    "dir",
];

/// A value for some of the [`KEYS`]. A default is shared by all that it holds for.
#[derive(Clone, Default)]
pub struct Attributes<'a>([Option<Rc<Token<'a>>>; KEYS.len()]);

impl<'a> Attributes<'a> {
    /// The value of `key`, if it has one.
    pub fn get(&self, key: &str) -> Option<&Token<'a>> {
        self.0[KEYS.iter().position(|&known| known == key)?].as_deref()
    }

    /// The same as text, which is empty if there is none.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).map_or("", |value| &value.text)
    }

    /// Gives `key` a value, if it is one that matters.
    pub fn set(&mut self, key: &str, value: Token<'a>) {
        if let Some(index) = KEYS.iter().position(|&known| known == key) {
            reserve(2 * size_of::<Token<'_>>());
            self.0[index] = Some(Rc::new(value));
        }
    }

    /// Takes over each value that `newer` has.
    pub fn update(&mut self, newer: &Self) {
        for (own, newer) in self
            .0
            .iter_mut()
            .zip(&newer.0)
            .filter(|(_, newer)| newer.is_some())
        {
            own.clone_from(newer);
        }
    }
}
