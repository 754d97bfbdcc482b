//! JSON values that know where they stand in their file. They are parsed one level at a time, on
//! demand.

use std::fmt::{self, Display};

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::json_scanner::Scanner;
use super::text;
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{Error, Result};

/// A place in a file, counted from 1.
#[derive(Clone, Copy)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    column: usize,
}

impl Position {
    /// The first character of a file.
    pub const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends if it starts here.
    pub fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            None => Self {
                column: self.column + text.chars().count(),
                ..self
            },
            Some((_, last)) => Self {
                line: self.line + text.bytes().filter(|&byte| byte == b'\n').count(),
                column: 1 + last.chars().count(),
            },
        }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    /// The text of the value.
    pub raw: &'a str,
    /// The outermost value, of which `raw` is a part, and where that starts.
    around: &'a str,
    start: Position,
    /// Whether a scanner may try it first.
    is_scanned: bool,
}

impl<'a> Node<'a> {
    /// The value `raw`, which begins at `start`.
    pub fn new(raw: &'a str, start: Position) -> Self {
        Self {
            raw,
            around: raw,
            start,
            is_scanned: false,
        }
    }

    /// The same for a value that is read the quick way.
    pub fn scanned(raw: &'a str, start: Position) -> Self {
        Self {
            is_scanned: true,
            ..Self::new(raw, start)
        }
    }

    /// The value `raw`, which lies within this one.
    pub fn part(self, raw: &'a str) -> Self {
        Self { raw, ..self }
    }

    /// A scanner at its start, if it is read the quick way.
    pub fn scanner(self) -> Option<Scanner<'a>> {
        self.is_scanned.then(|| Scanner::new(self.raw))
    }

    /// Line and column of the byte `offset` of the value.
    pub fn place(self, offset: usize) -> String {
        let mut end = (self.raw.as_ptr().addr() - self.around.as_ptr().addr() + offset)
            .min(self.around.len());
        while !self.around.is_char_boundary(end) {
            end -= 1;
        }

        let Position { line, column } = self.start.after(&self.around[..end]);
        format!("line {line}, column {column}")
    }

    /// Puts this value's place before `error`.
    pub fn locate(self, error: Error) -> Error {
        error.at(self.place(0))
    }

    /// An input error at this value.
    pub fn fail<T>(self, cause: impl Display) -> Result<T> {
        Err(self.locate(Error::input(cause)))
    }

    /// An error that says `what` should stand here.
    pub fn expected<T>(self, what: &str) -> Result<T> {
        let shown: String = self
            .raw
            .chars()
            .take(40)
            .filter(|c| !c.is_control())
            .collect();
        self.fail(format!("expected {what}, found {shown}"))
    }

    /// Moves the position in a `serde_json` error from the value to the file.
    pub fn translate(self, error: &serde_json::Error) -> Error {
        let lines: usize = self
            .raw
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(message.as_str(), |parts| parts.0);
        let kind = if error.is_data() { "" } else { "broken JSON: " };
        Error::input(format!(
            "{}: {kind}{cause}",
            self.place(lines + error.column().saturating_sub(1))
        ))
    }

    /// The value as a `T` that is made of lists, numbers and strings, within the memory budget.
    pub fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        // A list or a string takes a header and a block, and a number 8 bytes in a list with room
        // to spare.
        let cost = |byte: u8| match byte {
            b'[' | b'"' => 40,
            b',' => 12,
            b'0'..=b'9' => 0,
            _ => 1,
        };
        let is_string = self.raw.starts_with('"');
        reserve(if is_string {
            2 * self.raw.len()
        } else {
            self.raw.bytes().map(cost).sum()
        });

        self.parse_unannounced()
    }

    fn parse_unannounced<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.raw).map_err(|error| self.translate(&error))
    }

    /// Whether it is `null`.
    pub fn is_null(self) -> bool {
        self.raw == "null"
    }

    /// Whether it is a list.
    pub fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    /// The items of a list. `what` describes the list in an error.
    pub fn list(self, what: &str) -> Result<Vec<Self>> {
        let mut items = vec![];
        self.each(what, &mut |item| {
            items.room_for(1).push(item);
            Ok(())
        })?;
        Ok(items)
    }

    /// Visits the items of a list without keeping them, up to the first error.
    pub fn each(self, what: &str, visit: &mut dyn FnMut(Self) -> Result<()>) -> Result<()> {
        if !self.is_list() {
            return self.expected(what);
        }
        let mut parser = serde_json::Deserializer::from_str(self.raw);
        parser
            .deserialize_seq(Items { list: self, visit })
            .and_then(|outcome| parser.end().map(|()| outcome))
            .map_err(|error| self.translate(&error))?
    }

    /// The members of an object in their order, repeats included, with their keys in lower case.
    pub fn members(self, what: &str) -> Result<Vec<(String, Self)>> {
        if !self.raw.starts_with('{') {
            return self.expected(what);
        }
        let Members(members) = self.parse_unannounced()?;
        reserve_for::<(String, Self)>(members.len());
        Ok(members
            .into_iter()
            .map(|(key, value)| (key.trim().to_lowercase(), self.part(value.get())))
            .collect())
    }

    /// The content of a string, or `None` for any other value.
    pub fn string(self) -> Result<Option<String>> {
        if let Some(content) = self.scanner().and_then(|mut scanner| scanner.string()) {
            reserve(2 * content.len());
            return Ok(Some(text::name(&content)));
        }
        self.raw
            .starts_with('"')
            .then(|| self.parse::<String>().map(|content| text::name(&content)))
            .transpose()
    }

    /// A whole number, in quotes or not. One of more than 38 digits comes out as the largest value,
    /// for a limit to refuse.
    pub fn integer(self, what: &str) -> Result<i128> {
        text::integer(self.raw.trim_matches('"')).map_or_else(|| self.expected(what), Ok)
    }
}

struct Items<'a, 'v> {
    list: Node<'a>,
    visit: &'v mut dyn FnMut(Node<'a>) -> Result<()>,
}

impl<'a> Visitor<'a> for Items<'a, '_> {
    type Value = Result<()>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(
        self,
        mut items: A,
    ) -> std::result::Result<Result<()>, A::Error> {
        // The parser wants the list read to its end, also after an error of ours.
        let mut outcome = Ok(());
        while let Some(item) = items.next_element::<&RawValue>()? {
            outcome = outcome.and_then(|()| (self.visit)(self.list.part(item.get())));
        }
        Ok(outcome)
    }
}

/// The least block that the allocator gives a key.
const MEMBER_BYTES: usize = 32;

struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Members(vec![]))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            reserve(MEMBER_BYTES);
            self.0.room_for(1).push(member);
        }
        Ok(self)
    }
}
