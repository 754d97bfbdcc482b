//! Reads the words, names and numbers of one line. No word is reserved: the caller says what it
//! expects, so a state may be named `on` or `final`.

use std::borrow::Cow;

use super::line::{Fault, Parsed};
use super::signs::{arrow_length, closing_quotes, name_length, plain};
use crate::format::text::{self, integer, is_blank};
use crate::model::budget::reserve;

/// How many characters an error quotes of what it found.
const QUOTED: usize = 30;

/// A state or a letter.
pub struct Name<'a> {
    /// Without quotes, and with accents composed.
    pub text: Cow<'a, str>,
    /// The byte of the line at which it starts.
    pub at: usize,
}

/// A place in a line, which is never before a blank.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    line: &'a str,
    /// What is still to be read.
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    /// The start of `line`.
    pub fn new(line: &'a str) -> Self {
        Self {
            line,
            rest: line.trim_start_matches(is_blank),
        }
    }

    /// The byte of the line that comes next.
    pub fn at(self) -> usize {
        self.line.len() - self.rest.len()
    }

    /// The next character, as ASCII if it stands for that.
    pub fn peek(self) -> Option<char> {
        self.rest.chars().next().map(plain)
    }

    /// Whether there is a blank before this place.
    pub fn follows_blank(self) -> bool {
        self.line[..self.at()].ends_with(is_blank)
    }

    /// Whether no more than a comment is left.
    pub fn ends_line(self) -> bool {
        matches!(self.peek(), None | Some('#')) || self.rest.starts_with("//")
    }

    /// Whether a statement ends here.
    pub fn ends_statement(self) -> bool {
        self.ends_line() || self.peek() == Some(';')
    }

    /// Takes the next `bytes`, and passes over the blanks after them.
    pub fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start_matches(is_blank);
        taken
    }

    /// Takes `sign` if it comes next.
    pub fn sign(&mut self, sign: &str) -> bool {
        self.length_of(sign)
            .map(|length| self.take(length))
            .is_some()
    }

    /// Takes the first of `words` that comes next, in any letter case.
    pub fn keyword(&mut self, words: &[&str]) -> bool {
        let is_whole = |&length: &usize| {
            !self.rest[length..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        let found = words
            .iter()
            .filter_map(|word| self.length_of(word))
            .find(is_whole);
        found.map(|length| self.take(length)).is_some()
    }

    /// The bytes that `wanted` takes if it comes next.
    fn length_of(self, wanted: &str) -> Option<usize> {
        let mut chars = self.rest.chars();
        let is_next = |wanted| {
            chars
                .next()
                .is_some_and(|c| plain(c).to_ascii_lowercase() == wanted)
        };
        wanted
            .chars()
            .all(is_next)
            .then(|| self.rest.len() - chars.as_str().len())
    }

    /// Takes an arrow if one comes next.
    pub fn arrow(&mut self) -> bool {
        arrow_length(self.rest)
            .map(|length| self.take(length))
            .is_some()
    }

    /// Whether a number comes next, or at least its sign.
    pub fn starts_number(self) -> bool {
        matches!(self.peek(), Some('+' | '-' | '0'..='9')) && arrow_length(self.rest).is_none()
    }

    /// Takes a whole number. `what` describes it in an error.
    pub fn number(&mut self, what: &str) -> Parsed<i128> {
        let start = *self;
        let is_negative = self.sign("-");
        if !is_negative {
            self.sign("+");
        }

        let value =
            integer(self.take(digits_length(self.rest))).ok_or_else(|| start.expected(what))?;
        Ok(if is_negative { -value } else { value })
    }

    /// Whether a quotation comes next.
    pub fn starts_quotation(self) -> bool {
        self.rest.starts_with(|c| closing_quotes(c).is_some())
    }

    /// Whether a name comes next.
    pub fn starts_name(self) -> bool {
        self.starts_quotation() || name_length(self.rest) > 0
    }

    /// Takes a name, in quotes or not. `what` describes it in an error.
    pub fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let at = self.at();
        let typed = match self.quotation()? {
            Some(content) => Cow::Owned(content),
            None => Cow::Borrowed(self.bare_name(what)?),
        };

        let text = if typed.is_ascii() {
            typed
        } else {
            text::name(&typed).into()
        };
        Ok(Name { text, at })
    }

    fn bare_name(&mut self, what: &str) -> Parsed<&'a str> {
        let name = match name_length(self.rest) {
            0 => return Err(self.expected(what)),
            length => self.take(length),
        };

        // In `on a#b` the comment may be meant as a part of the name.
        if !self.rest.is_empty() && self.ends_line() && !self.follows_blank() {
            return Err(Fault::new(
                self.at(),
                "expected a blank before a comment; a name with this sign needs quotes",
            ));
        }
        Ok(name)
    }

    /// Takes a quotation if one comes next, and returns what it holds.
    pub fn quotation(&mut self) -> Parsed<Option<String>> {
        let mut chars = self.rest.chars();
        let Some(closers) = chars.next().and_then(closing_quotes) else {
            return Ok(None);
        };

        let mut content = String::new();
        while let Some(c) = chars.next() {
            if closers.contains(c) {
                reserve(content.capacity());
                self.take(self.rest.len() - chars.as_str().len());
                return Ok(Some(content));
            }

            let (meant, rest) = (c == '\\')
                .then(|| escape(chars.as_str()))
                .flatten()
                .unwrap_or((c, chars.as_str()));
            content.push(meant);
            chars = rest.chars();
        }
        Err(Fault::new(
            self.at(),
            "expected a closing quote for this one, on the same line",
        ))
    }

    /// A fault that says `what` should stand here.
    pub fn expected(self, what: &str) -> Fault {
        let word: String = self
            .rest
            .chars()
            .take_while(|&c| !is_blank(c))
            .take(QUOTED)
            .collect();
        let found = match self.peek() {
            None => "the end of the line".to_owned(),
            Some(_) if self.ends_line() => "a comment".to_owned(),
            Some(_) => format!("`{}`", word.replace(char::is_control, "\u{fffd}")),
        };
        Fault::new(self.at(), format!("expected {what}, found {found}"))
    }
}

/// The bytes of the number without a sign that `text` starts with, such as `12`, `1.0` or `1e3`.
fn digits_length(text: &str) -> usize {
    let is_digit = |c| plain(c).is_ascii_digit();
    let after = text.trim_start_matches(|c| is_digit(c) || c == '.');

    let exponent = after
        .strip_prefix(['e', 'E'])
        .filter(|digits| digits.starts_with(is_digit));
    text.len()
        - exponent
            .map_or(after, |digits| digits.trim_start_matches(is_digit))
            .len()
}

/// The character that a backslash before `text` stands for, and what follows. Any other backslash
/// is itself, as in `"\alpha"`.
fn escape(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let meant = match chars.next()? {
        'n' => '\n',
        't' => '\t',
        'u' => {
            let inside = chars.as_str().strip_prefix('{')?;
            let after = inside.trim_start_matches(|c: char| c.is_ascii_hexdigit());
            let code = u32::from_str_radix(&inside[..inside.len() - after.len()], 16).ok()?;
            return char::from_u32(code).zip(after.strip_prefix('}'));
        }
        c if c == '\\' || closing_quotes(c).is_some() => c,
        _ => return None,
    };
    Some((meant, chars.as_str()))
}
