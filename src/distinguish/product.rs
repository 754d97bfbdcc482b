//! Both runs on one counter.
//!
//! The product's counter is the first automaton's, and its state knows the *drift*, by which the
//! second counter is ahead. Once one counter makes no difference any more, as in a run that has
//! died, the product's counter is the other one. ε-moves are taken side by side.
//!
//! The product accepts where the two differ, and in every state that it does not follow, because its
//! drift is not among the allowed ones. So its shortest word is never longer than theirs, and the
//! solver decides whether such a state can really be reached. There are at most four states for each
//! pair of states and each drift.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::table::{Conduct, Letter, Step, Table, floor, joint_steps};
use crate::model::budget::{Grow, spend};
use crate::model::{
    Acceptance, Comparison, Condition, CounterKind, Model, Move, Result, Spot, StateId,
};
use crate::oracle::wide::Route;

/// How many nodes a product follows: so many, and [`NODES_A_PAIR`] for each pair of states.
const NODES: usize = 1 << 16;
const NODES_A_PAIR: usize = 16;

/// The drifts that a product follows: those within `slack` of a known one.
pub struct Drifts {
    pub known: BTreeSet<i64>,
    pub slack: i64,
}

/// What came of one product.
pub enum Attempt {
    /// Its shortest word, if it has one, is one on which the two differ.
    Decisive(Box<Model>),
    /// Its shortest word leads to a state with this drift, which it does not follow.
    Lost(i64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    states: [StateId; 2],
    /// It is 0 unless both counters make a difference.
    drift: i64,
    /// Whether each has accepted since the last letter.
    accepted: [bool; 2],
}

/// Where some rules start: a state, and their guard.
#[derive(Clone, Copy)]
struct Start(StateId, Option<Condition>);

struct Product<'a> {
    tables: &'a [Table; 2],
    kind: CounterKind,
    draft: Draft,
    /// The final state that means a difference.
    differ: StateId,
    nodes: Vec<(Node, StateId)>,
    numbers: FxHashMap<Node, StateId>,
}

/// Builds the product that follows `drifts`, and finds where its shortest word ends.
pub fn attempt(tables: &[Table; 2], alphabet: &[&str], drifts: &Drifts) -> Result<Attempt> {
    let mut product = Product::new(tables);
    let pairs = tables[0].zones.len() * tables[1].zones.len();
    let most_nodes = pairs.saturating_mul(NODES_A_PAIR).saturating_add(NODES);

    let mut done = 0;
    while let Some(&(node, state)) = product.nodes.get(done) {
        let mut near = (drifts.known).range(node.drift - drifts.slack..=node.drift + drifts.slack);
        let is_allowed = done < most_nodes && (node.drift == 0 || near.next().is_some());

        // A guard or an effect beyond the limits of a model cannot be followed either.
        if !is_allowed || product.expand(node, state).is_err() {
            product.draft.accept_in(state);
        }
        done += 1;
    }

    let model = product.draft.build(product.kind, alphabet)?;
    let route = Route::find(&model.word_question(Acceptance::Final)?, 0)?;
    let end = route.map(|route| route.end.state);

    Ok(match product.nodes.iter().find(|(_, s)| Some(*s) == end) {
        Some((node, _)) => Attempt::Lost(node.drift),
        None => Attempt::Decisive(Box::new(model)),
    })
}

impl<'a> Product<'a> {
    fn new(tables: &'a [Table; 2]) -> Self {
        let mut draft = Draft::default();
        let (initial, differ) = (draft.add_state(), draft.add_state());
        draft.accept_in(differ);

        let start = Node {
            states: [tables[0].initial, tables[1].initial],
            drift: 0,
            accepted: [false; 2],
        };
        let is_natural = tables.iter().all(|table| table.kind == CounterKind::Nat);

        Self {
            tables,
            kind: if is_natural {
                CounterKind::Nat
            } else {
                CounterKind::Int
            },
            draft,
            differ,
            nodes: vec![(start, initial)],
            numbers: FxHashMap::from_iter([(start, initial)]),
        }
    }

    /// Adds the rules of `node`, range by range of the counter.
    fn expand(&mut self, node: Node, state: StateId) -> Result<()> {
        let tables = self.tables;
        let starts = self.range_starts(node);

        for (index, &lowest) in starts.iter().enumerate() {
            let highest = starts.get(index + 1).map(|next| next - 1);
            let start = self.guard(state, lowest, highest)?;

            let counters = [lowest, lowest.saturating_add(node.drift)];
            let counters = counters.map(|c| if lowest == i64::MIN { lowest } else { c });
            let conduct =
                |side: usize| tables[side].at(Spot::new(node.states[side], counters[side]));
            self.add_rules(node, start, [0, 1].map(conduct))?;
        }
        Ok(())
    }

    /// The values of the product's counter at which either automaton enters a zone.
    fn range_starts(&self, node: Node) -> Vec<i64> {
        let mut least = floor(self.kind);
        let mut starts = vec![];

        for (side, ahead) in [(0, 0), (1, node.drift)] {
            let (table, state) = (&self.tables[side], node.states[side].index());
            if !table.counts[state] {
                continue;
            }

            let zones = &table.zones[state][1..];
            starts.extend(zones.iter().map(|zone| zone.lowest - ahead));
            if table.kind == CounterKind::Nat {
                least = least.max(-ahead);
            }
        }

        starts.retain(|&start| start > least);
        starts.push(least);
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    /// A rule has one guard, so a range with two ends takes a state in between.
    fn guard(&mut self, state: StateId, lowest: i64, highest: Option<i64>) -> Result<Start> {
        let condition = |comparison, constant: i64| {
            Move::amount("guard", constant.into()).map(|constant| Condition {
                comparison,
                constant,
            })
        };
        if highest == Some(lowest) {
            return Ok(Start(state, Some(condition(Comparison::Equal, lowest)?)));
        }

        // Of two ways to say it, one may be just beyond the limit.
        let from = (lowest > floor(self.kind)).then(|| {
            condition(Comparison::AtLeast, lowest).or(condition(Comparison::Greater, lowest - 1))
        });
        let to = highest.map(|highest| {
            condition(Comparison::AtMost, highest).or(condition(Comparison::Less, highest + 1))
        });

        let (from, to) = (from.transpose()?, to.transpose()?);
        if from.is_none() || to.is_none() {
            return Ok(Start(state, from.or(to)));
        }
        let between = self.draft.add_state();
        self.add_rule(Start(state, from), None, 0, between);
        Ok(Start(between, to))
    }

    fn add_rules(&mut self, node: Node, start: Start, conducts: [&'a Conduct; 2]) -> Result<()> {
        let accepted = [0, 1].map(|side| node.accepted[side] || conducts[side].accepts);

        if conducts.iter().any(|conduct| conduct.silent.is_some()) {
            let step = |side: usize| {
                let target = node.states[side];
                conducts[side].silent.unwrap_or(Step { effect: 0, target })
            };
            return self.add_steps(Node { accepted, ..node }, start, None, [0, 1].map(step));
        }

        if accepted[0] != accepted[1] {
            self.add_rule(start, None, 0, self.differ);
        }
        let afresh = Node {
            accepted: [false; 2],
            ..node
        };
        joint_steps(self.tables, conducts)
            .try_for_each(|(letter, steps)| self.add_steps(afresh, start, Some(letter), steps))
    }

    /// Adds the rule by which both automata take their `steps` from `node`.
    fn add_steps(
        &mut self,
        node: Node,
        start: Start,
        letter: Option<Letter>,
        steps: [Step; 2],
    ) -> Result<()> {
        let counts = [0, 1].map(|side| self.tables[side].counts[steps[side].target.index()]);
        let (first, second) = (steps[0].effect, node.drift + steps[1].effect);
        let (effect, drift) = match counts {
            [true, true] => (first, second - first),
            [true, false] => (first, 0),
            [false, true] => (second, 0),
            [false, false] => (0, 0),
        };
        let effect = Move::amount("effect", effect.into())?;

        let next = Node {
            states: steps.map(|step| step.target),
            drift,
            ..node
        };
        let target = *self.numbers.room_for(1).entry(next).or_insert_with(|| {
            let state = self.draft.add_state();
            self.nodes.room_for(1).push((next, state));
            state
        });

        self.add_rule(start, letter, effect, target);
        Ok(())
    }

    fn add_rule(&mut self, start: Start, letter: Option<Letter>, effect: i32, target: StateId) {
        spend(1);
        let Start(source, condition) = start;
        let rule = Move {
            condition,
            ..Move::new(source, effect, target)
        };
        self.draft.add_rule(rule, letter);
    }
}
