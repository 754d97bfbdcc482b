//! Spells any name so that the reader takes it for that name.

use std::borrow::Cow;

use super::signs::{is_invisible, name_length};

/// Names that would be read as they are, but mislead a person or the test for another format.
const MISLEADING: [&str; 7] = ["on", "if", "state", "states", "graph", "digraph", "strict"];

/// `name` as it is if that reads back, and else in quotes.
pub fn spelled(name: &str) -> Cow<'_, str> {
    // After `final`, the reader passes over `state` before any sign.
    let first_word = name
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
        .unwrap_or(name);
    let misleads = MISLEADING
        .iter()
        .any(|word| word.eq_ignore_ascii_case(first_word));

    if !name.is_empty() && name_length(name) == name.len() && !misleads {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// `text` in straight quotes, with escapes for all that is not visible.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');

    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' | '\t' => quoted.extend(c.escape_default()),
            _ if c != ' ' && is_invisible(c) => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
