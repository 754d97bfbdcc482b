//! The fast paths against the plain ones, on seeded inputs.

use super::matrix::Matrix;
use super::proof_rows::{prove_along_chains, prove_by_tables};
use super::query::along_chains;
use crate::generate::Dice;
use crate::model::{CounterKind, Effect, Ends, Guard, Length, Query, State, System, Transition};

/// On each side a rising cycle and a falling one, renumbered, with a few steps at random.
fn chained_system(dice: &mut Dice) -> System {
    let (rising, falling) = (dice.between(30, 150), dice.between(2, 20));
    let (n, kind) = (
        rising + falling,
        dice.pick(&[CounterKind::Nat, CounterKind::Int]),
    );
    let effects = [Effect::Dec, Effect::Keep, Effect::Inc];
    let mut steps = vec![];

    for &side in kind.sides() {
        let mut states: Vec<usize> = (0..n).collect();
        dice.shuffle(&mut states);
        let (up, down) = states.split_at(rising);
        for (cycle, effect) in [(up, side.outward()), (down, side.inward())] {
            let next = cycle.iter().cycle().skip(1);
            steps.extend(
                cycle
                    .iter()
                    .zip(next)
                    .map(|(&p, &q)| (side.guard(), p, effect, q)),
            );
        }

        steps.push((side.guard(), up[0], side.inward(), down[0]));
        steps.push((Guard::Zero, 0, side.outward(), dice.pick(up)));
        for _ in 0..dice.below(6) {
            steps.push((
                side.guard(),
                dice.below(n),
                dice.pick(&effects),
                dice.below(n),
            ));
            steps.push((
                Guard::Zero,
                dice.pick(down),
                dice.pick(&effects[1..]),
                dice.below(n),
            ));
        }
    }

    let transition = |(guard, p, effect, q)| Transition::between(guard, p, effect, q);
    System::assemble(kind, n, steps.into_iter().map(transition))
}

#[test]
fn passing_chains_changes_no_length_and_no_proof() {
    let mut reached = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed, 0);
        let system = chained_system(&mut dice);
        let target = State::at(dice.below(system.states()));
        let query = Query::between(State(0), target, Ends::ZERO);

        let plain = prove_by_tables(&system, query);
        assert_eq!(along_chains(&system, query), Some(plain.0), "seed {seed}");
        if let Some(passed) = prove_along_chains(&system, query) {
            assert!(passed == plain, "seed {seed}");
            reached += usize::from(passed.0.is_some());
        }
    }
    assert!(reached >= 5);
}

/// Every entry as a number, for the textbook's loops.
type Table = Vec<Vec<u64>>;
const NONE: u64 = 1 << 40;

fn matrix(table: &Table) -> Matrix {
    Matrix::build(table.len(), |p, row| {
        let entries = State::all(table.len()).zip(&table[p.index()]);
        for (q, &length) in entries.filter(|entry| *entry.1 < NONE) {
            row.offer(q, length);
        }
    })
}

fn table(n: usize, mut entry: impl FnMut(usize, usize) -> u64) -> Table {
    (0..n)
        .map(|p| (0..n).map(|q| entry(p, q)).collect())
        .collect()
}

fn closure(mut paths: Table) -> Table {
    let n = paths.len();
    (0..n).for_each(|p| paths[p][p] = 0);
    for s in 0..n {
        paths = table(n, |p, q| paths[p][q].min(paths[p][s] + paths[s][q]));
    }
    paths
}

#[track_caller]
fn assert_is(found: &Matrix, expected: &Table) {
    let expected = matrix(expected);
    assert!(*found == expected && found.farthest() == expected.farthest());
    assert_eq!(found.sums_with(found), expected.sums_with(&expected));
}

#[test]
fn bytes_agree_with_the_textbook_on_both_sides_of_their_limit() {
    let mut dice = Dice::new(1, 0);
    for (n, longest) in [(50, 9), (64, 127), (64, 128), (60, 300), (200, 20)] {
        let mut draw = || {
            let (no_row, no_column) = (dice.between(2, 9), dice.between(2, 9));
            table(n, |p, q| {
                let is_entry = p % no_row != 0 && q % no_column != 1 && dice.one_in(3);
                if is_entry {
                    dice.between(1, longest) as u64
                } else {
                    NONE
                }
            })
        };
        let (left, right) = (draw(), draw());

        let product = matrix(&left).product(&matrix(&right));
        let sums = table(n, |p, q| {
            (0..n)
                .map(|s| left[p][s] + right[s][q])
                .fold(NONE, u64::min)
        });
        assert_eq!(product.has_bytes(), longest < 128);
        assert_is(&product, &sums);
        assert_is(
            &product.min(&matrix(&left)),
            &table(n, |p, q| sums[p][q].min(left[p][q])),
        );
        assert_is(&matrix(&left).closure(), &closure(left));
    }
}

#[test]
fn a_closure_that_outgrows_bytes_is_exact() {
    let band = table(64, |p, q| if p < q && q <= p + 4 { 20 } else { NONE });
    let paths = matrix(&band).closure();
    assert_eq!(paths.longest(), Length(320));
    assert_is(&paths, &closure(band));
}
