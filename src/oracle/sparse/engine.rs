//! Finds drops in order of length: Knuth's generalisation of Dijkstra's algorithm.
//!
//! A drop from p to q is one of three things:
//!
//! - a step inward from p to q;
//! - a step along the level to some r, then a drop from r to q;
//! - a step outward to some r, a drop from r to some s, then a drop from s to q.
//!
//! There is a row of drops for each side and state, started only when a path needs it. One more,
//! the *top* row, holds the zero configurations that the source reaches. A path that lacks only its
//! last drop *listens* to that drop's row; a row that steps outward is a *caller* of the row there.
//!
//! Invariant: an event's time is its entry's length plus the time at which its row was first
//! needed. Times never decrease, so an entry is final when it leaves the queue, and a search that
//! stops at its target has touched nothing that lies farther from the source.
//!
//! Cost: one offer for each listener and entry of a row. That is cubic in the states on a full
//! table, so a search can be made to pause and leave the rest to matrices.

use super::cells::{Cells, SETTLED, improve};
use super::chains::Chains;
use super::event::{Event, How, Item, Packed};
use super::queue::Queue;
use crate::model::budget::{Grow, filled, reserve_for, spend};
use crate::model::{Costs, Distance, Effect, Guard, Length, Side, State, System, Transition};

#[derive(Clone, Default)]
struct Row {
    /// The earliest time for which the row was asked.
    due: Option<u64>,
    started: bool,
    /// Whether the state has several steps outward, which may return to the same state.
    forks: bool,
    /// The shortest path so far that ends with a zero test into this row.
    entered: Option<u64>,
    /// Whether all its state's transitions lead inward. One step after its start it has all its
    /// entries, and need not remember who listens.
    leaf: bool,
    /// The settled drops, shortest first.
    entries: Vec<Item>,
    /// The paths that each drop of this row completes.
    listeners: Vec<Item>,
    /// The started rows that step outward to this one.
    callers: Vec<u16>,
}

/// How many events pass between two reports of work.
const EVENTS_IN_REPORT: u32 = 1 << 8;

/// The drop rows of one system, as far as they have been needed.
pub struct Engine<'a> {
    /// The system that is searched.
    pub system: &'a System,
    /// The chains to pass on each side, at unit costs; usually none. With them the rows of links
    /// lack entries, and no path can be spelled out.
    pub chains: Vec<Chains>,
    costs: &'a Costs,
    rows: Vec<Row>,
    cells: Cells,
    /// For rows that fork, the best return to each state, as a tentative cell.
    returns: Cells,
    queue: Queue,
    /// How many more offers may be made before a search pauses.
    budget: i64,
    now: u64,
}

impl<'a> Engine<'a> {
    /// An engine in which every transition costs 1.
    pub fn new(system: &'a System) -> Self {
        Self::with_costs(system, Costs::UNIT)
    }

    /// An engine that measures paths by `costs`.
    pub fn with_costs(system: &'a System, costs: &'a Costs) -> Self {
        let n = system.states();
        let rows = system.kind().sides().len() * n + 1;
        let (cells, returns) = (Cells::new(rows, n), Cells::new(rows, n));
        Self {
            system,
            chains: vec![],
            costs,
            rows: filled(Row::default(), rows),
            cells,
            returns,
            queue: Queue::new(),
            budget: i64::MAX,
            now: 0,
        }
    }

    /// Settles the zero configurations that (`source`, 0) reaches, up to `target` if one is given.
    /// Call it once.
    pub fn search(&mut self, source: State, target: Option<State>) {
        let top = self.top();
        (self.rows[top].due, self.rows[top].started) = (Some(self.now), true);
        self.offer(top, source, 0, How::Direct.pack());
        self.run(target);
    }

    /// Settles the rows of `states`.
    pub fn complete(&mut self, side: Side, states: impl Iterator<Item = State>) {
        states.for_each(|p| self.ask(self.row(side, p), self.now));
        self.run(None);
    }

    /// The distance from the source to (`target`, 0), if it is settled.
    pub fn arrival(&self, target: State) -> Distance {
        self.entry(self.top(), target)
            .map(|entry| Length(entry.length()))
    }

    /// How a settled entry came about: in a drop row, or in the source's row for `None`.
    pub fn how(&self, row: Option<(Side, State)>, target: State) -> Option<How> {
        let row = row.map_or(self.top(), |(side, p)| self.row(side, p));
        self.entry(row, target).map(|entry| entry.how.unpack())
    }

    /// The settled entries of a row, in no order.
    pub fn entries(&self, side: Side, p: State) -> impl Iterator<Item = (State, Length)> {
        self.rows[self.row(side, p)]
            .entries
            .iter()
            .map(|entry| (State::at(entry.key()), Length(entry.length())))
    }

    /// The sorted entries of a started row, whose memory is given back. The engine is of no further
    /// use.
    pub fn take_row(&mut self, side: Side, p: State) -> Option<Vec<(State, Length)>> {
        let row = self.row(side, p);
        if row >= self.top() || !self.rows[row].started {
            return None;
        }

        reserve_for::<(State, Length)>(self.rows[row].entries.len());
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
        match side {
            Side::Above => p.index(),
            Side::Below => self.system.states() + p.index(),
        }
    }

    /// The inverse of [`row`](Self::row).
    fn place(&self, row: usize) -> (Side, State) {
        let n = self.system.states();
        if row < n {
            (Side::Above, State::at(row))
        } else {
            (Side::Below, State::at(row - n))
        }
    }

    fn entry(&self, row: usize, target: State) -> Option<Item> {
        let index = self.cells.get(row, target).checked_sub(SETTLED + 1)?;
        Some(self.rows[row].entries[index as usize])
    }

    /// The time of a path of length 0 in `row`.
    fn offset(&self, row: usize) -> u64 {
        self.rows[row].due.unwrap_or(0)
    }

    /// Makes searches pause after about `offers` more offers, or never.
    pub fn allow(&mut self, offers: Option<usize>) {
        self.budget = offers.map_or(i64::MAX, |offers| offers as i64);
    }

    /// Whether the last search paused. [`complete`](Self::complete) takes it up again.
    pub fn is_paused(&self) -> bool {
        self.budget < 0
    }

    /// The time of the latest event.
    pub fn now(&self) -> u64 {
        self.now
    }

    /// Handles events until none is left, the search pauses, or the top row settles `stop_at`.
    fn run(&mut self, stop_at: Option<State>) {
        let (mut events, mut reported) = (0u32, self.budget);

        while !self.is_paused()
            && let Some(event) = self.queue.pop()
        {
            events = events.wrapping_add(1);
            if events.is_multiple_of(EVENTS_IN_REPORT) {
                let offers = std::mem::replace(&mut reported, self.budget) - self.budget;
                spend(EVENTS_IN_REPORT as usize + offers as usize);
            }

            let (row, target) = (event.row(), event.target());
            self.now = event.time();
            if target == Event::START {
                self.start(row);
                continue;
            }

            let length = self.now - self.offset(row);
            if !self.settle(row, target, length, event.how()) {
                continue;
            }

            if row != self.top() {
                self.announce(row, target, length);
            } else if stop_at == Some(target) {
                return;
            } else {
                self.leave_zero(target, length);
            }
        }
    }

    /// Makes an offer final, unless a better one has overtaken it.
    #[inline(always)]
    fn settle(&mut self, row: usize, target: State, length: u64, how: Packed) -> bool {
        let cell = self.cells.get_mut(row, target);
        if *cell != SETTLED - length {
            return false;
        }

        let entries = &mut self.rows[row].entries;
        *cell = SETTLED + 1 + entries.len() as u64;
        entries
            .room_for(1)
            .push(Item::new(length, target.index(), how));
        true
    }

    /// Has `row` start at `time`, unless it is due sooner.
    fn ask(&mut self, row: usize, time: u64) {
        if self.rows[row].due.is_none_or(|due| time < due) {
            self.rows[row].due = Some(time);
            self.queue
                .push(Event::new(time, row, Event::START, How::Direct.pack()));
        }
    }

    /// Follows each transition from the row's state, by the three kinds of drop.
    #[inline(never)]
    fn start(&mut self, row: usize) {
        if std::mem::replace(&mut self.rows[row].started, true) {
            return;
        }

        let (side, p) = self.place(row);
        let leaving = self.system.leaving(p, side.guard());
        let outward = leaving.iter().filter(|t| t.effect == side.outward());
        self.rows[row].forks = outward.count() > 1;
        self.rows[row].leaf = leaving.iter().all(|t| t.effect == side.inward());

        for &t in leaving {
            let (next, cost) = (t.target, self.costs.of(t));
            let next_row = self.row(side, next);
            if t.effect == side.inward() {
                self.offer(row, next, cost, How::Direct.pack());
            } else if t.effect == Effect::Keep {
                let how = How::Along { via: next };
                self.listen(next_row, Item::new(cost, row, how.pack()));
            } else {
                self.ask(next_row, self.now + cost);
                self.rows[next_row].callers.room_for(1).push(row as u16);
                for index in 0..self.rows[next_row].entries.len() {
                    let drop = self.rows[next_row].entries[index];
                    self.come_back(row, next, State::at(drop.key()), drop.length());
                }
            }
        }
    }

    /// Passes a newly settled drop on to every path that was waiting for it.
    #[inline(always)]
    fn announce(&mut self, row: usize, target: State, length: u64) {
        let (listeners, callers) = (self.rows[row].listeners.len(), self.rows[row].callers.len());
        self.budget -= (listeners + callers) as i64;

        for index in 0..listeners {
            let listener = self.rows[row].listeners[index];
            self.offer(
                listener.key(),
                target,
                listener.length() + length,
                listener.how,
            );
        }

        for index in 0..callers {
            let caller = usize::from(self.rows[row].callers[index]);
            let (_, state) = self.place(row);
            self.come_back(caller, state, target, length);
        }
    }

    /// `row` steps outward to `next`, which drops to `back` in `drop` steps.
    #[inline(always)]
    fn come_back(&mut self, mut row: usize, next: State, mut back: State, drop: u64) {
        let (side, p) = self.place(row);
        let leave = Transition::new(side.guard(), p, side.outward(), next);
        let mut length = self.costs.of(leave) + drop;

        if let Some(chains) = self.chains.get(side as usize) {
            let (caller, lower, falls) = chains.pass(p, back);
            (row, back, length) = (self.row(side, caller), lower, length + 2 * falls);
            // Each fall stands for an offer to a caller and one to a listener.
            self.budget -= 2 * falls as i64;
        }

        if !self.rows[row].forks || improve(self.returns.get_mut(row, back), length) {
            let how = How::Nested {
                side,
                next,
                via: back,
            };
            self.listen(self.row(side, back), Item::new(length, row, how.pack()));
        }
    }

    /// Follows each zero test from (`via`, 0), which the source reaches in `length` steps.
    #[inline(never)]
    fn leave_zero(&mut self, via: State, length: u64) {
        let top = self.top();
        for &t in self.system.leaving(via, Guard::Zero) {
            let (next, length) = (t.target, length + self.costs.of(t));
            if t.effect == Effect::Keep {
                self.offer(top, next, length, How::Along { via }.pack());
                continue;
            }

            let side = if t.effect == Effect::Inc {
                Side::Above
            } else {
                Side::Below
            };
            let row = self.row(side, next);
            if self.rows[row].entered.is_none_or(|known| length < known) {
                self.rows[row].entered = Some(length);
                let how = How::Nested { side, next, via };
                self.listen(row, Item::new(length, top, how.pack()));
            }
        }
    }

    /// Completes `listener` with every drop of `row`, those settled and those to come.
    #[inline(always)]
    fn listen(&mut self, row: usize, listener: Item) {
        let fed = listener.key();
        if !self.rows[row].started {
            self.ask(row, self.offset(fed) + listener.length());
        }
        if !self.rows[row].leaf || self.now <= self.offset(row) + 1 {
            self.rows[row].listeners.room_for(1).push(listener);
        }

        let entries = self.rows[row].entries.len();
        self.budget -= entries as i64;
        for index in 0..entries {
            let drop = self.rows[row].entries[index];
            self.offer(
                fed,
                State::at(drop.key()),
                listener.length() + drop.length(),
                listener.how,
            );
        }
    }

    /// Queues a path for an entry, if it is the shortest so far.
    #[inline(always)]
    fn offer(&mut self, row: usize, target: State, length: u64, how: Packed) {
        if improve(self.cells.get_mut(row, target), length) {
            self.queue
                .push(Event::new(self.offset(row) + length, row, target, how));
        }
    }
}
