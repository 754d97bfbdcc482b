use super::*;
use crate::generate::Dice;
use crate::model::{Batch, Case, Class, Effect, Ends, Guard, Layout, Length, System, Transition};
use crate::oracle::chain;
use crate::oracle::lanes::{BatchSolver, Isa};
use crate::oracle::reference::Reference;

/// The longest length, and the number of nodes.
fn enumerate(method: Method, class: Class, states: usize) -> (u64, u64) {
    let (enumerator, best) = (
        method.enumerator(class, states).unwrap(),
        Extremes::default(),
    );
    let nodes = (0..enumerator.tasks())
        .map(|task| enumerator.run(task, &best).unwrap())
        .sum();
    assert!(!best.cases().is_empty());
    for case in best.cases() {
        assert!(class.contains(&case.system) && case.system.states() == states);
        assert_eq!(
            Reference::default()
                .distance(&case.system, case.query().unwrap())
                .unwrap(),
            Some(best.longest())
        );
    }
    (best.longest().0, nodes)
}

fn subset(all: &[Transition], bits: u64) -> impl Iterator<Item = Transition> {
    all.iter()
        .enumerate()
        .filter(move |(index, _)| bits >> index & 1 == 1)
        .map(|(_, &t)| t)
}

fn possible(class: Class, states: usize, guards: &[Guard]) -> Vec<Transition> {
    let layout = Layout {
        kind: class.kind(),
        states,
    };
    guards
        .iter()
        .flat_map(|&guard| layout.cells(guard))
        .map(|cell| layout.transition(cell))
        .collect()
}

#[test]
fn every_system_of_two_states_agrees() {
    let mut reference = Reference::default();
    let mut longest_of = |system: &System| {
        let mut longest = 0;
        reference
            .each_pair(system, Ends::ZERO, |_, _, length| {
                longest = length.0.max(longest)
            })
            .unwrap();
        longest
    };
    let classes = [
        Class::Nat,
        Class::Deterministic,
        Class::Net,
        Class::Connected,
    ];
    let (all, mut longest) = (possible(Class::Nat, 2, &Guard::ALL), [0; 4]);
    assert_eq!(all.len(), 20);
    for system in (0..1 << 20).map(|bits| Class::Nat.complete(2, subset(&all, bits))) {
        let length = longest_of(&system);
        for (class, longest) in classes.iter().zip(&mut longest) {
            if length > *longest && class.contains(&system) {
                *longest = length;
            }
        }
    }
    assert_eq!(longest[0], 6);
    assert_eq!(
        classes.map(|class| enumerate(Method::Paths, class, 2).0),
        longest
    );
    for method in [Method::Tables, Method::Ends] {
        assert_eq!(
            [Class::Nat, Class::Deterministic].map(|class| enumerate(method, class, 2).0),
            longest[..2]
        );
    }
    let free = possible(Class::Blind, 2, &[Guard::Positive]);
    let blind = (0..1 << 12)
        .map(|bits| longest_of(&Class::Blind.complete(2, subset(&free, bits))))
        .max();
    assert_eq!(Some(enumerate(Method::Paths, Class::Blind, 2).0), blind);
}

#[test]
fn the_methods_agree_and_visit_what_they_should() {
    assert_eq!(
        [1, 2, 3].map(|states| enumerate(Method::Paths, Class::Nat, states)),
        [(0, 2), (6, 223), (12, 166_150)]
    );
    assert_eq!(
        [1, 2, 3, 4].map(|states| enumerate(Method::Tables, Class::Nat, states)),
        [(0, 2), (6, 40), (12, 4764), (19, 1_186_069)]
    );
    assert_eq!(
        [1, 2, 3, 4].map(|states| enumerate(Method::Ends, Class::Nat, states)),
        [(0, 1), (6, 11), (12, 477), (19, 32_395)]
    );
    for states in 1..=4 {
        assert_eq!(
            enumerate(Method::Tables, Class::Deterministic, states).0,
            enumerate(Method::Paths, Class::Deterministic, states).0
        );
    }
}

/// The length that the solver finds for `graph`, in the best of all orders.
fn longest_in_any_order<const N: usize>(graph: graph::Graph) -> Length {
    let solve = |order: [usize; N]| {
        let transitions = graph::transitions(graph).map(|(effect, (p, q))| {
            Transition::between(Guard::Positive, order[p], Effect::ALL[effect], order[q])
        });
        chain::complete(&Class::Nat.complete(N, transitions)).1
    };
    graph::orders::<N>().into_iter().map(solve).max().unwrap()
}

#[test]
fn the_cheap_bounds_let_a_tie_through() {
    const N: usize = 4;
    let mut dice = Dice::new(1, 0);

    for _ in 0..100 {
        let mut graph = [0; 3];
        for _ in 0..dice.between(N, 3 * N) {
            graph[dice.below(3)] |= graph::pair(dice.below(N), dice.below(N));
        }
        let length = longest_in_any_order::<N>(graph);

        let best = Extremes::default();
        let rival = Class::Nat.complete(N, []);
        best.take(Case::claiming(rival, chain::query(N), Some(length)));
        evaluation::evaluate::<N>(graph, &best).unwrap();

        assert_eq!((best.longest(), best.cases().len()), (length, 2));
    }
}

#[test]
#[ignore = "solves 2^27 systems"]
fn every_set_of_positive_transitions_on_three_states_agrees() {
    let all = possible(Class::Nat, 3, &[Guard::Positive]);
    let (mut solver, mut batch, mut longest) = (
        BatchSolver::new(Isa::best()),
        Batch::new(Default::default(), 3),
        Length(0),
    );
    for high in 0..1 << 17 {
        batch.clear();
        (0..1 << 10).for_each(|low| batch.push(subset(&all, high << 10 | low)));
        longest = solver.chains(&batch)[0]
            .summaries
            .iter()
            .map(|summary| summary.longest)
            .fold(longest, Length::max);
    }
    assert_eq!(longest, Length(12));
}

fn settle_again(wanted: impl Fn(Class, usize) -> bool) {
    for (class, lengths) in settled::SETTLED {
        for states in (1..=lengths.len()).filter(|&states| wanted(class, states)) {
            confirm(settling_method(class, states), class, states);
        }
        assert_eq!(
            [0, lengths.len() + 1].map(|states| settled(class, states)),
            [None, None]
        );
    }
}

#[test]
fn the_small_settled_values_are_what_an_enumeration_gives() {
    settle_again(|class, states| states <= if class == Class::Deterministic { 5 } else { 3 });
}

/// Holds the result of `method` against the built-in value, and returns the number of nodes.
fn confirm(method: Method, class: Class, states: usize) -> u64 {
    let (longest, nodes) = enumerate(method, class, states);
    assert_eq!(
        settled(class, states),
        Some(Length(longest)),
        "{method}, {class}, {states} states"
    );
    nodes
}

#[test]
fn the_method_ends_gives_the_deterministic_values() {
    for states in 1..=5 {
        confirm(Method::Ends, Class::Deterministic, states);
    }
}

#[test]
#[ignore = "enumerates for seconds"]
fn five_states_are_settled_again_by_the_method_ends() {
    assert_eq!(confirm(Method::Ends, Class::Nat, 5), 3_117_238);
    confirm(Method::Ends, Class::Deterministic, 6);
    confirm(Method::Ends, Class::Deterministic, 7);
}

#[test]
#[ignore = "enumerates for minutes"]
fn five_states_are_settled_again_by_the_method_tables() {
    assert_eq!(confirm(Method::Tables, Class::Nat, 5), 545_066_685);
}

#[test]
#[ignore = "enumerates for minutes"]
fn every_settled_value_is_what_an_enumeration_gives() {
    settle_again(|_, _| true);
}
