//! A set of stacks that differ only in the length of one run of a symbol.

use std::iter::repeat_n;

/// The stacks `above` `counted`ᵏ `below`, top first, for all counters k ≥ 0.
///
/// The run is whole: `above` does not end with the counted symbol, nor does `below` start with it.
/// A shape that counts nothing is the one stack `above`, at counter 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape<'a> {
    above: Vec<&'a str>,
    counted: Option<&'a str>,
    below: Vec<&'a str>,
}

impl<'a> Shape<'a> {
    /// Whether it has a stack at every counter.
    pub fn counts(&self) -> bool {
        self.counted.is_some()
    }

    /// The height of its stack at counter 0.
    pub fn fixed(&self) -> usize {
        self.above.len() + self.below.len()
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.fixed() * size_of::<&str>()
    }

    /// Whether `symbol` is the first of the symbols above the run.
    pub fn starts_with(&self, symbol: &str) -> bool {
        self.above.first() == Some(&symbol)
    }

    /// Its stack at `counter`.
    pub fn at(&self, counter: usize) -> impl Iterator<Item = &'a str> {
        let run = self
            .counted
            .into_iter()
            .flat_map(move |symbol| repeat_n(symbol, counter));
        self.above
            .iter()
            .copied()
            .chain(run)
            .chain(self.below.iter().copied())
    }

    /// The counter at which it is `stack`, if there is one.
    pub fn counter_of(&self, stack: &[&str]) -> Option<usize> {
        let counter = stack.len().checked_sub(self.fixed())?;
        self.at(counter)
            .eq(stack.iter().copied())
            .then_some(counter)
    }

    /// A shape that holds each of its stacks with `symbol` put on top.
    pub fn under(&self, symbol: &'a str) -> Self {
        let mut shape = self.clone();
        if self.counted != Some(symbol) || !self.above.is_empty() {
            shape.above.insert(0, symbol);
        }
        shape
    }

    /// The same, but it counts the run of `symbol` unless it counts already.
    pub fn under_counted(&self, symbol: &'a str) -> Self {
        if self.counts() {
            return self.under(symbol);
        }

        let below = self
            .above
            .iter()
            .copied()
            .skip_while(|&own| own == symbol)
            .collect();
        Self {
            above: vec![],
            counted: Some(symbol),
            below,
        }
    }
}
