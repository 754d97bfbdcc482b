//! The words and signs of the DOT language, without blanks and comments. It reads each byte once.

use std::borrow::Cow;

use super::place::{Place, excerpt};
use crate::format::text::is_blank;
use crate::model::Result;
use crate::model::budget::{reserve, spend};

const SIGNS: [&str; 11] = ["->", "--", "{", "}", "[", "]", "=", ";", ",", ":", "+"];

/// What kind of token it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A name or a number without quotes, which may be a keyword.
    Bare,
    /// A string in quotes.
    Quoted,
    /// A string between `<` and `>`.
    Html,
    /// Punctuation.
    Sign,
    /// The end of the file.
    End,
}

/// A word or a sign.
#[derive(Clone)]
pub struct Token<'a> {
    /// What it is.
    pub kind: Kind,
    /// Its text, without the quotes. Of the escapes, only those for a quote and a line break are undone.
    pub text: Cow<'a, str>,
    /// Where it starts.
    pub place: Place,
}

impl Token<'_> {
    /// Whether it is this sign or keyword.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Sign) && self.text.eq_ignore_ascii_case(text)
    }

    /// Whether it can be a name or a value.
    pub fn is_word(&self) -> bool {
        !matches!(self.kind, Kind::Sign | Kind::End)
    }

    /// An error that says `what` should stand here.
    pub fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.kind {
            Kind::End => "the end of the file".to_owned(),
            _ => excerpt(&self.text),
        };
        self.place.fail(format!("expected {what}, found {found}"))
    }
}

/// What is left of a file.
#[derive(Clone)]
pub struct Lexer<'a> {
    rest: &'a str,
    place: Place,
}

impl<'a> Lexer<'a> {
    /// At the start of `text`.
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            place: Place::START,
        }
    }

    /// Where the next token starts, unless the file ends.
    pub fn next_place(&mut self) -> Option<Place> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start_matches(is_blank).len());
            match comment_length(self.rest) {
                Some(length) => self.take(length),
                None => return (!self.rest.is_empty()).then_some(self.place),
            };
        }
    }

    /// Moves on to the next line that opens a graph, so that a broken graph hides no other. It
    /// skips the lines that `failed` has passed, or a file of broken graphs would take quadratic time.
    pub fn at_next_graph(mut self, failed: &Self) -> Self {
        let passed = &self.rest[..self.rest.len() - failed.rest.len()];
        self.take(passed.rfind('\n').unwrap_or(0));

        let opens = |line: &str| {
            ["digraph", "strict digraph"]
                .iter()
                .any(|word| line.starts_with(word))
        };
        let next = self
            .rest
            .match_indices('\n')
            .find(|&(at, _)| opens(&self.rest[at + 1..]));

        self.take(next.map_or(self.rest.len(), |(at, _)| at));
        self
    }

    /// Takes the sign `sign`, if it comes next.
    pub fn skips(&mut self, sign: &str) -> bool {
        let is_next = self.is_at(sign);
        if is_next {
            self.take(sign.len());
        }
        is_next
    }

    /// Whether the sign `sign` comes next.
    pub fn is_at(&mut self, sign: &str) -> bool {
        self.next_place().is_some() && self.rest.starts_with(sign)
    }

    /// Takes the next token.
    pub fn token(&mut self) -> Result<Token<'a>> {
        spend(1);
        let place = self.next_place().unwrap_or(self.place);

        let (kind, text) = if self.rest.is_empty() {
            (Kind::End, "".into())
        } else if self.rest.starts_with('"') {
            (Kind::Quoted, self.joined_strings()?)
        } else if self.rest.starts_with('<') {
            (Kind::Html, self.html()?.into())
        } else if let Some(sign) = SIGNS.iter().find(|sign| self.rest.starts_with(**sign)) {
            (Kind::Sign, self.take(sign.len()).into())
        } else {
            (Kind::Bare, self.bare()?.into())
        };
        Ok(Token { kind, text, place })
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.place = self.place.after(taken);
        taken
    }

    /// What is never closed takes the rest of the file.
    fn never_closed<T>(&mut self, what: &str) -> Result<T> {
        let start = self.place;
        self.take(self.rest.len());
        start.fail(format!("this {what} is never closed"))
    }

    fn bare(&mut self) -> Result<&'a str> {
        if self.rest.starts_with("/*") {
            return self.never_closed("comment");
        }
        if self.rest.starts_with(['“', '”', '„']) {
            return self
                .place
                .fail("this is a typographic quote, and DOT needs a straight one: \"");
        }

        let belongs = |c: char| {
            c.is_ascii_alphanumeric() || c == '_' || c == '.' || !(c.is_ascii() || is_blank(c))
        };
        let unsigned = self.rest.strip_prefix('-').unwrap_or(self.rest);
        let after = unsigned.trim_start_matches(belongs);

        if after.len() == unsigned.len() {
            let stray: String = self.rest.chars().take(1).collect();
            return self
                .place
                .fail(format!("{stray:?} has no meaning outside quotes"));
        }
        Ok(self.take(self.rest.len() - after.len()))
    }

    /// Strings in quotes, joined by `+`.
    fn joined_strings(&mut self) -> Result<Cow<'a, str>> {
        let mut text = self.string()?;
        while self.skips("+") {
            if !self.is_at("\"") {
                return self.place.fail("expected a string in quotes after \"+\"");
            }
            text.to_mut().push_str(&self.string()?);
        }
        Ok(text)
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let mut is_escaped = false;
        let closes = |c: char| {
            let closes = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        };
        let Some(length) = self.rest[1..].find(closes) else {
            return self.never_closed("quote");
        };

        reserve(2 * length);
        let inner = &self.take(length + 2)[1..=length];
        Ok(if inner.contains('\\') {
            unescaped(inner).into()
        } else {
            inner.into()
        })
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0usize;
        let closes = |c: char| {
            depth = depth + usize::from(c == '<') - usize::from(c == '>');
            depth == 0
        };

        match self.rest.find(closes) {
            Some(end) => Ok(&self.take(end + 1)[1..end]),
            None => self.never_closed("\"<\""),
        }
    }
}

/// The length of the comment that `text` starts with. The fence of a pasted code block is one too.
fn comment_length(text: &str) -> Option<usize> {
    if ["//", "#", "```"].iter().any(|mark| text.starts_with(mark)) {
        Some(text.find('\n').unwrap_or(text.len()))
    } else {
        Some(text.strip_prefix("/*")?.find("*/")? + "/**/".len())
    }
}

/// Other backslashes stay, because they mean something in a label and nothing in a name.
fn unescaped(inner: &str) -> String {
    let (mut text, mut rest) = (String::new(), inner.chars());
    while let Some(c) = rest.next() {
        match (c == '\\').then(|| rest.next()).flatten() {
            None => text.push(c),
            Some('"') => text.push('"'),
            Some('\n') => {}
            Some(other) => text.extend([c, other]),
        }
    }
    text
}
