//! Reads the case format: one object, or one to a line.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::json_node::Node;
use super::{CASE_FORMAT, Located, check_version};
use crate::model::limits::MAX_COUNTER;
use crate::model::{
    Case, Config, CounterKind, Effect, Error, Guard, Length, Result, State, System, Transition,
};

const KEYS: [&str; 12] = [
    "format", "counter", "states", "positive", "zero", "negative", "from", "to", "length", "kept_for",
    "origin", "proof",
];

pub fn parse(text: &str) -> Vec<Located> {
    let mut cases = vec![];
    let (mut at, mut line, mut line_start) = (0, 1, 0);
    let mut counted = 0;
    loop {
        let rest = text[at..].trim_start();
        if rest.is_empty() {
            return cases;
        }
        at = text.len() - rest.len();
        for (newline, _) in text[counted..at].match_indices('\n') {
            (line, line_start) = (line + 1, counted + newline + 1);
        }
        counted = at;
        let node = |raw| Node::new(raw, &text[line_start..], line);
        match <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(rest)) {
            Ok(value) => {
                cases.push(Located { line, case: case(node(value.get())) });
                at += value.get().len();
            }
            Err(error) => {
                // In JSON Lines the next case starts a line, and the fault lies before it.
                let end = rest.find("\n{").unwrap_or(rest.len());
                let own = serde_json::from_str::<&RawValue>(rest[..end].trim_end()).err().unwrap_or(error);
                cases.push(Located { line, case: Err(node(rest).translate(&own)) });
                at += end;
            }
        }
    }
}

fn case(node: Node<'_>) -> Result<Case> {
    let members = node.members(r#"a case, such as {"states": 2}"#)?;
    let get = |key: &str| members.iter().find(|member| member.0 == key).map(|member| member.1);
    // A newer format may have keys that this one lacks, so its version is the first thing to say.
    if let Some(format) = get("format") {
        check_version(&format.parse::<String>()?, CASE_FORMAT).map_err(|error| format.locate(error))?;
    }
    for (index, (key, value)) in members.iter().enumerate() {
        if !KEYS.contains(&key.as_str()) {
            return value.fail(format!("unknown key {key:?}; the keys are {}", KEYS.join(", ")));
        }
        if members[..index].iter().any(|earlier| earlier.0 == *key) {
            return value.fail(format!("the key {key:?} appears twice"));
        }
    }
    let kind = match get("counter") {
        None => CounterKind::Nat,
        Some(counter) => match counter.string()?.as_deref() {
            Some("nat") => CounterKind::Nat,
            Some("int") => CounterKind::Int,
            _ => return counter.expected(r#""nat" or "int""#),
        },
    };
    let Some(states) = get("states") else { return node.fail(r#"the case has no "states""#) };
    let states = States::read(states, kind)?;
    let mut transitions = vec![];
    for guard in Guard::ALL {
        for item in get(guard.key()).map_or(Ok(vec![]), |list| list.list("a list of transitions"))? {
            transitions.push(states.transition(guard, item)?);
        }
    }
    let given = |key: &str| get(key).filter(|value| !value.is_null());
    Ok(Case {
        system: System::assemble(kind, states.count, transitions),
        from: given("from").map(|end| states.config(end)).transpose()?,
        to: given("to").map(|end| states.config(end)).transpose()?,
        length: get("length")
            .map(|claim| (!claim.is_null()).then(|| length(claim)).transpose())
            .transpose()?,
        proof: given("proof").map(Node::parse).transpose()?,
        kept_for: given("kept_for").map(Node::parse).transpose()?.unwrap_or_default(),
        origin: given("origin").map(Node::parse).transpose()?,
        names: states.names,
    })
}

fn length(node: Node<'_>) -> Result<Length> {
    const WHAT: &str = "a length, or null for unreachable";
    u64::try_from(node.integer(WHAT)?).map_or_else(|_| node.expected(WHAT), |length| Ok(Length(length)))
}

struct States {
    kind: CounterKind,
    count: usize,
    names: Vec<String>,
    by_name: FxHashMap<String, State>,
}

impl States {
    fn read(node: Node<'_>, kind: CounterKind) -> Result<Self> {
        const WHAT: &str = "a number of states or a list of names";
        let items = if node.is_list() { node.list(WHAT)? } else { vec![] };
        let count = if node.is_list() { items.len() as i128 } else { node.integer(WHAT)? };
        let count =
            System::check_size(count.clamp(0, u64::MAX.into()) as u64).map_err(|error| node.locate(error))?;
        let mut states = Self { kind, count, names: vec![], by_name: FxHashMap::default() };
        for item in items {
            let Some(name) = item.string()? else { return item.expected("a state's name in quotes") };
            if states.by_name.insert(name.clone(), State::at(states.names.len())).is_some() {
                return item.fail(format!("two states are named {name:?}"));
            }
            states.names.push(name);
        }
        Ok(states)
    }

    fn state(&self, node: Node<'_>) -> Result<State> {
        if let Some(name) = node.string()? {
            return self
                .by_name
                .get(&name)
                .map_or_else(|| node.fail(format!("unknown state {name:?}")), |&state| Ok(state));
        }
        match usize::try_from(node.integer("a state's name or number")?) {
            Ok(index) if index < self.count => Ok(State::at(index)),
            _ => node.fail(format!("unknown state {}: the states are 0 to {}", node.raw, self.count - 1)),
        }
    }

    fn transition(&self, guard: Guard, node: Node<'_>) -> Result<Transition> {
        const WHAT: &str = "a transition [source, effect, target]";
        let [source, effect, target] = node.list(WHAT)?[..] else { return node.expected(WHAT) };
        let delta = effect.integer("an effect: -1, 0 or 1")?;
        let Some(effect) = i64::try_from(delta).ok().and_then(Effect::from_delta) else {
            return effect.fail(format!("effect {delta} is out of range: it is -1, 0 or 1"));
        };
        if !self.kind.allows(guard, effect) {
            let what =
                if guard == Guard::Zero { "a zero test with effect -1" } else { "a negative transition" };
            return node.fail(format!(r#"{what} needs "counter": "int""#));
        }
        Ok(Transition::new(guard, self.state(source)?, effect, self.state(target)?))
    }

    fn config(&self, node: Node<'_>) -> Result<Config> {
        const WHAT: &str = "a configuration [state, counter]";
        let [state, counter] = node.list(WHAT)?[..] else { return node.expected(WHAT) };
        let Ok(value) = i64::try_from(counter.integer("a counter value")?) else {
            return Err(
                counter.locate(Error::Limit(format!("the counter exceeds the limit of ±{MAX_COUNTER}")))
            );
        };
        let config = Config::new(self.state(state)?, value);
        self.kind.check(config.counter).map(|()| config).map_err(|error| counter.locate(error))
    }
}

/// Reads a case that is part of a larger JSON document.
impl<'de> Deserialize<'de> for Case {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        super::parse_case(Box::<RawValue>::deserialize(deserializer)?.get()).map_err(serde::de::Error::custom)
    }
}
