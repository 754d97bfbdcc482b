//! Full matrices of short paths, at a byte for each entry. Random systems have such tables, and a
//! vector step then handles 32 or 64 entries.
//!
//! Invariant: a byte below [`INFINITE`] is an exact length, and the columns are just those with an
//! entry, so equal matrices are equal values. A product costs rows · terms · columns byte steps.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::model::budget::{Scope, filled, reserve, spend};
use crate::model::{Length, State};

/// No path. Sums saturate at it, so every length must stay below.
pub const INFINITE: u8 = u8::MAX;
/// Rows are padded to a multiple of this, which leaves the vector loops no remainder.
const PADDING: usize = 128;
/// How many rows a thread takes at a time.
const ROWS_IN_TASK: usize = 32;

/// A square matrix whose lengths are all below [`INFINITE`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bytes {
    /// In rising order.
    columns: Vec<State>,
    /// Row by row, a byte for each of `columns`, and then the padding.
    cells: Vec<u8>,
    /// The number of entries in each row.
    counts: Vec<u32>,
    longest: u8,
}

impl Bytes {
    /// The matrix with these `n` rows, whose lengths must fit.
    pub fn from_rows<'a>(n: usize, row: &dyn Fn(State) -> &'a [(State, Length)]) -> Self {
        let columns = distinct(n, State::all(n).flat_map(row).map(|entry| entry.0));
        let (places, width) = (places(n, &columns), width(&columns));

        let mut cells = filled(INFINITE, n * width);
        for (p, cells) in State::all(n).zip(cells.chunks_exact_mut(width)) {
            for &(q, length) in row(p) {
                cells[places[q.index()]] = length.0 as u8;
            }
        }
        Self::new(columns, cells)
    }

    /// Takes stock of `cells`, and leaves out the columns without an entry.
    fn new(columns: Vec<State>, cells: Vec<u8>) -> Self {
        spend(cells.len() / 8);
        let mut least = vec![INFINITE; width(&columns)];
        let (counts, longest) = dispatch!(Level::new(), _ => take_stock(&cells, &mut least));

        let used: Vec<usize> = (0..columns.len())
            .filter(|&place| least[place] < INFINITE)
            .collect();
        let mut matrix = Self {
            columns,
            cells,
            counts,
            longest,
        };
        if used.len() < matrix.columns.len() {
            matrix.keep(&used);
        }
        matrix
    }

    /// Keeps the columns at `places` alone.
    fn keep(&mut self, places: &[usize]) {
        let columns: Vec<State> = places.iter().map(|&place| self.columns[place]).collect();
        let mut cells = filled(INFINITE, self.counts.len() * width(&columns));
        for (p, row) in self.rows() {
            let kept = &mut cells[p.index() * width(&columns)..];
            for (kept, &place) in kept.iter_mut().zip(places) {
                *kept = row[place];
            }
        }
        (self.columns, self.cells) = (columns, cells);
    }

    /// The cells as they would be with `columns`, which include its own.
    fn widened(&self, columns: &[State]) -> Vec<u8> {
        if columns.len() == self.columns.len() {
            reserve(self.cells.len());
            return self.cells.clone();
        }

        let n = self.counts.len();
        let (places, width) = (places(n, columns), width(columns));
        let places: Vec<usize> = self.columns.iter().map(|q| places[q.index()]).collect();
        let mut cells = filled(INFINITE, n * width);
        for (p, row) in self.rows() {
            let wide = &mut cells[p.index() * width..][..width];
            for (&place, &length) in places.iter().zip(row) {
                wide[place] = length;
            }
        }
        cells
    }

    #[inline(always)]
    fn row(&self, p: State) -> &[u8] {
        let width = width(&self.columns);
        &self.cells[p.index() * width..][..width]
    }

    /// The rows that have an entry.
    fn rows(&self) -> impl Iterator<Item = (State, &[u8])> {
        State::all(self.counts.len())
            .filter(|&p| self.count(p) > 0)
            .map(|p| (p, self.row(p)))
    }

    /// The finite entries of a row, by rising column.
    pub fn entries(&self, p: State) -> impl Iterator<Item = (State, Length)> {
        (self.columns.iter().zip(self.row(p)))
            .filter(|entry| *entry.1 < INFINITE)
            .map(|(&q, &length)| (q, Length(length.into())))
    }

    /// The number of finite entries in a row.
    #[inline]
    pub fn count(&self, p: State) -> usize {
        self.counts[p.index()] as usize
    }

    /// The largest finite entry; 0 if there is none.
    pub fn longest(&self) -> Length {
        Length(self.longest.into())
    }

    /// The first pair at the longest finite distance.
    pub fn farthest(&self) -> Option<(State, State, Length)> {
        let (p, _) = self.rows().find(|(_, row)| row.contains(&self.longest))?;
        let (q, length) = self.entries(p).find(|entry| entry.1 == self.longest())?;
        Some((p, q, length))
    }

    /// For each row, the sum of `weight` over the columns of its entries.
    pub fn weigh_rows(&self, weight: &dyn Fn(State) -> u32) -> Vec<u64> {
        let weights: Vec<u32> = self.columns.iter().map(|&q| weight(q)).collect();
        let mut sums = vec![0; self.counts.len()];
        for (p, row) in self.rows() {
            let terms = row.iter().zip(&weights);
            let terms = terms.map(|(&length, &weight)| weight * u32::from(length < INFINITE));
            sums[p.index()] = terms.sum::<u32>().into();
        }
        sums
    }

    /// The shorter path for each pair.
    pub fn min(&self, other: &Self) -> Self {
        let both = self.columns.iter().chain(&other.columns);
        let columns = distinct(self.counts.len(), both.copied());

        let mut cells = self.widened(&columns);
        relax(&mut cells, 0, &other.widened(&columns));
        Self::new(columns, cells)
    }

    /// A path of `self`, then one of `right`. Their longest must add up to less than [`INFINITE`].
    pub fn product(&self, right: &Self, in_parallel: bool) -> Self {
        let width = width(&right.columns);
        let middles: Vec<(usize, &[u8])> = (self.columns.iter().enumerate())
            .filter(|&(_, &middle)| right.count(middle) > 0)
            .map(|(place, &middle)| (place, right.row(middle)))
            .collect();

        let mut cells = filled(INFINITE, self.counts.len() * width);
        let task = |(task, rows): (usize, &mut [u8])| {
            let mut terms = vec![(INFINITE, &[][..]); middles.len()];
            for (p, out) in (task * ROWS_IN_TASK..).zip(rows.chunks_exact_mut(width)) {
                if self.counts[p] > 0 {
                    let terms = finite_terms(self.row(State::at(p)), &middles, &mut terms);
                    dispatch!(Level::new(), _ => relax_by_all(out, terms));
                    spend(width);
                }
            }
        };

        if in_parallel {
            let scope = Scope::current();
            let tasks = cells.par_chunks_mut(width * ROWS_IN_TASK).enumerate();
            tasks.for_each(|rows| scope.enter(|| task(rows)));
        } else {
            let tasks = cells.chunks_mut(width * ROWS_IN_TASK).enumerate();
            tasks.for_each(task);
        }
        Self::new(right.columns.clone(), cells)
    }

    /// Any number of paths in a row, by Floyd and Warshall; `None` if a length may not fit.
    pub fn closure(&self) -> Option<Self> {
        let (n, narrow) = (self.counts.len(), width(&self.columns));
        let sources: Vec<State> = self.rows().map(|(p, _)| p).collect();
        let mut cells = self.widened(&self.columns);

        for (place, &middle) in self.columns.iter().enumerate() {
            if self.count(middle) > 0 {
                let onward = cells[middle.index() * narrow..][..narrow].to_vec();
                dispatch!(Level::new(), _ => relax_through(&mut cells, &sources, place, &onward));
                spend(sources.len());
            }
        }

        // A shortest path that does not fit has a start that fits, and is within one step of the
        // limit.
        let paths = Self::new(self.columns.clone(), cells);
        if paths.longest.saturating_add(self.longest) == INFINITE {
            return None;
        }

        let columns: Vec<State> = State::all(n).collect();
        let mut cells = paths.widened(&columns);
        (0..n).for_each(|p| cells[p * width(&columns) + p] = 0);
        Some(Self::new(columns, cells))
    }
}

/// The bytes in a row.
#[inline(always)]
fn width(columns: &[State]) -> usize {
    columns.len().max(1).next_multiple_of(PADDING)
}

/// `states` in rising order, each once.
fn distinct(n: usize, states: impl Iterator<Item = State>) -> Vec<State> {
    let mut seen = vec![false; n];
    states.for_each(|q| seen[q.index()] = true);
    State::all(n).filter(|q| seen[q.index()]).collect()
}

/// For each state among `columns`, its place there.
fn places(n: usize, columns: &[State]) -> Vec<usize> {
    let mut places = vec![0; n];
    for (place, q) in columns.iter().enumerate() {
        places[q.index()] = place;
    }
    places
}

/// The entries in each row and the longest of all. Lowers `least` to the least of each column.
#[inline(always)]
fn take_stock(cells: &[u8], least: &mut [u8]) -> (Vec<u32>, u8) {
    let mut counts = vec![0; cells.len() / least.len()];
    // Adding 1 wraps the infinite to 0.
    let mut above_longest = 1;
    for (count, row) in counts.iter_mut().zip(cells.chunks_exact(least.len())) {
        relax(least, 0, row);
        for &length in row {
            above_longest = above_longest.max(length.wrapping_add(1));
        }

        let mut finite = 0u16;
        for &length in row {
            finite += u16::from(length < INFINITE);
        }
        *count = finite.into();
    }
    (counts, above_longest - 1)
}

/// A length, and the row of the paths that may follow it.
type Term<'a> = (u8, &'a [u8]);

/// The finite entries of `row` at `middles`, gathered in `terms` without a branch.
fn finite_terms<'a, 't>(
    row: &[u8],
    middles: &[(usize, &'a [u8])],
    terms: &'t mut [Term<'a>],
) -> &'t [Term<'a>] {
    let mut count = 0;
    for &(place, onward) in middles {
        terms[count] = (row[place], onward);
        count += usize::from(row[place] < INFINITE);
    }
    &terms[..count]
}

/// Lowers `out` to `first` + `onward`.
#[inline(always)]
fn relax(out: &mut [u8], first: u8, onward: &[u8]) {
    for (out, &second) in out.iter_mut().zip(onward) {
        *out = first.saturating_add(second).min(*out);
    }
}

/// [`relax`] for each term, four at a time so that `out` is seldom stored.
#[inline(always)]
fn relax_by_all(out: &mut [u8], terms: &[Term<'_>]) {
    let (fours, rest) = terms.as_chunks::<4>();
    for &[(a, after_a), (b, after_b), (c, after_c), (d, after_d)] in fours {
        let seconds = after_a.iter().zip(after_b).zip(after_c).zip(after_d);
        for (out, (((&w, &x), &y), &z)) in out.iter_mut().zip(seconds) {
            let left = a.saturating_add(w).min(b.saturating_add(x));
            let right = c.saturating_add(y).min(d.saturating_add(z));
            *out = left.min(right).min(*out);
        }
    }
    for &(first, onward) in rest {
        relax(out, first, onward);
    }
}

/// Lets the rows of `sources` go `onward` from their column at `place`.
#[inline(always)]
fn relax_through(cells: &mut [u8], sources: &[State], place: usize, onward: &[u8]) {
    for p in sources {
        let row = &mut cells[p.index() * onward.len()..][..onward.len()];
        let first = row[place];
        if first < INFINITE {
            relax(row, first, onward);
        }
    }
}
