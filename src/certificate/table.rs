//! Checks rows of a drop table against the equations.
//!
//! Entry (p, q) is the length of a shortest path from p to q that ends one level nearer to zero,
//! and first gets there in its last step. A [`Table`] is handed out only once every listed row has
//! passed. Checking a row costs the entries of the rows that its equations name.

use super::minplus::{Least, Matrix, Vector};
use super::rejection::{Checked, Rule, reject};
use crate::model::budget::{filled, reserve_for, spend};
use crate::model::{Distance, DropRow, Effect, Graph, Guard, Length, Proof, Side};

/// Above any true entry of a plain case: a shortest drop repeats no configuration and climbs at most
/// n² levels. A model with a longer one would need more rows than any memory holds.
const MAX_ENTRY: u64 = 1 << 48;

/// What is asked of the listed entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    /// Each is what the equations give, so the rows are the true ones.
    Exact,
    /// None is longer than the equations give, so none is longer than the true one.
    NoLonger,
}

/// The tables of both sides of zero.
pub struct Tables<'a, G> {
    /// The system that they belong to.
    pub graph: &'a G,
    /// For positive counters.
    pub above: Table<'a, G>,
    /// For negative counters.
    pub below: Table<'a, G>,
}

impl<'a, G: Graph> Tables<'a, G> {
    /// Checks the rows of `proof`. Drops that are longer than `horizon` count as missing.
    pub fn check(
        graph: &'a G,
        proof: &'a Proof,
        demand: Demand,
        horizon: Distance,
    ) -> Checked<Self> {
        let table = |side, listed| {
            let horizon = horizon.map_or(u64::MAX, |length| length.0);
            Table {
                graph,
                side,
                horizon,
                rows: filled(None, graph.states()),
            }
            .check(listed, demand)
        };

        Ok(Self {
            graph,
            above: table(Side::Above, &proof.drop)?,
            below: table(Side::Below, &proof.drop_negative)?,
        })
    }

    /// The table of `side`.
    pub fn on(&self, side: Side) -> &Table<'a, G> {
        match side {
            Side::Above => &self.above,
            Side::Below => &self.below,
        }
    }
}

/// Rows that satisfy the drop equations of one side.
pub struct Table<'a, G> {
    graph: &'a G,
    side: Side,
    horizon: u64,
    rows: Vec<Option<(&'a [u32], &'a [Length])>>,
}

impl<'a, G: Graph> Table<'a, G> {
    fn check(mut self, listed: &'a [DropRow], demand: Demand) -> Checked<Self> {
        self.fill(listed)?;

        let [mut returns, mut derived] = [(); 2].map(|()| Least::new(self.graph.states()));
        spend(16 * listed.len());
        for &DropRow(p, ..) in listed {
            let p = p as usize;
            self.derive_row(p, &mut returns, &mut derived)?;

            // An equal row meets every demand, and needs no sorting.
            if self.horizon == u64::MAX && derived.equals(self.row(p)?) {
                derived.drain().for_each(drop);
            } else {
                self.compare_row(p, derived.take(), demand)?;
            }
        }

        Ok(self)
    }

    /// Takes in the listed rows, if they are well formed.
    fn fill(&mut self, listed: &'a [DropRow]) -> Checked<()> {
        let name = self.name();

        let sources: Vec<u32> = listed.iter().map(|&DropRow(p, ..)| p).collect();
        if !self.are_rising_states(&sources) {
            let detail = format!("the rows of {name} are not states in rising order");
            return reject(Rule::WellFormed, detail);
        }

        for DropRow(p, targets, lengths) in listed {
            let is_well_formed = self.are_rising_states(targets)
                && targets.len() == lengths.len()
                && lengths.iter().all(|length| length.0 <= MAX_ENTRY);
            if !is_well_formed {
                return reject(
                    Rule::WellFormed,
                    format!("{name}[{p}] needs rising states, each with a length up to 2^48"),
                );
            }
            self.rows[*p as usize] = Some((targets, lengths));
        }
        Ok(())
    }

    fn are_rising_states(&self, states: &[u32]) -> bool {
        let exists = |&state: &u32| (state as usize) < self.graph.states();
        states.is_sorted_by(|p, q| p < q) && states.last().is_none_or(exists)
    }

    /// Offers row `p` to `derived`, as the equations give it from the listed rows.
    fn derive_row(&self, p: usize, returns: &mut Least, derived: &mut Least) -> Checked<()> {
        // A drop is a return to the same level and then a drop,
        self.offer_returns(p, self.side.guard(), returns)?;
        let mut missing = None;
        for (s, first) in returns.drain() {
            match self.listed(s) {
                Some(row) => derived.offer_after(first, row),
                None => missing = Some(s.min(missing.unwrap_or(s))),
            }
        }
        if let Some(s) = missing {
            return self.reject_missing(s);
        }

        // or it is one step inward.
        let (guard, inward) = (self.side.guard(), self.side.inward());
        self.graph
            .each_step(p, guard, inward, |q, cost| derived.offer(q, cost));
        Ok(())
    }

    /// Walks along the listed row `p` and the derived one together.
    fn compare_row(&self, p: usize, mut derived: Vector, demand: Demand) -> Checked<()> {
        const END: usize = usize::MAX;
        derived.retain(|&(_, length)| length <= self.horizon);
        let (mut derived, name) = (derived.into_iter().peekable(), self.name());

        // The last turn stands for the end of the row, so that what is derived beyond it counts as
        // missing.
        for (q, listed) in self.row(p)?.chain([(END, 0)]) {
            let allowed = derived.next_if(|&(column, _)| column <= q);
            if let Some((column, length)) = allowed.filter(|&allowed| allowed < (q, listed)) {
                return reject(
                    Rule::Shortest,
                    format!("{name}[{p}][{column}] is missing or too long: {length} steps suffice"),
                );
            }

            if demand == Demand::Exact && q != END && allowed != Some((q, listed)) {
                return reject(
                    Rule::Attained,
                    format!("no equation gives {name}[{p}][{q}] = {listed}"),
                );
            }
        }
        Ok(())
    }

    /// Offers the ways from `p` back to its level, by a transition under `guard`: at once, or by
    /// way of this side.
    pub fn offer_returns(&self, p: usize, guard: Guard, least: &mut Least) -> Checked<()> {
        self.graph
            .each_step(p, guard, Effect::Keep, |q, cost| least.offer(q, cost));

        let mut verdict = Ok(());
        self.graph
            .each_step(p, guard, self.side.outward(), |r, cost| match self.row(r) {
                Ok(row) => least.offer_after(cost, row),
                Err(missing) => verdict = Err(missing),
            });
        verdict
    }

    /// The whole table, which needs every row.
    pub fn matrix(&self) -> Checked<Matrix> {
        reserve_for::<Vector>(self.rows.len());
        reserve_for::<(usize, u64)>(self.rows.iter().flatten().map(|row| row.0.len()).sum());
        (0..self.graph.states())
            .map(|p| Ok(self.row(p)?.collect()))
            .collect()
    }

    /// The ways from each state back to its level on this side, without coming nearer to zero.
    pub fn returns(&self) -> Checked<Matrix> {
        reserve_for::<Vector>(self.rows.len());
        let mut least = Least::new(self.graph.states());
        let row = |p: usize| {
            self.offer_returns(p, self.side.guard(), &mut least)
                .map(|()| least.take())
        };
        (0..self.graph.states()).map(row).collect()
    }

    /// The entries of row `p`, as (column, length), if it is listed.
    #[inline]
    fn listed(&self, p: usize) -> Option<impl ExactSizeIterator<Item = (usize, u64)>> {
        let (targets, lengths) = self.rows[p]?;
        spend(targets.len());
        Some(targets.iter().zip(lengths).map(|(&q, l)| (q as usize, l.0)))
    }

    /// The entries of row `p`, which must be listed.
    fn row(&self, p: usize) -> Checked<impl ExactSizeIterator<Item = (usize, u64)>> {
        self.listed(p).map_or_else(|| self.reject_missing(p), Ok)
    }

    fn reject_missing<T>(&self, p: usize) -> Checked<T> {
        let detail = format!("row {p} of {} is needed and missing", self.name());
        reject(Rule::Closed, detail)
    }

    /// The table's key in a certificate.
    fn name(&self) -> &'static str {
        match self.side {
            Side::Above => "drop",
            Side::Below => "drop_negative",
        }
    }
}
