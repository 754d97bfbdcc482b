//! Rows of a translation's drop table on one side of zero, by Knuth's algorithm.
//!
//! A drop from p is a step inward, or a return to p's level and then a drop. A return is a step that
//! keeps the level, or a step outward and a drop. Asking for a row opens it, and with it every row
//! that it turns out to depend on. The shortest offer to any open row is final, and when no offer is
//! left all of them are complete. The work is a hash lookup for each pair of entries that combine.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::frontier::{Allowance, Spent};
use crate::model::budget::{Grow, exceed, reserve};
use crate::model::{Distance, DropRow, Effect, Length, Side, Translation};

/// Far beyond any drop whose rows fit in memory. Sums of a few such lengths cannot overflow.
const MAX_LENGTH: u64 = 1 << 48;

/// How a drop begins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Opening {
    /// The node that its first step enters.
    pub first: u32,
    /// The node in which it is next on its own level, or [`Opening::NEVER`] after a step inward.
    /// If that is `first` by a step that keeps the level, [`Opening::AT_ONCE`].
    pub back: u32,
}

impl Opening {
    /// The first step is the whole drop.
    pub const NEVER: u32 = u32::MAX;
    /// The first step keeps the level.
    pub const AT_ONCE: u32 = u32::MAX - 1;
}

/// A shortest drop to one node. Entries sort by length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(4))]
pub struct Entry {
    /// Its length.
    pub length: u64,
    /// The node in which it ends.
    pub target: u32,
    /// How it begins.
    pub opening: Opening,
}

/// The beginning of a drop of an open row, which waits for the entries of another row.
#[derive(Clone, Copy)]
struct Prefix {
    row: u32,
    length: u64,
    opening: Opening,
}

/// A row that may still grow.
#[derive(Default)]
struct Open {
    node: usize,
    entries: Vec<Entry>,
    /// The least length that has been offered for each target.
    offered: FxHashMap<u32, u64>,
    /// Drops that come back to their level in this row's node.
    returns: Vec<Prefix>,
    /// Drops that step outward into this row's node.
    climbs: Vec<Prefix>,
}

/// The rows that have been asked for. They are numbered as they are opened.
pub struct Drops<'a> {
    translation: &'a Translation<'a>,
    side: Side,
    /// Longer drops are left out.
    horizon: u64,
    numbers: FxHashMap<u32, u32>,
    /// The first rows, each by rising target.
    complete: Vec<Box<[Entry]>>,
    /// The other rows.
    open: Vec<Open>,
    /// How many open rows have had their steps looked at.
    expanded: usize,
    offers: BinaryHeap<Reverse<(Entry, u32)>>,
}

impl<'a> Drops<'a> {
    /// No row yet.
    pub fn new(translation: &'a Translation<'a>, side: Side, horizon: Distance) -> Self {
        Self {
            translation,
            side,
            horizon: horizon.map_or(u64::MAX, |length| length.0),
            numbers: FxHashMap::default(),
            complete: vec![],
            open: vec![],
            expanded: 0,
            offers: BinaryHeap::new(),
        }
    }

    /// The row of `node`. If the allowance runs out, a later call goes on with the work.
    pub fn row(&mut self, node: usize, allowance: &mut Allowance) -> Result<&[Entry], Spent> {
        let row = self.number(node as u32) as usize;
        if row >= self.complete.len() {
            self.saturate(allowance)?;
        }
        Ok(&self.complete[row])
    }

    /// How the shortest drop between two nodes begins. It must be in a complete row.
    pub fn opening(&self, source: u32, target: u32) -> Opening {
        let row = &self.complete[self.numbers[&source] as usize];
        row[row.partition_point(|entry| entry.target < target)].opening
    }

    /// All rows, as a certificate lists them. None may be open.
    pub fn into_rows(mut self) -> Vec<DropRow> {
        reserve(self.numbers.len() * (size_of::<DropRow>() + 112));
        let mut numbers: Vec<(u32, u32)> = self.numbers.into_iter().collect();
        numbers.sort_unstable();

        let row = |(node, number): (u32, u32)| {
            let entries = std::mem::take(&mut self.complete[number as usize]);
            reserve(entries.len() * DropRow::ENTRY_BYTES);
            let (targets, lengths) = entries
                .iter()
                .map(|entry| (entry.target, Length(entry.length)))
                .unzip();
            DropRow(node, std::sync::Arc::new(targets), lengths)
        };
        numbers.into_iter().map(row).collect()
    }

    /// The number of the row of `node`, which is opened if it is new.
    fn number(&mut self, node: u32) -> u32 {
        let next = self.numbers.len() as u32;

        *self.numbers.room_for(1).entry(node).or_insert_with(|| {
            self.open.room_for(1).push(Open {
                node: node as usize,
                ..Open::default()
            });
            next
        })
    }

    fn open_row(&mut self, row: u32) -> Option<&mut Open> {
        self.open
            .get_mut((row as usize).checked_sub(self.complete.len())?)
    }

    fn entries(&self, row: u32) -> &[Entry] {
        match (row as usize).checked_sub(self.complete.len()) {
            Some(place) => &self.open[place].entries,
            None => &self.complete[row as usize],
        }
    }

    /// Completes every open row.
    fn saturate(&mut self, allowance: &mut Allowance) -> Result<(), Spent> {
        loop {
            allowance.check()?;

            // An offer is final only once every open row has made its first offers.
            if self.expanded < self.open.len() {
                self.expand(allowance);
            } else if let Some(Reverse((entry, row))) = self.offers.pop() {
                self.settle(row, entry, allowance);
            } else {
                break;
            }
        }

        self.complete.room_for(self.open.len());
        for Open { mut entries, .. } in self.open.drain(..) {
            entries.sort_unstable_by_key(|entry| entry.target);
            self.complete.push(entries.into_boxed_slice());
        }
        self.expanded = 0;
        Ok(())
    }

    /// Starts the drops of the next open row, one for each step of its node.
    fn expand(&mut self, allowance: &mut Allowance) {
        let row = (self.complete.len() + self.expanded) as u32;
        let node = self.open[self.expanded].node;
        self.expanded += 1;

        let (translation, side) = (self.translation, self.side);
        translation.steps(node, side.guard(), |step| {
            allowance.charge(1);
            let first = step.target as u32;
            let prefix = |back| Prefix {
                row,
                length: step.cost,
                opening: Opening { first, back },
            };

            if step.effect == side.inward() {
                self.offer(prefix(Opening::NEVER), first, 0);
            } else if step.effect == Effect::Keep {
                self.drop_after(prefix(Opening::AT_ONCE), first, allowance);
            } else {
                self.return_after(prefix(Opening::NEVER), allowance);
            }
        });
    }

    /// Continues a step outward by every drop from where it leads, now and later.
    fn return_after(&mut self, climb: Prefix, allowance: &mut Allowance) {
        let row = self.number(climb.opening.first);
        if let Some(open) = self.open_row(row) {
            open.climbs.room_for(1).push(climb);
        }

        for place in 0..self.entries(row).len() {
            self.come_back(climb, self.entries(row)[place], allowance);
        }
    }

    fn come_back(&mut self, climb: Prefix, by: Entry, allowance: &mut Allowance) {
        let opening = Opening {
            back: by.target,
            ..climb.opening
        };
        let prefix = Prefix {
            length: climb.length + by.length,
            opening,
            ..climb
        };
        self.drop_after(prefix, by.target, allowance);
    }

    /// Continues a return to `node` by every drop from there, now and later.
    fn drop_after(&mut self, prefix: Prefix, node: u32, allowance: &mut Allowance) {
        let row = self.number(node);

        // Most rows of a large effect have one entry, which is known at once. Nothing need wait for it.
        if let Some(next) = self.translation.forced_drop(node as usize, self.side) {
            allowance.charge(1);
            return self.offer(prefix, next as u32, 0);
        }

        if let Some(open) = self.open_row(row) {
            open.returns.room_for(1).push(prefix);
        }
        allowance.charge(1 + self.entries(row).len());
        for place in 0..self.entries(row).len() {
            let Entry { target, length, .. } = self.entries(row)[place];
            self.offer(prefix, target, length);
        }
    }

    /// Offers `prefix`, followed by `rest` more, as a drop to `target`.
    fn offer(&mut self, prefix: Prefix, target: u32, rest: u64) {
        let Prefix { row, opening, .. } = prefix;
        let length = prefix.length + rest;
        if length > self.horizon {
            return;
        }

        let open = &mut self.open[row as usize - self.complete.len()];
        let least = open.offered.room_for(1).entry(target).or_insert(u64::MAX);
        if length < *least {
            *least = length;
            self.offers.room_for(1).push(Reverse((
                Entry {
                    length,
                    target,
                    opening,
                },
                row,
            )));
        }
    }

    /// Makes the shortest offer an entry, and hands it to the drops that wait for it.
    fn settle(&mut self, row: u32, entry: Entry, allowance: &mut Allowance) {
        let Entry { target, length, .. } = entry;
        let place = row as usize - self.complete.len();
        let open = &mut self.open[place];
        if open.offered[&target] != length {
            return;
        }
        if length > MAX_LENGTH {
            exceed("a drop is longer than the limit of 2^48");
        }

        open.entries.room_for(1).push(entry);
        let (returns, climbs) = (open.returns.len(), open.climbs.len());
        allowance.charge(1 + returns);

        for waiting in 0..returns {
            self.offer(self.open[place].returns[waiting], target, length);
        }
        for waiting in 0..climbs {
            self.come_back(self.open[place].climbs[waiting], entry, allowance);
        }
    }
}
