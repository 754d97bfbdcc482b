use super::*;
use crate::bounds::{Bound, check};
use crate::generate::tests::sample;
use crate::generate::{Dice, Generator, family};
use crate::model::*;
use crate::oracle::solve;

#[test]
fn renumbering_does_not_change_the_canonical_case() {
    let mut dice = Dice::new(4, 0);
    for generator in [Generator::Sparse, Generator::Planted, Generator::Blind] {
        for system in (1..10).flat_map(|states| sample(generator, states, 20)) {
            let mut order: Vec<State> = State::all(system.states()).collect();
            dice.shuffle(&mut order);
            let renamed = system.with(
                system
                    .transitions()
                    .iter()
                    .map(|t| t.renamed(|p| order[p.index()])),
            );
            let case = |system, state| Case {
                from: Some(Config::new(state, 0)),
                ..Case::new(system)
            };
            assert_eq!(
                canonical(&case(system, State(0))),
                canonical(&case(renamed, order[0]))
            );
        }
    }
}

#[test]
fn a_shrunk_case_violates_and_has_nothing_to_spare() {
    for (generator, text, ends) in [
        (Generator::Planted, "3*n", Ends::ZERO),
        (Generator::PlantedNet, "2*n", Ends::ZERO),
        (Generator::Connected, "2*n", Ends::ZERO),
        (
            Generator::Integer,
            "5*n + abs(a - b)",
            Ends::new(-1_000_000, 70),
        ),
    ] {
        let (bound, class): (Bound, Class) = (text.parse().unwrap(), generator.class());
        let violates = |system: &_, ends| {
            !check(system, std::slice::from_ref(&bound), &[ends])
                .unwrap()
                .worst[0]
                .1
                .holds()
        };
        let system = sample(generator, 9, 200)
            .into_iter()
            .find(|system| violates(system, ends))
            .unwrap();
        let case = shrink(&system, class, &bound, ends).unwrap();
        let (small, ends) = (&case.system, case.query().unwrap().ends());
        assert!(
            class.contains(small) && violates(small, ends) && ends.height() < 100,
            "{generator}"
        );
        for spare in class.free(small) {
            let less = class.complete(
                small.states(),
                class.free(small).into_iter().filter(|&t| t != spare),
            );
            assert!(
                !class.contains(&less) || !violates(&less, ends),
                "{generator}"
            );
        }
    }
    assert!(
        shrink(
            &family("sawtooth", &[3]).unwrap().system,
            Class::Nat,
            &"zero".parse().unwrap(),
            Ends::ZERO
        )
        .is_err()
    );
}

#[test]
fn minimise_keeps_just_what_its_test_needs() {
    let case = family("sawtooth", &[4]).unwrap();
    let small = minimise(case, |system, query| {
        solve(system, query).unwrap().length().is_some()
    });
    assert_eq!(small.length, Some(Some(Length(41))));
    let padded = Case {
        system: crate::model::System::new(
            Default::default(),
            9,
            small.system.transitions().to_vec(),
        )
        .unwrap(),
        ..small.clone()
    };
    assert_eq!(
        minimise(padded, |system, query| solve(system, query)
            .unwrap()
            .length()
            .is_some()),
        small
    );
    assert_eq!(minimise(small, |_, _| true).system.states(), 2);
}

#[test]
fn shrink_refuses_another_class_and_impossible_ends() {
    let system = family("sawtooth", &[3]).unwrap().system;
    let bound: Bound = "n".parse().unwrap();
    let refusal = |class, ends| {
        shrink(&system, class, &bound, ends)
            .unwrap_err()
            .to_string()
    };

    assert!(refusal(Class::Blind, Ends::ZERO).contains("not in the class"));
    assert!(refusal(Class::Nat, Ends::new(-1, 0)).contains("negative"));
    assert!(refusal(Class::Nat, Ends::new(0, i64::MAX)).contains("exceeds the limit"));
}
