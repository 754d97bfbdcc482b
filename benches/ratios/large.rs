//! One query on a large system, beside what a user would write first.

use std::hint::black_box;

use ocsbound::internal::{Dice, Reference};
use ocsbound::{
    Config, CounterKind, Effect, Ends, Guard, Query, State, System, Transition, family, solve,
};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::measure::{race, time};

/// petgraph's Dijkstra on all configurations up to the height `cap`. Building the graph is part of the cost.
fn with_petgraph(system: &System, query: Query, cap: usize) -> Option<u64> {
    let n = system.states();
    let node = |state: State, counter: i64| NodeIndex::new(counter as usize * n + state.index());
    let mut graph: DiGraph<(), ()> = DiGraph::default();
    (0..n * (cap + 1)).for_each(|_| _ = graph.add_node(()));
    for (counter, state) in
        (0..=cap as i64).flat_map(|counter| (0..n).map(move |state| (counter, State(state as u16))))
    {
        for t in system
            .enabled(Config::new(state, counter))
            .iter()
            .filter(|t| counter + t.effect.delta() <= cap as i64)
        {
            graph.add_edge(
                node(state, counter),
                node(t.target, counter + t.effect.delta()),
                (),
            );
        }
    }
    let goal = node(query.to.state, 0);
    petgraph::algo::dijkstra(&graph, node(query.from.state, 0), Some(goal), |_| 1u64)
        .get(&goal)
        .copied()
}

fn length(system: &System, query: Query) -> Option<u64> {
    solve(system, query)
        .expect("a valid query")
        .length()
        .map(|length| length.0)
}

/// Two thirds positive transitions and one third zero tests, as `uniform` has them.
pub fn random_system(n: usize, transitions: usize) -> System {
    let mut dice = Dice::new(1, transitions as u64);
    let mut draw = |index: usize| {
        let (guard, effects) = if index.is_multiple_of(3) {
            (Guard::Zero, &[Effect::Keep, Effect::Inc][..])
        } else {
            (
                Guard::Positive,
                &[Effect::Dec, Effect::Keep, Effect::Inc][..],
            )
        };
        Transition::new(
            guard,
            State(dice.below(n) as u16),
            dice.pick(effects),
            State(dice.below(n) as u16),
        )
    };
    System::new(CounterKind::Nat, n, (0..transitions).map(&mut draw)).expect("a valid system")
}

pub fn run() {
    println!("\n## One query on `coprime`, without reading the file\n");
    println!("| k, m | `solve` | reference | petgraph, capped at km |\n|---|---|---|---|");
    for k in [100, 500, 2000] {
        let case = family("coprime", &[k, k - 1]).expect("coprime");
        let (system, query, expected) = (
            &case.system,
            case.query().expect("a query"),
            Some(2 * k * (k - 1) + 1),
        );
        let mut tasks: Vec<Box<dyn FnMut()>> =
            vec![Box::new(|| assert_eq!(length(system, query), expected))];
        // Beyond this size the other two need gigabytes.
        if k <= 100 {
            tasks.push(Box::new(|| {
                assert_eq!(
                    Reference::default()
                        .distance(system, query)
                        .expect("in budget")
                        .map(|length| length.0),
                    expected
                )
            }));
            tasks.push(Box::new(|| {
                assert_eq!(
                    with_petgraph(system, query, (k * (k - 1)) as usize),
                    expected
                )
            }));
        }
        let times = race(if k == 500 { 25 } else { 4 }, &mut tasks);
        let other = |index: usize| {
            times.get(index).map_or("too large".to_owned(), |&seconds| {
                format!("{} ({:.0}×)", time(seconds), seconds / times[0])
            })
        };
        println!(
            "| {k}, {} | {} | {} | {} |",
            k - 1,
            time(times[0]),
            other(1),
            other(2)
        );
    }

    println!("\n## Zero-to-zero queries on random systems of 1,000 states\n");
    println!(
        "| transitions | queries | `solve`: mean, worst | reference: mean | petgraph: mean | worst ratio to the best other |\n|---|---|---|---|---|---|"
    );
    for transitions in [3000, 100_000] {
        let (system, mut dice) = (random_system(1000, transitions), Dice::new(2, 0));
        // The reference gives up on some unreachable targets; the time until then still counts in its favour.
        let mut reference = Reference::with_budget(1 << 20);
        let mut rows: Vec<(bool, Vec<f64>)> = vec![];
        for _ in 0..60 {
            let query = Query::between(
                State(dice.below(1000) as u16),
                State(dice.below(1000) as u16),
                Ends::ZERO,
            );
            let answer = length(&system, query);
            // petgraph is told a cap that is just enough, which nobody would know.
            let cap = answer.map_or(16, |length| length as usize / 2);
            assert!(
                reference
                    .distance(&system, query)
                    .ok()
                    .is_none_or(|found| found.map(|length| length.0) == answer)
            );
            let mut searches: [Box<dyn FnMut()>; 2] = [
                Box::new(|| _ = black_box(length(&system, query))),
                Box::new(|| _ = black_box(reference.distance(&system, query))),
            ];
            let mut times = race(7, &mut searches);
            times.extend(race(
                1,
                &mut [Box::new(|| {
                    assert_eq!(with_petgraph(&system, query, cap), answer)
                })],
            ));
            rows.push((answer.is_some(), times));
        }
        for (reachable, name) in [(true, "reachable"), (false, "unreachable")] {
            let times: Vec<&Vec<f64>> = rows
                .iter()
                .filter(|row| row.0 == reachable)
                .map(|row| &row.1)
                .collect();
            let mean = |method: usize| {
                time(times.iter().map(|times| times[method]).sum::<f64>() / times.len() as f64)
            };
            let worst = |measure: fn(&[f64]) -> f64| {
                times.iter().map(|times| measure(times)).fold(0.0, f64::max)
            };
            if !times.is_empty() {
                let (slowest, ratio) = (
                    time(worst(|times| times[0])),
                    worst(|times| times[0] / times[1].min(times[2])),
                );
                println!(
                    "| {transitions} | {} {name} | {}, {slowest} | {} | {} | {ratio:.2} |",
                    times.len(),
                    mean(0),
                    mean(1),
                    mean(2)
                );
            }
        }
    }
}
