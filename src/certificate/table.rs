//! Checks rows of a drop table against the equations.

use super::minplus::{Least, Matrix};
use super::{Checked, Rule, reject};
use crate::model::budget::{reserve_for, spend};
use crate::model::{Costs, DropRow, Effect, Guard, Side, State, System};

/// Above any true entry: a shortest drop repeats no configuration and climbs at most n² levels.
const MAX_ENTRY: u64 = 1 << 48;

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
        Self::check(system, Costs::UNIT, side, listed, true)
    }

    /// Rows that are nowhere longer than the true ones.
    pub fn bounding(
        system: &'a System,
        costs: &'a Costs,
        side: Side,
        listed: &'a [DropRow],
    ) -> Checked<Self> {
        Self::check(system, costs, side, listed, false)
    }

    fn check(
        system: &'a System,
        costs: &'a Costs,
        side: Side,
        listed: &'a [DropRow],
        exact: bool,
    ) -> Checked<Self> {
        let mut table = Self {
            system,
            costs,
            side,
            rows: vec![None; system.states()],
        };
        let rising = |states: &[State]| {
            states.is_sorted_by(|p, q| p < q)
                && states
                    .last()
                    .is_none_or(|last| last.index() < system.states())
        };
        if !rising(&listed.iter().map(|row| row.0).collect::<Vec<State>>()) {
            return reject(
                Rule::WellFormed,
                format!(
                    "the rows of {} are not states in rising order",
                    table.name()
                ),
            );
        }
        for row @ DropRow(p, targets, lengths) in listed {
            if !rising(targets)
                || targets.len() != lengths.len()
                || lengths.iter().any(|l| l.0 > MAX_ENTRY)
            {
                let name = table.name();
                return reject(
                    Rule::WellFormed,
                    format!("{name}[{p}] needs rising states, each with a length up to 2^48"),
                );
            }
            table.rows[p.index()] = Some(row);
        }
        let mut least = Least::new(system.states());
        listed
            .iter()
            .try_for_each(|row| table.check_row(row.0, exact, &mut least))?;
        Ok(table)
    }

    /// A drop from `p` is one step inward, or a return to the same level and then a drop.
    fn check_row(&self, p: State, exact: bool, least: &mut Least) -> Checked<()> {
        self.offer_returns(p, self.side.guard(), least)?;
        for (s, first) in least.take() {
            self.row(State::at(s))?
                .for_each(|(q, second)| least.offer(q, first + second));
        }
        for t in self.system.steps(p, self.side.guard(), self.side.inward()) {
            least.offer(t.target.index(), self.costs.of(*t));
        }
        let (mut derived, name) = (least.take().into_iter().peekable(), self.name());
        // The last turn stands for the end of the row, so that what is derived beyond it counts as missing.
        for (q, listed) in self.row(p)?.chain([(usize::MAX, 0)]) {
            let allowed = derived.next_if(|&(column, _)| column <= q);
            if let Some((column, length)) = allowed.filter(|&allowed| allowed < (q, listed)) {
                return reject(
                    Rule::Shortest,
                    format!("{name}[{p}][{column}] is missing or too long: {length} steps suffice"),
                );
            }
            if exact && q != usize::MAX && allowed != Some((q, listed)) {
                return reject(
                    Rule::Attained,
                    format!("no equation gives {name}[{p}][{q}] = {listed}"),
                );
            }
        }
        Ok(())
    }

    /// Offers the ways from `p` back to its level, by a transition under `guard`: at once, or by way of this side.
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

    fn name(&self) -> &'static str {
        if self.side == Side::Above {
            "drop"
        } else {
            "drop_negative"
        }
    }
}
