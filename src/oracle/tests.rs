use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::agreement::{all_solvers, compare};
use super::lanes::{BatchSolver, Isa};
use super::reference::Reference;
use super::sparse::{AllPairs, Witness};
use super::*;
use crate::certificate::verify;
use crate::generate::{Dice, Generator, family};
use crate::model::{
    Batch, Case, CounterKind, Effect, Ends, Error, Guard, Length, PLANES, Query, State, System,
    Transition,
};

fn systems() -> impl Strategy<Value = System> {
    (any::<bool>(), 1..=10usize).prop_flat_map(|(int, n)| {
        let (kind, planes) = if int {
            (CounterKind::Int, 9)
        } else {
            (CounterKind::Nat, 5)
        };
        prop::collection::vec((0..planes, 0..n, 0..n), 0..planes * n).prop_map(
            move |cells: Vec<(usize, _, _)>| {
                let transitions = cells.into_iter().map(|(plane, p, q)| {
                    Transition::between(PLANES[plane].0, p, PLANES[plane].1, q)
                });
                System::new(kind, n, transitions).unwrap()
            },
        )
    })
}

fn ends_for(kind: CounterKind, a: i64, b: i64) -> Ends {
    if kind == CounterKind::Int {
        Ends::new(a, b)
    } else {
        Ends::new(a.abs(), b.abs())
    }
}

fn counters() -> impl Strategy<Value = i64> {
    prop_oneof![Just(0), -3..=3i64, -150..=150i64]
}

fn batch_of(systems: &[System]) -> Batch {
    let mut batch = Batch::new(systems[0].kind(), systems[0].states());
    systems
        .iter()
        .for_each(|system| batch.push(system.transitions().iter().copied()));
    batch
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Default::default() })]

    #[test]
    fn three_solvers_agree(system in systems(), a in counters(), b in counters()) {
        let ends = ends_for(system.kind(), a, b);
        let expected = Reference::default().distances(&system, ends).unwrap();
        prop_assert_eq!(&AllPairs::new(&system).distances(ends), &expected);
        for isa in Isa::available().into_iter().chain([Isa::NONE]) {
            prop_assert_eq!(&BatchSolver::new(isa).tables(&batch_of(std::slice::from_ref(&system)), ends)[0], &expected);
        }
    }

    #[test]
    fn every_answer_has_a_path_and_a_certificate(system in systems(), a in counters(), b in counters(), p in 0..10usize, q in 0..10usize) {
        let n = system.states();
        let query = Query::between(State::at(p % n), State::at(q % n), ends_for(system.kind(), a, b));
        let expected = Reference::default().distance(&system, query).unwrap();
        for mut solution in [solve(&system, query).unwrap(), Solution::from_tables(&system, query)] {
            prop_assert_eq!(solution.length(), expected);
            prop_assert_eq!(solution.path().unwrap().len() as u64, expected.map_or(0, |length| length.0 + 1));
        }
        let mut witness = Witness::find(&system, query);
        prop_assert_eq!(witness.length(), expected);
        prop_assert_eq!(Witness::find(&system.with(witness.transitions()), query).length(), expected);
        let mut certificate = certify(&Case::new(system).asking(query)).unwrap();
        prop_assert_eq!(certificate.length, Some(expected));
        certificate.length = Some(expected.map_or(Some(Length(1)), |length| Some(Length(length.0 + 1))));
        prop_assert!(verify(&certificate).is_err());
    }

    #[test]
    fn huge_counters_agree_with_the_checker(system in systems(), a in -1_000_000_000_000..=1_000_000_000_000i64, gap in prop_oneof![-3..=3i64, -1_000_000_000_000..0i64]) {
        let ends = ends_for(system.kind(), a, (a + gap).clamp(-1_000_000_000_000, 1_000_000_000_000));
        let table = all_solvers(&system, ends, &mut BatchSolver::new(Isa::best()), &mut Reference::with_budget(0)).unwrap();
        let (p, q) = table.farthest().map_or((State(0), State(0)), |(p, q, _)| (p, q));
        let certificate = certify(&Case::new(system).asking(Query::between(p, q, ends))).unwrap();
        prop_assert_eq!(certificate.length, Some(table.get(p, q)));
    }
}

#[test]
fn full_batches_agree_on_every_instruction_set() {
    let mut solvers: Vec<BatchSolver> =
        Isa::available().into_iter().map(BatchSolver::new).collect();
    let mut long = [0, 0];
    for (seed, generator) in Generator::ALL.into_iter().enumerate() {
        let largest: &[usize] =
            if matches!(generator, Generator::Sparse | Generator::PlantedInteger) {
                &[64, 65, 128, 129]
            } else {
                &[]
            };
        for &n in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 27, 48]
            .iter()
            .chain(largest)
        {
            let kind = generator.class().kind();
            let mut batch = Batch::new(kind, n);
            generator.fill(
                &mut Dice::new(seed as u64, n as u64),
                &mut batch,
                if n < 48 { 70 } else { 3 },
            );
            let ends = [Ends::ZERO, ends_for(kind, -2, 3), ends_for(kind, -40, -37)];
            let expected = ends.map(|ends| {
                (0..batch.len())
                    .map(|i| AllPairs::new(&batch.system(i)).distances(ends))
                    .collect::<Vec<_>>()
            });
            assert_eq!(
                Reference::default()
                    .distances(&batch.system(0), ends[1])
                    .unwrap(),
                expected[1][0]
            );
            long[kind as usize] += expected[0]
                .iter()
                .filter(|table| table.summary().longest.0 > 255)
                .count();
            for solver in &mut solvers {
                for (answers, expected) in solver
                    .solve(&batch, &ends, 0..batch.len())
                    .iter()
                    .zip(&expected)
                {
                    assert_eq!(answers.tables.len(), batch.len());
                    for (index, table) in &answers.tables {
                        assert_eq!(
                            (table, answers.summaries[*index]),
                            (&expected[*index], table.summary()),
                            "{generator} {n}"
                        );
                    }
                }
            }
        }
    }
    assert!(
        long[0] > 3 && long[1] > 3,
        "{long:?} systems had paths too long for a byte"
    );
}

#[test]
fn unrelated_systems_have_the_same_tables_together_as_alone() {
    // A batch of one has its drop table found in lanes, and a mixed one system by system.
    for generator in [Generator::Uniform, Generator::Planted, Generator::Integer] {
        let kind = generator.class().kind();
        let ends = ends_for(kind, -1, 0);

        for n in [17, 32, 33, 65] {
            let mut batch = Batch::new(kind, n);
            generator.fill(&mut Dice::new(5, n as u64), &mut batch, 12);

            let mut solver = BatchSolver::new(Isa::best());
            let alone: Vec<Distances> = (0..batch.len())
                .flat_map(|i| solver.tables(&batch_of(&[batch.system(i)]), ends))
                .collect();

            for isa in Isa::available() {
                let together = BatchSolver::new(isa).tables(&batch, ends);
                assert_eq!(together, alone, "{generator} {n} {isa}");
            }
        }
    }
}

#[test]
fn lengths_around_each_ceiling_are_not_taken_for_unreachable() {
    // far-ends takes 2·(a + 4) steps, and one more from the state before its start.
    for ceiling in [127, 255, 32_767, 65_535] {
        for a in ceiling / 2 - 7..ceiling / 2 {
            let case = family("far-ends", &[2, a, 0]).unwrap();
            let query = case.query().unwrap();
            for isa in Isa::available() {
                let table = all_solvers(
                    &case.system,
                    query.ends(),
                    &mut BatchSolver::new(isa),
                    &mut Reference::with_budget(0),
                );
                assert_eq!(
                    Some(table.unwrap().get(query.from.state, query.to.state)),
                    case.length
                );
            }
        }
    }
    for (name, parameters) in [
        ("coprime", &[9, 7][..]),
        ("coprime", &[16, 9]),
        ("low-counter", &[16]),
        ("sawtooth", &[32]),
    ] {
        let system = family(name, parameters).unwrap().system;
        for isa in Isa::available() {
            all_solvers(
                &system,
                Ends::ZERO,
                &mut BatchSolver::new(isa),
                &mut Reference::default(),
            )
            .unwrap();
        }
    }
}

#[test]
fn a_path_too_long_to_list_still_has_its_length() {
    let case = family("far-ends", &[5, 1_000_000_000_000, 1_000_000_000_000]).unwrap();
    let mut solution = solve(&case.system, case.query().unwrap()).unwrap();
    assert_eq!(solution.length(), Some(Length(10_000_000_000_035)));
    assert!(matches!(solution.path(), Err(Error::Limit(_))));
    let outline = Witness::find(&case.system, case.query().unwrap()).outline(100);
    assert_eq!(
        outline.last(),
        Some(&(Length(10_000_000_000_035), case.to.unwrap().counter))
    );
    assert!(outline.len() < 300 && outline.iter().any(|sample| sample.1.0 == 0));
}

#[test]
fn a_short_path_between_huge_counters_is_listed() {
    let system = System::new(
        CounterKind::Nat,
        2,
        [
            Transition::between(Guard::Positive, 0, Effect::Dec, 1),
            Transition::between(Guard::Positive, 1, Effect::Inc, 1),
        ],
    )
    .unwrap();
    let query = Query::between(
        State(0),
        State(1),
        Ends::new(999_999_999_999, 1_000_000_000_000),
    );
    assert_eq!(
        Solution::from_tables(&system, query).path().unwrap().len(),
        4
    );
}

#[test]
fn giving_up_is_not_unreachable() {
    let case = family("coprime", &[9, 7]).unwrap();
    assert!(matches!(
        Reference::with_budget(100).distance(&case.system, case.query().unwrap()),
        Err(Error::Limit(_))
    ));
}

#[test]
fn a_differing_table_is_a_disagreement() {
    let system = family("sawtooth", &[3]).unwrap().system;
    let right = AllPairs::new(&system).distances(Ends::ZERO);
    let mut wrong = right.clone();
    wrong.rows[4].pop();
    assert!(matches!(
        compare(&system, Ends::ZERO, &right, "test", &wrong),
        Err(Error::Disagreement { .. })
    ));
}

#[test]
fn chains_agree_with_the_search_on_the_completed_system() {
    for (generator, n) in [
        (Generator::Sparse, 1),
        (Generator::Sparse, 6),
        (Generator::Integer, 9),
        (Generator::PlantedInteger, 30),
        (Generator::Planted, 65),
    ] {
        let mut batch = Batch::new(generator.class().kind(), n);
        generator.fill(&mut Dice::new(8, 0), &mut batch, 70);
        let completed: Vec<(System, Length)> = (0..batch.len())
            .map(|index| chain::complete(&batch.system(index)))
            .collect();
        for (system, length) in &completed {
            assert_eq!(
                Reference::default()
                    .distance(system, chain::query(n))
                    .unwrap(),
                Some(*length)
            );
        }
        for isa in Isa::available() {
            let mut solver = BatchSolver::new(isa);
            assert!(
                solver.chains(&batch)[0]
                    .summaries
                    .iter()
                    .map(|summary| summary.longest)
                    .eq(completed.iter().map(|pair| pair.1))
            );
        }
    }
}

#[test]
fn full_tables_of_large_systems_agree_with_the_search_and_the_checker() {
    for (kind, n, transitions) in [
        (CounterKind::Nat, 60, 400),
        (CounterKind::Int, 70, 700),
        (CounterKind::Nat, 200, 900),
    ] {
        let (mut dice, layout) = (
            Dice::new(3, n as u64),
            crate::model::Layout { kind, states: n },
        );
        let system = System::new(
            kind,
            n,
            (0..transitions).map(|_| layout.transition(dice.below(layout.planes() * n * n) as u32)),
        )
        .unwrap();
        let mut solver = AllPairs::new(&system);
        for ends in [
            Ends::ZERO,
            ends_for(kind, -2, -5),
            ends_for(kind, 40_000_000, -3),
        ] {
            let table = solver.distances(ends);
            let (p, q, length) = table.farthest().unwrap();
            let query = Query::between(p, q, ends);
            if ends.height() < 10 {
                assert_eq!(
                    Reference::default().distance(&system, query).unwrap(),
                    Some(length)
                );
                assert_eq!(
                    Solution::from_tables(&system, query).path().unwrap().len() as u64,
                    length.0 + 1
                );
            }
            assert_eq!(
                certify(&Case::new(system.clone()).asking(query))
                    .unwrap()
                    .length,
                Some(Some(length))
            );
        }
    }
}
