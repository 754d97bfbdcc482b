//! Timing on a noisy machine.

use std::time::Instant;

use ocsbound::internal::{Batch, Dice, Generator, Reference};
use ocsbound::{Ends, System};

/// The least time in seconds of each task, over rounds in which they take turns, so that noise hits all alike.
pub fn race(rounds: usize, tasks: &mut [Box<dyn FnMut() + '_>]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; tasks.len()];
    for _ in 0..rounds {
        for (task, best) in tasks.iter_mut().zip(&mut best) {
            let started = Instant::now();
            task();
            *best = best.min(started.elapsed().as_secs_f64());
        }
    }
    best
}

pub fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|&(scale, _)| seconds >= scale)
        .unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!(
        "{value:.*} {unit}",
        usize::from(value < 100.0) + usize::from(value < 10.0)
    )
}

/// The same systems in both forms. Neither solver is timed on making them.
pub fn sample(generator: Generator, states: usize, count: usize) -> (Batch, Vec<System>) {
    let mut batch = Batch::new(generator.class().kind(), states);
    generator.fill(&mut Dice::new(1, states as u64), &mut batch, count);
    let systems = (0..count).map(|index| batch.system(index)).collect();
    (batch, systems)
}

/// The reference search on all zero-to-zero pairs. Returns the sum of the longest distances, to compare solvers by.
pub fn search_all(reference: &mut Reference, systems: &[System]) -> u64 {
    let longest = |system: &System| {
        let mut longest = 0;
        reference
            .each_pair(system, Ends::ZERO, |_, _, length| {
                longest = length.0.max(longest)
            })
            .expect("within the budget");
        longest
    };
    systems.iter().map(longest).sum()
}
