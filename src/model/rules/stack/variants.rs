//! The model of a pushdown machine. A *variant* is one of its states with one shape of the stack.
//!
//! A move is tried on the stacks of a variant, from counter 0 up to where all further ones behave
//! alike. It becomes at most one rule at each counter. Where no shape of the target holds the stack
//! that it leaves, it becomes none: no run from the start gets there.

use super::cells::Stacks;
use super::cover::cover;
use super::effort::Effort;
use super::shape::Shape;
use crate::model::automaton::sorted;
use crate::model::budget::{Grow, filled};
use crate::model::rules::{
    Comparison, Condition, Model, ModelBuilder, Move, Pushdown, StackMove, Stacked, StateId,
};
use crate::model::{CounterKind, Result};

impl Model {
    /// The model with the same runs as `pushdown`, move for move.
    ///
    /// # Errors
    /// If the machine is not valid or is a general one; [`Error::Limit`](crate::Error::Limit) if
    /// the analysis gives up.
    pub(crate) fn from_pushdown(pushdown: Pushdown) -> Result<Self> {
        pushdown.check()?;
        let mut leaving = filled(vec![], pushdown.names.len());
        for (number, step) in pushdown.moves.iter().enumerate() {
            leaving[step.source].room_for(1).push(number);
        }

        let mut effort = Effort::default();
        let stacks = Stacks::of(&pushdown, &leaving, &mut effort)?;
        let variants = Variants::new(cover(&pushdown, &stacks, &mut effort)?);

        let states = 0..pushdown.names.len();
        let state_of: Vec<usize> = states
            .clone()
            .flat_map(|state| variants.of(state).map(move |_| state))
            .collect();
        effort.keep(
            state_of
                .iter()
                .map(|&state| pushdown.names[state].len())
                .sum(),
        )?;
        let names = state_of
            .iter()
            .map(|&state| &pushdown.names[state])
            .collect();

        let mut builder = ModelBuilder::with_states(CounterKind::Nat, names);
        builder.initial = vec![StateId::at(variants.firsts[pushdown.initial])];
        let finals = sorted(pushdown.finals.clone());
        builder.finals = finals
            .into_iter()
            .flat_map(|state| variants.of(state))
            .map(|(variant, _)| variant)
            .collect();

        let mut move_of = vec![];
        for (number, step) in pushdown.moves.iter().enumerate() {
            let word = builder.word(step.read.clone());
            for (source, shape) in variants.of(step.source) {
                for rule in variants.rules(source, shape, step, &mut effort)? {
                    effort.keep(size_of::<Move>())?;
                    builder.add(Move { word, ..rule });
                    move_of.push(number);
                }
            }
        }

        let all = states.flat_map(|state| variants.of(state));
        let emptied = all
            .filter(|(_, shape)| shape.fixed() == 0)
            .map(|(variant, _)| variant)
            .collect();
        let stacked = Stacked {
            pushdown,
            state_of,
            move_of,
            emptied,
        };
        Ok(Self {
            stacked: Some(Box::new(stacked)),
            ..builder.build()?
        })
    }
}

/// The variants, numbered state by state.
struct Variants<'a> {
    /// For each state, its shapes.
    shapes: Vec<Vec<Shape<'a>>>,
    /// For each state, the number of its first variant.
    firsts: Vec<usize>,
}

impl<'a> Variants<'a> {
    fn new(shapes: Vec<Vec<Shape<'a>>>) -> Self {
        let mut count = 0;
        let first = |own: &Vec<Shape<'a>>| {
            count += own.len();
            count - own.len()
        };
        Self {
            firsts: shapes.iter().map(first).collect(),
            shapes,
        }
    }

    fn of(&self, state: usize) -> impl Iterator<Item = (StateId, &Shape<'a>)> {
        (self.firsts[state]..)
            .map(StateId::at)
            .zip(&self.shapes[state])
    }

    /// What `step` does in the variant `source`, which has this `shape`. The rules read nothing yet.
    fn rules(
        &self,
        source: StateId,
        shape: &Shape<'a>,
        step: &'a StackMove,
        effort: &mut Effort,
    ) -> Result<Vec<Move>> {
        // From here on the run outlasts the pop, and is too long for the fixed part of any target.
        let targets = &self.shapes[step.target];
        let longest = targets.iter().map(Shape::fixed).max().unwrap_or(0);
        let last = if shape.counts() {
            step.pop.len() + longest + 1
        } else {
            0
        };

        let mut outcomes = vec![];
        for counter in 0..=last {
            effort.take(targets.len() + shape.fixed() + counter + step.push.len())?;
            outcomes.push(self.outcome(source, shape, counter, step)?);
        }

        // Equal outcomes at the end are one rule, with no end to its counters.
        while matches!(outcomes[..], [.., before, after] if before == after) {
            outcomes.pop();
        }
        let open = shape.counts().then_some(outcomes.len() - 1);

        let mut rules = vec![];
        for (counter, outcome) in outcomes.into_iter().enumerate() {
            let Some(rule) = outcome else { continue };
            let constant = Move::amount("guard", counter as i128)?;
            let guard = |comparison| Condition {
                comparison,
                constant,
            };

            let condition = if open == Some(counter) {
                // The counter cannot go below zero, which may be guard enough.
                (constant > 0 && constant + rule.effect > 0).then(|| guard(Comparison::AtLeast))
            } else {
                Some(guard(Comparison::Equal))
            };
            rules.push(Move { condition, ..rule });
        }
        Ok(rules)
    }

    /// The same at one counter, as a rule without a guard.
    fn outcome(
        &self,
        source: StateId,
        shape: &Shape<'a>,
        counter: usize,
        step: &'a StackMove,
    ) -> Result<Option<Move>> {
        let mut rest = shape.at(counter);
        if !step.pop.iter().all(|symbol| rest.next() == Some(symbol)) {
            return Ok(None);
        }
        let stack: Vec<&str> = step.push.iter().map(String::as_str).chain(rest).collect();

        // Keeping the shape where it holds the stack saves rules.
        let same = self.of(step.target).filter(|&(_, own)| own == shape);
        let mut choices = same.chain(self.of(step.target));
        let Some((target, after)) =
            choices.find_map(|(target, own)| Some((target, own.counter_of(&stack)?)))
        else {
            return Ok(None);
        };

        let effect = Move::amount("effect", after as i128 - counter as i128)?;
        Ok(Some(Move::new(source, effect, target)))
    }
}
