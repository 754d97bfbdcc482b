//! The batch solver beside the reference search, on the same `uniform` systems.

use ocsbound::Ends;
use ocsbound::internal::{BatchSolver, Generator, Isa, Reference};

use crate::measure::{race, sample, search_all, time};

pub fn run() {
    let isas = Isa::available();
    println!(
        "\n## Batch solver against the reference search: all zero-to-zero pairs, one thread, time for one system\n"
    );
    println!("| n | reference |{}", isas.iter().map(|isa| format!(" {isa} |")).collect::<String>());
    println!("|---|---|{}", "---|".repeat(isas.len()));
    for (states, count) in [(4, 16_384), (8, 8192), (16, 1024), (32, 256)] {
        let (batch, systems) = sample(Generator::Uniform, states, count);
        let mut reference = Reference::default();
        let expected = search_all(&mut reference, &systems);
        let mut tasks: Vec<Box<dyn FnMut()>> =
            vec![Box::new(|| assert_eq!(search_all(&mut reference, &systems), expected))];
        for &isa in &isas {
            let (mut solver, batch) = (BatchSolver::new(isa), &batch);
            tasks.push(Box::new(move || {
                let answers = &solver.solve(batch, &[Ends::ZERO], 0..0)[0];
                assert_eq!(answers.summaries.iter().map(|summary| summary.longest.0).sum::<u64>(), expected);
            }));
        }
        let times = race(9, &mut tasks);
        let cell =
            |seconds: &f64| format!(" {} ({:.0}×) |", time(seconds / count as f64), times[0] / seconds);
        println!(
            "| {states} | {} |{}",
            time(times[0] / count as f64),
            times[1..].iter().map(cell).collect::<String>()
        );
    }
}
