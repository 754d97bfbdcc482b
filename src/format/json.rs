//! Reads the case format: one object, or one to a line.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::json_node::{Node, Position};
use super::json_repair::repair;
use super::text::integer;
use super::{CASE_FORMAT, Located, Migration, migrate};
use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::limits::MAX_COUNTER;
use crate::model::{
    Accept, Automaton, Case, Config, CounterKind, Effect, Error, Guard, Length, Origin, Result,
    State, System, Transition,
};

const KEYS: [&str; 17] = [
    "format", "program", "name", "counter", "states", "positive", "zero", "negative", "initial",
    "final", "accept", "from", "to", "length", "kept_for", "origin", "proof",
];

/// What a case or an error takes in memory at the least, beside its place in the list.
const CASE_BYTES: usize = 256;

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
            case,
        })
    })
}

fn case(node: Node<'_>, warnings: &mut Vec<String>) -> Result<Case> {
    let members = current_members(node)?;
    let get = |key: &str| {
        members
            .iter()
            .find(|member| member.0 == key)
            .map(|member| member.1)
    };
    for (index, (key, value)) in members.iter().enumerate() {
        if !KEYS.contains(&key.as_str()) {
            return value.fail(format!(
                "unknown key {key:?}; the keys are {}",
                KEYS.join(", ")
            ));
        }
        if members[..index].iter().any(|earlier| earlier.0 == *key) {
            return value.fail(format!("the key {key:?} appears twice"));
        }
    }
    let kind = match get("counter") {
        None => CounterKind::Nat,
        Some(counter) => match keyword(counter)?.as_deref() {
            Some("nat") => CounterKind::Nat,
            Some("int") => CounterKind::Int,
            _ => return counter.expected(r#""nat" or "int""#),
        },
    };
    let Some(states) = get("states") else {
        return node.fail(r#"the case has no "states""#);
    };
    let states = States::read(states, kind)?;
    let given = |key: &str| get(key).filter(|value| !value.is_null());
    let is_automaton = given("initial")
        .or(given("final"))
        .or(given("accept"))
        .is_some();
    let (mut transitions, mut letters) = (vec![], vec![]);
    for (guard, list) in Guard::ALL
        .into_iter()
        .filter_map(|guard| Some((guard, given(guard.key())?)))
    {
        list.each("a list of transitions", &mut |item| {
            let (transition, letter) = states.transition(guard, item, is_automaton)?;
            transitions.room_for(1).push(transition);
            letters.room_for(letter.iter().len()).extend(letter);
            Ok(())
        })?;
    }
    reserve_for::<(Transition, String)>(letters.len());
    reserve_for::<Transition>(transitions.len() + 2 * states.count);

    let automaton = match (given("initial"), given("final")) {
        _ if !is_automaton => None,
        _ if kind == CounterKind::Int => return node.fail(r#"an automaton's counter is "nat""#),
        (Some(initial), Some(finals)) => Some(Automaton::new(
            states.set(initial)?,
            states.set(finals)?,
            transitions.iter().copied().zip(letters).collect(),
        )),
        _ => return node.fail(r#"an automaton needs both "initial" and "final""#),
    };
    let accept = |node: Node<'_>| match keyword(node)?.as_deref() {
        Some("final") => Ok(Accept::Final),
        Some("final-zero") => Ok(Accept::FinalZero),
        _ => node.expected(r#""final" or "final-zero""#),
    };
    let case = Case {
        system: System::assemble(kind, states.count, transitions),
        title: given("name").map(Node::parse).transpose()?,
        accept: given("accept").map(accept).transpose()?,
        automaton,
        from: given("from").map(|end| states.config(end)).transpose()?,
        to: given("to").map(|end| states.config(end)).transpose()?,
        length: get("length")
            .map(|claim| (!claim.is_null()).then(|| length(claim)).transpose())
            .transpose()?,
        proof: given("proof").map(Node::parse).transpose()?,
        kept_for: given("kept_for")
            .map(Node::parse)
            .transpose()?
            .unwrap_or_default(),
        origin: given("origin").map(origin).transpose()?,
        names: vec![],
    };

    let States { names, doubt, .. } = states;
    warnings.extend(doubt.into_inner());
    Ok(Case { names, ..case })
}

/// A case's members, as the current format has them. A newer format may have keys that this one lacks, so
/// its version is the first thing to look at.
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

fn length(node: Node<'_>) -> Result<Length> {
    const WHAT: &str = "a length, or null for unreachable";
    u64::try_from(node.integer(WHAT)?)
        .map_or_else(|_| node.expected(WHAT), |length| Ok(Length(length)))
}

struct States {
    kind: CounterKind,
    count: usize,
    names: Vec<String>,
    by_name: FxHashMap<String, State>,
    /// Whether some name is a number, so that a number in quotes cannot stand for an index.
    numeric_names: bool,
    /// A warning about the first bare number that is one state's index and another's name.
    doubt: OnceCell<String>,
}

impl States {
    fn read(node: Node<'_>, kind: CounterKind) -> Result<Self> {
        const WHAT: &str = "a number of states or a list of names";
        let items = if node.is_list() {
            node.list(WHAT)?
        } else {
            vec![]
        };
        let count = if node.is_list() {
            items.len() as i128
        } else {
            node.integer(WHAT)?
        };
        let count = System::check_size(count.clamp(0, u64::MAX.into()) as u64)
            .map_err(|error| node.locate(error))?;
        let mut states = Self {
            kind,
            count,
            names: vec![],
            by_name: FxHashMap::default(),
            numeric_names: false,
            doubt: OnceCell::new(),
        };
        if items
            .iter()
            .enumerate()
            .all(|(index, item)| item.raw == index.to_string())
        {
            return Ok(states);
        }
        for item in items {
            let Some(name) = item.string()? else {
                return item.expected("a state's name in quotes");
            };
            if states
                .by_name
                .insert(name.clone(), State::at(states.names.len()))
                .is_some()
            {
                return item.fail(format!("two states are named {name:?}"));
            }
            states.numeric_names |= integer(&name).is_some();
            states.names.push(name);
        }
        Ok(states)
    }

    fn state(&self, node: Node<'_>) -> Result<State> {
        if let Some(name) = node.string()? {
            match self.by_name.get(&name) {
                Some(&state) => return Ok(state),
                None if self.numeric_names || integer(&name).is_none() => {
                    return node.fail(format!("unknown state {name:?}"));
                }
                None => {}
            }
        }

        let number = node.integer("a state's name or number")?;
        let indexed = usize::try_from(number)
            .ok()
            .filter(|&index| index < self.count)
            .map(State::at);
        let named = self
            .numeric_names
            .then(|| self.by_name.get(&number.to_string()))
            .flatten();
        let advice = || format!("for the state of that name, write \"{number}\" in quotes");

        match (indexed, named) {
            (Some(state), Some(&other)) if other != state => {
                let (index, name) = (state.index(), &self.names[state.index()]);
                self.doubt.get_or_init(|| {
                    let reading = format!(
                        "{index} is read as an index from 0, not a name, so it is {name:?}"
                    );
                    format!("{}: the bare number {reading}; {}", node.place(0), advice())
                });
                Ok(state)
            }
            (Some(state), _) => Ok(state),
            (None, Some(_)) => node.fail(format!(
                "the bare number {number} is an index from 0, and too large; {}",
                advice()
            )),
            (None, None) => node.fail(format!(
                "unknown state {}: the states are 0 to {}",
                node.raw,
                self.count - 1
            )),
        }
    }

    /// A list of states, or one state.
    fn set(&self, node: Node<'_>) -> Result<Vec<State>> {
        if node.is_list() {
            node.list("a list of states")?
        } else {
            vec![node]
        }
        .into_iter()
        .map(|item| self.state(item))
        .collect()
    }

    fn transition(
        &self,
        guard: Guard,
        node: Node<'_>,
        with_letter: bool,
    ) -> Result<(Transition, Option<String>)> {
        let what = if with_letter {
            r#"a transition [source, effect, target, letter], with "" for ε"#
        } else {
            "a transition [source, effect, target]"
        };
        let (source, effect, target, letter) =
            match node.list(what)?[..] {
                [source, effect, target] if !with_letter => (source, effect, target, None),
                [_, _, _, _] if !with_letter => return node.fail(
                    r#"a transition has a letter only in an automaton, which needs "initial" and "final""#,
                ),
                [source, effect, target, letter] => match letter.string()? {
                    None => (source, effect, target, Some(letter.integer("a letter in quotes")?.to_string())),
                    text => (source, effect, target, text),
                },
                _ => return node.expected(what),
            };
        let delta = effect.integer("an effect: -1, 0 or 1")?;
        let Some(effect) = i64::try_from(delta).ok().and_then(Effect::from_delta) else {
            let advice = "write a larger one as a chain of steps through new states";
            return effect.fail(format!(
                "effect {delta} is out of range: it is -1, 0 or 1; {advice}"
            ));
        };
        if !self.kind.allows(guard, effect) {
            let what = if guard == Guard::Zero {
                "a zero test with effect -1"
            } else {
                "a negative transition"
            };
            return node.fail(format!(r#"{what} needs "counter": "int""#));
        }
        Ok((
            Transition::new(guard, self.state(source)?, effect, self.state(target)?),
            letter,
        ))
    }

    fn config(&self, node: Node<'_>) -> Result<Config> {
        const WHAT: &str = "a configuration [state, counter]";
        let [state, counter] = node.list(WHAT)?[..] else {
            return node.expected(WHAT);
        };
        let Ok(value) = i64::try_from(counter.integer("a counter value")?) else {
            return Err(counter.locate(Error::Limit(format!(
                "the counter exceeds the limit of ±{MAX_COUNTER}"
            ))));
        };
        let config = Config::new(self.state(state)?, value);
        self.kind
            .check(config.counter)
            .map(|()| config)
            .map_err(|error| counter.locate(error))
    }
}

/// Reads a case that is part of a larger JSON document.
impl<'de> Deserialize<'de> for Case {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        super::parse_case(Box::<RawValue>::deserialize(deserializer)?.get())
            .map_err(serde::de::Error::custom)
    }
}
