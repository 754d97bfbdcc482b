use super::*;
use crate::generate::{Dice, Generator, family};
use crate::model::{Batch, Effect, Guard, State, Transition};
use crate::oracle::sparse::AllPairs;

fn failed(construction: &Construction) -> Vec<Claim> {
    check(construction)
        .iter()
        .filter(|seen| !seen.holds)
        .map(|seen| seen.claim)
        .collect()
}

fn sound(system: &System, query: Query) -> Construction {
    let construction = construct(system, query).unwrap().unwrap();
    assert_eq!(
        failed(&construction),
        [],
        "{}",
        crate::format::to_json(&crate::model::Case::new(system.clone()).asking(query))
    );
    let (ledger, limits) = (construction.path.ledger(), construction.limits());
    assert_eq!(ledger.iter().sum::<u64>(), construction.path.length().0);
    assert!(
        ledger
            .iter()
            .zip(limits)
            .all(|(&line, limit)| line <= limit)
    );
    construction
}

fn member(name: &str, parameters: &[u64]) -> Construction {
    let case = family(name, parameters).unwrap();
    sound(&case.system, case.query().unwrap())
}

fn sampled(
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
    // This arc climbs to 132, which is 5n + 2 for n = 26 and 5n − 3 for n = 27. The next climbs to 5n exactly.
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

fn normal(construction: &mut Construction) -> &mut Normal {
    construction
        .core
        .arcs
        .iter_mut()
        .find_map(|arc| {
            if let Arc::Normal(normal) = arc {
                Some(&mut **normal)
            } else {
                None
            }
        })
        .unwrap()
}

fn shift(path: &mut [Config], by: i64) {
    path.iter_mut().for_each(|config| config.counter.0 += by);
}

fn stretch(path: &mut Vec<Config>, steps: usize) {
    path.resize(path.len() + steps, path[path.len() - 1]);
}

/// Moves the end of the cap, and so changes K.
fn tilt(construction: &mut Construction, by: i64) {
    normal(construction).parts[2].last_mut().unwrap().counter.0 += by;
}

fn repeat_arc(construction: &mut Construction, times: usize) {
    let arc = Arc::Normal(Box::new(normal(construction).clone()));
    construction.core.arcs.extend(vec![arc; times]);
}

#[test]
fn every_claim_fails_on_a_construction_damaged_for_it() {
    let exercises =
        |construction: &Construction, claim: Claim| check(construction)[claim as usize].exercised;
    let towers = sampled(Generator::Towers, 56, 40, Ends::ZERO)
        .find(|c| exercises(c, Claim::ArcsPerPair) && exercises(c, Claim::Surplus))
        .unwrap();
    let low = member("sawtooth", &[4]);
    let lifted = member("far-ends", &[3, 4, 2]);
    let folded = sampled(Generator::Integer, 5, 40, Ends::new(-2, 1))
        .find(|c| exercises(c, Claim::Unfold))
        .unwrap();
    const SQUARE: usize = 56 * 56;
    for &claim in CLAIMS {
        let (base, damage): (&Construction, fn(&mut Construction)) = match claim {
            Claim::Components => (&towers, |c| c.core.components.of.fill(0)),
            Claim::SimpleCycles => (&low, |c| {
                c.core
                    .components
                    .cycles
                    .iter_mut()
                    .flatten()
                    .flatten()
                    .for_each(|cycle| *cycle = cycle.repeat(2))
            }),
            Claim::CyclesExist => (&low, |c| {
                c.core
                    .components
                    .cycles
                    .iter_mut()
                    .for_each(|cycles| cycles[0] = None)
            }),
            Claim::CyclesForCaps => (&towers, |c| stretch(&mut normal(c).parts[2], SQUARE)),
            Claim::CyclesForLcm => (&towers, |c| repeat_arc(c, 30)),
            Claim::Arcs => (&low, |c| c.core.arcs.swap(0, 1)),
            Claim::LowArcs => (&low, |c| {
                c.core.arcs[0] = Arc::Low(vec![Config::new(State(0), 5 * 7)])
            }),
            Claim::UpCycles => (&towers, |c| normal(c).parts[1].swap(1, 2)),
            Claim::DownCycles => (&towers, |c| normal(c).repeats[1] += 1),
            Claim::UpHeight => (&towers, |c| normal(c).repeats[0] += 200),
            Claim::DownHeight => (&towers, |c| normal(c).repeats[1] += 200),
            Claim::CapUnpumped => (&towers, |c| {
                let cap = &mut normal(c).parts[2];
                cap.insert(0, Config::new(cap[0].state, cap[0].counter.0 + 60));
            }),
            Claim::CapClearance => (&towers, |c| normal(c).parts[3][0].counter.0 = 56),
            Claim::FeetDistinct => (&towers, |c| normal(c).parts[4][3] = normal(c).parts[0][3]),
            Claim::FeetLow => (&towers, |c| normal(c).parts[4][3].counter.0 = 5 * 56),
            Claim::FeetPositive => (&towers, |c| normal(c).parts[0][3].counter.0 = 0),
            Claim::FeetClearance => (&towers, |c| normal(c).parts[4][0].counter.0 = 56),
            Claim::FeetLevel => (&towers, |c| shift(&mut normal(c).parts[4][..1], 2 * 56)),
            Claim::CapEnds => (&towers, |c| _ = normal(c).parts[2].pop()),
            Claim::CapDivisible => (&towers, |c| tilt(c, 1)),
            Claim::Surplus => (&towers, |c| tilt(c, 600)),
            Claim::BezoutSum => (&towers, |c| normal(c).repeats[0] += 1),
            Claim::BezoutFloor => (&towers, |c| normal(c).repeats[1] = 0),
            Claim::LowDistinct => (&low, |c| c.core.arcs.push(c.core.arcs[0].clone())),
            Claim::CapsDisjoint => (&towers, |c| repeat_arc(c, 1)),
            Claim::ArcsPerPair => (&towers, |c| repeat_arc(c, 1)),
            Claim::CapsBySource | Claim::CapsByTarget | Claim::LedgerCaps => {
                (&towers, |c| stretch(&mut normal(c).parts[2], SQUARE))
            }
            Claim::LedgerLow => (&towers, |c| stretch(&mut normal(c).parts[0], 5 * SQUARE)),
            Claim::LedgerUp => (&towers, |c| stretch(&mut normal(c).parts[1], 4 * SQUARE)),
            Claim::LedgerDown => (&towers, |c| stretch(&mut normal(c).parts[3], 4 * SQUARE)),
            Claim::LiftCount => (&lifted, |c| _ = c.lift.as_mut().unwrap().spliced.remove(0)),
            Claim::LiftAbove => (&lifted, |c| {
                c.lift.as_mut().unwrap().path = vec![c.query.from; 14 * 144 + 2]
            }),
            Claim::LiftBelow => (&lifted, |c| {
                c.lift.as_mut().unwrap().path = vec![c.query.to; 12 * 4 + 1]
            }),
            Claim::Unfold => (&folded, |c| c.folded = Some(Length(c.path.length().0 - 1))),
            Claim::Replays => (&low, |c| shift(&mut c.path.configs[5..6], 1)),
            Claim::NoShorter => (&low, |c| c.shortest = Length(c.path.length().0 + 1)),
            Claim::WithinBound => (&low, |c| c.path.configs = vec![c.query.from; 14 * 49 + 2]),
        };
        let mut damaged = base.clone();
        damage(&mut damaged);
        assert!(
            failed(&damaged).contains(&claim),
            "{claim:?} survives its damage"
        );
    }
}

#[test]
fn the_manual_maps_every_claim() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/proof.md")).unwrap();
    for claim in CLAIMS {
        let row = format!(
            "| `{}` | {} | {} |",
            claim.name(),
            claim.source(),
            claim.statement()
        );
        assert!(page.contains(&row), "docs/proof.md lacks\n{row}");
    }
}
