//! The length at which the automata of a duo first differ, by breadth-first search on both runs.
//!
//! It is the inner loop of the search, so it keeps its memory and gives up early. Giving up is never
//! a length.

use rustc_hash::FxHashSet;

use super::duo::{Arrow, Duo, LETTERS, Row, SILENT};

/// A state in the low byte, and the counter above it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place(u32);

impl Place {
    const START: Self = Self(0);
    const DEAD: Self = Self(u32::MAX);

    fn row(self, rows: &[Row]) -> Option<&Row> {
        rows.get(self.0 as usize & 0xff)
    }

    fn arrow(self, rows: &[Row], slot: usize) -> Option<Arrow> {
        self.row(rows)?.moves[usize::from(self.0 > 0xff)][slot]
    }

    fn after(self, arrow: Arrow) -> Self {
        let counter = (self.0 >> 8).wrapping_add_signed(arrow.effect.into());
        Self(counter << 8 | u32::from(arrow.target))
    }
}

/// What a race has found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Finish {
    /// The length of a shortest word on which the two differ.
    pub length: u32,
    /// The steps that it took to find that out.
    pub steps: u32,
}

/// The memory of a search.
#[derive(Default)]
pub struct Race {
    seen: FxHashSet<u64>,
    queue: Vec<([Place; 2], u32)>,
    steps_left: u32,
}

impl Race {
    /// More steps could overflow a counter.
    pub const MOST_STEPS: u32 = 1 << 19;

    /// The first difference, unless there is none or it takes more than `most_steps` to find.
    pub fn run(&mut self, duo: &Duo, most_steps: u32) -> Option<Finish> {
        let most_steps = most_steps.min(Self::MOST_STEPS);
        self.steps_left = most_steps;
        self.seen.clear();
        self.queue.clear();

        let length = self.first_difference(duo)?;
        let steps = most_steps - self.steps_left;
        Some(Finish { length, steps })
    }

    fn first_difference(&mut self, duo: &Duo) -> Option<u32> {
        if self.arrive(duo, [Place::START; 2], 0)? {
            return Some(0);
        }

        let mut done = 0;
        loop {
            let &(places, length) = self.queue.get(done)?;
            done += 1;

            for letter in 0..LETTERS {
                let next = [0, 1].map(|side| {
                    let arrow = places[side].arrow(&duo.0[side], letter);
                    arrow.map_or(Place::DEAD, |arrow| places[side].after(arrow))
                });
                if next != [Place::DEAD; 2] && self.arrive(duo, next, length + 1)? {
                    return Some(length + 1);
                }
            }
        }
    }

    /// Takes the ε-moves from `places`, queues where they end, and says whether just one accepts.
    fn arrive(&mut self, duo: &Duo, mut places: [Place; 2], length: u32) -> Option<bool> {
        let mut differs = false;

        for (place, rows) in places.iter_mut().zip(&duo.0) {
            let mut accepts = false;
            loop {
                self.steps_left = self.steps_left.checked_sub(1)?;
                accepts |= place.row(rows).is_some_and(|row| row.is_final);
                match place.arrow(rows, SILENT) {
                    Some(arrow) => *place = place.after(arrow),
                    None => break,
                }
            }
            differs ^= accepts;
        }

        let key = u64::from(places[0].0) << 32 | u64::from(places[1].0);
        if self.seen.insert(key) {
            self.queue.push((places, length));
        }
        Some(differs)
    }
}
