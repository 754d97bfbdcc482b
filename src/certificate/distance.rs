//! The answer to a query, from checked drop tables.
//!
//! A path drops to the level nearest to zero that it visits, moves along that level, and rises.
//! Each of these is a map on the row of lengths from the source. Whole matrices are built only for
//! ends that are too far for that.

use std::convert::Infallible;
use std::iter::successors;

use super::minplus::{
    Least, Map, Matrix, Vector, matrix_of, min, patience, product, repeat, spread, times,
};
use super::rejection::Checked;
use super::table::Tables;
use crate::model::budget::reserve_for;
use crate::model::{Distance, Ends, Graph, Guard, Length, Query, Side};

/// The length of a shortest path for `query`. It fails if a row that it needs is missing.
pub fn shortest(tables: &Tables<'_, impl Graph>, query: Query) -> Checked<Distance> {
    let row = lengths(tables, vec![(query.from.state.index(), 0)], query.ends())?;
    Ok(length_to(query.to.state.index(), &row))
}

/// `start` followed by the shortest paths from the counter `ends.a` to the counter `ends.b`.
pub fn lengths(tables: &Tables<'_, impl Graph>, start: Vector, ends: Ends) -> Checked<Vector> {
    let (from, to) = (ends.a, ends.b);
    let (a, b) = (from.height(), to.height());
    let n = tables.graph.states();

    // Down to zero, and along it.
    let drops = if a > 0 {
        tables.on(Side::of(from)).matrix()?
    } else {
        vec![]
    };
    let drop = |row: &Vector| times(row, &drops);
    let at_zero = along_zero(n, tables, &repeat(n, start.clone(), a, &drop))?;
    if b == 0 {
        return Ok(at_zero);
    }

    // From zero up to the target.
    let side = Side::of(to);
    let returns = tables.on(side).returns()?;
    let level = |row: &Vector| {
        let Ok(row) = spread(n, row, |p| Ok::<_, Infallible>(&returns[p]));
        row
    };
    let leave_zero = steps_outward(tables.graph, Guard::Zero, side);
    let outward = steps_outward(tables.graph, side.guard(), side);
    let rise = |row: &Vector| level(&times(row, &outward));

    let at_one = level(&times(&at_zero, &leave_zero));
    let through_zero = repeat(n, at_one, b - 1, &rise);
    if a == 0 || Side::of(from) != side {
        return Ok(through_zero);
    }

    // Both ends are on one side, so the path may also turn before it reaches zero.
    let lower = a.min(b);
    let descended = repeat(n, start, a - lower, &drop);
    let by_matrices = || {
        let all_valleys = valleys(&drops, &matrix_of(n, &level), &matrix_of(n, &rise), lower);
        times(&descended, &all_valleys)
    };
    let crossed =
        shallow_valleys(n, &descended, &drop, &level, &rise, lower).unwrap_or_else(by_matrices);
    let above_zero = repeat(n, crossed, b - lower, &rise);

    Ok(min(n, &through_zero, &above_zero))
}

/// The entry of `row` for `state`.
pub fn length_to(state: usize, row: &Vector) -> Distance {
    let &(_, length) = row.iter().find(|&&(column, _)| column == state)?;
    Some(Length(length))
}

/// `row` followed by any number of returns from zero to zero, by way of either side.
fn along_zero(n: usize, tables: &Tables<'_, impl Graph>, row: &Vector) -> Checked<Vector> {
    let mut least = Least::new(n);
    spread(n, row, |p| {
        for table in [&tables.above, &tables.below] {
            table.offer_returns(p, Guard::Zero, &mut least)?;
        }
        Ok(least.take())
    })
}

/// The steps under `guard` that lead away from zero on `side`.
fn steps_outward(graph: &impl Graph, guard: Guard, side: Side) -> Matrix {
    reserve_for::<Vector>(graph.states());
    let mut least = Least::new(graph.states());

    let row = |p: usize| {
        graph.each_step(p, guard, side.outward(), |q, cost| least.offer(q, cost));
        least.take()
    };
    (0..graph.states()).map(row).collect()
}

/// `start` times [`valleys`], a level at a time, unless that takes too many levels.
fn shallow_valleys(
    n: usize,
    start: &Vector,
    drop: Map,
    level: Map,
    rise: Map,
    k: u64,
) -> Option<Vector> {
    let rows = successors(Some(start.clone()), |row| {
        (!row.is_empty()).then(|| drop(row))
    });
    let descent: Vec<Vector> = rows.take(k.min(patience(n) + 1) as usize).collect();

    let climb = || {
        descent
            .iter()
            .rev()
            .fold(vec![], |deeper, row| min(n, &level(row), &rise(&deeper)))
    };
    (descent.len() as u64 <= patience(n)).then(climb)
}

/// For k ≥ 1, the least of dropʲ · level · riseʲ over j < k.
fn valleys(drop: &Matrix, level: &Matrix, rise: &Matrix, k: u64) -> Matrix {
    let n = level.len();
    let deepen = |shallow: &Matrix, down: &Matrix, best: &Matrix, up: &Matrix| -> Matrix {
        let deep = product(&product(down, best), up);
        shallow
            .iter()
            .zip(&deep)
            .map(|(shallow, deep)| min(n, shallow, deep))
            .collect()
    };

    let entries = [drop, level, rise].into_iter().flatten().map(Vec::len);
    reserve_for::<(usize, u64)>(entries.sum());

    // With i the leading bits of k, these are dropⁱ, the least over j < i, and riseⁱ.
    let (mut down, mut best, mut up) = (drop.clone(), level.clone(), rise.clone());
    for bit in (0..k.ilog2()).rev() {
        let doubled = deepen(&best, &down, &best, &up);
        // If one more level gains nothing, then no further level does.
        if doubled == best {
            break;
        }

        (down, best, up) = (product(&down, &down), doubled, product(&up, &up));
        if k >> bit & 1 == 1 {
            (down, best, up) = (
                product(&down, drop),
                deepen(level, drop, &best, rise),
                product(&up, rise),
            );
        }
    }
    best
}
