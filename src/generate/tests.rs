use super::*;
use crate::model::{Batch, Class, Ends, Guard, Length, Query};
use crate::oracle::reference::Reference;
use crate::oracle::solve;
use crate::oracle::sparse::AllPairs;

pub fn sample(generator: Generator, states: usize, count: usize) -> Vec<crate::model::System> {
    let mut batch = Batch::new(generator.class().kind(), states);
    generator.fill(&mut Dice::new(1, states as u64), &mut batch, count);
    (0..count).map(|index| batch.system(index)).collect()
}

#[test]
fn families_give_their_formulas() {
    let mut members: Vec<(&str, Vec<u64>, u64, u64)> = vec![
        ("coprime", vec![1, 1], 4, 3),
        ("coprime", vec![4, 9], 15, 73),
    ];
    for k in 3..=12 {
        let n = 2 * k - 1;
        members.push(("low-counter", vec![k - 1], 2 * (k - 1), (k - 1) * (k - 1)));
        members.push(("coprime", vec![k, k - 1], 2 * k + 1, 2 * k * (k - 1) + 1));
        members.push((
            "far-ends",
            vec![k - 1, k % 3, k % 4],
            4 * (k - 1),
            (k - 1) * (k - 1 + k % 3 + k % 4 + 2),
        ));
        members.push(("ladder", vec![k], 2 * k, 3 * k * k + 4 * k - 1));
        members.push(("ring", vec![k], 3 * k, 7 * k * k + 6 * k - 2));
        members.push(("net-ladder", vec![k], 2 * k, 2 * k * k + 4 * k - 2));
        members.push(("mirror-ladder", vec![k], 2 * k, 6 * k * k + 6 * k - 2));
        members.push((
            "mirror-ring",
            vec![k - 1],
            3 * (k - 1),
            14 * (k - 1) * (k - 1) + k - 5,
        ));
        members.push(("blind-ladder", vec![k], 2 * k, 2 * k * k - 2 * (1 - k % 2)));
        members.push((
            "slow-cycle",
            vec![k - 2, k % 3, k % 4],
            k - 2,
            (k - 2) * ((k % 3).abs_diff(k % 4) + 1) - 1,
        ));
        members.push((
            "via-zero",
            vec![k - 2, 3, k % 3, k % 4],
            k + 1,
            (k - 2) * (k % 3) + 3 * (k % 4 + 1),
        ));
        members.push(("parity", vec![k, 1 + k % 3], k, 2 * (1 + k % 3) * (k - 1)));
        members.push((
            "opposite-ends",
            vec![k, k % 3, k % 4],
            k,
            k * (k % 3 + k % 4 + 1) - 1,
        ));
        members.push(("sawtooth", vec![k], n, (3 + 2 * n + 3 * n * n) / 4));
    }
    for (name, parameters, states, length) in members {
        let case = family(name, &parameters).unwrap();
        let (query, length) = (case.query().unwrap(), Some(Length(length)));
        assert_eq!(
            (case.system.states() as u64, case.length),
            (states, Some(length)),
            "{name} {parameters:?}"
        );
        assert_eq!(
            Reference::default().distance(&case.system, query).unwrap(),
            length,
            "{name} {parameters:?}"
        );
        assert_eq!(
            solve(&case.system, query).unwrap().length(),
            length,
            "{name} {parameters:?}"
        );
    }
}

#[test]
fn families_are_in_their_class_and_certified_at_scale() {
    for (name, parameters, class) in [
        ("net-ladder", &[50][..], Class::Net),
        ("mirror-ladder", &[49], Class::Integer),
        ("mirror-ladder", &[50], Class::Integer),
        ("mirror-ring", &[33], Class::Integer),
        ("blind-ladder", &[30], Class::Blind),
        ("slow-cycle", &[9, 1_000_000_000_000, 5], Class::Net),
        (
            "via-zero",
            &[4, 5, 1_000_000_000, 1_000_000_000],
            Class::Deterministic,
        ),
        ("parity", &[9, 1_000_000], Class::Connected),
        ("opposite-ends", &[4, 1_000_000, 1_000_000], Class::Blind),
    ] {
        let case = family(name, parameters).unwrap();
        assert!(class.contains(&case.system), "{name}");
        assert_eq!(
            crate::oracle::certify(&case).unwrap().length,
            case.length,
            "{name}"
        );
    }
}

#[test]
fn families_refuse_parameters_that_do_not_fit() {
    for (name, parameters) in [
        ("coprime", &[4, 6][..]),
        ("sawtooth", &[2]),
        ("sawtooth", &[9000]),
        ("far-ends", &[2, u64::MAX, 0]),
        ("coprime", &[3]),
        ("nope", &[]),
    ] {
        assert!(family(name, parameters).is_err(), "{name} {parameters:?}");
    }
}

#[test]
fn generators_stay_in_their_class() {
    for generator in Generator::ALL {
        for states in [1, 2, 3, 7, 20] {
            assert!(
                sample(generator, states, 50)
                    .iter()
                    .all(|system| generator.class().contains(system)),
                "{generator}"
            );
        }
    }
    for class in [
        Class::Deterministic,
        Class::Net,
        Class::Connected,
        Class::Integer,
    ] {
        assert!(
            sample(Generator::Uniform, 20, 20)
                .iter()
                .all(|system| !class.contains(system)),
            "{class}"
        );
    }
    assert!(
        sample(Generator::Integer, 20, 20)
            .iter()
            .all(|system| !Class::Blind.contains(system))
    );
}

#[test]
fn uniform_draws_every_transition_equally_often() {
    let mut counts = std::collections::BTreeMap::new();
    let mut batch = Batch::new(Default::default(), 3);
    Generator::Uniform.fill(&mut Dice::new(2, 0), &mut batch, 18_000);
    for &cell in (0..batch.len()).flat_map(|index| batch.cells(index)) {
        *counts
            .entry(batch.layout().transition(cell))
            .or_insert(0i32) += 1;
    }
    assert_eq!(counts.len(), 45);
    for (transition, count) in counts {
        let expected = if transition.guard == Guard::Positive {
            4000
        } else {
            3000
        };
        assert!((count - expected).abs() < 250, "{transition:?}: {count}");
    }
}

#[test]
fn dice_have_no_bias_where_rejection_matters() {
    // Without rejection, a third of these values would come twice as often as the others.
    let mut draws = vec![0; 60_000];
    Dice::new(3, 0).fill_below(&mut draws, 49_152);
    let share = draws.iter().filter(|&&draw| draw % 3 == 0).count() as f64 / 60_000.0;
    assert!(
        (share - 1.0 / 3.0).abs() < 0.01 && draws.iter().all(|&draw| draw < 49_152),
        "{share}"
    );
}

#[test]
fn planted_paths_are_quadratic_and_climb_past_5n() {
    let n = 40;
    let (mut long, mut high) = (0, 0);
    for system in sample(Generator::Planted, n, 200) {
        let (p, q, length) = AllPairs::new(&system)
            .distances(Ends::ZERO)
            .farthest()
            .unwrap();
        let path = solve(&system, Query::between(p, q, Ends::ZERO))
            .unwrap()
            .path()
            .unwrap();
        long += usize::from(length.0 as usize > n * n / 8);
        high += usize::from(path.iter().any(|config| config.counter.0 as usize > 5 * n));
    }
    assert!(long >= 60 && high >= 15, "{long} long, {high} high");
}

#[test]
fn streams_draw_small_huge_and_negative_counters() {
    let ends: Vec<Ends> = (0..200)
        .map(|unit| Stream::new(Generator::Integer, 2, 1, unit).advance())
        .collect();
    assert!(
        ends.iter().any(|e| e.a.0 < -1 << 32)
            && ends.iter().any(|e| e.b.0 > 1 << 32)
            && ends.contains(&Ends::ZERO)
    );
    assert!(
        (0..200)
            .map(|unit| Stream::new(Generator::Sparse, 2, 1, unit).advance())
            .all(|e| e.a.0 >= 0 && e.b.0 >= 0)
    );
}

/// Certifies the member `k` of each of `members`, which comes with its number of states n.
fn certify_family(
    name: &str,
    class: Class,
    members: impl Iterator<Item = (u64, u64)>,
    formula: fn(u64) -> u64,
) {
    for (k, n) in members {
        let case = family(name, &[k]).unwrap();
        let length = Some(Some(Length(formula(n))));
        assert!(class.contains(&case.system), "{name} {k}");
        assert_eq!((case.system.states() as u64, case.length), (n, length));

        let certified = crate::oracle::certify(&case).unwrap();
        assert_eq!(certified.length, length, "{name} {k}");
    }
}

#[test]
fn the_long_families_are_certified_up_to_200_states() {
    let times = |factor: u64| (2..=201 / factor).map(move |k| (k, factor * k));

    for name in ["ladder", "chord"] {
        certify_family(name, Class::Nat, times(2), |n| 3 * n * n / 4 + 2 * n - 1);
    }
    certify_family("ring", Class::Nat, times(3), |n| 7 * n * n / 9 + 2 * n - 2);
    certify_family("chute", Class::Deterministic, times(1), |n| {
        (n * n + 5 * n - 1) / 3
    });
    certify_family("twin-ring", Class::Integer, times(3), |n| {
        (14 * n * n + 24 * n) / 9 - 2
    });

    let beyond_ring = times(1).filter(|(_, n)| *n > 6 && n % 3 != 0);
    certify_family("slow-ring", Class::Nat, beyond_ring, |n| {
        (7 * n * n + [16 * n - 23, 14 * n - 38][n as usize % 3 - 1]) / 9
    });
    let odd = (2..=100).map(|k| (k, 2 * k + 1));
    certify_family("twin-chord", Class::Integer, odd, |n| {
        3 * (n - 1) * (n + 3) / 2
    });
}

fn certify_net_chord(most: u64) {
    let members = (3..=most).map(|k| (k, 2 * k + 1));
    certify_family("net-chord", Class::Net, members, |n| {
        (n * n + 4 * n - 5) / 2
    });
}

#[test]
fn net_chord_is_certified_up_to_40_states() {
    certify_net_chord(20);
}

#[test]
#[ignore = "its tables are full, so it takes seconds"]
fn net_chord_is_certified_up_to_200_states() {
    certify_net_chord(100);
}

#[test]
fn one_draw_is_the_first_of_a_batch_and_needs_a_size_that_fits() {
    for generator in Generator::ALL {
        let draw = |states: usize| generator.draw(&mut Dice::new(1, states as u64), states);

        for states in [1, 2, 7] {
            assert_eq!(draw(states).unwrap(), sample(generator, states, 1)[0]);
        }
        assert!(draw(0).is_err() && draw(usize::MAX).is_err());
    }
}
