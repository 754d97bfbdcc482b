//! Checks rows of a drop table against the equations.
//!
//! Entry (p, q) is the length of a shortest path from p to q that ends one level nearer to zero,
//! and first gets there in its last step. A [`Table`] is handed out only once every listed row has
//! passed. Checking a row costs the entries of the rows that its equations name.

use super::minplus::{Least, Matrix, Vector};
use super::rejection::{Checked, Rule, reject};
use crate::model::budget::{reserve_for, spend};
use crate::model::{Costs, DropRow, Effect, Guard, Side, State, System};

/// Above any true entry: a shortest drop repeats no configuration and climbs at most n² levels.
const MAX_ENTRY: u64 = 1 << 48;

/// The tables of both sides of zero.
pub struct Tables<'a> {
    /// For positive counters.
    pub above: Table<'a>,
    /// For negative counters.
    pub below: Table<'a>,
}

impl<'a> Tables<'a> {
    /// The table of `side`.
    pub fn on(&self, side: Side) -> &Table<'a> {
        match side {
            Side::Above => &self.above,
            Side::Below => &self.below,
        }
    }
}

/// What is asked of the listed entries.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    /// Each is what the equations give.
    Exact,
    /// None is longer than the equations give.
    NoLonger,
}

/// Rows that satisfy the drop equations of one side.
pub struct Table<'a> {
    system: &'a System,
    costs: &'a Costs,
    side: Side,
    rows: Vec<Option<&'a DropRow>>,
}

impl<'a> Table<'a> {
    /// The true rows, where every step counts.
    pub fn exact(system: &'a System, side: Side, listed: &'a [DropRow]) -> Checked<Self> {
        Self::check(system, Costs::UNIT, side, listed, Demand::Exact)
    }

    /// Rows that are nowhere longer than the true ones.
    pub fn bounding(
        system: &'a System,
        costs: &'a Costs,
        side: Side,
        listed: &'a [DropRow],
    ) -> Checked<Self> {
        Self::check(system, costs, side, listed, Demand::NoLonger)
    }

    fn check(
        system: &'a System,
        costs: &'a Costs,
        side: Side,
        listed: &'a [DropRow],
        demand: Demand,
    ) -> Checked<Self> {
        let mut table = Self {
            system,
            costs,
            side,
            rows: vec![None; system.states()],
        };
        table.fill(listed)?;

        let mut least = Least::new(system.states());
        for &DropRow(p, ..) in listed {
            let derived = table.derive_row(p, &mut least)?;
            table.compare_row(p, derived, demand)?;
        }
        Ok(table)
    }

    /// Takes in the listed rows, if they are well formed.
    fn fill(&mut self, listed: &'a [DropRow]) -> Checked<()> {
        let name = self.name();

        let sources: Vec<State> = listed.iter().map(|&DropRow(p, ..)| p).collect();
        if !self.are_rising_states(&sources) {
            let detail = format!("the rows of {name} are not states in rising order");
            return reject(Rule::WellFormed, detail);
        }

        for row @ DropRow(p, targets, lengths) in listed {
            let is_well_formed = self.are_rising_states(targets)
                && targets.len() == lengths.len()
                && lengths.iter().all(|length| length.0 <= MAX_ENTRY);
            if !is_well_formed {
                return reject(
                    Rule::WellFormed,
                    format!("{name}[{p}] needs rising states, each with a length up to 2^48"),
                );
            }
            self.rows[p.index()] = Some(row);
        }
        Ok(())
    }

    fn are_rising_states(&self, states: &[State]) -> bool {
        let exists = |state: &State| state.index() < self.system.states();
        states.is_sorted_by(|p, q| p < q) && states.last().is_none_or(exists)
    }

    /// Row `p` as the equations give it from the listed rows.
    fn derive_row(&self, p: State, least: &mut Least) -> Checked<Vector> {
        // A drop is a return to the same level and then a drop,
        self.offer_returns(p, self.side.guard(), least)?;
        for (s, first) in least.take() {
            self.row(State::at(s))?
                .for_each(|(q, second)| least.offer(q, first + second));
        }

        // or it is one step inward.
        for t in self.system.steps(p, self.side.guard(), self.side.inward()) {
            least.offer(t.target.index(), self.costs.of(*t));
        }

        Ok(least.take())
    }

    /// Walks along the listed row `p` and the derived one together.
    fn compare_row(&self, p: State, derived: Vector, demand: Demand) -> Checked<()> {
        const END: usize = usize::MAX;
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
    pub fn offer_returns(&self, p: State, guard: Guard, least: &mut Least) -> Checked<()> {
        for t in self.system.steps(p, guard, Effect::Keep) {
            least.offer(t.target.index(), self.costs.of(*t));
        }
        for t in self.system.steps(p, guard, self.side.outward()) {
            self.row(t.target)?
                .for_each(|(q, length)| least.offer(q, self.costs.of(*t) + length));
        }
        Ok(())
    }

    /// The whole table, which needs every row.
    pub fn matrix(&self) -> Checked<Matrix> {
        reserve_for::<(usize, u64)>(self.rows.iter().flatten().map(|row| row.1.len()).sum());
        State::all(self.system.states())
            .map(|p| Ok(self.row(p)?.collect()))
            .collect()
    }

    /// The ways from each state back to its level on this side, without coming nearer to zero.
    pub fn returns(&self) -> Checked<Matrix> {
        let mut least = Least::new(self.system.states());
        let row = |p: State| {
            self.offer_returns(p, self.side.guard(), &mut least)
                .map(|()| least.take())
        };
        State::all(self.system.states()).map(row).collect()
    }

    /// The entries of row `p`, as (column, length).
    fn row(&self, p: State) -> Checked<impl Iterator<Item = (usize, u64)>> {
        match self.rows[p.index()] {
            Some(DropRow(_, targets, lengths)) => {
                spend(targets.len());
                Ok(targets.iter().zip(lengths).map(|(q, l)| (q.index(), l.0)))
            }
            None => reject(
                Rule::Closed,
                format!("row {p} of {} is needed and missing", self.name()),
            ),
        }
    }

    /// The table's key in a certificate.
    fn name(&self) -> &'static str {
        match self.side {
            Side::Above => "drop",
            Side::Below => "drop_negative",
        }
    }
}
