//! Breadth-first search on configurations: slow, and plain enough to be believed.
//!
//! A shortest path never nests the same (p, q) drop inside itself, so it stays within n² of the
//! range that 0, a and b span. Searching that window is exact and owes nothing to the theorems. It
//! costs up to n² + max(|a|, |b|) times the number of transitions.

use super::Distances;
use crate::model::{Config, Distance, Ends, Error, Length, Query, Result, State, System};

/// A search whose buffers are reused from one call to the next.
#[derive(Debug)]
pub struct Reference {
    budget: usize,
    /// The search that last visited each configuration, level by level outward from the start.
    visited: Vec<u32>,
    search: u32,
    queue: Vec<Config>,
}

impl Default for Reference {
    fn default() -> Self {
        Self::with_budget(1 << 27)
    }
}

impl Reference {
    /// A search that gives up, with an error, when its levels hold more than `budget`
    /// configurations.
    pub fn with_budget(budget: usize) -> Self {
        Self {
            budget,
            visited: vec![],
            search: 0,
            queue: vec![],
        }
    }

    /// The length of a shortest path.
    ///
    /// # Errors
    /// If the search exceeds its budget.
    pub fn distance(&mut self, system: &System, query: Query) -> Result<Distance> {
        let mut answer = None;
        self.explore(system, query.from, query.ends(), |state, length| {
            answer = (state == query.to.state).then_some(length);
            answer.is_some()
        })?;
        Ok(answer)
    }

    /// The distances between all pairs of states.
    ///
    /// # Errors
    /// If the search exceeds its budget.
    pub fn distances(&mut self, system: &System, ends: Ends) -> Result<Distances> {
        let mut rows = vec![vec![]; system.states()];
        self.each_pair(system, ends, |p, q, length| {
            rows[p.index()].push((q, length))
        })?;

        rows.iter_mut().for_each(|row| row.sort_unstable());
        Ok(Distances { rows })
    }

    /// Reports every pair of states that has a path.
    ///
    /// # Errors
    /// If the search exceeds its budget.
    pub fn each_pair(
        &mut self,
        system: &System,
        ends: Ends,
        mut report: impl FnMut(State, State, Length),
    ) -> Result<()> {
        for from in State::all(system.states()) {
            let mut missing = system.states();
            self.explore(
                system,
                Config {
                    state: from,
                    counter: ends.a,
                },
                ends,
                |to, length| {
                    report(from, to, length);
                    missing -= 1;
                    missing == 0
                },
            )?;
        }
        Ok(())
    }

    /// Tells `arrive` of each state that is reached at counter `ends.b`, nearest first, until it
    /// says `true`.
    fn explore(
        &mut self,
        system: &System,
        from: Config,
        ends: Ends,
        mut arrive: impl FnMut(State, Length) -> bool,
    ) -> Result<()> {
        let n = system.states();
        let margin = (n * n) as i64;
        let lowest = ends.a.0.min(ends.b.0).min(0);
        let highest = ends.a.0.max(ends.b.0).max(0);
        let window = lowest - margin..=highest + margin;

        if self.search == u32::MAX {
            (self.visited, self.search) = (vec![], 0);
        }
        self.search += 1;
        self.queue.clear();

        self.visit(from, from, n)?;
        if from.counter == ends.b && arrive(from.state, Length(0)) {
            return Ok(());
        }

        let (mut head, mut length) = (0, 0);
        while head < self.queue.len() {
            let frontier = head..self.queue.len();
            (head, length) = (frontier.end, length + 1);
            for index in frontier {
                let at = self.queue[index];
                for t in system.enabled(at) {
                    let next = at.after(t.effect, t.target);
                    if window.contains(&next.counter.0)
                        && self.visit(from, next, n)?
                        && next.counter == ends.b
                        && arrive(next.state, Length(length))
                    {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// Queues `config` and returns `true`, unless it was visited before.
    #[inline(always)]
    fn visit(&mut self, from: Config, config: Config, n: usize) -> Result<bool> {
        let offset = config.counter.0 - from.counter.0;
        // Offsets 0, -1, 1, -2, … are levels 0, 1, 2, 3, …
        let level = (offset << 1 ^ offset >> 63) as usize;
        let slot = level * n + config.state.index();
        if slot >= self.visited.len() {
            self.grow((level + 1) * n)?;
        }

        let fresh = std::mem::replace(&mut self.visited[slot], self.search) != self.search;
        if fresh {
            self.queue.push(config);
        }
        Ok(fresh)
    }

    #[cold]
    fn grow(&mut self, slots: usize) -> Result<()> {
        if slots > self.budget {
            return Err(Error::Limit(format!(
                "the reference search gave up after {} configurations",
                self.budget
            )));
        }
        self.visited.resize(slots, 0);
        Ok(())
    }
}
