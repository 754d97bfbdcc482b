//! Systems without a design: uniform ones, and sparse ones of every class.

use super::dice::Dice;
use super::parts::{free_sides, scatter, transition_from};
use crate::model::{Batch, Class, Effect, Guard, Transition};

/// Appends `count` systems with 2n positive transitions and n zero tests.
///
/// The cells of all systems are drawn at once, so that drawing keeps up with the batch solver.
pub fn uniform(dice: &mut Dice, batch: &mut Batch, count: usize) {
    let layout = batch.layout();
    let n = layout.states;
    let (positive, zero) = (layout.cells(Guard::Positive), layout.cells(Guard::Zero));

    let (cells, scratch) = batch.push_blank(count, 3 * n);
    for (range, place) in [(positive, 0..2 * n), (zero, 2 * n..3 * n)] {
        let draws = &mut scratch[..place.len() * count];
        dice.fill_below(draws, range.len() as u32);

        for (system, draws) in cells
            .chunks_exact_mut(3 * n)
            .zip(draws.chunks_exact(place.len()))
        {
            copy_shifted(&mut system[place.clone()], draws, range.start);
        }
    }
}

/// Sets `cells` to `draws` + `shift`. They are too few for a general copy to pay.
#[inline(always)]
fn copy_shifted(cells: &mut [u32], draws: &[u32], shift: u32) {
    let ((fours, rest), (draws, last)) = (cells.as_chunks_mut::<4>(), draws.as_chunks::<4>());
    for (four, draws) in fours.iter_mut().zip(draws) {
        *four = draws.map(|draw| draw + shift);
    }
    for (cell, draw) in rest.iter_mut().zip(last) {
        *cell = draw + shift;
    }
}

/// Appends the free transitions of a sparse system in `class`.
pub fn sparse(dice: &mut Dice, class: Class, n: usize, out: &mut Vec<Transition>) {
    for side in free_sides(class) {
        sparse_side(dice, class, n, side.guard(), out);
    }

    sparse_zero_tests(dice, class, n, out);
}

/// One transition from each state, and a few more if the class allows it.
fn sparse_side(dice: &mut Dice, class: Class, n: usize, guard: Guard, out: &mut Vec<Transition>) {
    let kind = class.kind();

    for p in 0..n {
        out.push(match class {
            Class::Connected => Transition::between(guard, p, dice.pick(&Effect::ALL), (p + 1) % n),
            _ => transition_from(dice, kind, n, guard, p),
        });
    }

    if class != Class::Deterministic {
        let extra = dice.between(1, n / 2 + 1);
        scatter(dice, kind, n, guard, extra, out);
    }
}

fn sparse_zero_tests(dice: &mut Dice, class: Class, n: usize, out: &mut Vec<Transition>) {
    let kind = class.kind();

    if class == Class::Deterministic {
        for p in 0..n {
            if !dice.one_in(8) {
                out.push(transition_from(dice, kind, n, Guard::Zero, p));
            }
        }
    } else if !class.is_tied() {
        let tests = dice.between(n.div_ceil(2), n);
        scatter(dice, kind, n, Guard::Zero, tests, out);
    }
}
