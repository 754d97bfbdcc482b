//! Spells out a table entry as transitions, with a stack of the pieces that are still to come.

use super::engine::Engine;
use super::event::How;
use super::tables::{Derived, Source};
use crate::model::budget::{Grow, spend};
use crate::model::{Effect, Guard, Length, Side, State, Transition};

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Step(Transition),
    Drop(Side, State, State),
    /// The path from the engine's source to this state at zero.
    FromSource(State),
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
            Piece::FromSource(q) => match engine.how(None, q) {
                Some(How::Along { via: last }) => {
                    stack.extend([
                        step(Guard::Zero, last, Effect::Keep, q),
                        Piece::FromSource(last),
                    ]);
                }
                Some(How::Nested {
                    side,
                    next,
                    via: last,
                }) => {
                    let leave = step(Guard::Zero, last, side.outward(), next);
                    stack.extend([Piece::Drop(side, next, q), leave, Piece::FromSource(last)]);
                }
                _ => {}
            },
            Piece::Drop(side, p, q) => match engine.how(Some((side, p)), q) {
                Some(How::Direct) => stack.push(step(side.guard(), p, side.inward(), q)),
                Some(How::Along { via: next }) => {
                    stack.extend([
                        Piece::Drop(side, next, q),
                        step(side.guard(), p, Effect::Keep, next),
                    ]);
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
                _ => {}
            },
            Piece::Entry(node, p, q) => split(node, p, q, &mut stack),
        }
    }
}

fn step(guard: Guard, source: State, effect: Effect, target: State) -> Piece<'static> {
    Piece::Step(Transition::new(guard, source, effect, target))
}

fn split<'a>(node: &'a Derived, p: State, q: State, stack: &mut Vec<Piece<'a>>) {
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
            stack.push(Piece::Entry(
                if left.matrix.get(p, q) == length {
                    left
                } else {
                    right
                },
                p,
                q,
            ));
        }
        &Source::Steps(guard, effect) => stack.push(step(guard, p, effect, q)),
        &Source::Drops(side) => stack.push(Piece::Drop(side, p, q)),
    }
}
