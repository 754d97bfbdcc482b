//! A short breadth-first search before any table is built. Most queries on large random systems end
//! within a few steps, or have an end from which little can be reached.
//!
//! It answers only when it meets the target or runs out of configurations. At its limits it says
//! so, and the tables take over.

use std::cell::RefCell;

use crate::model::{Config, CounterKind, Guard, Length, Query, State, System, Transition};

/// How many steps deep it goes.
const MAX_DEPTH: usize = 128;

thread_local! {
    /// Such a search can be over sooner than its buffers could be allocated.
    static SEARCHES: RefCell<Searches> = RefCell::default();
}

#[derive(Default)]
struct Searches {
    forward: Search,
    backward: Search,
}

/// What the search found out.
pub enum Probe {
    /// A shortest path has this length.
    Reached(Length),
    /// There is no path.
    Unreachable,
    /// It met its limits first.
    Undecided,
}

/// The path that [`probe`] finds, if it finds one. It is searched for again, so that a length alone
/// allocates nothing.
pub fn path(system: &System, query: Query) -> Vec<Config> {
    match probe(system, query) {
        Probe::Reached(Length(0)) => vec![query.from],
        Probe::Reached(_) => SEARCHES.with_borrow(|searches| searches.forward.path()),
        Probe::Unreachable | Probe::Undecided => vec![],
    }
}

/// Tries to answer a valid query within [`MAX_DEPTH`] steps.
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

    SEARCHES.with_borrow_mut(|Searches { forward, backward }| {
        forward.begin(n, query.from);
        match forward.advance(query.to, 2 * all.len(), forwards) {
            Probe::Undecided if forward.depth < MAX_DEPTH => {}
            other => return other,
        }

        // The search has now cost more than an index of the transitions by target, and a look
        // backwards may show that little leads to the target.
        let entering = Entering::new(system);
        backward.begin(n, query.to);
        match backward.advance(query.from, all.len() / 8 + 8, |at| entering.before(at)) {
            Probe::Unreachable => Probe::Unreachable,
            _ => forward.advance(query.to, usize::MAX, forwards),
        }
    })
}

/// The transitions into each state, as linked lists of their positions. `u32::MAX` ends a list.
struct Entering<'a> {
    system: &'a System,
    /// For each state, the last transition into it.
    last: Vec<u32>,
    /// For each transition, the one before it with the same target.
    earlier: Vec<u32>,
}

impl<'a> Entering<'a> {
    fn new(system: &'a System) -> Self {
        let mut last = vec![u32::MAX; system.states()];
        let mut earlier = vec![u32::MAX; system.transitions().len()];
        for (index, t) in system.transitions().iter().enumerate() {
            earlier[index] = std::mem::replace(&mut last[t.target.index()], index as u32);
        }
        Self {
            system,
            last,
            earlier,
        }
    }

    /// The configurations from which one step leads to `at`.
    #[inline]
    fn before(&self, at: Config) -> impl Iterator<Item = Config> {
        let (all, kind) = (self.system.transitions(), self.system.kind());
        let positions = std::iter::successors(Some(self.last[at.state.index()]), |&index| {
            self.earlier.get(index as usize).copied()
        });
        let undo = move |t: &Transition| {
            let before = at.after(t.effect.mirrored(), t.source);
            (Guard::at(before.counter) == t.guard).then_some(before)
        };

        positions
            .map_while(move |index| all.get(index as usize))
            .filter_map(undo)
            .filter(move |before| kind == CounterKind::Int || before.counter.0 >= 0)
    }
}

/// A configuration in the queue.
#[derive(Clone, Copy)]
struct Visit {
    state: State,
    /// Its counter, relative to the start.
    offset: i16,
    /// The place in the queue of the configuration before it.
    parent: u32,
}

/// A breadth-first search that can be interrupted and taken up again.
#[derive(Default)]
struct Search {
    states: usize,
    /// The counter at the start.
    base: i64,
    /// The search that last visited each configuration, level by level outward from the start.
    seen: Vec<u8>,
    stamp: u8,
    queue: Vec<Visit>,
    /// The place of the next configuration to follow.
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
        self.queue.push(Visit {
            state: start.state,
            offset: 0,
            parent: 0,
        });

        (self.states, self.base) = (states, start.counter.0);
        (self.head, self.depth, self.deeper) = (0, 0, 1);
    }

    fn config(&self, place: usize) -> Config {
        let Visit { state, offset, .. } = self.queue[place];
        Config::new(state, self.base + i64::from(offset))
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
                // Offsets 0, -1, 1, -2, … are levels 0, 1, 2, 3, …
                let level = (offset << 1 ^ offset >> 63) as usize;
                let seen = &mut seen[level * states + next.state.index()];
                if std::mem::replace(seen, stamp) != stamp {
                    queue.push(Visit {
                        state: next.state,
                        offset: offset as i16,
                        parent,
                    });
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
        let mut path = vec![self.config(0); self.depth + 2];
        let mut place = self.queue.len() - 1;

        for config in path.iter_mut().rev() {
            *config = self.config(place);
            place = self.queue[place].parent as usize;
        }
        path
    }
}
