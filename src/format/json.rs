//! Reads the case format: one object, or one to a line.
//!
//! The text is read as strict JSON first, and only if that fails again after repair.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json_node::{Node, Position};
use super::json_repair::repair;
use super::json_states::States;
use super::located::Located;
use super::version::{CASE_FORMAT, Migration, migrate};
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{
    Accept, Automaton, Case, CounterKind, Document, Guard, Length, Origin, Result, System, Transition,
};

const KEYS: [&str; 17] = [
    "format", "program", "name", "counter", "states", "positive", "zero", "negative", "initial",
    "final", "accept", "from", "to", "length", "kept_for", "origin", "proof",
];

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
                Ok(raw) => (raw.get().len(), case(Node::new(raw.get(), start), warnings)),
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
            case: case.map(Document::Plain),
        })
    })
}

/// Reads one object as a case. The order of the steps decides which of two faults is reported.
fn case(node: Node<'_>, warnings: &mut Vec<String>) -> Result<Case> {
    let members = Members::read(node)?;
    let states = members.states()?;
    let moves = members.moves(&states)?;
    let automaton = members.automaton(&states, &moves.transitions, moves.letters)?;

    let end = |key| members.given(key).map(|end| states.config(end)).transpose();
    Ok(Case {
        system: System::assemble(states.kind, states.count, moves.transitions),
        automaton,
        title: members.given("name").map(Node::parse).transpose()?,
        accept: members.given("accept").map(accept).transpose()?,
        from: end("from")?,
        to: end("to")?,
        length: members.get("length").map(claim).transpose()?,
        proof: members.given("proof").map(Node::parse).transpose()?,
        kept_for: members.given("kept_for").map_or(Ok(vec![]), Node::parse)?,
        origin: members.given("origin").map(origin).transpose()?,
        names: states.into_names(warnings),
    })
}

/// The members of a case's object. Each key is known, and appears once.
struct Members<'a> {
    object: Node<'a>,
    entries: Vec<(String, Node<'a>)>,
}

/// The transitions as they are listed, and in an automaton the letter of each.
#[derive(Default)]
struct Moves {
    transitions: Vec<Transition>,
    letters: Vec<String>,
}

impl<'a> Members<'a> {
    fn read(object: Node<'a>) -> Result<Self> {
        let entries = current_members(object)?;

        for (index, (key, value)) in entries.iter().enumerate() {
            if !KEYS.contains(&key.as_str()) {
                let keys = KEYS.join(", ");
                return value.fail(format!("unknown key {key:?}; the keys are {keys}"));
            }
            if entries[..index].iter().any(|(earlier, _)| earlier == key) {
                return value.fail(format!("the key {key:?} appears twice"));
            }
        }
        Ok(Self { object, entries })
    }

    fn get(&self, key: &str) -> Option<Node<'a>> {
        let &(_, value) = self.entries.iter().find(|(name, _)| name == key)?;
        Some(value)
    }

    /// The value of `key`, unless it is null.
    fn given(&self, key: &str) -> Option<Node<'a>> {
        self.get(key).filter(|value| !value.is_null())
    }

    fn is_automaton(&self) -> bool {
        ["initial", "final", "accept"]
            .iter()
            .any(|key| self.given(key).is_some())
    }

    fn states(&self) -> Result<States> {
        let kind = self
            .get("counter")
            .map_or(Ok(CounterKind::Nat), counter_kind)?;

        match self.get("states") {
            Some(states) => States::read(states, kind),
            None => self.object.fail(r#"the case has no "states""#),
        }
    }

    fn moves(&self, states: &States) -> Result<Moves> {
        let with_letters = self.is_automaton();
        let mut moves = Moves::default();

        for guard in Guard::ALL {
            let Some(list) = self.given(guard.key()) else {
                continue;
            };
            list.each("a list of transitions", &mut |item| {
                let (transition, letter) = states.transition(guard, item, with_letters)?;
                moves.transitions.room_for(1).push(transition);
                moves.letters.room_for(letter.iter().len()).extend(letter);
                Ok(())
            })?;
        }

        // Room for the automaton and the system that are made of them.
        reserve_for::<(Transition, String)>(moves.letters.len());
        reserve_for::<Transition>(moves.transitions.len() + 2 * states.count);
        Ok(moves)
    }

    fn automaton(
        &self,
        states: &States,
        transitions: &[Transition],
        letters: Vec<String>,
    ) -> Result<Option<Automaton>> {
        if !self.is_automaton() {
            return Ok(None);
        }
        if states.kind == CounterKind::Int {
            return self.object.fail(r#"an automaton's counter is "nat""#);
        }
        let (Some(initial), Some(finals)) = (self.given("initial"), self.given("final")) else {
            return self
                .object
                .fail(r#"an automaton needs both "initial" and "final""#);
        };

        let (initial, finals) = (states.set(initial)?, states.set(finals)?);
        let moves = transitions.iter().copied().zip(letters).collect();
        Ok(Some(Automaton::new(initial, finals, moves)))
    }
}

/// A case's members, as the current format has them. A newer format may have keys that this one
/// lacks, so its version is the first thing to look at.
fn current_members(node: Node<'_>) -> Result<Vec<(String, Node<'_>)>> {
    let steps: [Migration<_>; 0] = [];
    let members = node.members(r#"a case, such as {"states": 2}"#)?;
    let Some(&(_, format)) = members.iter().find(|member| member.0 == "format") else {
        return Ok(members);
    };

    let tag = format.parse::<String>()?.trim().to_lowercase();
    migrate(members, &tag, CASE_FORMAT, &steps).map_err(|error| format.locate(error))
}

fn origin(node: Node<'_>) -> Result<Origin> {
    reserve(2 * node.raw.len());
    Origin::from_text(node.raw).map_err(|error| node.translate(&error))
}

fn keyword(node: Node<'_>) -> Result<Option<String>> {
    Ok(node.string()?.map(|word| word.trim().to_lowercase()))
}

fn counter_kind(node: Node<'_>) -> Result<CounterKind> {
    match keyword(node)?.as_deref() {
        Some("nat") => Ok(CounterKind::Nat),
        Some("int") => Ok(CounterKind::Int),
        _ => node.expected(r#""nat" or "int""#),
    }
}

fn accept(node: Node<'_>) -> Result<Accept> {
    match keyword(node)?.as_deref() {
        Some("final") => Ok(Accept::Final),
        Some("final-zero") => Ok(Accept::FinalZero),
        _ => node.expected(r#""final" or "final-zero""#),
    }
}

/// The length that a case claims, or `None` if it claims that there is no path.
fn claim(node: Node<'_>) -> Result<Option<Length>> {
    const WHAT: &str = "a length, or null for unreachable";
    if node.is_null() {
        return Ok(None);
    }

    match u64::try_from(node.integer(WHAT)?) {
        Ok(length) => Ok(Some(Length(length))),
        Err(_) => node.expected(WHAT),
    }
}
