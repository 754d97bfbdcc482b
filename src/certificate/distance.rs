//! The answer to a query, from checked drop tables.
//!
//! A path drops to the level nearest to zero that it visits, moves along that level, and rises.

use super::Checked;
use super::minplus::{Least, Matrix, min, product, spread, times_power};
use super::table::Table;
use crate::model::{Distance, Effect, Guard, Length, Query, Side, State, System};

pub fn shortest(system: &System, tables: &[Table<'_>; 2], query: Query) -> Checked<Distance> {
    let (from, to) = (query.from.counter, query.to.counter);
    let (a, b) = (from.height(), to.height());
    let n = system.states();
    let start: Matrix = vec![vec![(query.from.state.index(), 0)]];
    let arrival = |paths: &Matrix| {
        paths[0].iter().find(|entry| entry.0 == query.to.state.index()).map(|entry| Length(entry.1))
    };

    let drop = if a > 0 { tables[Side::of(from) as usize].matrix()? } else { vec![] };
    let mut least = Least::new(n);
    let at_zero = spread(n, &times_power(start.clone(), &drop, a)[0], |p| {
        tables.iter().try_for_each(|table| table.offer_returns(State::at(p), Guard::Zero, &mut least))?;
        Ok(least.take())
    })?;
    if b == 0 {
        return Ok(arrival(&vec![at_zero]));
    }

    let side = Side::of(to);
    let level = level_paths(n, &tables[side as usize], side)?;
    let rise = product(&steps(system, side.guard(), side.outward()), &level);
    let left_zero = product(&product(&vec![at_zero], &steps(system, Guard::Zero, side.outward())), &level);
    let through_zero = arrival(&times_power(left_zero, &rise, b - 1));
    if a == 0 || Side::of(from) != side {
        return Ok(through_zero);
    }

    let lower = a.min(b);
    let (_, valleys, _) = valleys(&drop, &level, &rise, lower);
    let above_zero = times_power(product(&times_power(start, &drop, a - lower), &valleys), &rise, b - lower);
    Ok([through_zero, arrival(&above_zero)].into_iter().flatten().min())
}

fn steps(system: &System, guard: Guard, effect: Effect) -> Matrix {
    let row = |p: State| system.steps(p, guard, effect).iter().map(|t| (t.target.index(), 1)).collect();
    State::all(system.states()).map(row).collect()
}

/// Paths that end on the level where they start and never come nearer to zero.
fn level_paths(n: usize, table: &Table<'_>, side: Side) -> Checked<Matrix> {
    let mut least = Least::new(n);
    let returns =
        State::all(n).map(|p| table.offer_returns(p, side.guard(), &mut least).map(|()| least.take()));
    let returns: Matrix = returns.collect::<Checked<Matrix>>()?;
    (0..n).map(|p| spread(n, &vec![(p, 0)], |q| Ok(returns[q].clone()))).collect()
}

/// For k ≥ 1: dropᵏ, the least of dropʲ · level · riseʲ over j < k, and riseᵏ.
fn valleys(drop: &Matrix, level: &Matrix, rise: &Matrix, k: u64) -> (Matrix, Matrix, Matrix) {
    if k == 1 {
        (drop.clone(), level.clone(), rise.clone())
    } else if k % 2 == 1 {
        let (down, best, up) = valleys(drop, level, rise, k - 1);
        (product(&down, drop), min(level, &product(&product(drop, &best), rise)), product(&up, rise))
    } else {
        let (down, best, up) = valleys(drop, level, rise, k / 2);
        (product(&down, &down), min(&best, &product(&product(&down, &best), &up)), product(&up, &up))
    }
}
