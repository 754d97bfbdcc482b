//! What every answer about words begins with, and how a word is printed.

use serde_json::{Value, json};

use crate::cli::input::Place;
use crate::model::Acceptance;
use crate::model::budget::reserve;

/// An answer in the making.
#[derive(Clone)]
pub struct Reply {
    /// When a run accepts.
    pub accept: Acceptance,
    /// For a script.
    pub answer: Value,
    /// For a person. It ends in the middle of a sentence until the question is answered.
    pub text: String,
}

impl Reply {
    /// Says which automaton is meant, and how it accepts.
    pub fn new(place: &Place<'_>, title: Option<&str>, accept: Acceptance) -> Self {
        let answer =
            json!({"file": place.name(), "index": place.index, "name": title, "accept": accept});

        let title = title.map_or(String::new(), |title| format!(" {title}:"));
        let how = manner(accept);

        Self {
            accept,
            answer,
            text: format!("{place}:{title} accepting {how}, "),
        }
    }

    /// Sets the keys `word` and `length`.
    pub fn set_word(&mut self, word: Option<&[String]>) {
        reserve_copies(word.unwrap_or_default());
        self.answer["length"] = json!(word.map(<[_]>::len));
        self.answer["word"] = json!(word);
    }
}

/// How a run accepts, in words.
pub fn manner(accept: Acceptance) -> &'static str {
    match accept {
        Acceptance::Final => "by final state",
        Acceptance::FinalZero => "by final state at counter zero",
        Acceptance::EmptyStack => "by empty stack",
    }
}

/// Announces the copies of `word` that printing takes: one as JSON values, and a few as text.
pub fn reserve_copies(word: &[String]) {
    reserve(
        word.iter()
            .map(|letter| 2 * size_of::<Value>() + 5 * (letter.len() + 1))
            .sum(),
    );
}

/// The letters with blanks between them, or ε.
pub fn spell(word: &[String]) -> String {
    if word.is_empty() {
        "ε".to_owned()
    } else {
        word.join(" ")
    }
}
