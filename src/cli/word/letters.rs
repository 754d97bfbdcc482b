//! From a word as it is typed to its letters.
//!
//! Blanks and commas part the letters, unless they are letters themselves. A part that is a letter
//! is that letter. Any other must split into letters in at most one way, which costs a look-up for
//! each position and each length that a letter has.

use std::collections::BTreeSet;

use crate::format;
use crate::model::{Error, Result};

/// The letters of an automaton.
pub struct Alphabet<'a> {
    letters: BTreeSet<&'a str>,
    /// Their lengths in bytes.
    lengths: BTreeSet<usize>,
    /// The characters that occur in them.
    characters: BTreeSet<char>,
}

/// How the beginning of a text, up to some position, splits into letters.
#[derive(Clone, Copy)]
struct Split {
    /// Where its last letter, or a separator, starts.
    last: usize,
    is_ambiguous: bool,
}

impl<'a> Alphabet<'a> {
    /// No letter may be empty.
    pub fn new(letters: Vec<&'a str>) -> Self {
        Self {
            lengths: letters.iter().map(|letter| letter.len()).collect(),
            characters: letters.iter().flat_map(|letter| letter.chars()).collect(),
            letters: letters.into_iter().collect(),
        }
    }

    /// Whether `letter` is one of them.
    pub fn has(&self, letter: &str) -> bool {
        self.letters.contains(letter)
    }

    /// The letters of `text`. What is no letter of the alphabet is kept, for the answer to name.
    pub fn read(&self, text: &str) -> Result<Vec<String>> {
        let text = format::name(text);
        if ["ε", "ϵ", "λ"].contains(&text.trim()) && !self.has(text.trim()) {
            return Ok(vec![]);
        }

        let mut word = vec![];
        for part in text.split(|c| self.is_separator(c) && !self.characters.contains(&c)) {
            let trimmed = part.trim_matches(|c| self.is_separator(c));
            match [part, trimmed].into_iter().find(|part| self.has(part)) {
                Some(letter) => word.push(letter),
                None => word.extend(self.split(part)?),
            }
        }
        Ok(word.into_iter().map(str::to_owned).collect())
    }

    fn is_separator(&self, c: char) -> bool {
        (c == ',' || c.is_whitespace()) && !self.has(c.encode_utf8(&mut [0; 4]))
    }

    /// The letters of `part` as far as they go, and then the rest.
    fn split<'t>(&self, part: &'t str) -> Result<Vec<&'t str>> {
        let splits = self.splits(part);
        let understood = splits.iter().rposition(Option::is_some).unwrap_or(0);
        if splits[part.len()].is_some_and(|split| split.is_ambiguous) {
            return Err(Error::input(format!(
                "{part:?} splits into letters in several ways; put blanks or commas between them"
            )));
        }

        let (mut letters, mut end) = (vec![], understood);
        while let Some(Split { last, .. }) = splits[end].filter(|_| end > 0) {
            letters.extend(self.has(&part[last..end]).then_some(&part[last..end]));
            end = last;
        }
        letters.reverse();

        // Where every letter is one character, so is a stranger.
        let is_by_character = self
            .letters
            .iter()
            .all(|letter| letter.chars().count() == 1);
        letters.extend(part[understood..].split_inclusive(|_| is_by_character));
        Ok(letters)
    }

    /// For each position in `part`, how the text before it splits, if it does.
    fn splits(&self, part: &str) -> Vec<Option<Split>> {
        let mut splits = vec![None; part.len() + 1];
        splits[0] = Some(Split {
            last: 0,
            is_ambiguous: false,
        });

        for (start, first) in part.char_indices() {
            let Some(before) = splits[start] else {
                continue;
            };

            let is_letter = |&end: &usize| part.get(start..end).is_some_and(|text| self.has(text));
            let after_letters = self
                .lengths
                .iter()
                .map(|length| start + length)
                .filter(is_letter);
            let after_separator = self.is_separator(first).then(|| start + first.len_utf8());

            for end in after_letters.chain(after_separator) {
                let is_ambiguous = before.is_ambiguous || splits[end].is_some();
                splits[end] = Some(Split {
                    last: start,
                    is_ambiguous,
                });
            }
        }
        splits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_may_be_typed_in_many_ways() {
        let rows: [(&[&str], &str, &[&str]); 16] = [
            (&["a", "b"], "aabb", &["a", "a", "b", "b"]),
            (&["a", "b"], " a ab,  b ", &["a", "a", "b", "b"]),
            (&["a", "b"], "axyb", &["a", "x", "y", "b"]),
            (&["a", "b"], "", &[]),
            (&["a", "b"], "ε", &[]),
            (&["ε"], "ε", &["ε"]),
            (&[], "ab", &["a", "b"]),
            (&["get", "put"], "put,get", &["put", "get"]),
            (&["get", "put"], "putget", &["put", "get"]),
            (&["get", "put"], "putgot get", &["put", "got", "get"]),
            (&["a", "ab", "b"], "ab a b", &["ab", "a", "b"]),
            (&["a", "ab", "bc"], "abc", &["a", "bc"]),
            (&[" ", ",", "a"], "a, a", &["a", ",", " ", "a"]),
            (&["go on", "stop"], "go on stop", &["go on", "stop"]),
            (&["go on", "stop"], "stop, go on", &["stop", "go on"]),
            (&["é", "ж"], "e\u{301}ж", &["é", "ж"]),
        ];

        for (letters, text, word) in rows {
            assert_eq!(
                Alphabet::new(letters.to_vec()).read(text).unwrap(),
                word,
                "{text:?}"
            );
        }
    }

    #[test]
    fn a_word_that_splits_in_two_ways_is_refused() {
        let error = Alphabet::new(vec!["a", "aa", "b"])
            .read("baab")
            .unwrap_err();
        assert!(error.to_string().contains("several ways"), "{error}");
    }
}
