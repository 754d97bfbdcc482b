//! Finitely many shapes for each state, which hold every stack that the state is reached with.
//!
//! A cell is *buried* if any number of symbols can lie above it, and *raised* if any number can lie
//! below it. Shapes exist exactly if no buried cell lies on a raised one with another symbol. The
//! cells that are both then form one run in every stack, and the rest has a bounded height.
//! A machine can have exponentially many shapes; [`Effort`] ends the search then.

use std::collections::BTreeSet;

use super::cells::{Cell, FLOOR, Stacks};
use super::effort::Effort;
use super::shape::Shape;
use crate::model::budget::filled;
use crate::model::rules::Pushdown;
use crate::model::{Error, Result};

/// The shapes of each state, at least one. The first of the initial state has the start at counter 0.
pub fn cover<'a>(
    machine: &'a Pushdown,
    stacks: &Stacks<'a>,
    effort: &mut Effort,
) -> Result<Vec<Vec<Shape<'a>>>> {
    let depths = Depths::of(&stacks.cells);
    depths.refuse_general(machine, &stacks.cells)?;
    let by_top = shapes_by_top(&stacks.cells, &depths, effort)?;

    // A single stack is given a counting shape if it has one, so that Z is "no A on Z" everywhere.
    let counting: BTreeSet<&Shape<'a>> = by_top
        .iter()
        .flatten()
        .filter(|shape| shape.counts())
        .collect();
    let bottom = Shape::default().under(&machine.bottom);
    let starts = |shape: &&Shape<'a>| shape.counter_of(&[&machine.bottom]) == Some(0);

    let mut cover = vec![];
    for (state, tops) in stacks.tops.iter().enumerate() {
        effort.take(tops.iter().map(|&top| by_top[top].len()).sum())?;
        let own: BTreeSet<&Shape<'a>> = tops.iter().flat_map(|&top| &by_top[top]).collect();
        let (mut shapes, single): (Vec<_>, Vec<_>) =
            own.into_iter().partition(|shape| shape.counts());

        if state == machine.initial || tops.is_empty() {
            effort.take(counting.len())?;
            let start = shapes
                .iter()
                .chain(&counting)
                .copied()
                .find(starts)
                .unwrap_or(&bottom);
            shapes.retain(|&shape| shape != start);
            shapes.insert(0, start);
        }

        for shape in single {
            let stack: Vec<&str> = shape.at(0).collect();
            let holds = |other: &&Shape<'a>| other.counter_of(&stack).is_some();

            effort.take(shapes.len() + counting.len() + stack.len())?;
            if !shapes.iter().any(holds) {
                shapes.push(counting.iter().copied().find(holds).unwrap_or(shape));
            }
        }

        effort.keep(shapes.iter().map(|shape| shape.bytes()).sum())?;
        cover.push(shapes.into_iter().cloned().collect());
    }
    Ok(cover)
}

/// For each cell, shapes that hold every stack with that cell on top.
fn shapes_by_top<'a>(
    cells: &[Cell<'a>],
    depths: &Depths,
    effort: &mut Effort,
) -> Result<Vec<BTreeSet<Shape<'a>>>> {
    let mut by_top = filled(BTreeSet::new(), cells.len());
    by_top[FLOOR].insert(Shape::default());

    let mut pending = vec![(FLOOR, Shape::default())];
    while let Some((lower, shape)) = pending.pop() {
        for &upper in &cells[lower].above {
            // Where no endless run can follow, the counter is free for a short one.
            let symbol = cells[upper].symbol;
            let is_counted = if depths.buried[upper] {
                depths.raised[upper]
            } else {
                shape.starts_with(symbol)
            };
            let taller = if is_counted {
                shape.under_counted(symbol)
            } else {
                shape.under(symbol)
            };

            effort.take(1 + taller.fixed())?;
            if !by_top[upper].contains(&taller) {
                effort.keep(2 * taller.bytes())?;
                by_top[upper].insert(taller.clone());
                pending.push((upper, taller));
            }
        }
    }
    Ok(by_top)
}

/// Which cells are buried, and which are raised.
struct Depths {
    buried: Vec<bool>,
    raised: Vec<bool>,
}

/// One direction in the graph of cells.
type Way = for<'c> fn(&'c Cell<'_>) -> &'c [usize];

impl Depths {
    fn of(cells: &[Cell<'_>]) -> Self {
        let (up, down): (Way, Way) = (|cell| &cell.above, |cell| &cell.below);
        Self {
            buried: endless(cells, up, down),
            raised: endless(cells, down, up),
        }
    }

    /// Names a move that changes the symbol in the depth of a stack.
    fn refuse_general(&self, machine: &Pushdown, cells: &[Cell<'_>]) -> Result<()> {
        let buried = cells
            .iter()
            .zip(&self.buried)
            .filter(|&(_, &is_buried)| is_buried);
        let changes = buried.filter_map(|(upper, _)| {
            let differs =
                |&&lower: &&usize| self.raised[lower] && cells[lower].symbol != upper.symbol;
            Some((
                upper.pushed_by?,
                upper,
                &cells[*upper.below.iter().find(differs)?],
            ))
        });

        // The move that makes the change says more than one that keeps it.
        let Some((step, upper, lower)) = changes.min_by_key(|(_, upper, _)| upper.is_put_back)
        else {
            return Ok(());
        };
        Err(Error::input(format!(
            "this is a general pushdown machine, not a one-counter machine: the move \"{}\" puts {:?} on {:?}, \
             and the stack can be of any height both below and above that place",
            machine.describe(&machine.moves[step]),
            upper.symbol,
            lower.symbol,
        )))
    }
}

/// For each cell, whether a walk `forth` from it can go on for ever. `back` is the opposite way.
fn endless(cells: &[Cell<'_>], forth: Way, back: Way) -> Vec<bool> {
    let mut exits: Vec<usize> = cells.iter().map(|cell| forth(cell).len()).collect();
    let mut dead_ends: Vec<usize> = (0..cells.len()).filter(|&cell| exits[cell] == 0).collect();

    while let Some(cell) = dead_ends.pop() {
        for &before in back(&cells[cell]) {
            exits[before] -= 1;
            if exits[before] == 0 {
                dead_ends.push(before);
            }
        }
    }
    exits.into_iter().map(|left| left > 0).collect()
}
