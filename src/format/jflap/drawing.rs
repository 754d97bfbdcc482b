//! The states and transitions of a JFLAP file, from either of its layouts.
//!
//! Up to version 7 a `<type>` stands beside the states, which may be in an `<automaton>`.
//! Version 8 has a `<structure type="…">` for the machine and for each part of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::Element;
use crate::format::text;
use crate::model::budget::{Grow, spend};
use crate::model::{Error, Result};

/// An automaton whose labels are still text.
pub struct Drawing<'a> {
    /// Whether it is a pushdown automaton, and not a finite one.
    pub has_stack: bool,
    /// A name of its own for each state.
    pub names: Vec<String>,
    /// The state that a run starts in.
    pub initial: usize,
    /// The states that a run may accept in.
    pub finals: Vec<usize>,
    /// The transitions.
    pub arrows: Vec<Arrow<'a>>,
    /// What JFLAP 8 says about symbols. Before it, each character is one.
    pub declared: Option<Declared>,
}

/// A transition.
pub struct Arrow<'a> {
    /// The state that it leaves.
    pub source: usize,
    /// The state that it enters.
    pub target: usize,
    /// Where its label is.
    pub element: Element<'a>,
}

/// The alphabets of JFLAP 8, and its bottom of the stack.
pub struct Declared {
    /// The letters.
    pub letters: Vec<String>,
    /// The symbols of the stack.
    pub symbols: Vec<String>,
    /// The symbol that the stack starts with.
    pub bottom: Option<String>,
}

impl<'a> Drawing<'a> {
    /// The automaton in the file with this `root`.
    pub fn of(root: Element<'a>, warnings: &mut Vec<String>) -> Result<Self> {
        if root.name() != "structure" {
            let found = root.name();
            return Err(root.error(format!(
                "this XML is not from JFLAP: expected <structure>, found <{found}>"
            )));
        }

        match root.child("type")? {
            Some(kind) => Self::flat(root, has_stack(kind.text()?.trim(), kind)?, warnings),
            None => Self::nested(machine_in(root)?, warnings),
        }
    }

    /// JFLAP 4 to 7.
    fn flat(root: Element<'a>, has_stack: bool, warnings: &mut Vec<String>) -> Result<Self> {
        let automaton = root.child("automaton")?;
        let parts = |name| {
            root.all(name)
                .chain(automaton.into_iter().flat_map(move |inner| inner.all(name)))
        };
        if let Some(block) = parts("block").next() {
            return Err(
                block.error("building blocks are not read; draw their states in one automaton")
            );
        }

        let states = States::of(parts("state"))?;
        let marked = |mark| parts("state").filter(move |state| state.all(mark).next().is_some());
        Ok(Self {
            has_stack,
            initial: states.initial(marked("initial"))?,
            finals: marked("final")
                .map(|state| states.number(state))
                .collect::<Result<_>>()?,
            arrows: parts("transition")
                .map(|element| states.arrow(element))
                .collect::<Result<_>>()?,
            declared: None,
            names: states.unique_names(warnings),
        })
    }

    /// JFLAP 8.
    fn nested(machine: Element<'a>, warnings: &mut Vec<String>) -> Result<Self> {
        let has_stack = has_stack(machine.attribute("type").unwrap_or_default(), machine)?;
        let items = |kind: &str| -> Result<_> {
            let part = machine.only(|part| part.attribute("type") == Some(kind))?;
            Ok(part.into_iter().flat_map(Element::children))
        };
        let symbols = |kind| -> Result<Vec<String>> {
            let all: Vec<String> = items(kind)?
                .map(|symbol| Ok(text::name(symbol.text()?.trim())))
                .collect::<Result<_>>()?;
            Ok(all
                .into_iter()
                .filter(|symbol| !symbol.is_empty())
                .collect())
        };

        let states = States::of(items("state_set")?)?;
        Ok(Self {
            has_stack,
            initial: states.initial(items("start_state")?.filter(|state| !state.is_empty()))?,
            finals: items("final_states")?
                .map(|state| states.number(state))
                .collect::<Result<_>>()?,
            arrows: items("transition_set")?
                .map(|element| states.arrow(element))
                .collect::<Result<_>>()?,
            declared: Some(Declared {
                letters: symbols("input_alph")?,
                symbols: symbols("stack_alph")?,
                bottom: symbols("BOS_symbol")?.pop(),
            }),
            names: states.unique_names(warnings),
        })
    }
}

/// JFLAP 8 wraps the machine in structures for its layout.
fn machine_in(mut structure: Element<'_>) -> Result<Element<'_>> {
    while let Some("editor_panel" | "transition_graph" | "block_tm_graph") | None =
        structure.attribute("type")
    {
        let inner = structure.child("structure")?;
        structure = inner.ok_or_else(|| {
            structure.error("this <structure> has no <type>, and no machine in it")
        })?;
    }
    Ok(structure)
}

/// Tells pushdown automata from finite ones, and refuses all else.
fn has_stack(kind: &str, element: Element<'_>) -> Result<bool> {
    let what = match kind.to_lowercase().as_str() {
        "pda" => return Ok(true),
        "fa" | "fsa" => return Ok(false),
        "turing" | "turingbb" | "block_tm" => "a Turing machine, whose tape is more than a counter",
        "mealy" | "mealy_machine" => "a Mealy machine, which writes output and accepts nothing",
        "moore" | "moore_machine" => "a Moore machine, which writes output and accepts nothing",
        "grammar" => "a grammar, which JFLAP can convert to an automaton",
        "re" | "regex" => "a regular expression, which JFLAP can convert to an automaton",
        _ => &format!("a structure of the type {kind:?}"),
    };
    Err(element.error(format!(
        "this is {what}; only finite and pushdown automata are read"
    )))
}

/// The states, numbered as they are listed.
#[derive(Default)]
struct States {
    by_id: FxHashMap<String, usize>,
    names: Vec<String>,
}

impl States {
    /// A state without a name is shown as JFLAP shows it: q and its id.
    fn of<'a>(elements: impl Iterator<Item = Element<'a>>) -> Result<Self> {
        let mut states = Self::default();

        for element in elements {
            spend(1);
            let id =
                property(element, "id")?.ok_or_else(|| element.error("this state has no id"))?;
            let name = property(element, "name")?.unwrap_or_else(|| format!("q{id}"));

            if states
                .by_id
                .room_for(1)
                .insert(id.clone(), states.names.len())
                .is_some()
            {
                return Err(element.error(format!("two states have the id {id}")));
            }
            states.names.room_for(1).push(text::name(&name));
        }
        Ok(states)
    }

    /// The state that `element` refers to, by an id in it or as its text.
    fn number(&self, element: Element<'_>) -> Result<usize> {
        let id = match property(element, "id")? {
            Some(id) => id,
            None => element.text()?.trim().to_owned(),
        };
        self.by_id
            .get(&id)
            .copied()
            .ok_or_else(|| element.error(format!("no state has the id {id:?}")))
    }

    fn initial<'a>(&self, mut marked: impl Iterator<Item = Element<'a>>) -> Result<usize> {
        match (marked.next(), marked.next()) {
            (Some(only), None) => self.number(only),
            (None, _) => Err(Error::input(
                "it has no initial state; in JFLAP, right-click a state and choose Initial",
            )),
            (_, Some(second)) => {
                Err(second.error("this is a second initial state, and JFLAP allows one"))
            }
        }
    }

    fn arrow<'a>(&self, element: Element<'a>) -> Result<Arrow<'a>> {
        spend(1);
        let (source, target) = (
            self.number(element.required("from")?)?,
            self.number(element.required("to")?)?,
        );
        Ok(Arrow {
            source,
            target,
            element,
        })
    }

    /// JFLAP lets states share a name. The second `p` becomes `p_2`, unless that is taken.
    fn unique_names(mut self, warnings: &mut Vec<String>) -> Vec<String> {
        let mut taken: FxHashSet<String> = self.names.iter().cloned().collect();
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();

        for name in &mut self.names {
            let count = uses.room_for(1).entry(name.clone()).or_default();
            *count += 1;
            if *count == 1 {
                continue;
            }

            while !taken.room_for(1).insert(format!("{name}_{count}")) {
                *count += 1;
            }
            let own = format!("{name}_{count}");
            warnings.push(format!(
                "several states are named {name:?}, so a later one is shown as {own:?}"
            ));
            *name = own;
        }
        self.names
    }
}

/// What a state has as an attribute up to JFLAP 7, and as an element in JFLAP 8, unless it is blank.
fn property(state: Element<'_>, name: &str) -> Result<Option<String>> {
    let value = match state.attribute(name) {
        Some(value) => Some(value.to_owned()),
        None => state.child(name)?.map(Element::text).transpose()?,
    };
    Ok(value
        .map(|value| value.trim().to_owned())
        .filter(|value| !value.is_empty()))
}
