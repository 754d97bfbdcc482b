//! Writes the case format.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::version::{CASE_FORMAT, PROGRAM};
use crate::model::{Case, CounterKind, Guard, State};

/// A state as JSON shows it: by name if it has one, else by number.
#[derive(Clone, Copy)]
struct StateRef<'a>(&'a Case, State);

impl Serialize for StateRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.names.get(self.1.index()) {
            Some(name) => name.serialize(serializer),
            None => self.1.serialize(serializer),
        }
    }
}

struct Transitions<'a>(&'a Case, Guard);

impl Serialize for Transitions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(case, guard) = *self;
        if let Some(automaton) = &case.automaton {
            let moves = automaton.moves().iter().filter(|(t, _)| t.guard == guard);
            return serializer.collect_seq(moves.map(|(t, letter)| {
                (
                    StateRef(case, t.source),
                    t.effect.delta(),
                    StateRef(case, t.target),
                    letter,
                )
            }));
        }
        let transitions = case.system.guarded(guard);
        serializer.collect_seq(transitions.map(|t| {
            (
                StateRef(case, t.source),
                t.effect.delta(),
                StateRef(case, t.target),
            )
        }))
    }
}

struct Written<'a> {
    case: &'a Case,
    names_program: bool,
}

/// Writes the case format. A certificate names the program that wrote it.
impl Serialize for Case {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Written {
            case: self,
            names_program: self.proof.is_some(),
        }
        .serialize(serializer)
    }
}

/// Writes the case format, with the keys in a fixed order.
impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self {
            case,
            names_program,
        } = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", CASE_FORMAT)?;
        if names_program {
            map.serialize_entry("program", PROGRAM)?;
        }
        if let Some(title) = &case.title {
            map.serialize_entry("name", title)?;
        }

        write_system(case, &mut map)?;
        if let Some(automaton) = &case.automaton {
            map.serialize_entry("initial", &state_refs(case, &automaton.initial))?;
            map.serialize_entry("final", &state_refs(case, &automaton.finals))?;
        }

        if let Some(accept) = &case.accept {
            map.serialize_entry("accept", accept)?;
        }
        for (key, end) in [("from", case.from), ("to", case.to)] {
            if let Some(config) = end {
                map.serialize_entry(key, &(StateRef(case, config.state), config.counter))?;
            }
        }
        if let Some(length) = &case.length {
            map.serialize_entry("length", length)?;
        }

        if !case.kept_for.is_empty() {
            map.serialize_entry("kept_for", &case.kept_for)?;
        }
        if let Some(origin) = &case.origin {
            map.serialize_entry("origin", origin)?;
        }
        if let Some(proof) = &case.proof {
            map.serialize_entry("proof", proof)?;
        }
        map.end()
    }
}

/// Writes the counter, the states and the transitions.
fn write_system<M: SerializeMap>(case: &Case, map: &mut M) -> Result<(), M::Error> {
    let over_integers = case.system.kind() == CounterKind::Int;
    map.serialize_entry("counter", if over_integers { "int" } else { "nat" })?;

    if case.names.is_empty() {
        map.serialize_entry("states", &case.system.states())?;
    } else {
        map.serialize_entry("states", &case.names)?;
    }

    for guard in Guard::ALL
        .into_iter()
        .filter(|&guard| over_integers || guard != Guard::Negative)
    {
        map.serialize_entry(guard.key(), &Transitions(case, guard))?;
    }
    Ok(())
}

fn state_refs<'a>(case: &'a Case, states: &[State]) -> Vec<StateRef<'a>> {
    states.iter().map(|&state| StateRef(case, state)).collect()
}

/// The case as one line of JSON, without a line break.
pub fn to_json(case: &Case) -> String {
    serde_json::to_string(case).expect("a case has only string keys and finite numbers")
}

/// The content of the case's file. It names the program that wrote it, certificate or not.
#[cfg(feature = "run")]
pub fn to_file(case: &Case) -> String {
    let written = Written {
        case,
        names_program: true,
    };
    serde_json::to_string(&written).expect("a case has only string keys and finite numbers") + "\n"
}
