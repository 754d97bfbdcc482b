//! Every claim holds on what is built.

use crate::generate::{Dice, Generator, family};
use crate::model::{
    Batch, CounterKind, Effect, Ends, Error, Guard, Length, Query, State, System, Transition,
};
use crate::oracle::sparse::AllPairs;
use crate::proof::claims::{CLAIMS, SHARP_CLAIMS};
use crate::proof::construction::Construction;
use crate::proof::{Claim, check, construct, prove};

pub fn failed(construction: &Construction) -> Vec<Claim> {
    check(construction)
        .iter()
        .filter(|seen| !seen.holds)
        .map(|seen| seen.claim)
        .collect()
}

pub fn sound(system: &System, query: Query) -> Construction {
    let construction = construct(system, query).unwrap().unwrap();
    assert_eq!(
        failed(&construction),
        [],
        "{}",
        crate::format::to_json(&crate::model::Case::new(system.clone()).asking(query))
    );
    let (ledger, limits) = (construction.path.ledger(), construction.limits());
    assert_eq!(ledger.total(), construction.path.length().0);
    for ((name, steps), (_, limit)) in ledger.lines().into_iter().zip(limits.lines()) {
        assert!(steps <= limit, "{name}");
    }
    construction
}

pub fn member(name: &str, parameters: &[u64]) -> Construction {
    let case = family(name, parameters).unwrap();
    sound(&case.system, case.query().unwrap())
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
fn coprime_has_one_high_arc_and_two_copies_have_two() {
    assert_eq!(member("coprime", &[13, 12]).core.normal_arcs().count(), 1);
    assert_eq!(member("coprime", &[5, 4]).core.normal_arcs().count(), 0);
    let case = family("coprime", &[23, 22]).unwrap();
    let (n, Query { from, to }) = (case.system.states(), case.query().unwrap());
    let second = |p: State| State::at(n + p.index());
    let copies = case
        .system
        .transitions()
        .iter()
        .flat_map(|&t| [t, t.renamed(second)]);
    let system = System::new(
        CounterKind::Nat,
        2 * n,
        copies.chain([Transition::new(
            Guard::Zero,
            to.state,
            Effect::Keep,
            second(from.state),
        )]),
    )
    .unwrap();
    assert_eq!(
        sound(
            &system,
            Query::between(from.state, second(to.state), Ends::ZERO)
        )
        .core
        .normal_arcs()
        .count(),
        2
    );
}

#[test]
fn an_arc_is_high_from_5n_on() {
    // This arc climbs to 132, which is 5n + 2 for n = 26 and 5n − 3 for n = 27.
    // The next climbs to 5n exactly.
    let high = |k, m, n| {
        let case = family("coprime", &[k, m]).unwrap();
        let padded = System::new(
            CounterKind::Nat,
            n,
            case.system.transitions().iter().copied(),
        )
        .unwrap();
        sound(&padded, case.query().unwrap())
            .core
            .normal_arcs()
            .count()
    };
    assert_eq!(
        [
            high(12, 11, 26),
            high(12, 11, 27),
            high(15, 11, 33),
            high(13, 12, 32)
        ],
        [1, 0, 1, 0]
    );
}

#[test]
fn every_claim_holds_and_is_exercised_on_generated_systems() {
    let mut exercised = vec![0; CLAIMS.len()];
    let mut runs: Vec<(Generator, usize, usize, Ends)> = [28, 56, 80, 120]
        .map(|n| (Generator::Towers, n, 25, Ends::ZERO))
        .to_vec();
    runs.extend([
        (Generator::Towers, 40, 10, Ends::new(2, 1)),
        (Generator::Planted, 36, 60, Ends::ZERO),
        (Generator::PlantedInteger, 60, 20, Ends::new(-1, 2)),
    ]);
    for generator in Generator::ALL {
        let sign = if generator.class().kind() == CounterKind::Int {
            -1
        } else {
            1
        };
        runs.extend(
            [
                (1, 0, 0),
                (3, 0, 2),
                (5, 4, 0),
                (6, 0, 0),
                (7, 3, 3),
                (8, 1, 9),
            ]
            .map(|(n, a, b)| (generator, n, 15, Ends::new(a * sign, b))),
        );
    }
    for construction in runs
        .into_iter()
        .flat_map(|(generator, n, count, ends)| sampled(generator, n, count, ends))
    {
        check(&construction)
            .iter()
            .for_each(|seen| exercised[seen.claim as usize] += usize::from(seen.exercised));
    }
    for (claim, count) in CLAIMS.iter().zip(exercised) {
        assert!(count >= 10, "{claim:?} was exercised {count} times");
    }
}

#[test]
fn the_lifted_system_can_leave_zero() {
    let steps = [
        Transition::between(Guard::Positive, 0, Effect::Inc, 1),
        Transition::between(Guard::Positive, 1, Effect::Dec, 2),
    ];
    let system = System::new(CounterKind::Nat, 3, steps).unwrap();
    assert_eq!(
        sound(&system, Query::between(State(0), State(2), Ends::new(1, 1)))
            .path
            .length(),
        Length(2)
    );
    assert!(
        construct(&system, Query::between(State(2), State(0), Ends::new(1, 1)))
            .unwrap()
            .is_none()
    );
}

#[test]
fn a_path_too_long_to_build_is_refused() {
    let case = family("far-ends", &[2, 1_000_000_000, 0]).unwrap();
    assert!(matches!(
        construct(&case.system, case.query().unwrap()),
        Err(Error::Limit(_))
    ));
}

#[test]
fn prove_observes_every_claim_or_finds_no_path() {
    let case = family("coprime", &[13, 12]).unwrap();
    let Query { from, to } = case.query().unwrap();

    let proved = prove(&case.system, Query { from, to }).unwrap().unwrap();
    assert_eq!(proved.path().len() as u64, proved.length().0 + 1);
    assert_eq!(proved.limits().total(), 14 * 27 * 27);
    for &claim in CLAIMS {
        assert_eq!(proved.observation(claim).claim, claim);
    }

    assert!(
        prove(&case.system, Query { from: to, to: from })
            .unwrap()
            .is_none()
    );
}

#[test]
fn the_manual_maps_every_claim() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/proof.md")).unwrap();
    for claim in CLAIMS.iter().chain(SHARP_CLAIMS) {
        let row = format!(
            "| `{}` | {} | {} |",
            claim.name(),
            claim.source(),
            claim.statement()
        );
        assert!(page.contains(&row), "docs/proof.md lacks\n{row}");
    }
}
