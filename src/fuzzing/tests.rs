use super::examiner::{Dear, SHARE};
use super::mutator::{ALLOWANCE, cost};
use super::*;
use crate::bounds::Bound;
use crate::certificate::verify;
use crate::format::{parse_case, to_json};
use crate::generate::{Dice, family};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Case, Class, Ends, Error, Length, PLANES, Query, State};
use crate::oracle::sparse::AllPairs;

fn random_bytes(dice: &mut Dice, size: usize) -> Vec<u8> {
    (0..size).map(|_| dice.below(256) as u8).collect()
}

/// The input for a family's member over ℕ, from zero to zero.
fn input_of(name: &str, parameters: &[u64]) -> Vec<u8> {
    let case = family(name, parameters).unwrap();
    let Query { from, to } = case.query().unwrap();
    let mut input = vec![
        0,
        case.system.states() as u8 - 1,
        from.state.0 as u8,
        to.state.0 as u8,
        0,
        0,
        0,
        0,
    ];
    for t in case.system.transitions() {
        let plane = PLANES
            .iter()
            .position(|&plane| plane == (t.guard, t.effect))
            .unwrap();
        input.extend([t.source.0 as u8, plane as u8, t.target.0 as u8]);
    }
    assert_eq!(decode(&input).system, case.system);
    input
}

#[test]
fn any_bytes_are_a_valid_case_that_passes_every_check() {
    let mut dice = Dice::new(5, 0);
    for size in 0..150 {
        let bytes = random_bytes(&mut dice, size);
        let case = decode(&bytes);
        assert_eq!(parse_case(&to_json(&case)).unwrap(), case);
        Examiner::new(Bound::theorems())
            .examine(&case, &bytes)
            .unwrap();
        check_readers(&bytes).unwrap();
    }
}

#[test]
fn saved_inputs_keep_their_meaning() {
    let expected = |text: &str| parse_case(text).unwrap();
    assert_eq!(
        decode(&[
            6, 58, 4, 2, 255, 255, 100, 130, 0, 0, 1, 4, 13, 2, 2, 8, 0, 77
        ]),
        expected(
            r#"{"counter": "int", "states": 3, "positive": [[0, -1, 1]], "zero": [[1, 1, 2]], "negative": [[2, 1, 0]],
                "from": [1, -1000000000000], "to": [2, 4]}"#
        )
    );
    assert_eq!(
        decode(&[1, 55, 57, 55, 200, 245, 3, 252, 55, 5, 56]),
        expected(
            r#"{"states": 56, "positive": [[55, 1, 0]], "zero": [[55, 1, 0]], "from": [1, 56], "to": [55, 998]}"#
        )
    );
}

#[test]
fn a_false_bound_fails_with_a_certified_case() {
    let input = input_of("sawtooth", &[4]);
    let examine =
        |bound: &str| Examiner::new(vec![bound.parse().unwrap()]).examine(&decode(&input), &input);
    assert_eq!(examine("41").unwrap(), Length(41));
    assert_eq!(examine("3*m - 1").unwrap(), Length(41));
    assert!(matches!(
        examine("3*m - 2"),
        Err(Error::Disagreement { .. })
    ));
    assert!(matches!(examine("1/a"), Err(Error::Input(_))));

    let Err(Error::Disagreement { case, .. }) = examine("40") else {
        panic!("40 is no bound")
    };
    assert_eq!(
        (verify(&case), case.length),
        (Ok(()), Some(Some(Length(41))))
    );
}

#[test]
fn a_bound_is_also_held_between_the_counters_of_the_query() {
    // One state that counts down, from 100 to 0.
    let input = [0, 0, 0, 0, 100, 240, 0, 0, 0, 0, 0];
    let examine =
        |bound: &str| Examiner::new(vec![bound.parse().unwrap()]).examine(&decode(&input), &input);
    assert!(examine("a").is_ok());

    let Err(Error::Disagreement { case, .. }) = examine("a/2") else {
        panic!("a/2 is no bound")
    };
    assert_eq!(case.length, Some(Some(Length(100))));
}

#[test]
fn a_record_gets_every_dear_check_and_other_inputs_a_share() {
    let (mut examiner, mut dice) = (Examiner::new(vec![]), Dice::new(1, 0));
    let system = Class::Nat.complete(3, []);
    assert_eq!(examiner.dear_checks(&system, Length(0), &[]), Dear::ALL);
    assert_eq!(examiner.dear_checks(&system, Length(5), &[]), Dear::ALL);

    let mut counts = [0; Dear::ALL.len()];
    for _ in 0..100 * SHARE {
        let checks = examiner.dear_checks(&system, Length(5), &random_bytes(&mut dice, 20));
        checks.iter().for_each(|&check| counts[check as usize] += 1);
    }
    assert!(
        counts.iter().all(|count| (60..140).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn the_dear_checks_notice_a_wrong_table() {
    let case: Case = family("sawtooth", &[4]).unwrap();
    let wrong = AllPairs::new(&case.system).distances(Ends::new(1, 0));
    for check in [Dear::Certificate, Dear::Path, Dear::Reference] {
        let verdict = Examiner::new(vec![]).run(check, &case.system, case.query().unwrap(), &wrong);
        assert!(
            matches!(verdict, Err(Error::Disagreement { .. })),
            "{check:?}"
        );
    }
}

#[test]
fn the_largest_input_with_the_farthest_counters_is_answered() {
    // A cycle that counts down, with a zero test into it.
    let last = MAX_STATES as u8 - 1;
    let mut input = vec![
        0,
        last,
        0,
        (MAX_COUNTER % MAX_STATES as i64) as u8,
        1,
        255,
        0,
        0,
    ];
    input.extend((0..=last).flat_map(|p| [p, 0, p + 1]));
    let case = decode(&input);
    assert_eq!(case.query().unwrap().from.state, State(0));

    let Err(Error::Disagreement { case, .. }) =
        Examiner::new(vec!["a/2".parse().unwrap()]).examine(&case, &input)
    else {
        panic!("a/2 is no bound")
    };
    assert_eq!(case.length, Some(Some(Length(MAX_COUNTER as u64))));
}

#[test]
fn mutants_of_a_dear_input_are_cheap_on_average_and_now_and_then_dear() {
    const MUTANTS: u32 = 20_000;
    let mut parent = input_of("coprime", &[13, 12]);
    parent[4..6].copy_from_slice(&[1, 255]);

    let (mut total, mut dear) = (0, 0);
    for seed in 0..MUTANTS {
        let mut buffer = [&parent[..], &[0; 64]].concat();
        let size = mutate(&mut buffer, parent.len(), seed, |_, size| size);
        total += cost(&buffer[..size]);
        dear += usize::from(buffer[..8] == parent[..8]);
    }
    assert!(
        cost(&parent) > 50 * ALLOWANCE && total < 3 * ALLOWANCE * u64::from(MUTANTS),
        "{total}"
    );
    assert!(dear > 50, "{dear}");
}

#[test]
fn a_mutant_fits_its_buffer() {
    let mut dice = Dice::new(2, 0);
    for seed in 0..5_000 {
        let room = dice.between(1, 40);
        let mut buffer = random_bytes(&mut dice, room);
        assert!(
            mutate(&mut buffer, dice.between(0, room), seed, |buffer, _| buffer
                .len())
                <= room
        );
    }
}
