//! The counter along a path that is too long to list, for a chart.

use std::cell::RefCell;

use super::derivation::Piece;
use super::witness::Witness;
use crate::model::{Counter, Length};

impl Witness<'_> {
    /// The counter along one shortest path, however long: about `points` samples, and every visit
    /// to zero.
    pub fn outline(&mut self, points: u64) -> Vec<(Length, Counter)> {
        let Some(total) = self.length() else {
            return vec![];
        };
        let (done, counter) = (Length(0), self.query.from.counter);
        let outline = RefCell::new(Outline {
            total,
            grain: total.0 / points,
            done,
            counter,
            samples: vec![(done, counter)],
        });

        self.unfold(
            |piece| outline.borrow_mut().leap(piece),
            |t| outline.borrow_mut().advance(1, t.effect.delta()),
        );
        outline.into_inner().samples
    }
}

/// Samples of the counter along a path, taken while the path is unfolded.
struct Outline {
    total: Length,
    /// The steps from one sample to the next.
    grain: u64,
    done: Length,
    counter: Counter,
    samples: Vec<(Length, Counter)>,
}

impl Outline {
    /// Passes over `steps` steps that add `shift` to the counter.
    fn advance(&mut self, steps: u64, shift: i64) {
        self.done.0 += steps;
        self.counter.0 += shift;

        let is_due = self
            .samples
            .last()
            .is_none_or(|&(sampled, _)| self.done.0 - sampled.0 >= self.grain);
        if is_due || self.done == self.total || self.counter.0 == 0 {
            self.samples.push((self.done, self.counter));
        }
    }

    /// Passes over `piece` in one go if it is a matrix entry within the grain, and tells if it was.
    fn leap(&mut self, piece: Piece<'_>) -> bool {
        if let Piece::Entry(node, p, q) = piece
            && let Some(length) = node.matrix.get(p, q)
            && length.0 <= self.grain
        {
            self.advance(length.0, node.shift);
            return true;
        }
        false
    }
}
