//! The batch solver beside the reference search, on the same `uniform` systems.

use std::hint::black_box;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use ocsbound::Ends;
use ocsbound::internal::{BatchSolver, Generator, Isa, Reference};

use crate::measure::{race, sample, search_all, time};

pub fn run() {
    let isas = Isa::available();
    println!(
        "\n## Batch solver against the reference search: all zero-to-zero pairs, one thread, time for one system\n"
    );
    println!(
        "| n | reference |{}",
        isas.iter()
            .map(|isa| format!(" {isa} |"))
            .collect::<String>()
    );
    println!("|---|---|{}", "---|".repeat(isas.len()));
    for (states, count) in [(4, 16_384), (8, 8192), (16, 1024), (32, 256)] {
        let (batch, systems) = sample(Generator::Uniform, states, count);
        let mut reference = Reference::default();
        let expected = search_all(&mut reference, &systems);
        let mut tasks: Vec<Box<dyn FnMut()>> = vec![Box::new(|| {
            assert_eq!(search_all(&mut reference, &systems), expected)
        })];
        for &isa in &isas {
            let (mut solver, batch) = (BatchSolver::new(isa), &batch);
            tasks.push(Box::new(move || {
                let answers = &solver.solve(batch, &[Ends::ZERO], 0..0)[0];
                assert_eq!(
                    answers
                        .summaries
                        .iter()
                        .map(|summary| summary.longest.0)
                        .sum::<u64>(),
                    expected
                );
            }));
        }
        let times = race(9, &mut tasks);
        let cell = |seconds: &f64| {
            format!(
                " {} ({:.0}×) |",
                time(seconds / count as f64),
                times[0] / seconds
            )
        };
        println!(
            "| {states} | {} |{}",
            time(times[0] / count as f64),
            times[1..].iter().map(cell).collect::<String>()
        );
    }
}

/// Saturating additions, each followed by a minimum, on bytes that stay in registers. Returns how many.
#[inline(always)]
fn add_and_min<S: Simd>(simd: S) -> usize {
    const ROUNDS: usize = 1 << 20;
    let [step, cap] = black_box([1, 200]).map(|value| S::u8s::splat(simd, value));
    let mut chains: [S::u8s; 12] =
        std::array::from_fn(|chain| S::u8s::splat(simd, black_box(chain as u8)));
    for _ in 0..ROUNDS {
        chains
            .iter_mut()
            .for_each(|chain| *chain = chain.saturating_add(step).min(cap));
    }
    black_box(chains).len() * ROUNDS * S::u8s::LEN
}

/// The kernel against the processor. Over n = 8, a query from counter 8 to counter 0 costs a known number
/// of products more than one from zero to zero: three squarings and one more, of n³ additions and minima each.
pub fn peak() {
    const COUNT: usize = 8192;
    let batch = sample(Generator::Uniform, 8, COUNT).0;
    let solve = |ends: &'static [Ends]| {
        let (mut solver, batch) = (BatchSolver::new(Isa::best()), &batch);
        Box::new(move || assert_eq!(solver.solve(batch, ends, 0..0).len(), ends.len()))
    };
    let mut pairs = 0;
    let registers = Box::new(|| pairs = dispatch!(Level::new(), simd => add_and_min(simd)));
    let times = race(
        15,
        &mut [
            registers,
            solve(&[Ends::ZERO]),
            solve(const { &[Ends::ZERO, Ends::new(8, 0)] }),
        ],
    );
    let (peak, products) = (
        pairs as f64 / times[0],
        (4 * 512 * COUNT) as f64 / (times[2] - times[1]),
    );
    println!(
        "\n## The 8-bit product kernel against the processor's peak, in pairs of an addition and a minimum\n"
    );
    println!(
        "Peak: {:.1} G/s. Kernel at n = 8: {:.1} G/s, which is {:.0}% of it.",
        peak / 1e9,
        products / 1e9,
        100.0 * products / peak
    );
}
