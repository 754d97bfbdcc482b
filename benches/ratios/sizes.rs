//! Where lanes end and the sparse solver takes over.

use ocsbound::Ends;
use ocsbound::internal::{AllPairs, BatchSolver, Generator, Isa};

use crate::measure::{race, sample, time};

pub fn run() {
    println!(
        "\n## Time for one system by size, all zero-to-zero pairs: the batch solver, and in brackets the sparse one\n"
    );
    println!("| n | `uniform` | `planted` |\n|---|---|---|");
    for states in [2, 4, 8, 9, 16, 32, 48, 49, 64, 96, 128, 129, 192, 256] {
        let cell = |generator: Generator| {
            let count = (200_000 / (states * states)).clamp(64, 2048);
            let (batch, systems) = sample(generator, states, count);
            let mut solver = BatchSolver::new(Isa::best());
            let lanes = || {
                assert_eq!(
                    solver.solve(&batch, &[Ends::ZERO], 0..0)[0].summaries.len(),
                    count
                )
            };
            let sparse = || {
                assert!(systems.iter().all(|system| {
                    AllPairs::new(system)
                        .distances(Ends::ZERO)
                        .farthest()
                        .is_some()
                }))
            };
            let times = race(2, &mut [Box::new(lanes), Box::new(sparse)]);
            format!(
                "{} ({})",
                time(times[0] / count as f64),
                time(times[1] / count as f64)
            )
        };
        println!(
            "| {states} | {} | {} |",
            cell(Generator::Uniform),
            cell(Generator::Planted)
        );
    }
}
