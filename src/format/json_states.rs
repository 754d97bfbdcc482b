//! The states of a JSON case, and the values that refer to them by name or by number.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::json_node::Node;
use super::json_scanner::Scanner;
use super::numbers::{end_counter, state_count};
use super::text::{composed, integer};
use crate::model::budget::{Grow, reserve};
use crate::model::limits::MAX_EFFECT;
use crate::model::{CounterKind, Guard, Move, Names, Result, Spot, StateId, Target};

/// What the two copies of a name take beside their text: the allocator's least blocks.
const NAME_BYTES: usize = 64;

/// What the key `states` declares.
pub struct States {
    /// The counter of the case.
    pub kind: CounterKind,
    /// How many states there are.
    pub count: usize,
    names: Vec<String>,
    by_name: FxHashMap<String, StateId>,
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
        let count = state_count(count).map_err(|error| node.locate(error))?;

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

    /// The states as a model has them.
    pub fn names(&self) -> Names {
        match self.names.as_slice() {
            [] => Names::Numbered(self.count),
            names => names.iter().collect(),
        }
    }

    fn name_next(&mut self, item: Node<'_>) -> Result<()> {
        let Some(name) = item.string()? else {
            return item.expected("a state's name in quotes");
        };

        let state = StateId::at(self.names.len());
        reserve(NAME_BYTES);
        if self
            .by_name
            .room_for(1)
            .insert(name.clone(), state)
            .is_some()
        {
            return item.fail(format!("two states are named {name:?}"));
        }

        self.numeric_names |= integer(&name).is_some();
        self.names.room_for(1).push(name);
        Ok(())
    }

    /// A state by name or by number.
    pub fn state(&self, node: Node<'_>) -> Result<StateId> {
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
    fn numbered_state(&self, node: Node<'_>) -> Result<StateId> {
        let number = node.integer("a state's name or number")?;
        let indexed = usize::try_from(number)
            .ok()
            .filter(|&index| index < self.count)
            .map(StateId::at);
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
    pub fn set(&self, node: Node<'_>) -> Result<Vec<StateId>> {
        let items = if node.is_list() {
            node.list("a list of states")?
        } else {
            vec![node]
        };

        items.into_iter().map(|item| self.state(item)).collect()
    }

    /// Visits the transitions in the `list` of `guard`, each with its letter if it is to have one.
    pub fn each_transition(
        &self,
        guard: Guard,
        list: Option<Node<'_>>,
        with_letters: bool,
        visit: &mut impl FnMut(Move, Option<String>),
    ) -> Result<()> {
        let Some(list) = list else {
            return Ok(());
        };

        let mut scanned = 0usize;
        let whole = list.scanner().and_then(|mut scanner| {
            scanner.list(|scanner| {
                let (rule, letter) = self.scan_transition(guard, scanner, with_letters)?;
                visit(rule, letter);
                scanned += 1;
                Some(())
            })?;
            scanner.is_at_end().then_some(())
        });
        if whole.is_some() {
            return Ok(());
        }

        // The general reader goes on where the scanner stopped.
        list.each("a list of transitions", &mut |item| {
            if scanned > 0 {
                scanned -= 1;
                return Ok(());
            }
            self.transition(guard, item, with_letters)
                .map(|(rule, letter)| visit(rule, letter))
        })
    }

    /// As [`transition`](Self::transition), for one that calls for no error and no warning.
    #[inline(always)]
    fn scan_transition(
        &self,
        guard: Guard,
        scanner: &mut Scanner<'_>,
        with_letter: bool,
    ) -> Option<(Move, Option<String>)> {
        scanner.take(b'[')?;
        let source = self.scan_state(scanner)?;
        scanner.take(b',')?;
        let effect = i32::try_from(scanner.integer()?).ok()?;
        scanner.take(b',')?;
        let target = self.scan_state(scanner)?;

        let mut letter = None;
        if with_letter {
            scanner.take(b',')?;
            let written = scanner.string()?;
            reserve(NAME_BYTES / 2 + written.len());
            letter = Some(composed(&written).into_owned());
        }
        scanner.take(b']')?;

        let rule = Move {
            condition: Some(guard.into()),
            ..Move::new(source, effect, target)
        };
        let is_valid = effect.unsigned_abs() <= MAX_EFFECT && !self.needs_integers(guard, effect);
        is_valid.then_some((rule, letter))
    }

    #[inline(always)]
    fn scan_state(&self, scanner: &mut Scanner<'_>) -> Option<StateId> {
        if scanner.peek()? == b'"' {
            return self.by_name.get(&*composed(&scanner.string()?)).copied();
        }
        let index = usize::try_from(scanner.natural()?).ok()?;
        (index < self.count && !self.numeric_names).then(|| StateId::at(index))
    }

    /// Whether such a transition is one that only a counter in ℤ can have, and this is none.
    #[inline]
    fn needs_integers(&self, guard: Guard, effect: i32) -> bool {
        let goes_below = guard == Guard::Negative || (guard == Guard::Zero && effect < 0);
        self.kind == CounterKind::Nat && goes_below
    }

    fn transition(
        &self,
        guard: Guard,
        node: Node<'_>,
        with_letter: bool,
    ) -> Result<(Move, Option<String>)> {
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
        if self.needs_integers(guard, effect) {
            return match guard {
                Guard::Zero => node.fail(format!(
                    r#"a zero test with effect {effect} needs "counter": "int""#
                )),
                _ => node.fail(r#"a negative transition needs "counter": "int""#),
            };
        }

        let rule = Move::new(self.state(source)?, effect, self.state(target)?);
        Ok((
            Move {
                condition: Some(guard.into()),
                ..rule
            },
            letter,
        ))
    }

    /// One end of a query.
    pub fn end(&self, node: Node<'_>) -> Result<Target> {
        read_end(node, self.kind, |state| self.state(state))
    }
}

/// A state and a counter value, or `"*"` for any.
pub fn read_end<'a>(
    node: Node<'a>,
    kind: CounterKind,
    read_state: impl Fn(Node<'a>) -> Result<StateId>,
) -> Result<Target> {
    const WHAT: &str = "a configuration [state, counter]";
    let [state, counter] = node.list(WHAT)?[..] else {
        return node.expected(WHAT);
    };

    let value = (counter.raw != r#""*""#)
        .then(|| counter.integer("a counter value"))
        .transpose()?;
    let within_limits = |value| end_counter(value, kind).map_err(|error| counter.locate(error));
    Ok(Target {
        state: read_state(state)?,
        counter: value.map(within_limits).transpose()?,
    })
}

/// The `start` of a query, which was read from `node`.
pub fn spot(node: Node<'_>, start: Target) -> Result<Spot> {
    match start.counter {
        Some(counter) => Ok(Spot {
            state: start.state,
            counter,
        }),
        None => node.fail(r#"expected a counter value; "*" is for "to" alone"#),
    }
}

/// A letter in quotes, or a bare number as one.
pub fn read_letter(node: Node<'_>) -> Result<String> {
    match node.string()? {
        Some(letter) => Ok(letter),
        None => Ok(node.integer("a letter in quotes")?.to_string()),
    }
}

/// An effect within the limit.
pub fn read_effect(node: Node<'_>) -> Result<i32> {
    Move::amount("effect", node.integer("an effect: a whole number")?)
        .map_err(|error| node.locate(error))
}
