//! JSON values that know where they stand in their file. They are parsed one level at a time, on demand.

use std::fmt::{self, Display};

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::text;
use crate::model::{Error, Result};

#[derive(Clone, Copy)]
pub struct Node<'a> {
    /// The text of the value.
    pub raw: &'a str,
    /// The lines that hold it, from the start of the one numbered `line`.
    around: &'a str,
    line: usize,
}

impl<'a> Node<'a> {
    /// `raw` must be a part of `around`.
    pub fn new(raw: &'a str, around: &'a str, line: usize) -> Self {
        Self { raw, around, line }
    }

    /// Line and column of the byte `offset` of the value.
    fn place(self, offset: usize) -> String {
        let mut end =
            (self.raw.as_ptr().addr() - self.around.as_ptr().addr() + offset).min(self.around.len());
        while !self.around.is_char_boundary(end) {
            end -= 1;
        }
        let before = &self.around[..end];
        let column = before.rsplit('\n').next().unwrap_or("").chars().count() + 1;
        format!("line {}, column {column}", self.line + before.matches('\n').count())
    }

    pub fn locate(self, error: Error) -> Error {
        error.at(self.place(0))
    }

    pub fn fail<T>(self, cause: impl Display) -> Result<T> {
        Err(self.locate(Error::input(cause)))
    }

    pub fn expected<T>(self, what: &str) -> Result<T> {
        let shown: String = self.raw.chars().take(40).filter(|c| !c.is_control()).collect();
        self.fail(format!("expected {what}, found {shown}"))
    }

    /// Moves the position in a `serde_json` error from the value to the file.
    pub fn translate(self, error: &serde_json::Error) -> Error {
        let lines: usize =
            self.raw.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
        let kind = if error.is_data() { "" } else { "broken JSON: " };
        Error::input(format!("{}: {kind}{cause}", self.place(lines + error.column().saturating_sub(1))))
    }

    pub fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.raw).map_err(|error| self.translate(&error))
    }

    pub fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    pub fn list(self, what: &str) -> Result<Vec<Self>> {
        if !self.is_list() {
            return self.expected(what);
        }
        Ok(self.parse::<Vec<&RawValue>>()?.into_iter().map(|item| Self { raw: item.get(), ..self }).collect())
    }

    /// The members of an object in their order, repeats included, with their keys in lower case.
    pub fn members(self, what: &str) -> Result<Vec<(String, Self)>> {
        if !self.raw.starts_with('{') {
            return self.expected(what);
        }
        Ok(self
            .parse::<Members<'_>>()?
            .0
            .into_iter()
            .map(|(key, value)| (key.trim().to_lowercase(), Self { raw: value.get(), ..self }))
            .collect())
    }

    /// The content of a string, or `None` for any other value.
    pub fn string(self) -> Result<Option<String>> {
        self.raw
            .starts_with('"')
            .then(|| self.parse::<String>().map(|content| text::name(&content)))
            .transpose()
    }

    /// A whole number, in quotes or not. One of more than 38 digits comes out as the largest value, for a limit to refuse.
    pub fn integer(self, what: &str) -> Result<i128> {
        text::integer(self.raw.trim_matches('"')).map_or_else(|| self.expected(what), Ok)
    }
}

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
            self.0.push(member);
        }
        Ok(self)
    }
}
