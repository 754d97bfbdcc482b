//! Reads cases and models in JSON: one object, or one to a line.
//!
//! The text is read as strict JSON first, and only if that fails again after repair. Each
//! object is tried at the quick [`Pace`] first, whose errors are never shown.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json_members::{KEYS, Members};
use super::json_node::{Node, Position};
use super::json_repair::repair;
use super::json_scanner::Scanner;
use super::located::Located;
use super::{json_case, json_model};
use crate::model::budget::{Grow, reserve};
use crate::model::{Case, Document, Guard, Result};

/// What a case or an error takes in memory at the least, beside its place in the list.
const CASE_BYTES: usize = 256;

/// How an object is read. It makes no difference to the result.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// The long lists are checked as they are read, by a [`Scanner`] as far as that gets.
    Quick,
    /// All is checked to be JSON before any of it is read, which decides the first fault.
    Careful,
}

/// Every case of `text`, or why it cannot be read.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Vec<Located> {
    read(text, Pace::Quick, warnings)
}

/// As [`parse`], starting at `pace`.
pub fn read(text: &str, pace: Pace, warnings: &mut Vec<String>) -> Vec<Located> {
    let earlier = warnings.len();
    let mut cases = vec![];
    let is_strict = values(text, pace, warnings).all(|located| {
        let is_valid = located.case.is_ok();
        cases.room_for(1).push(located);
        is_valid
    });

    if !is_strict {
        cases.clear();
        warnings.truncate(earlier);
        reserve(2 * text.len());
        values(&repair(text), pace, warnings).for_each(|located| cases.room_for(1).push(located));
    }
    cases
}

/// Reads each JSON value of `text` as a case.
fn values(text: &str, mut pace: Pace, warnings: &mut Vec<String>) -> impl Iterator<Item = Located> {
    // What has been read last is counted into `position` only if another value follows.
    let (mut rest, mut length, mut position) = (text, 0, Position::START);
    std::iter::from_fn(move || {
        let value = Some(rest[length..].trim_start()).filter(|value| !value.is_empty())?;
        (position, rest) = (position.after(&rest[..rest.len() - value.len()]), value);
        reserve(CASE_BYTES);

        let quick = (pace == Pace::Quick).then(|| quickly(value, position, warnings));
        let case;
        (length, case) = quick.flatten().unwrap_or_else(|| {
            // An open bracket sends the scanner to the end of the file, which must not happen for
            // every line.
            pace = Pace::Careful;
            carefully(value, position, warnings)
        });
        Some(Located {
            line: position.line,
            case,
        })
    })
}

/// The length of the first value of `text` and its case, if it has no fault.
fn quickly(
    text: &str,
    start: Position,
    warnings: &mut Vec<String>,
) -> Option<(usize, Result<Document>)> {
    let is_long = |key: &str| key == "proof" || Guard::ALL.iter().any(|guard| guard.key() == key);
    let (mut scanner, mut entries) = (Scanner::new(text), Vec::with_capacity(KEYS.len()));
    let whole = Node::scanned(text, start);

    scanner.object(|scanner, key| {
        // Every case with these keys reads its long values, and so checks them.
        let is_usual = KEYS.contains(&&*key) || key == "rules";
        if !is_usual || entries.len() > KEYS.len() {
            return None;
        }
        let raw = if is_long(&key) {
            scanner.unchecked_value()
        } else {
            scanner.value()
        }?;
        entries.push((key, whole.part(raw)));
        Some(())
    })?;

    let object = whole.part(scanner.passed());
    let members = Members::new(object, entries).ok()?;
    let case = document(&members, warnings).ok()?;
    Some((object.raw.len(), Ok(case)))
}

/// The length of the first value of `text`, and its case or its first fault.
fn carefully(text: &str, start: Position, warnings: &mut Vec<String>) -> (usize, Result<Document>) {
    match <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(text)) {
        Ok(raw) => {
            let members = Members::read(Node::new(raw.get(), start));
            (
                raw.get().len(),
                members.and_then(|members| document(&members, warnings)),
            )
        }
        Err(error) => {
            // In JSON Lines the next case starts a line, and the fault lies before it.
            let end = text.find("\n{").unwrap_or(text.len());
            let own = serde_json::from_str::<&RawValue>(text[..end].trim_end())
                .err()
                .unwrap_or(error);
            (end, Err(Node::new(text, start).translate(&own)))
        }
    }
}

/// Reads one object, as a plain case if it is one.
fn document(members: &Members<'_>, warnings: &mut Vec<String>) -> Result<Document> {
    if let Some(machine) = members.given("pushdown") {
        return json_model::pushdown(members, machine).map(Document::Rich);
    }

    let states = members.states()?;
    let document = match json_case::case(members, &states)? {
        Some(case) => Document::Plain(case),
        None => json_model::model(members, &states)?.into(),
    };

    let names = states.into_names(warnings);
    Ok(match document {
        Document::Plain(case) => Document::Plain(Case { names, ..case }),
        rich @ Document::Rich(_) => rich,
    })
}
