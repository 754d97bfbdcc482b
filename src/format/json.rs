//! Reads cases and models in JSON: one object, or one to a line.
//!
//! The text is read as strict JSON first, and only if that fails again after repair.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json_members::Members;
use super::json_node::{Node, Position};
use super::json_repair::repair;
use super::located::Located;
use super::{json_case, json_model};
use crate::model::budget::{Grow, reserve};
use crate::model::{Case, Document, Result};

/// What a case or an error takes in memory at the least, beside its place in the list.
const CASE_BYTES: usize = 256;

/// Every case of `text`, or why it cannot be read.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Vec<Located> {
    let earlier = warnings.len();
    let mut cases = vec![];
    let is_strict = values(text, warnings).all(|located| {
        let is_valid = located.case.is_ok();
        cases.room_for(1).push(located);
        is_valid
    });

    if !is_strict {
        cases.clear();
        warnings.truncate(earlier);
        reserve(2 * text.len());
        values(&repair(text), warnings).for_each(|located| cases.room_for(1).push(located));
    }
    cases
}

/// Reads each JSON value of `text` as a case.
fn values(text: &str, warnings: &mut Vec<String>) -> impl Iterator<Item = Located> {
    let (mut rest, mut position) = (text, Position::START);
    std::iter::from_fn(move || {
        let value = Some(rest.trim_start()).filter(|value| !value.is_empty())?;
        let start = position.after(&rest[..rest.len() - value.len()]);
        reserve(CASE_BYTES);

        let (length, case) =
            match <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(value)) {
                Ok(raw) => (
                    raw.get().len(),
                    document(Node::new(raw.get(), start), warnings),
                ),
                Err(error) => {
                    // In JSON Lines the next case starts a line, and the fault lies before it.
                    let end = value.find("\n{").unwrap_or(value.len());
                    let own = serde_json::from_str::<&RawValue>(value[..end].trim_end())
                        .err()
                        .unwrap_or(error);
                    (end, Err(Node::new(value, start).translate(&own)))
                }
            };
        (rest, position) = (&value[length..], start.after(&value[..length]));
        Some(Located {
            line: start.line,
            case,
        })
    })
}

/// Reads one object, as a plain case if it is one.
fn document(node: Node<'_>, warnings: &mut Vec<String>) -> Result<Document> {
    let members = Members::read(node)?;
    if let Some(machine) = members.given("pushdown") {
        return json_model::pushdown(&members, machine).map(Document::Rich);
    }

    let states = members.states()?;
    let document = match json_case::case(&members, &states)? {
        Some(case) => Document::Plain(case),
        None => json_model::model(&members, &states)?.into(),
    };

    let names = states.into_names(warnings);
    Ok(match document {
        Document::Plain(case) => Document::Plain(Case { names, ..case }),
        rich @ Document::Rich(_) => rich,
    })
}
