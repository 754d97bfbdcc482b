//! Every claim holds on what is built.

use crate::bounds::{Bound, Theorem};
use crate::generate::{Dice, Generator, family};
use crate::model::{Batch, Case, CounterKind, Ends, Query, System};
use crate::oracle::sparse::AllPairs;
use crate::proof::claims::{Claim, SHARP_CLAIMS};
use crate::proof::prove_sharp;
use crate::proof::sharp::{Construction, check, construct};

pub fn failed(construction: &Construction) -> Vec<Claim> {
    let failing = check(construction).into_iter().filter(|seen| !seen.holds);
    failing.map(|seen| seen.claim).collect()
}

/// Builds the path, and holds its ledger against the sharpest theorem on the system.
fn sound(system: &System, query: Query) -> Construction {
    let construction = construct(system, query).unwrap().unwrap();
    let case = || crate::format::to_json(&Case::new(system.clone()).asking(query));
    assert_eq!(failed(&construction), [], "{}", case());

    let (ledger, limits) = (construction.path.ledger(), construction.limits());
    for ((name, steps), (_, limit)) in ledger.lines().into_iter().zip(limits.lines()) {
        assert!(steps <= limit, "{name} in {}", case());
    }

    let theorems = [Theorem::SharpBlind, Theorem::SharpInteger, Theorem::Sharp].map(Bound::from);
    let theorem = theorems.iter().find(|bound| bound.applies_to(system));
    let limit = theorem.unwrap().limit(system.states(), query.ends());
    assert_eq!(limits.total() as i64, limit.unwrap().floor());
    construction
}

pub fn sampled(
    generator: Generator,
    n: usize,
    count: usize,
    ends: Ends,
) -> impl Iterator<Item = Construction> {
    let mut batch = Batch::new(generator.class().kind(), n);
    generator.fill(&mut Dice::new(6, n as u64), &mut batch, count);
    (0..count).filter_map(move |index| {
        let system = batch.system(index);
        let (p, q, _) = AllPairs::new(&system).distances(ends).farthest()?;
        Some(sound(&system, Query::between(p, q, ends)))
    })
}

#[test]
fn every_claim_holds_and_is_exercised_on_generated_systems() {
    let mut runs = vec![
        (Generator::Ridges, 20, 30, Ends::ZERO),
        (Generator::Ridges, 36, 30, Ends::ZERO),
        (Generator::Ridges, 28, 10, Ends::new(2, 1)),
        (Generator::Towers, 56, 5, Ends::ZERO),
        (Generator::PlantedInteger, 24, 20, Ends::new(-1, 2)),
    ];
    for generator in Generator::ALL {
        let is_signed = generator.class().kind() == CounterKind::Int;
        let sign = if is_signed { -1 } else { 1 };
        let points = [
            (1, 0, 0),
            (2, 0, 0),
            (3, 0, 2),
            (5, 4, 0),
            (6, 0, 0),
            (7, 3, 3),
            (8, 9, 1),
        ];
        runs.extend(points.map(|(n, a, b)| (generator, n, 15, Ends::new(a * sign, b))));
        runs.push((generator, 6, 15, Ends::new(5 * sign, 3 * sign)));
    }

    let mut exercised = vec![0; SHARP_CLAIMS.len()];
    for (generator, n, count, ends) in runs {
        for construction in sampled(generator, n, count, ends) {
            for (count, seen) in exercised.iter_mut().zip(check(&construction)) {
                *count += usize::from(seen.exercised);
            }
        }
    }
    for (claim, count) in SHARP_CLAIMS.iter().zip(exercised) {
        assert!(count >= 10, "{claim:?} was exercised {count} times");
    }
}

#[test]
fn over_the_integers_arcs_are_rebuilt_on_both_sides() {
    let rebuilds_on_both = |construction: &Construction| {
        let sides = construction.sides.iter();
        sides.filter(|side| side.high_arcs().count() > 0).count() == 2
    };
    let case = family("mirror-ring", &[5]).unwrap();
    assert!(rebuilds_on_both(&sound(
        &case.system,
        case.query().unwrap()
    )));
}

#[test]
fn prove_sharp_observes_its_own_claims_or_finds_no_path() {
    let case = family("coprime", &[13, 12]).unwrap();
    let Query { from, to } = case.query().unwrap();

    let proved = prove_sharp(&case.system, Query { from, to })
        .unwrap()
        .unwrap();
    assert_eq!((proved.high_arcs(), proved.ledger().total()), (1, 313));
    for &claim in SHARP_CLAIMS {
        assert_eq!(proved.observation(claim).claim, claim);
    }
    assert!(!proved.observation(Claim::Replays).exercised);

    let back = prove_sharp(&case.system, Query { from: to, to: from });
    assert!(back.unwrap().is_none());
}
