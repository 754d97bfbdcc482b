//! Places in a file, and the errors and warnings that point at them.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use crate::model::{Error, Result};

/// The most characters of a user's text that a message repeats.
const EXCERPT: usize = 60;

/// A character of a file.
#[derive(Clone, Copy)]
pub struct Place {
    /// Counted from 1.
    pub line: usize,
    column: usize,
}

impl Place {
    /// The first character.
    pub const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends if it starts here.
    pub fn after(self, text: &str) -> Self {
        text.chars().fold(self, |Self { line, column }, c| match c {
            '\n' => Self {
                line: line + 1,
                column: 1,
            },
            _ => Self {
                line,
                column: column + 1,
            },
        })
    }

    /// An input error here.
    pub fn fail<T>(self, cause: impl Display) -> Result<T> {
        Err(Error::input(cause).at(self))
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// The start of `text`, in quotes.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// What a picture can leave open.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// A line of the caption says nothing that is known.
    Caption,
    /// Whether the counter is in ℕ or in ℤ.
    Kind,
    /// The counters of the query.
    Ends,
    /// When a solid arrow fires.
    Solid,
    /// A line and its label name different guards.
    Guard,
    /// An arrow has no label.
    Unlabelled,
    /// A label may have several letters, and is read so.
    SeveralLetters,
    /// A label may have several letters, and is read as one.
    OneLetter,
    /// An ε may be a letter, and is read as the empty word.
    Epsilon,
}

/// The warnings about a file. Each doubt is voiced once, however many graphs raise it.
pub struct Doubts<'a> {
    warnings: &'a mut Vec<String>,
    voiced: BTreeSet<Doubt>,
}

impl<'a> Doubts<'a> {
    /// They go to `warnings`.
    pub fn new(warnings: &'a mut Vec<String>) -> Self {
        Self {
            warnings,
            voiced: BTreeSet::new(),
        }
    }

    /// Says how the doubt at `place` was settled.
    pub fn note(&mut self, doubt: Doubt, place: Place, reading: impl Display) {
        if self.voiced.insert(doubt) {
            self.warnings.push(format!("{place}: {reading}"));
        }
    }
}
