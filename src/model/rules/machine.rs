//! The rules of a model by their source, and what it means to take one.

use super::{Move, Spot, StateId};
use crate::model::budget::filled;
use crate::model::{Counter, CounterKind};

/// States and rules, without names or letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    kind: CounterKind,
    /// In the user's order, by which certificates number them.
    rules: Vec<Move>,
    /// The numbers of the rules, by rising source.
    by_source: Vec<u32>,
    /// Where in `by_source` the rules of each state start.
    starts: Vec<u32>,
}

impl Machine {
    /// The rules must name states below `states`.
    pub fn new(kind: CounterKind, states: usize, rules: Vec<Move>) -> Self {
        // Count the rules of each state, and sum the counts up to where each state's part ends.
        let mut starts = filled(0, states + 1);
        for rule in &rules {
            starts[rule.source.index()] += 1;
        }
        for state in 1..=states {
            starts[state] += starts[state - 1];
        }

        // Filling each part from its end leaves its start behind.
        let mut by_source = filled(0, rules.len());
        for (number, rule) in rules.iter().enumerate().rev() {
            let start = &mut starts[rule.source.index()];
            *start -= 1;
            by_source[*start as usize] = number as u32;
        }

        Self {
            kind,
            rules,
            by_source,
            starts,
        }
    }

    /// Whether the counter is in ℕ or in ℤ.
    pub fn kind(&self) -> CounterKind {
        self.kind
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.starts.len() - 1
    }

    /// Every rule, in the user's order.
    pub fn rules(&self) -> &[Move] {
        &self.rules
    }

    /// The rules from `source`, each with its number.
    pub fn leaving(&self, source: StateId) -> impl ExactSizeIterator<Item = (u32, &Move)> {
        let part = self.starts[source.index()] as usize..self.starts[source.index() + 1] as usize;
        self.by_source[part]
            .iter()
            .map(|&number| (number, &self.rules[number as usize]))
    }

    /// Where `rule` leads from `from`, if it fires there.
    pub fn fire(&self, rule: &Move, from: Spot) -> Option<Spot> {
        let counter = Counter(from.counter.0 + i64::from(rule.effect));
        let is_possible = self.kind == CounterKind::Int || counter.0 >= 0;

        (rule.source == from.state && rule.is_allowed_at(from.counter) && is_possible).then_some(
            Spot {
                state: rule.target,
                counter,
            },
        )
    }

    /// Where the rules with these numbers lead from `from`, if each fires in its turn.
    pub fn replay(&self, from: Spot, run: &[u32]) -> Option<Spot> {
        run.iter().try_fold(from, |at, &number| {
            self.fire(self.rules.get(number as usize)?, at)
        })
    }
}
