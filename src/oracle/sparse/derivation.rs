//! Spells out a table entry as transitions, with a stack of the pieces that are still to come.

use super::engine::Engine;
use super::event::How;
use super::tables::{Derived, Source};
use crate::model::budget::{Grow, spend};
use crate::model::{Effect, Guard, Length, Side, State, Transition};

/// A part of a path.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// One transition.
    Step(Transition),
    /// The shortest drop from one state to another.
    Drop(Side, State, State),
    /// The path from the engine's source to this state at zero.
    FromSource(State),
    /// The path behind a matrix entry, by row and column.
    Entry(&'a Derived, State, State),
}

/// Passes the transitions of `whole` to `take`, in order. A piece that `skip` claims is left out.
///
/// A piece that cannot be split, which would be a bug, is left out; the path then fails its replay.
pub fn unfold(
    engine: &Engine<'_>,
    whole: Piece<'_>,
    mut skip: impl FnMut(Piece<'_>) -> bool,
    mut take: impl FnMut(Transition),
) {
    let mut stack = vec![whole];
    while let Some(piece) = stack.pop() {
        spend(1);
        stack.room_for(3);
        match piece {
            _ if skip(piece) => {}
            Piece::Step(transition) => take(transition),
            Piece::FromSource(q) => split_from_source(engine, q, &mut stack),
            Piece::Drop(side, p, q) => split_drop(engine, side, p, q, &mut stack),
            Piece::Entry(node, p, q) => split_entry(node, p, q, &mut stack),
        }
    }
}

fn step(guard: Guard, source: State, effect: Effect, target: State) -> Piece<'static> {
    Piece::Step(Transition::new(guard, source, effect, target))
}

/// Pushes the parts of the path from the source to (`q`, 0), the last part first.
fn split_from_source(engine: &Engine<'_>, q: State, stack: &mut Vec<Piece<'_>>) {
    match engine.how(None, q) {
        Some(How::Along { via: last }) => {
            let stay = step(Guard::Zero, last, Effect::Keep, q);
            stack.extend([stay, Piece::FromSource(last)]);
        }
        Some(How::Nested {
            side,
            next,
            via: last,
        }) => {
            let leave = step(Guard::Zero, last, side.outward(), next);
            stack.extend([Piece::Drop(side, next, q), leave, Piece::FromSource(last)]);
        }
        Some(How::Direct) | None => {}
    }
}

/// Pushes the parts of the drop from `p` to `q`, the last part first.
fn split_drop(engine: &Engine<'_>, side: Side, p: State, q: State, stack: &mut Vec<Piece<'_>>) {
    match engine.how(Some((side, p)), q) {
        Some(How::Direct) => stack.push(step(side.guard(), p, side.inward(), q)),
        Some(How::Along { via: next }) => {
            let stay = step(side.guard(), p, Effect::Keep, next);
            stack.extend([Piece::Drop(side, next, q), stay]);
        }
        Some(How::Nested {
            next, via: back, ..
        }) => {
            let leave = step(side.guard(), p, side.outward(), next);
            stack.extend([
                Piece::Drop(side, back, q),
                Piece::Drop(side, next, back),
                leave,
            ]);
        }
        None => {}
    }
}

/// Pushes the entries of its operands that make up an entry of `node`, the last first.
fn split_entry<'a>(node: &'a Derived, p: State, q: State, stack: &mut Vec<Piece<'a>>) {
    let length = node.matrix.get(p, q);
    let mut factor = |left: &'a Derived, right: &'a Derived| {
        let fits = |&&(middle, first): &&(State, Length)| {
            right
                .matrix
                .get(middle, q)
                .map(|rest| Length(first.0 + rest.0))
                == length
        };
        if let Some(&(middle, _)) = left.matrix.row(p).iter().find(fits) {
            stack.extend([
                Piece::Entry(right, middle, q),
                Piece::Entry(left, p, middle),
            ]);
        }
    };

    match &node.source {
        Source::Nothing => {}
        Source::Closure(_) if p == q => {}
        Source::Closure(edges) => factor(edges, node),
        Source::Product(left, right) => factor(left, right),
        Source::Min(left, right) => {
            let left_wins = left.matrix.get(p, q) == length;
            stack.push(Piece::Entry(if left_wins { left } else { right }, p, q));
        }
        &Source::Steps(guard, effect) => stack.push(step(guard, p, effect, q)),
        &Source::Drops(side) => stack.push(Piece::Drop(side, p, q)),
    }
}
