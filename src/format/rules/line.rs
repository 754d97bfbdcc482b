//! The lines of a rule file, and errors that point into one with a caret.

use std::borrow::Cow;
use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use super::signs::is_invisible;
use crate::format::text::is_blank;
use crate::model::Error;
use crate::model::budget::reserve;

/// The line that stands between two cases of a rule file.
pub const CASE_SEPARATOR: &str = "---";

/// How many characters of a line an error shows on each side of the caret.
const SHOWN: usize = 70;

/// What is wrong with a line.
pub struct Fault {
    /// The byte of the line at which it shows.
    pub at: usize,
    /// Its cause.
    pub error: Error,
}

impl Fault {
    /// Bad input at the byte `at`.
    pub fn new(at: usize, cause: impl Display) -> Self {
        Self {
            at,
            error: Error::input(cause),
        }
    }

    /// A statement with this `keyword` differs from an earlier one.
    pub fn contradiction(at: usize, keyword: &str) -> Self {
        let advice = format!("a line `{CASE_SEPARATOR}` starts another case");
        Self::new(
            at,
            format!("an earlier `{keyword}` says otherwise; {advice}"),
        )
    }

    /// For `map_err`: puts an error at the byte `at`.
    pub fn at(at: usize) -> impl FnOnce(Error) -> Self {
        move |error| Self { at, error }
    }

    /// The same, with advice after the cause.
    pub fn advising(self, advice: &str) -> Self {
        Self::new(self.at, format!("{}; {advice}", self.error))
    }
}

/// The outcome of reading a part of a line.
pub type Parsed<T> = Result<T, Fault>;

/// A line of a file.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// All of it, with any comment.
    pub text: &'a str,
}

/// `text` without the codes that colour it on a terminal.
pub fn uncoloured(text: &str) -> Cow<'_, str> {
    if !text.contains('\x1b') {
        return text.into();
    }

    reserve(text.len());
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((before, code)) = rest.split_once("\x1b[") {
        let end = code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        let after = end.strip_prefix(['m', 'K']);
        plain.extend([before, after.map_or("\x1b[", |_| "")]);
        rest = after.unwrap_or(code);
    }
    (plain + rest).into()
}

/// The lines of `text` that are neither empty nor comments nor the fences of Markdown.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let has_content = |line: &Line<'_>| {
        let start = line.text.trim_start_matches(is_blank);
        !start.is_empty()
            && !["#", "//", "%", "```"]
                .iter()
                .any(|mark| start.starts_with(mark))
    };

    (1..)
        .zip(text.lines())
        .map(|(number, text)| Line { number, text })
        .filter(has_content)
}

impl Line<'_> {
    /// Whether it ends a case.
    pub fn is_separator(self) -> bool {
        self.text
            .trim_start_matches(is_blank)
            .strip_prefix(CASE_SEPARATOR)
            .is_some_and(|rest| {
                let rest = rest.trim_start_matches(is_blank);
                rest.is_empty() || rest.starts_with('#') || rest.starts_with("//")
            })
    }

    /// The error with its line and column, then this line with a caret under the place.
    pub fn locate(self, Fault { at, error }: Fault) -> Error {
        let (before, after) = self.text.split_at(at);
        let column = 1 + before.chars().count();

        let left_out = column.saturating_sub(SHOWN + 1);
        let before = ellipsis(left_out > 0).to_owned() + &shown(before.chars().skip(left_out));
        let after = shown(after.chars().take(SHOWN)) + ellipsis(after.chars().nth(SHOWN).is_some());

        let (line, indent) = (self.number, " ".repeat(before.width()));
        let message =
            format!("line {line}, column {column}: {error}\n    {before}{after}\n    {indent}^");
        match error {
            Error::Limit(_) => Error::Limit(message),
            _ => Error::Input(message),
        }
    }
}

fn ellipsis(is_cut: bool) -> &'static str {
    if is_cut { "..." } else { "" }
}

/// Text whose width on a terminal is known: a tab, whose width is not, becomes a space.
fn shown(chars: impl Iterator<Item = char>) -> String {
    let visible = |c| match c {
        _ if is_blank(c) => ' ',
        _ if is_invisible(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    chars.map(visible).collect()
}
