//! A short breadth-first search before any table is built. Most queries on large random systems end
//! within a few steps, or have an end from which little can be reached.
//!
//! It answers only when it meets the target or runs out of configurations. At its limits it says so,
//! and the tables take over.

use std::cell::RefCell;

use crate::model::{Config, CounterKind, Guard, Length, Query, State, System, Transition};

/// How many steps deep it goes.
const MAX_DEPTH: usize = 128;

thread_local! {
    /// Such a search can be over sooner than its buffers could be allocated.
    static SEARCHES: RefCell<[Search; 2]> = RefCell::default();
}

pub enum Probe {
    Reached(Length),
    Unreachable,
    Undecided,
}

/// The path that [`probe`] finds, if it finds one. It is searched for again, so that a length alone allocates nothing.
pub fn path(system: &System, query: Query) -> Vec<Config> {
    match probe(system, query) {
        Probe::Reached(Length(0)) => vec![query.from],
        Probe::Reached(_) => SEARCHES.with_borrow(|[search, _]| search.path()),
        Probe::Unreachable | Probe::Undecided => vec![],
    }
}

#[inline]
pub fn probe(system: &System, query: Query) -> Probe {
    if query.from == query.to {
        return Probe::Reached(Length(0));
    }
    if system.enabled(query.from).is_empty() {
        return Probe::Unreachable;
    }
    let (n, all) = (system.states(), system.transitions());
    let forwards = |at: Config| {
        system
            .enabled(at)
            .iter()
            .map(move |t| at.after(t.effect, t.target))
    };
    SEARCHES.with_borrow_mut(|[search, reverse]| {
        search.begin(n, query.from);
        match search.advance(query.to, 2 * all.len(), forwards) {
            Probe::Undecided if search.depth < MAX_DEPTH => {}
            other => return other,
        }
        // The search has now cost more than an index of the transitions by target, and a look backwards
        // may show that little leads to the target.
        let (mut last, mut earlier) = (vec![u32::MAX; n], vec![u32::MAX; all.len()]);
        for (index, t) in all.iter().enumerate() {
            earlier[index] = std::mem::replace(&mut last[t.target.index()], index as u32);
        }
        let backwards = |at: Config| {
            let entering = std::iter::successors(Some(last[at.state.index()]), |&index| {
                earlier.get(index as usize).copied()
            });
            let before = move |t: &Transition| {
                Some(at.after(t.effect.mirrored(), t.source))
                    .filter(|before| Guard::at(before.counter) == t.guard)
            };
            entering
                .map_while(|index| all.get(index as usize))
                .filter_map(before)
                .filter(|before| system.kind() == CounterKind::Int || before.counter.0 >= 0)
        };
        reverse.begin(n, query.to);
        match reverse.advance(query.from, all.len() / 8 + 8, backwards) {
            Probe::Unreachable => Probe::Unreachable,
            _ => search.advance(query.to, usize::MAX, forwards),
        }
    })
}

/// A configuration, with its counter relative to the start, and the place of the one before it in the queue.
#[derive(Clone, Copy)]
struct Visit(State, i16, u32);

#[derive(Default)]
struct Search {
    states: usize,
    base: i64,
    /// The search that last visited each configuration, level by level outward from the start.
    seen: Vec<u8>,
    stamp: u8,
    queue: Vec<Visit>,
    head: usize,
    depth: usize,
    /// Where the configurations of the next depth start.
    deeper: usize,
}

impl Search {
    fn begin(&mut self, states: usize, start: Config) {
        let slots = states * (2 * MAX_DEPTH + 1);
        if self.stamp == u8::MAX || self.seen.len() < slots {
            (self.seen, self.stamp) = (vec![0; slots], 0);
        }
        self.stamp += 1;
        self.seen[start.state.index()] = self.stamp;
        self.queue.clear();
        self.queue.push(Visit(start.state, 0, 0));
        (self.states, self.base, self.head, self.depth, self.deeper) =
            (states, start.counter.0, 0, 0, 1);
    }

    fn config(&self, place: usize) -> Config {
        Config::new(
            self.queue[place].0,
            self.base + i64::from(self.queue[place].1),
        )
    }

    /// Goes on until it knows, or has tried about `steps` transitions.
    #[inline(always)]
    fn advance<I: Iterator<Item = Config>>(
        &mut self,
        goal: Config,
        steps: usize,
        neighbours: impl Fn(Config) -> I,
    ) -> Probe {
        let (states, base, stamp, mut tried) = (self.states, self.base, self.stamp, 0);
        while self.head < self.queue.len() {
            if self.head == self.deeper {
                (self.depth, self.deeper) = (self.depth + 1, self.queue.len());
            }
            if self.depth == MAX_DEPTH || tried > steps {
                return Probe::Undecided;
            }
            let (at, parent) = (self.config(self.head), self.head as u32);
            let (seen, queue) = (&mut self.seen[..], &mut self.queue);
            for next in neighbours(at) {
                tried += 1;
                let offset = next.counter.0 - base;
                let seen =
                    &mut seen[(offset << 1 ^ offset >> 63) as usize * states + next.state.index()];
                if std::mem::replace(seen, stamp) != stamp {
                    queue.push(Visit(next.state, offset as i16, parent));
                    if (next.state, next.counter) == (goal.state, goal.counter) {
                        return Probe::Reached(Length(self.depth as u64 + 1));
                    }
                }
            }
            self.head += 1;
        }
        Probe::Unreachable
    }

    /// The path to the configuration that was queued last.
    fn path(&self) -> Vec<Config> {
        let (mut path, mut place) = (vec![self.config(0); self.depth + 2], self.queue.len() - 1);
        for config in path.iter_mut().rev() {
            (*config, place) = (self.config(place), self.queue[place].2 as usize);
        }
        path
    }
}
