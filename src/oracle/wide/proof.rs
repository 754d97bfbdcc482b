//! The drop rows that prove an answer, and far ends, which need the same rows.

use super::band::{Band, Point};
use super::frontier::Allowance;
use crate::certificate::{Demand, Tables, length_to, lengths};
use crate::model::{Distance, Ends, Proof, Translation};

/// The rows that show `length` to be the answer to the translation's question.
pub fn rows(translation: &Translation<'_>, length: Distance) -> Proof {
    let mut band = Band::new(translation, length);
    let ends = translation.ends();
    if ends != Ends::ZERO {
        return band.into_whole_proof();
    }

    let starts = translation.sources().map(|node| {
        (
            Point {
                node,
                level: ends.a,
            },
            0,
        )
    });
    band.search(starts, ends, Allowance::ENDLESS, |_, _| false)
        .expect("it is endless");
    band.into_proof()
}

/// Whole tables, from which the checker's algebra leads to any ends, at a cost logarithmic in them.
pub struct Far<'a> {
    translation: &'a Translation<'a>,
    rows: Proof,
}

impl<'a> Far<'a> {
    /// Computes every row.
    pub fn new(translation: &'a Translation<'a>) -> Self {
        Self {
            translation,
            rows: Band::new(translation, None).into_whole_proof(),
        }
    }

    /// The answer to the translation's question.
    pub fn length(&self) -> Distance {
        let row = self.lengths(self.translation.sources(), self.translation.ends());
        length_to(self.translation.sink(), &row)
    }

    /// Each node that one of `sources` leads to between the plain counters `ends`, with the length.
    pub fn lengths(&self, sources: impl Iterator<Item = usize>, ends: Ends) -> Vec<(usize, u64)> {
        let start = sources.map(|node| (node, 0)).collect();

        Tables::check(self.translation, &self.rows, Demand::NoLonger, None)
            .and_then(|tables| lengths(&tables, start, ends))
            .expect("complete rows satisfy their equations")
    }
}
