use std::collections::BTreeSet;

use super::drops::Drops;
use super::forge::Forge;
use super::gallery::{Gallery, Haul, Shape};
use super::gauge::Gauge;
use super::growth::{Growth, Sample};
use super::shape::{Chain, Link, Skeleton, Span, Tap, Wire};
use crate::generate::Dice;
use crate::model::Effect::{self, Dec, Inc};
use crate::model::{Class, Ends, Length, State, Transition};
use crate::oracle::chain;
use crate::oracle::sparse::AllPairs;
use crate::search::guided::Hunt;

const CLASSES: [Class; 4] = [Class::Nat, Class::Deterministic, Class::Net, Class::Integer];

fn ring_of(times: i32, forth: Effect, back: Option<Effect>) -> Chain {
    Chain {
        length: Span { times, plus: 0 },
        links: vec![Link { forth, back }],
        closed: true,
    }
}

fn wire(from: (usize, i32, i32), forth: Effect, to: (usize, i32, i32)) -> Wire {
    let tap = |(chain, times, plus)| Tap {
        chain,
        place: Span { times, plus },
        stride: 0,
    };
    Wire {
        from: tap(from),
        link: Link { forth, back: None },
        to: tap(to),
    }
}

/// The family `ring`.
fn ring() -> Skeleton {
    Skeleton {
        chains: vec![ring_of(2, Inc, Some(Dec)), ring_of(1, Dec, None)],
        wires: vec![
            wire((0, 0, 0), Dec, (1, 0, 0)),
            wire((1, 0, -1), Inc, (0, 1, 1)),
        ],
    }
}

/// The family `chord`.
fn chord() -> Skeleton {
    Skeleton {
        chains: vec![ring_of(2, Inc, Some(Dec))],
        wires: vec![wire((0, 0, -1), Inc, (0, 1, 0))],
    }
}

/// Skeletons of every sort: random ones, and the good ones after some changes.
fn skeletons(count: usize) -> Vec<Skeleton> {
    let mut dice = Dice::new(16, 0);
    let draw = |index: usize| {
        let mut skeleton = [ring(), chord(), Skeleton::random(&mut dice)][index % 3].clone();
        for _ in 0..dice.below(6) {
            skeleton.mutate(&mut dice);
        }
        skeleton
    };
    (0..count).map(draw).collect()
}

/// The longest zero-to-zero path of the system that `genes` stand for, by the sparse solver.
fn true_length(class: Class, states: usize, genes: Vec<Transition>) -> u64 {
    let mut system = class.complete(states, genes);
    let mut chained = None;
    if !class.is_tied() {
        let length;
        (system, length) = chain::complete(&system);
        chained = Some(length);
    }
    assert!(class.contains(&system));

    let farthest = AllPairs::new(&system).distances(Ends::ZERO).farthest();
    chained.or(farthest.map(|(_, _, length)| length)).unwrap().0
}

#[test]
fn drops_are_those_of_the_sparse_solver() {
    let (mut drops, mut steps, mut finite) = (Drops::default(), vec![], 0);

    for (index, skeleton) in skeletons(150).iter().enumerate() {
        let scale = skeleton.scale_for(if index % 30 == 0 { 100 } else { 14 });
        let Some(states) = skeleton.build(scale, &mut steps) else {
            continue;
        };
        drops.solve(states, &steps);

        // Without zero tests, a path from 1 to 0 is a drop.
        let system = Class::Nat.complete(states, steps.iter().copied());
        let expected = AllPairs::new(&system).distances(Ends::new(1, 0));
        for (from, to) in (0..states * states).map(|pair| (pair / states, pair % states)) {
            let found =
                (drops.rows[from] >> to & 1 == 1).then(|| Length(drops.get(from, to).into()));
            assert_eq!(
                found,
                expected.get(State::at(from), State::at(to)),
                "{skeleton}"
            );
            finite += usize::from(found.is_some());
        }
    }
    assert!(finite > 5000, "{finite}");
}

#[test]
fn the_gauge_gives_the_length_of_its_system() {
    for class in CLASSES {
        let mut gauge = Gauge::new(class);

        for skeleton in skeletons(90) {
            let scale = skeleton.scale_for(15);
            let Some(length) = gauge.length(&skeleton, scale, 0) else {
                continue;
            };

            let states = skeleton.size().at(scale) as usize;
            let expected = true_length(class, states, gauge.genes());
            assert_eq!(u64::from(length), expected, "{class}: {skeleton}");

            assert_eq!(gauge.length(&skeleton, scale, length), Some(length));
            assert_eq!(gauge.length(&skeleton, scale, length + 1), None);
        }
    }
}

#[test]
fn coefficients_see_through_linear_terms() {
    let coefficient = |class, skeleton| {
        let growth = Growth::measure(&mut Gauge::new(class), &skeleton).unwrap();
        (growth.coefficient() * 36.0 * 1e6).round() / 1e6
    };
    assert_eq!(coefficient(Class::Nat, ring()), 28.0);
    assert_eq!(coefficient(Class::Nat, chord()), 27.0);
    assert_eq!(coefficient(Class::Integer, chord()), 54.0);

    let sample = |states: u32| Sample {
        states,
        length: states * states / 2 + 40 * states,
    };
    assert!((Growth([40, 80, 120].map(sample)).coefficient() - 0.5).abs() < 1e-9);
}

#[test]
fn tying_mends_a_wire_that_is_a_state_off() {
    let (mut gauge, mut dice) = (Gauge::new(Class::Nat), Dice::new(1, 0));
    let mut skeleton = ring();
    skeleton.wires[1].to.place.plus += 1;
    assert!(gauge.length(&skeleton, 10, 0).unwrap() < 700);

    skeleton.tie(&mut dice);
    assert_eq!(gauge.length(&skeleton, 10, 0), Some(758));
}

#[test]
fn a_fit_has_just_the_states_that_were_asked_for() {
    let mut dice = Dice::new(2, 0);
    for (states, mut skeleton) in (10..).zip(skeletons(100)) {
        let scale = skeleton.fit(&mut dice, states);
        assert_eq!(skeleton.size().at(scale), states as i32);
    }
}

#[test]
fn the_gallery_keeps_the_best_of_each_cell_and_survives_a_checkpoint() {
    let mut gauge = Gauge::new(Class::Nat);
    let mut haul = |skeleton: Skeleton, like: Skeleton| {
        let growth = Growth::measure(&mut gauge, &skeleton).unwrap();
        gauge.length(&like, 10, 0);
        let cell = gauge.build().cell();
        Haul {
            class: Class::Nat,
            shape: Some(Shape {
                skeleton,
                cell,
                growth,
            }),
            fit: None,
        }
    };
    let listed = |gallery: &Gallery| -> Vec<String> {
        let standings = Gallery::standings(Class::Nat, [gallery].into_iter());
        standings
            .into_iter()
            .map(|standing| standing.skeleton)
            .collect()
    };
    let ring_in_words = "A = ring 2k (+1/-1); B = ring k (-1); A[0] -> B[0] -1; B[-1] -> A[k+1] +1";

    let mut gallery = Gallery::default();
    gallery.take(haul(ring(), ring()));
    gallery.take(haul(chord(), ring()));
    assert_eq!(listed(&gallery), [ring_in_words]);

    gallery.take(haul(chord(), chord()));
    assert_eq!(
        listed(&gallery),
        [ring_in_words, "A = ring 2k (+1/-1); A[-1] -> A[k] +1"]
    );

    let text = serde_json::to_string(&gallery).unwrap();
    assert_eq!(serde_json::from_str::<Gallery>(&text).unwrap(), gallery);
    assert!(serde_json::from_str::<Gallery>(&text.replace("[1,-1]", "[2,-1]")).is_err());
}

#[test]
fn forging_from_nothing_reaches_the_ladder() {
    let (space, mut gallery) = (Hunt::longest(Class::Nat, 16).space, Gallery::default());
    let mut lengths = BTreeSet::new();

    let reached = (0..12).any(|unit| {
        let (genes, haul) = Forge::new(space, Some(&gallery), &mut Dice::new(1, unit)).work();
        gallery.take(haul);
        lengths.insert(true_length(Class::Nat, 16, genes));
        lengths.last() >= Some(&223)
    });
    assert!(reached, "{lengths:?}");
}
