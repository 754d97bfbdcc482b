//! Writes the model format: JSON with a list of rules, or the pushdown machine that gives them.

use serde::ser::{SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};

use super::rules::is_comparison;
use super::version::{MODEL_FORMAT, PROGRAM};
use crate::model::{CounterKind, Model, Move, Names, StateId, Target};

/// Writes the model format, with the keys in a fixed order. A certificate names the program that
/// wrote it.
impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", MODEL_FORMAT)?;
        write_given(&mut map, "program", self.proof.as_ref().map(|_| PROGRAM))?;
        write_given(&mut map, "name", self.title.as_ref())?;

        match &self.stacked {
            Some(stacked) => map.serialize_entry("pushdown", &stacked.pushdown)?,
            None => write_rules(self, &mut map)?,
        }

        write_given(&mut map, "accept", self.accept)?;
        write_given(
            &mut map,
            "from",
            self.from.map(|from| End(self, from.into())),
        )?;
        write_given(&mut map, "to", self.to.map(|to| End(self, to)))?;
        write_given(&mut map, "length", self.length)?;
        write_given(&mut map, "origin", self.origin.as_ref())?;
        write_given(&mut map, "proof", self.proof.as_ref())?;
        map.end()
    }
}

fn write_given<M: SerializeMap>(
    map: &mut M,
    key: &str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}

/// Writes the counter, the states, the rules, and the states in which words start and end.
fn write_rules<M: SerializeMap>(model: &Model, map: &mut M) -> Result<(), M::Error> {
    let named = |state| Named(model, state);
    map.serialize_entry(
        "counter",
        if model.kind() == CounterKind::Int {
            "int"
        } else {
            "nat"
        },
    )?;

    match model.names {
        Names::Numbered(count) => map.serialize_entry("states", &count)?,
        Names::Listed { .. } => {
            map.serialize_entry("states", &List(StateId::all(model.states()).map(named)))?
        }
    }
    map.serialize_entry(
        "rules",
        &List(model.machine.rules().iter().map(|rule| Rule(model, rule))),
    )?;

    if !model.initial.is_empty() || !model.finals.is_empty() {
        map.serialize_entry("initial", &List(model.initial.iter().copied().map(named)))?;
        map.serialize_entry("final", &List(model.finals.iter().copied().map(named)))?;
    }
    Ok(())
}

/// A list that is never held in memory.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// A state by name if it has one, else by number.
struct Named<'a>(&'a Model, StateId);

impl Serialize for Named<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(model, state) = *self;

        // The states of a pushdown machine share names, and a name means the first that has it.
        let means_it =
            |name: &&str| model.stacked.is_none() || model.state(name).ok() == Some(state);
        match model.names.listed(state).filter(means_it) {
            Some(name) => name.serialize(serializer),
            None => state.serialize(serializer),
        }
    }
}

/// `[state, counter]`, with `"*"` for any counter.
struct End<'a>(&'a Model, Target);

impl Serialize for End<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(model, Target { state, counter }) = *self;

        match counter {
            Some(counter) => (Named(model, state), counter).serialize(serializer),
            None => (Named(model, state), "*").serialize(serializer),
        }
    }
}

/// `[source, effect, target, letter, guard]`, as far as it has them.
struct Rule<'a>(&'a Model, &'a Move);

impl Serialize for Rule<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(model, rule) = *self;
        let mut list = serializer.serialize_seq(None)?;
        list.serialize_element(&Named(model, rule.source))?;
        list.serialize_element(&rule.effect)?;
        list.serialize_element(&Named(model, rule.target))?;

        match model.word(rule) {
            [] if rule.condition.is_none() => {}
            [] => list.serialize_element("")?,
            [letter] if !is_comparison(letter) => list.serialize_element(letter)?,
            letters => list.serialize_element(letters)?,
        }
        if let Some(condition) = rule.condition {
            list.serialize_element(&condition.to_string())?;
        }
        list.end()
    }
}
