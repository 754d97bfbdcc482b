//! The drop table of a small system, for a search that wants one every few microseconds.
//!
//! It is Knuth's algorithm with a bucket for each length, sets of states in one word, and no allocation once it is
//! warm. It only steers: what the search finds is solved again by the oracle.

use crate::model::{Effect, Transition};

/// The most states that a table can have.
pub const MAX_STATES: usize = States::BITS as usize;

/// A set of states, a bit for each.
pub type States = u128;

/// The members of `set`, the least first.
pub fn members(set: States) -> impl Iterator<Item = usize> {
    let (mut low, mut high) = (set as u64, (set >> 64) as u64);
    std::iter::from_fn(move || {
        let (half, offset) = if low != 0 {
            (&mut low, 0)
        } else {
            (&mut high, 64)
        };
        let lowest = (*half != 0).then(|| half.trailing_zeros() as usize + offset);
        *half &= half.wrapping_sub(1);
        lowest
    })
}

/// The set of the first `states` states.
pub fn all(states: usize) -> States {
    States::MAX >> (MAX_STATES - states)
}

/// For each pair of states, the fewest steps from one to the other at a counter that is one lower.
#[derive(Clone, Default)]
pub struct Drops {
    pub states: usize,
    /// The states that each state drops to, and those that drop to it.
    pub rows: Vec<States>,
    pub columns: Vec<States>,
    lengths: Vec<u32>,

    /// For each state, those with a step to it that keeps the counter, and those with one that raises it.
    kept_from: Vec<States>,
    raised_from: Vec<States>,
    /// For each state, those that reach it by a step up and a drop. `humps` has the lengths.
    humped_from: Vec<States>,
    humps: Vec<u32>,
    queue: Queue,
}

impl Drops {
    /// The entry of a pair that is in `rows`.
    pub fn get(&self, from: usize, to: usize) -> u32 {
        self.lengths[from * self.states + to]
    }

    /// The longest drop to `column` from a state of `among`, or 0.
    pub fn longest(&self, column: usize, among: States) -> u32 {
        let rows = members(self.columns[column] & among);
        rows.map(|row| self.get(row, column)).max().unwrap_or(0)
    }

    /// The steps and humps that end in `state` at the counter where they began: their sources and lengths.
    pub fn level_moves_to(&self, state: usize) -> impl Iterator<Item = (usize, u32)> {
        let kept = self.kept_from[state];
        let humps = members(self.humped_from[state] & !kept)
            .map(move |source| (source, self.humps[source * self.states + state]));
        members(kept).map(|source| (source, 1)).chain(humps)
    }

    /// Makes it the table of `steps`, over 1 to [`MAX_STATES`] states.
    pub fn solve(&mut self, states: usize, steps: &[Transition]) {
        self.clear(states);

        for step in steps {
            let (source, target) = (step.source.index(), step.target.index());
            match step.effect {
                Effect::Dec => self.offer(source, target, 1),
                Effect::Keep => self.kept_from[target] |= 1 << source,
                Effect::Inc => self.raised_from[target] |= 1 << source,
            }
        }

        while let Some((from, to, length)) = self.queue.pop() {
            if length == self.get(from, to) {
                self.settle(from, to, length);
            }
        }
    }

    fn clear(&mut self, states: usize) {
        self.states = states;
        self.lengths.clear();
        self.lengths.resize(states * states, u32::MAX);
        self.humps.resize(states * states, 0);

        for sets in [
            &mut self.rows,
            &mut self.columns,
            &mut self.kept_from,
            &mut self.raised_from,
            &mut self.humped_from,
        ] {
            sets.clear();
            sets.resize(states, 0);
        }
    }

    /// Fixes an entry, and offers every drop that has it as a part.
    fn settle(&mut self, from: usize, to: usize, length: u32) {
        self.rows[from] |= 1 << to;
        self.columns[to] |= 1 << from;

        for source in members(self.kept_from[from] & !self.columns[to]) {
            self.offer(source, to, 1 + length);
        }
        for source in members(self.humped_from[from] & !self.columns[to]) {
            self.offer(source, to, self.humps[source * self.states + from] + length);
        }

        // Entries come in order of length, so the first hump between two states is the shortest.
        for source in members(self.raised_from[from] & !self.humped_from[to]) {
            self.humped_from[to] |= 1 << source;
            self.humps[source * self.states + to] = 1 + length;

            for end in members(self.rows[to] & !self.rows[source]) {
                self.offer(source, end, 1 + length + self.get(to, end));
            }
        }
    }

    fn offer(&mut self, from: usize, to: usize, length: u32) {
        let known = &mut self.lengths[from * self.states + to];
        if length < *known {
            *known = length;
            self.queue.push(from, to, length);
        }
    }
}

/// Pairs of states by length. No length that is pushed is below the last that was popped.
#[derive(Clone, Default)]
pub struct Queue {
    /// For each length, one more than the index of its newest entry, or 0.
    newest: Vec<u32>,
    entries: Vec<Entry>,
    length: usize,
    waiting: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    from: u8,
    to: u8,
    /// The entry before it of the same length, counted as in `newest`.
    older: u32,
}

impl Queue {
    pub fn push(&mut self, from: usize, to: usize, length: u32) {
        let length = length as usize;
        if length >= self.newest.len() {
            self.newest.resize(2 * length + 1, 0);
        }

        self.entries.push(Entry {
            from: from as u8,
            to: to as u8,
            older: self.newest[length],
        });
        self.newest[length] = self.entries.len() as u32;
        self.waiting += 1;
    }

    /// A pair of the least length. Once there is none, the queue is as new.
    pub fn pop(&mut self) -> Option<(usize, usize, u32)> {
        if self.waiting == 0 {
            self.entries.clear();
            self.length = 0;
            return None;
        }

        while self.newest[self.length] == 0 {
            self.length += 1;
        }
        let entry = self.entries[self.newest[self.length] as usize - 1];
        self.newest[self.length] = entry.older;
        self.waiting -= 1;
        Some((entry.from.into(), entry.to.into(), self.length as u32))
    }
}
