//! Writes a model as rules. It says no more than reading them back needs.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::readable_rules;
use super::signs::untypeset;
use super::spell::{quoted, spelled};
use crate::format::text::integer;
use crate::model::budget::{filled, reserve, reserve_for, spend};
use crate::model::{Acceptance, CounterKind, Model, Move, Names, StateId, Target};

/// The bytes after which a list of states goes on in another line.
const LINE_BYTES: usize = 100;

/// The model in the rule format, which [`parse_model`](crate::parse_model) reads back as the same
/// system. Its proof and its origin are left out.
///
/// A pushdown machine is written as the one-counter model that stands for it.
///
/// ```
/// use ocsbound::{parse_model, to_text};
///
/// let model = parse_model("idle→busy+3 IF 9>c ON put")?;
/// assert_eq!(to_text(&model), "idle -> busy +3 on put if c < 9\n");
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn to_text(model: &Model) -> String {
    let mut page = Page {
        model,
        names: distinct_names(model),
        text: String::new(),
    };
    let rules = readable_rules(model);

    // Without its stack, a pushdown machine has emptied it in certain states, at counter zero.
    let (finals, accept) = match (&model.stacked, model.accept) {
        (Some(stacked), Some(Acceptance::EmptyStack)) => {
            (&stacked.emptied, Some(Acceptance::FinalZero))
        }
        _ => (&model.finals, model.accept),
    };

    page.setting("name", model.title.as_deref().map(quoted));
    page.declarations(!names_states_in_order(model, finals, &rules) || has_typeset_names(model));
    page.list("initial", model.initial.iter().copied());
    page.list("final", finals.iter().copied());
    page.setting("accept", accept);

    for rule in rules.iter() {
        page.line(&typed_rule(model, &page.names, rule));
    }
    page.question();
    page.text
}

/// One rule as it is typed. For a pushdown machine it is the move that the rule stands for.
pub fn rule_text(model: &Model, rule: &Move) -> String {
    // Different moves can give equal rules, so a rule of the model itself goes by its address.
    let equal = || {
        model
            .machine
            .leaving(rule.source)
            .filter(|&(_, own)| own == rule)
    };
    let drawn = model.stacked.as_ref().and_then(|stacked| {
        let (number, _) = equal()
            .find(|&(_, own)| std::ptr::eq(own, rule))
            .or_else(|| equal().next())?;
        Some(&stacked.pushdown.moves[stacked.move_of[number as usize]])
    });

    match drawn {
        Some(drawn) => format!("{} {drawn}", arrow(&model.names, rule)),
        None => typed_rule(model, &model.names, rule),
    }
}

fn arrow(names: &Names, rule: &Move) -> String {
    format!(
        "{} -> {}",
        spelled(&names.of(rule.source)),
        spelled(&names.of(rule.target))
    )
}

fn typed_rule(model: &Model, names: &Names, rule: &Move) -> String {
    let mut text = arrow(names, rule);

    if rule.effect != 0 {
        text += &format!(" {:+}", rule.effect);
    }
    match model.word(rule) {
        [] => {}
        [letter] => text += &format!(" on {}", spelled(letter)),
        letters => {
            text += &format!(
                " on {}",
                letters
                    .iter()
                    .map(|letter| quoted(letter))
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        }
    }
    if let Some(condition) = rule.condition {
        text += &format!(" if {condition}");
    }
    text
}

/// The text of a model, as far as it has been written.
struct Page<'a> {
    model: &'a Model,
    names: Cow<'a, Names>,
    text: String,
}

impl Page<'_> {
    fn line(&mut self, line: &str) {
        spend(1);
        reserve(2 * line.len());
        self.text.extend([line, "\n"]);
    }

    fn setting(&mut self, keyword: &str, value: Option<impl std::fmt::Display>) {
        if let Some(value) = value {
            self.line(&format!("{keyword} {value}"));
        }
    }

    /// `states p q` alone would be an edge, so the counter is always named before it.
    fn declarations(&mut self, with_states: bool) {
        match self.model.kind() {
            CounterKind::Int => self.line("counter int"),
            CounterKind::Nat if with_states => self.line("counter nat"),
            CounterKind::Nat => {}
        }

        match *self.names {
            Names::Numbered(count) => self.line(&format!("states {count}")),
            Names::Listed { .. } if with_states => {
                self.list("states", StateId::all(self.model.states()))
            }
            Names::Listed { .. } => {}
        }
    }

    fn list(&mut self, keyword: &str, states: impl Iterator<Item = StateId>) {
        let mut states = states.peekable();

        while let Some(first) = states.next() {
            let first = self.names.of(first);
            let mut list = spelled(&first).into_owned();
            let is_alone = states.peek().is_none() || list.len() >= LINE_BYTES;

            // One number after `states` would be their count.
            if keyword == "states" && is_alone && integer(&first).is_some() {
                list = quoted(&first);
            }
            while let Some(state) = states.next_if(|_| list.len() < LINE_BYTES) {
                list.extend([" ", &spelled(&self.names.of(state))]);
            }
            self.line(&format!("{keyword} {list}"));
        }
    }

    fn question(&mut self) {
        let Model {
            from, to, length, ..
        } = *self.model;
        self.setting("from", from.map(|from| self.end(from.into())));

        if to.is_some_and(|to| has_several_shapes(self.model, to.state)) {
            return self.line(
                "# The target is left out: with different stacks, it is several of these states.",
            );
        }
        self.setting("to", to.map(|to| self.end(to)));
        self.setting(
            "length",
            length.map(|length| length.map_or("unreachable".to_owned(), |l| l.0.to_string())),
        );
    }

    fn end(&self, Target { state, counter }: Target) -> String {
        let counter = counter.map_or("*".to_owned(), |counter| counter.to_string());
        format!("{}:{counter}", spelled(&self.names.of(state)))
    }
}

/// Whether other states stand for the same state of a pushdown machine.
fn has_several_shapes(model: &Model, state: StateId) -> bool {
    model.stacked.as_ref().is_some_and(|stacked| {
        let drawn = stacked.state_of[state.index()];
        stacked
            .state_of
            .iter()
            .filter(|&&other| other == drawn)
            .count()
            > 1
    })
}

/// The names of the states. A pushdown machine repeats them, and then `q` is followed by `q.2`.
fn distinct_names(model: &Model) -> Cow<'_, Names> {
    if model.stacked.is_none() {
        return Cow::Borrowed(&model.names);
    }

    let own = || StateId::all(model.states()).map(|state| model.name(state));
    reserve_for::<[String; 4]>(model.states());
    let taken: FxHashSet<Cow<'_, str>> = own().collect();
    let mut last_number: FxHashMap<Cow<'_, str>, usize> = FxHashMap::default();

    let distinct = own().map(|name| {
        let number = last_number.entry(name.clone()).or_default();
        loop {
            *number += 1;
            let numbered = format!("{name}.{number}");
            match *number {
                1 => return name.into_owned(),
                _ if !taken.contains(numbered.as_str()) => return numbered,
                _ => {}
            }
        }
    });
    Cow::Owned(distinct.collect())
}

/// Whether a name could pass for another spelling of another name, were it not declared.
fn has_typeset_names(model: &Model) -> bool {
    let mut names = StateId::all(model.states()).map_while(|state| model.names.listed(state));
    names.any(|name| untypeset(name).is_some_and(|plain| plain != name))
}

/// Whether the text names the states in their order, and each has a rule.
fn names_states_in_order(model: &Model, finals: &[StateId], rules: &[Move]) -> bool {
    if matches!(model.names, Names::Numbered(_)) {
        return false;
    }

    let in_rules = || rules.iter().flat_map(|rule| [rule.source, rule.target]);
    let mut has_rule = filled(false, model.states());
    in_rules().for_each(|state| has_rule[state.index()] = true);

    let mut named = model
        .initial
        .iter()
        .chain(finals)
        .copied()
        .chain(in_rules());
    let count = named.try_fold(0, |count, state| {
        (state.index() <= count).then(|| count.max(state.index() + 1))
    });
    count.is_some() && !has_rule.contains(&false)
}
