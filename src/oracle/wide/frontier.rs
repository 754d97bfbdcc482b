//! The bookkeeping of Dijkstra's algorithm, on points that turn up as it goes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::model::budget::{Grow, spend};

/// A search has used up its allowance of work. That says nothing of the answer.
#[derive(Clone, Copy, Debug)]
pub struct Spent;

/// The work that a search may still do.
#[derive(Clone, Copy, Debug)]
pub struct Allowance(pub u64);

impl Allowance {
    /// No limit but the memory budget.
    pub const ENDLESS: Self = Self(u64::MAX);

    /// Takes `work` off.
    pub fn charge(&mut self, work: usize) {
        spend(work);
        self.0 = self.0.saturating_sub(work as u64);
    }

    /// Fails if nothing is left.
    pub fn check(self) -> Result<(), Spent> {
        if self.0 == 0 { Err(Spent) } else { Ok(()) }
    }
}

/// The best way to a point so far.
struct Label<Point, Edge> {
    length: u64,
    last: Option<(Point, Edge)>,
}

/// The points that have been reached, and those of them that are still to be left.
pub struct Frontier<Point, Edge> {
    labels: FxHashMap<Point, Label<Point, Edge>>,
    queue: BinaryHeap<Reverse<(u64, Point)>>,
}

impl<Point: Copy + Ord + Hash, Edge: Copy> Frontier<Point, Edge> {
    /// Starts at each of these points, with a length.
    pub fn new(starts: impl IntoIterator<Item = (Point, u64)>) -> Self {
        let mut frontier = Self {
            labels: FxHashMap::default(),
            queue: BinaryHeap::new(),
        };
        for (point, length) in starts {
            frontier.offer(point, length, None);
        }
        frontier
    }

    /// Notes a way to `point`, whose `last` edge comes from another point.
    pub fn offer(&mut self, point: Point, length: u64, last: Option<(Point, Edge)>) {
        match self.labels.room_for(1).entry(point) {
            Entry::Occupied(known) if known.get().length <= length => return,
            entry => drop(entry.insert_entry(Label { length, last })),
        }
        self.queue.room_for(1).push(Reverse((length, point)));
    }

    /// The nearest point that has not been taken yet, with its distance.
    pub fn take_nearest(&mut self) -> Option<(Point, u64)> {
        loop {
            let Reverse((length, point)) = self.queue.pop()?;
            if self.labels[&point].length == length {
                return Some((point, length));
            }
        }
    }

    /// The edges of the best way to `end`, each with the point that it leaves and the one that it enters.
    pub fn way_to(&self, end: Point) -> Vec<(Point, Edge, Point)> {
        let (mut way, mut point) = (vec![], end);
        while let Some((before, edge)) = self.labels[&point].last {
            way.room_for(1).push((before, edge, point));
            point = before;
        }

        way.reverse();
        way
    }
}
