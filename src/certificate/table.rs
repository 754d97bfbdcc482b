//! Checks rows of a drop table against the equations.

use super::minplus::{Least, Matrix, Vector};
use super::{Checked, Rule, reject};
use crate::model::{DropRow, Effect, Guard, Side, State, System};

/// Above any true entry: a shortest drop repeats no configuration and climbs at most n² levels.
const MAX_ENTRY: u64 = 1 << 48;

/// Rows that satisfy the drop equations of one side.
pub struct Table<'a> {
    system: &'a System,
    side: Side,
    rows: Vec<Option<&'a DropRow>>,
}

impl<'a> Table<'a> {
    pub fn check(system: &'a System, side: Side, listed: &'a [DropRow]) -> Checked<Self> {
        let mut table = Self { system, side, rows: vec![None; system.states()] };
        let rising = |states: &[State]| {
            states.is_sorted_by(|p, q| p < q)
                && states.last().is_none_or(|last| last.index() < system.states())
        };
        if !rising(&listed.iter().map(|row| row.0).collect::<Vec<State>>()) {
            return reject(
                Rule::WellFormed,
                format!("the rows of {} are not states in rising order", table.name()),
            );
        }
        for row @ DropRow(p, targets, lengths) in listed {
            if !rising(targets) || targets.len() != lengths.len() || lengths.iter().any(|l| l.0 > MAX_ENTRY) {
                let name = table.name();
                return reject(
                    Rule::WellFormed,
                    format!("{name}[{p}] needs rising states, each with a length up to 2^48"),
                );
            }
            table.rows[p.index()] = Some(row);
        }
        let mut least = Least::new(system.states());
        listed.iter().try_for_each(|row| table.check_row(row.0, &mut least))?;
        Ok(table)
    }

    /// A drop from `p` is one step inward, or a return to the same level and then a drop.
    fn check_row(&self, p: State, least: &mut Least) -> Checked<()> {
        self.offer_returns(p, self.side.guard(), least)?;
        for (s, first) in least.take() {
            self.row(State::at(s))?.for_each(|(q, second)| least.offer(q, first + second));
        }
        for t in self.system.steps(p, self.side.guard(), self.side.inward()) {
            least.offer(t.target.index(), 1);
        }
        let (mut derived, mut listed, name) = (least.take().into_iter(), self.row(p)?, self.name());
        loop {
            // The end of a row sorts after every entry, so the lesser of two unequal entries is the faulty one.
            let end = (usize::MAX, 0);
            let (want, have) = (derived.next().unwrap_or(end), listed.next().unwrap_or(end));
            if want < have {
                let (q, length) = want;
                return reject(
                    Rule::Shortest,
                    format!("{name}[{p}][{q}] is missing or too long: {length} steps suffice"),
                );
            } else if have < want {
                let (q, length) = have;
                return reject(Rule::Attained, format!("no equation gives {name}[{p}][{q}] = {length}"));
            } else if want == end {
                return Ok(());
            }
        }
    }

    /// Offers the ways from `p` back to its level, by a transition under `guard`: at once, or by way of this side.
    pub fn offer_returns(&self, p: State, guard: Guard, least: &mut Least) -> Checked<()> {
        for t in self.system.steps(p, guard, Effect::Keep) {
            least.offer(t.target.index(), 1);
        }
        for t in self.system.steps(p, guard, self.side.outward()) {
            self.row(t.target)?.for_each(|(q, length)| least.offer(q, 1 + length));
        }
        Ok(())
    }

    /// The whole table, which needs every row.
    pub fn matrix(&self) -> Checked<Matrix> {
        State::all(self.system.states()).map(|p| Ok(self.row(p)?.collect::<Vector>())).collect()
    }

    fn row(&self, p: State) -> Checked<impl Iterator<Item = (usize, u64)>> {
        match self.rows[p.index()] {
            Some(DropRow(_, targets, lengths)) => {
                Ok(targets.iter().zip(lengths).map(|(q, l)| (q.index(), l.0)))
            }
            None => reject(Rule::Closed, format!("row {p} of {} is needed and missing", self.name())),
        }
    }

    fn name(&self) -> &'static str {
        if self.side == Side::Above { "drop" } else { "drop_negative" }
    }
}
