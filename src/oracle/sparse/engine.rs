//! Knuth's generalisation of Dijkstra's algorithm on the drop equations, with rows started on demand.
//!
//! There is a row for each (side, state), and one more for the zero configurations that the source
//! reaches. An event's time is its entry's length plus the time at which its row was first needed. Times
//! never decrease, so an entry is final when it leaves the queue, and a search that stops at its target
//! has touched nothing that lies farther from the source.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cells::Cells;
use crate::model::{Costs, Distance, Effect, Guard, Length, Side, State, System, Transition};

/// How an entry (p, q) comes about. The fields are the states on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum How {
    /// Not an entry: the event that starts a row.
    Start,
    /// One step inward; in the source's row, the empty path.
    Direct,
    /// A step on the level to `next`, then its drop.
    Along { next: State },
    /// A step outward to `next`, its drop to `back`, then that one's drop.
    Nested { next: State, back: State },
    /// The path to `last`, then a zero test of effect 0.
    Test { last: State },
    /// The path to `last`, a zero test that leads to `next` on `side`, then its drop.
    Arc { side: Side, last: State, next: State },
}

/// A settled entry; or a listener, which is the start of a path that every drop of some row completes.
#[derive(Clone, Copy)]
struct Item {
    length: u64,
    /// An entry's target, or the row that a listener feeds.
    key: u16,
    how: How,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Event {
    time: u64,
    row: u16,
    target: State,
    how: How,
}

#[derive(Clone, Default)]
struct Row {
    /// The earliest time for which the row was asked.
    due: Option<u64>,
    started: bool,
    /// Whether the state has several steps outward, which may return to the same state.
    forks: bool,
    /// Whether a zero test has led here. The first one to do so is on a shortest path.
    entered: bool,
    entries: Vec<Item>,
    listeners: Vec<Item>,
    /// The started rows that step outward to this one.
    callers: Vec<u16>,
}

/// A cell is 0 when empty, `SETTLED - length` when tentative, and `SETTLED + 1 + index` when settled,
/// so one comparison tells whether an offer improves it.
const SETTLED: u64 = 1 << 62;

pub struct Engine<'a> {
    pub system: &'a System,
    costs: &'a Costs,
    rows: Vec<Row>,
    cells: Cells,
    /// For rows that fork, the best return to each state, as a tentative cell.
    returns: Cells,
    queue: BinaryHeap<Reverse<Event>>,
    now: u64,
}

impl<'a> Engine<'a> {
    pub fn new(system: &'a System) -> Self {
        Self::with_costs(system, Costs::UNIT)
    }

    pub fn with_costs(system: &'a System, costs: &'a Costs) -> Self {
        let n = system.states();
        let rows = system.kind().sides().len() * n + 1;
        let (cells, returns) = (Cells::new(rows, n), Cells::new(rows, n));
        Self {
            system,
            costs,
            rows: vec![Row::default(); rows],
            cells,
            returns,
            queue: BinaryHeap::new(),
            now: 0,
        }
    }

    /// Settles the zero configurations that (`source`, 0) reaches, up to `target` if one is given. Call it once.
    pub fn search(&mut self, source: State, target: Option<State>) {
        let top = self.top();
        (self.rows[top].due, self.rows[top].started) = (Some(self.now), true);
        self.offer(top, source, 0, How::Direct);
        self.run(target);
    }

    /// Settles the rows of `states`.
    pub fn complete(&mut self, side: Side, states: impl Iterator<Item = State>) {
        states.for_each(|p| self.ask(self.row(side, p), self.now));
        self.run(None);
    }

    /// The distance from the source to (`target`, 0), if it is settled.
    pub fn arrival(&self, target: State) -> Distance {
        self.entry(self.top(), target).map(|entry| Length(entry.length))
    }

    /// How a settled entry came about: in a drop row, or in the source's row for `None`.
    pub fn how(&self, row: Option<(Side, State)>, target: State) -> Option<How> {
        self.entry(row.map_or(self.top(), |(side, p)| self.row(side, p)), target).map(|entry| entry.how)
    }

    /// The settled entries of a row, in no order.
    pub fn entries(&self, side: Side, p: State) -> impl Iterator<Item = (State, Length)> {
        self.rows[self.row(side, p)].entries.iter().map(|entry| (State(entry.key), Length(entry.length)))
    }

    /// The sorted entries of a started row, whose memory is given back. The engine is of no further use.
    pub fn take_row(&mut self, side: Side, p: State) -> Option<Vec<(State, Length)>> {
        let row = self.row(side, p);
        if row >= self.top() || !self.rows[row].started {
            return None;
        }
        let mut entries: Vec<(State, Length)> = self.entries(side, p).collect();
        // Entries tend to settle in long runs of rising targets, which the stable sort exploits.
        entries.sort_by_key(|entry| entry.0);
        self.rows[row] = Row::default();
        Some(entries)
    }

    fn top(&self) -> usize {
        self.rows.len() - 1
    }

    fn row(&self, side: Side, p: State) -> usize {
        side as usize * self.system.states() + p.index()
    }

    fn place(&self, row: usize) -> (Side, State) {
        let n = self.system.states();
        if row < n { (Side::Above, State::at(row)) } else { (Side::Below, State::at(row - n)) }
    }

    fn entry(&self, row: usize, target: State) -> Option<Item> {
        let index = self.cells.get(row, target).checked_sub(SETTLED + 1)?;
        Some(self.rows[row].entries[index as usize])
    }

    fn offset(&self, row: usize) -> u64 {
        self.rows[row].due.unwrap_or(0)
    }

    fn run(&mut self, stop_at: Option<State>) {
        while let Some(Reverse(Event { time, row, target, how })) = self.queue.pop() {
            let row = usize::from(row);
            self.now = time;
            if how == How::Start {
                self.start(row);
                continue;
            }
            let length = time - self.offset(row);
            let cell = self.cells.get_mut(row, target);
            if *cell != SETTLED - length {
                continue;
            }
            *cell = SETTLED + 1 + self.rows[row].entries.len() as u64;
            self.rows[row].entries.push(Item { length, key: target.0, how });
            if row != self.top() {
                self.announce(row, target, length);
            } else if stop_at == Some(target) {
                return;
            } else {
                self.leave_zero(target, length);
            }
        }
    }

    fn ask(&mut self, row: usize, time: u64) {
        if self.rows[row].due.is_none_or(|due| time < due) {
            self.rows[row].due = Some(time);
            self.queue.push(Reverse(Event { time, row: row as u16, target: State(0), how: How::Start }));
        }
    }

    fn start(&mut self, row: usize) {
        if std::mem::replace(&mut self.rows[row].started, true) {
            return;
        }
        let (side, p) = self.place(row);
        self.rows[row].forks = self.system.steps(p, side.guard(), side.outward()).len() > 1;
        for &t in self.system.leaving(p, side.guard()) {
            let (next, cost) = (t.target, self.costs.of(t));
            let next_row = self.row(side, next);
            if t.effect == side.inward() {
                self.offer(row, next, cost, How::Direct);
            } else if t.effect == Effect::Keep {
                self.listen(next_row, Item { length: cost, key: row as u16, how: How::Along { next } });
            } else {
                self.ask(next_row, self.now + cost);
                self.rows[next_row].callers.push(row as u16);
                for index in 0..self.rows[next_row].entries.len() {
                    let drop = self.rows[next_row].entries[index];
                    self.come_back(row, next, State(drop.key), drop.length);
                }
            }
        }
    }

    /// Passes a newly settled drop on to every path that was waiting for it.
    #[inline]
    fn announce(&mut self, row: usize, target: State, length: u64) {
        for index in 0..self.rows[row].listeners.len() {
            let listener = self.rows[row].listeners[index];
            self.offer(usize::from(listener.key), target, listener.length + length, listener.how);
        }
        for index in 0..self.rows[row].callers.len() {
            self.come_back(usize::from(self.rows[row].callers[index]), self.place(row).1, target, length);
        }
    }

    /// `row` steps outward to `next`, which drops to `back` in `drop` steps.
    #[inline]
    fn come_back(&mut self, row: usize, next: State, back: State, drop: u64) {
        let (side, p) = self.place(row);
        let length = self.costs.of(Transition::new(side.guard(), p, side.outward(), next)) + drop;
        if self.rows[row].forks {
            if self.returns.get(row, back) >= SETTLED - length {
                return;
            }
            *self.returns.get_mut(row, back) = SETTLED - length;
        }
        self.listen(self.row(side, back), Item { length, key: row as u16, how: How::Nested { next, back } });
    }

    fn leave_zero(&mut self, last: State, length: u64) {
        let top = self.top();
        for &t in self.system.leaving(last, Guard::Zero) {
            let (next, length) = (t.target, length + self.costs.of(t));
            if t.effect == Effect::Keep {
                self.offer(top, next, length, How::Test { last });
                continue;
            }
            let side = if t.effect == Effect::Inc { Side::Above } else { Side::Below };
            let row = self.row(side, next);
            if !std::mem::replace(&mut self.rows[row].entered, true) {
                self.listen(row, Item { length, key: top as u16, how: How::Arc { side, last, next } });
            }
        }
    }

    #[inline]
    fn listen(&mut self, row: usize, listener: Item) {
        let fed = usize::from(listener.key);
        if !self.rows[row].started {
            self.ask(row, self.offset(fed) + listener.length);
        }
        self.rows[row].listeners.push(listener);
        for index in 0..self.rows[row].entries.len() {
            let drop = self.rows[row].entries[index];
            self.offer(fed, State(drop.key), listener.length + drop.length, listener.how);
        }
    }

    #[inline]
    fn offer(&mut self, row: usize, target: State, length: u64, how: How) {
        if self.cells.get(row, target) < SETTLED - length {
            *self.cells.get_mut(row, target) = SETTLED - length;
            self.queue.push(Reverse(Event { time: self.offset(row) + length, row: row as u16, target, how }));
        }
    }
}
