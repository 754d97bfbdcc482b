//! The states of a JSON case, and the values that refer to them by name or by number.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::json_node::Node;
use super::text::integer;
use crate::model::limits::MAX_COUNTER;
use crate::model::{Config, CounterKind, Effect, Error, Guard, Result, State, System, Transition};

/// What the key `states` declares.
pub struct States {
    /// The counter of the case.
    pub kind: CounterKind,
    /// How many states there are.
    pub count: usize,
    names: Vec<String>,
    by_name: FxHashMap<String, State>,
    /// Whether some name is a number, so that a number in quotes cannot stand for an index.
    numeric_names: bool,
    /// A warning about the first bare number that is one state's index and another's name.
    doubt: OnceCell<String>,
}

impl States {
    /// Reads a number of states or a list of names.
    pub fn read(node: Node<'_>, kind: CounterKind) -> Result<Self> {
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

        // The list [0, 1, 2] says no more than the number 3.
        let is_own_index = |(index, item): (usize, &Node<'_>)| item.raw == index.to_string();
        if !items.iter().enumerate().all(is_own_index) {
            for item in items {
                states.name_next(item)?;
            }
        }
        Ok(states)
    }

    /// The names, once all is read. A doubt about them goes to `warnings`.
    pub fn into_names(self, warnings: &mut Vec<String>) -> Vec<String> {
        warnings.extend(self.doubt.into_inner());
        self.names
    }

    fn name_next(&mut self, item: Node<'_>) -> Result<()> {
        let Some(name) = item.string()? else {
            return item.expected("a state's name in quotes");
        };

        let state = State::at(self.names.len());
        if self.by_name.insert(name.clone(), state).is_some() {
            return item.fail(format!("two states are named {name:?}"));
        }

        self.numeric_names |= integer(&name).is_some();
        self.names.push(name);
        Ok(())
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

        self.numbered_state(node)
    }

    /// A number is an index, even where another state has it as its name.
    fn numbered_state(&self, node: Node<'_>) -> Result<State> {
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
    pub fn set(&self, node: Node<'_>) -> Result<Vec<State>> {
        let items = if node.is_list() {
            node.list("a list of states")?
        } else {
            vec![node]
        };

        items.into_iter().map(|item| self.state(item)).collect()
    }

    /// A transition under `guard`, and its letter if it is to have one.
    pub fn transition(
        &self,
        guard: Guard,
        node: Node<'_>,
        with_letter: bool,
    ) -> Result<(Transition, Option<String>)> {
        const STRAY_LETTER: &str =
            r#"a transition has a letter only in an automaton, which needs "initial" and "final""#;
        let what = if with_letter {
            r#"a transition [source, effect, target, letter], with "" for ε"#
        } else {
            "a transition [source, effect, target]"
        };

        let (source, effect, target, letter) = match node.list(what)?[..] {
            [source, effect, target] if !with_letter => (source, effect, target, None),
            [_, _, _, _] if !with_letter => return node.fail(STRAY_LETTER),
            [source, effect, target, letter] => {
                (source, effect, target, Some(read_letter(letter)?))
            }
            _ => return node.expected(what),
        };

        let effect = read_effect(effect)?;
        if !self.kind.allows(guard, effect) {
            let what = if guard == Guard::Zero {
                "a zero test with effect -1"
            } else {
                "a negative transition"
            };
            return node.fail(format!(r#"{what} needs "counter": "int""#));
        }

        let transition = Transition::new(guard, self.state(source)?, effect, self.state(target)?);
        Ok((transition, letter))
    }

    /// A state and a counter value.
    pub fn config(&self, node: Node<'_>) -> Result<Config> {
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

/// A letter in quotes, or a bare number as one.
fn read_letter(node: Node<'_>) -> Result<String> {
    match node.string()? {
        Some(letter) => Ok(letter),
        None => Ok(node.integer("a letter in quotes")?.to_string()),
    }
}

fn read_effect(node: Node<'_>) -> Result<Effect> {
    let delta = node.integer("an effect: -1, 0 or 1")?;

    let Some(effect) = i64::try_from(delta).ok().and_then(Effect::from_delta) else {
        let advice = "write a larger one as a chain of steps through new states";
        return node.fail(format!(
            "effect {delta} is out of range: it is -1, 0 or 1; {advice}"
        ));
    };
    Ok(effect)
}
