//! The one translation from rules to a plain system with free steps. It is trusted.
//!
//! A plain state, or *node*, is a state q with an offset v. At the plain counter k it stands for the
//! configuration (q, v + k). The *window* is a range of values around 0, outside which no guard
//! changes its mind. A node is *settled* when the offset holds as much of the sum as the window
//! allows: k = 0 with v in the window, or k > 0 with v at its top, or k < 0 with v at its bottom.
//!
//! - In a settled node, v and the sign of k decide every guard. A rule adds its effect to v.
//! - Any other node has one step, which is free: it moves a unit between v and k, towards settling.
//!   Over ℕ a negative sum never settles, so a rule that would go below zero leads nowhere.
//! - A settled node of a target has a free step to the *sink*.
//!
//! So runs and plain paths between settled nodes match one to one, with equal lengths. Free steps
//! form no cycle that keeps or raises k. Steps are worked out on demand, and take no memory.

use std::cmp::Ordering;

use super::{Machine, Question, Spot, StateId};
use crate::model::budget::{Grow, filled};
use crate::model::limits::MAX_NODES;
use crate::model::{Counter, CounterKind, Effect, Ends, Error, Graph, Guard, Result, Side};

/// A step of the plain system.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The node that it enters.
    pub target: usize,
    /// What it does to the plain counter.
    pub effect: Effect,
    /// What it adds to the length.
    pub cost: u64,
    /// The number of the rule that it takes. A free step has none.
    pub rule: Option<u32>,
}

/// The nodes of one state, beside that of offset 0.
struct Helpers {
    state: StateId,
    /// The number of the first, which has the least offset.
    first: usize,
    least: i64,
}

/// The plain system of a question. Node q is state q with offset 0; then come helpers, then the sink.
pub struct Translation<'a> {
    /// What is translated.
    pub question: &'a Question<'a>,
    bottom: i64,
    top: i64,
    /// By rising state, for the states that have any.
    helpers: Vec<Helpers>,
    sink: usize,
}

impl<'a> Translation<'a> {
    /// Numbers the nodes.
    ///
    /// # Errors
    /// If there are more than [`MAX_NODES`].
    pub fn new(question: &'a Question<'a>) -> Result<Self> {
        let machine = question.machine;
        let (bottom, top) = Self::window(machine);

        // A rule's own step moves one unit of its effect, and the rest may lie beyond the window.
        let mut beyond = filled((0, 0), machine.states());
        for rule in machine.rules() {
            let rest = rule.effect - rule.effect.signum();
            let (below, above) = &mut beyond[rule.target.index()];
            (*below, *above) = (rest.min(*below), rest.max(*above));
        }

        let (mut helpers, mut nodes) = (vec![], machine.states());
        for (state, (below, above)) in StateId::all(nodes).zip(beyond) {
            let (least, most) = (bottom + i64::from(below), top + i64::from(above));
            if least < most {
                helpers.room_for(1).push(Helpers {
                    state,
                    first: nodes,
                    least,
                });
                nodes = nodes.saturating_add((most - least) as usize);
            }
        }

        if nodes > MAX_NODES {
            return Err(Error::Limit(format!(
                "its effects and guards need {nodes} plain states, and the limit is {MAX_NODES}"
            )));
        }
        Ok(Self {
            question,
            bottom,
            top,
            helpers,
            sink: nodes,
        })
    }

    /// The bottom and the top of the window.
    pub fn window(machine: &Machine) -> (i64, i64) {
        let conditions = machine.rules().iter().filter_map(|rule| rule.condition);
        let (bottom, top) = conditions.fold((0, 0), |(bottom, top), condition| {
            let (first, last) = condition.changes_within();
            (first.min(bottom), last.max(top))
        });

        match machine.kind() {
            CounterKind::Nat => (0, top),
            CounterKind::Int => (bottom, top),
        }
    }

    /// The last node, in which paths end. Its number is the n of the theorems.
    pub fn sink(&self) -> usize {
        self.sink
    }

    /// The nodes in which paths start.
    pub fn sources(&self) -> impl Iterator<Item = usize> {
        self.question.starts().map(|start| self.settled(start).0)
    }

    /// The plain counter at the sources and at the sink. If any counter will do, the sink empties it.
    pub fn ends(&self) -> Ends {
        let plain = |Counter(c)| c - self.offset_at(c);
        Ends::new(plain(self.question.a), self.question.b.map_or(0, plain))
    }

    /// The settled node and the plain counter that stand for `spot`.
    pub fn settled(&self, spot: Spot) -> (usize, Counter) {
        let offset = self.offset_at(spot.counter.0);
        (
            self.node(spot.state, offset),
            Counter(spot.counter.0 - offset),
        )
    }

    /// What a node but the sink stands for at the plain counter `k`.
    pub fn spot(&self, node: usize, k: Counter) -> Spot {
        let (state, offset) = self.meaning(node);
        Spot::new(state, offset + k.0)
    }

    /// Passes each step from `node` under `guard` to `visit`.
    pub fn steps(&self, node: usize, guard: Guard, mut visit: impl FnMut(Step)) {
        let Question {
            machine,
            measure,
            b,
            ..
        } = *self.question;
        let to_sink = |effect| Step {
            target: self.sink,
            effect,
            cost: 0,
            rule: None,
        };

        if node == self.sink {
            let inward = excess(guard.nearest().0, 0).mirrored();
            if b.is_none() && guard != Guard::Zero {
                visit(to_sink(inward));
            }
            return;
        }

        let (state, offset) = self.meaning(node);
        if self.shift(offset, guard) != Effect::Keep {
            return self
                .free_step(state, offset, guard)
                .into_iter()
                .for_each(visit);
        }

        let counter = Counter(offset + guard.nearest().0);
        for (number, rule) in machine
            .leaving(state)
            .filter(|(_, rule)| rule.is_allowed_at(counter))
        {
            if let Some(step) = self.free_step(rule.target, offset + i64::from(rule.effect), guard)
            {
                visit(Step {
                    cost: measure.of(rule),
                    rule: Some(number),
                    ..step
                });
            }
        }

        if self.question.is_target(state) && b.is_none_or(|b| offset == self.offset_at(b.0)) {
            visit(to_sink(Effect::Keep));
        }
    }

    /// Where the one step of `node` on `side` leads, if that is a free one towards zero.
    pub fn forced_drop(&self, node: usize, side: Side) -> Option<usize> {
        let (state, offset) = (node != self.sink).then(|| self.meaning(node))?;
        let step = self.free_step(state, offset, side.guard())?;
        (step.effect == side.inward()).then_some(step.target)
    }

    /// The step that brings `offset` a unit nearer to being settled, or keeps it if it is.
    fn free_step(&self, state: StateId, offset: i64, guard: Guard) -> Option<Step> {
        let effect = self.shift(offset, guard);

        self.question
            .machine
            .kind()
            .allows(guard, effect)
            .then(|| Step {
                target: self.node(state, offset - effect.delta()),
                effect,
                cost: 0,
                rule: None,
            })
    }

    /// What the plain counter takes over from `offset` in one step.
    fn shift(&self, offset: i64, guard: Guard) -> Effect {
        let settled = match guard {
            Guard::Positive => self.top,
            Guard::Zero => self.offset_at(offset),
            Guard::Negative => self.bottom,
        };
        excess(offset, settled)
    }

    /// The offset of a settled node that stands for the counter `c`.
    fn offset_at(&self, c: i64) -> i64 {
        c.clamp(self.bottom, self.top)
    }

    fn node(&self, state: StateId, offset: i64) -> usize {
        if offset == 0 {
            return state.index();
        }

        let own = &self.helpers[self
            .helpers
            .partition_point(|helpers| helpers.state < state)];
        own.first + (offset - own.least - i64::from(offset > 0)) as usize
    }

    fn meaning(&self, node: usize) -> (StateId, i64) {
        if node < self.question.machine.states() {
            return (StateId::at(node), 0);
        }

        let own = &self.helpers[self
            .helpers
            .partition_point(|helpers| helpers.first <= node)
            - 1];
        let offset = own.least + (node - own.first) as i64;
        (own.state, offset + i64::from(offset >= 0))
    }
}

/// The unit by which `value` exceeds `aim`.
fn excess(value: i64, aim: i64) -> Effect {
    match value.cmp(&aim) {
        Ordering::Less => Effect::Dec,
        Ordering::Equal => Effect::Keep,
        Ordering::Greater => Effect::Inc,
    }
}

impl Graph for Translation<'_> {
    fn states(&self) -> usize {
        self.sink + 1
    }

    fn each_step(
        &self,
        source: usize,
        guard: Guard,
        effect: Effect,
        mut visit: impl FnMut(usize, u64),
    ) {
        self.steps(source, guard, |step| {
            if step.effect == effect {
                visit(step.target, step.cost);
            }
        });
    }
}
