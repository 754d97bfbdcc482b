//! Gives each distinct text of a table a number, at a cost that stays level up to millions of them.
//!
//! A table of that size is far larger than the processor's caches, so a look-up mostly waits for
//! memory. Two things avoid that. Numerals go into pages by their value, where neighbours stay
//! together. Other texts are looked up in batches, whose slots are all fetched at once; that takes a
//! hash table that shows its slots.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::hint::black_box;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::budget::{Grow, filled};
use crate::model::{Names, StateId};

/// How many texts are best looked up together.
pub const BATCH: usize = 192;
/// The numerals in a page.
const PAGE: usize = 256;

/// The number of a text. The limit on a file's size keeps it in range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell(u32);

impl Cell {
    const VACANT: Self = Self(u32::MAX);

    /// Its number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The distinct texts, in the order in which they first came.
pub struct Texts(Names);

impl Texts {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.0.count()
    }

    /// The text of `cell`.
    pub fn of(&self, cell: Cell) -> &str {
        self.0.listed(StateId(cell.0)).expect("texts are listed")
    }

    /// What `judge` says of each text, by [`Cell::index`].
    pub fn map<T>(&self, judge: impl Fn(&str) -> T) -> Vec<T> {
        let mut all = vec![];
        all.room_for(self.count())
            .extend((0..self.count() as u32).map(|number| judge(self.of(Cell(number)))));
        all
    }

    fn push(&mut self, text: &str) -> Cell {
        Cell(self.0.push(text).0)
    }
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    cell: Cell,
}

/// Where a text is to be looked for.
#[derive(Clone, Copy)]
enum Key {
    Paged(usize),
    Hashed(u32),
}

/// Texts, and the tables that find them.
pub struct Dictionary {
    texts: Texts,
    /// Open addressing, at most two thirds full. Slots are roughly in the order of their hashes, so
    /// growing reads and writes memory in order.
    slots: Vec<Slot>,
    hashed: usize,
    /// Where in `numerals` each page starts.
    pages: FxHashMap<u64, usize>,
    numerals: Vec<Cell>,
    /// Scattered numerals would take a page each. Beyond this size, those without one are hashed.
    most_numerals: usize,
    keys: Vec<Key>,
}

impl Dictionary {
    /// An empty one, for a file of this size.
    pub fn new(bytes: usize) -> Self {
        Self {
            texts: Texts(Names::NONE),
            slots: vec![],
            hashed: 0,
            pages: FxHashMap::default(),
            numerals: vec![],
            most_numerals: bytes / 4,
            keys: vec![],
        }
    }

    /// Adds the number of each text of `batch` to `cells`.
    pub fn number(&mut self, batch: &[Cow<'_, str>], cells: &mut Vec<Cell>) {
        while 3 * (self.hashed + batch.len()) > 2 * self.slots.len() {
            self.grow();
        }

        let mut keys = std::mem::take(&mut self.keys);
        keys.extend(batch.iter().map(|text| self.key(text)));
        self.fetch(&keys);

        cells
            .room_for(batch.len())
            .extend(keys.drain(..).zip(batch).map(|(key, text)| match key {
                Key::Paged(at) => self.paged_cell(at, text),
                Key::Hashed(hash) => self.hashed_cell(hash, text),
            }));
        self.keys = keys;
    }

    /// The texts alone.
    pub fn into_texts(self) -> Texts {
        self.texts
    }

    fn key(&mut self, text: &str) -> Key {
        let place = numeral(text)
            .and_then(|value| Some(self.page(value / PAGE as u64)? + value as usize % PAGE));
        place.map_or_else(
            || Key::Hashed(FxBuildHasher.hash_one(text) as u32),
            Key::Paged,
        )
    }

    fn page(&mut self, number: u64) -> Option<usize> {
        if let Some(&start) = self.pages.get(&number) {
            return Some(start);
        }

        let start = Some(self.numerals.len()).filter(|&start| start < self.most_numerals)?;
        self.numerals
            .room_for(PAGE)
            .resize(start + PAGE, Cell::VACANT);
        self.pages.room_for(1).insert(number, start);
        Some(start)
    }

    /// Brings the places of `keys` into the cache. No load depends on another, so they wait together.
    fn fetch(&self, keys: &[Key]) {
        let load = |key: &Key| match *key {
            Key::Paged(at) => self.numerals[at].0,
            Key::Hashed(hash) => self.slots[self.home(hash)].hash,
        };
        black_box(keys.iter().map(load).fold(0, u32::wrapping_add));
    }

    fn paged_cell(&mut self, at: usize, text: &str) -> Cell {
        if self.numerals[at] == Cell::VACANT {
            self.numerals[at] = self.texts.push(text);
        }
        self.numerals[at]
    }

    fn hashed_cell(&mut self, hash: u32, text: &str) -> Cell {
        let at = self.probe(hash, |slot| {
            slot.hash == hash && self.texts.of(slot.cell) == text
        });

        if self.slots[at].cell == Cell::VACANT {
            self.slots[at] = Slot {
                hash,
                cell: self.texts.push(text),
            };
            self.hashed += 1;
        }
        self.slots[at].cell
    }

    /// The first slot from the home of `hash` that is vacant or wanted.
    fn probe(&self, hash: u32, is_wanted: impl Fn(Slot) -> bool) -> usize {
        let mut at = self.home(hash);
        while self.slots[at].cell != Cell::VACANT && !is_wanted(self.slots[at]) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    fn grow(&mut self) {
        let larger = filled(
            Slot {
                hash: 0,
                cell: Cell::VACANT,
            },
            (2 * self.slots.len()).max(16),
        );

        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.cell != Cell::VACANT {
                let at = self.probe(slot.hash, |_| false);
                self.slots[at] = slot;
            }
        }
    }
}

/// The value of `text`, if that is the one usual way to write it.
fn numeral(text: &str) -> Option<u64> {
    match text.as_bytes() {
        b"0" => Some(0),
        [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}
