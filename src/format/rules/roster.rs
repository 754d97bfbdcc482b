//! From the names in a rule file to its states, with or without a declaration.
//!
//! An editor may curl the prime of `q'` in one line and not in the next. Such spellings are one
//! state, unless `states` lists them both.

use rustc_hash::FxHashMap;

use super::cursor::Name;
use super::line::{Fault, Parsed};
use super::signs::untypeset;
use crate::format::text::integer;
use crate::model::budget::{Grow, reserve};
use crate::model::{CounterKind, ModelBuilder, Names, StateId};

/// What `states` has said.
#[derive(Clone, Copy, Default, PartialEq)]
enum Declared {
    #[default]
    Nothing,
    Count(usize),
    Names(usize),
}

/// Finds and adds the states of one builder. Declarations come before all else.
#[derive(Default)]
pub struct Roster {
    declared: Declared,
    /// The states whose names have other spellings, by the plain one and by the declared one.
    by_spelling: FxHashMap<String, StateId>,
}

impl Roster {
    /// Whether there was a `states`.
    pub fn is_declared(&self) -> bool {
        self.declared != Declared::Nothing
    }

    /// Takes in `states COUNT`, which starts at the byte `at`.
    pub fn declare_count(
        &mut self,
        builder: &mut ModelBuilder,
        count: usize,
        at: usize,
    ) -> Parsed<()> {
        if self.is_declared() && self.declared != Declared::Count(count) {
            return Err(Fault::contradiction(at, "states"));
        }

        *builder = ModelBuilder::with_states(CounterKind::Nat, Names::Numbered(count));
        self.declared = Declared::Count(count);
        Ok(())
    }

    /// Takes in `states NAME…`, which starts at the byte `at`.
    pub fn declare_names(
        &mut self,
        builder: &mut ModelBuilder,
        names: &[Name<'_>],
        at: usize,
    ) -> Parsed<()> {
        let earlier = match self.declared {
            Declared::Nothing => 0,
            Declared::Names(count) => count,
            Declared::Count(_) => return Err(Fault::contradiction(at, "states")),
        };

        for (index, name) in (earlier..).zip(names) {
            let state = builder.state(&name.text);
            if state.index() != index {
                return Err(Fault::new(
                    name.at,
                    format!("two states are named {:?}", name.text),
                ));
            }
            if let Some(plain) = untypeset(&name.text) {
                self.remember(plain, || state);
                self.by_spelling
                    .room_for(1)
                    .insert(name.text.to_string(), state);
            }
        }

        self.declared = Declared::Names(earlier + names.len());
        Ok(())
    }

    /// The state that `name` means. Without a declaration it may be a new one.
    pub fn state(&mut self, builder: &mut ModelBuilder, name: &Name<'_>) -> Parsed<StateId> {
        let unknown =
            |known: &str| Fault::new(name.at, format!("unknown state {:?}: {known}", name.text));

        match self.declared {
            Declared::Nothing => Ok(self.named(builder, &name.text)),
            Declared::Names(count) => Some(self.named(builder, &name.text))
                .filter(|state| state.index() < count)
                .ok_or_else(|| unknown("`states` does not list it")),
            Declared::Count(count) => integer(&name.text)
                .and_then(|number| usize::try_from(number).ok())
                .filter(|&index| index < count)
                .map(StateId::at)
                .ok_or_else(|| {
                    unknown(&format!(
                        "after `states {count}` they are 0 to {}",
                        count - 1
                    ))
                }),
        }
    }

    fn named(&mut self, builder: &mut ModelBuilder, name: &str) -> StateId {
        let Some(plain) = untypeset(name) else {
            return builder.state(name);
        };

        let exact = self.by_spelling.get(name).copied();
        exact.unwrap_or_else(|| self.remember(plain, || builder.state(name)))
    }

    /// The state with this `plain` spelling. If there is none yet, it is the `new` one.
    fn remember(&mut self, plain: String, new: impl FnOnce() -> StateId) -> StateId {
        reserve(2 * plain.len());
        *self
            .by_spelling
            .room_for(1)
            .entry(plain)
            .or_insert_with(new)
    }
}
