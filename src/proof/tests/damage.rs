//! Each claim fails on a construction that is damaged for it.

use super::built::{failed, member, sampled, sound};
use crate::generate::Generator;
use crate::model::{
    Config, CounterKind, Effect, Ends, Guard, Length, Query, State, System, Transition,
};
use crate::proof::claims::CLAIMS;
use crate::proof::construction::{Arc, Construction, Normal};
use crate::proof::{Claim, check};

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
    normal(construction).cap.last_mut().unwrap().counter.0 += by;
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
                    .flat_map(|cycles| [&mut cycles.up, &mut cycles.down])
                    .flatten()
                    .for_each(|cycle| *cycle = cycle.repeat(2))
            }),
            Claim::CyclesExist => (&low, |c| {
                c.core
                    .components
                    .cycles
                    .iter_mut()
                    .for_each(|cycles| cycles.up = None)
            }),
            Claim::CyclesForCaps => (&towers, |c| stretch(&mut normal(c).cap, SQUARE)),
            Claim::CyclesForLcm => (&towers, |c| repeat_arc(c, 30)),
            Claim::Arcs => (&low, |c| c.core.arcs.swap(0, 1)),
            Claim::LowArcs => (&low, |c| {
                c.core.arcs[0] = Arc::Low(vec![Config::new(State(0), 5 * 7)])
            }),
            Claim::UpCycles => (&towers, |c| normal(c).up.swap(1, 2)),
            Claim::DownCycles => (&towers, |c| normal(c).repeats.down += 1),
            Claim::UpHeight => (&towers, |c| normal(c).repeats.up += 200),
            Claim::DownHeight => (&towers, |c| normal(c).repeats.down += 200),
            Claim::CapUnpumped => (&towers, |c| {
                let cap = &mut normal(c).cap;
                cap.insert(0, Config::new(cap[0].state, cap[0].counter.0 + 60));
            }),
            Claim::CapClearance => (&towers, |c| normal(c).down[0].counter.0 = 56),
            Claim::FeetDistinct => (&towers, |c| normal(c).suffix[3] = normal(c).prefix[3]),
            Claim::FeetLow => (&towers, |c| normal(c).suffix[3].counter.0 = 5 * 56),
            Claim::FeetPositive => (&towers, |c| normal(c).prefix[3].counter.0 = 0),
            Claim::FeetClearance => (&towers, |c| normal(c).suffix[0].counter.0 = 56),
            Claim::FeetLevel => (&towers, |c| shift(&mut normal(c).suffix[..1], 2 * 56)),
            Claim::CapEnds => (&towers, |c| _ = normal(c).cap.pop()),
            Claim::CapDivisible => (&towers, |c| tilt(c, 1)),
            Claim::Surplus => (&towers, |c| tilt(c, 600)),
            Claim::BezoutSum => (&towers, |c| normal(c).repeats.up += 1),
            Claim::BezoutFloor => (&towers, |c| normal(c).repeats.down = 0),
            Claim::LowDistinct => (&low, |c| c.core.arcs.push(c.core.arcs[0].clone())),
            Claim::CapsDisjoint => (&towers, |c| repeat_arc(c, 1)),
            Claim::ArcsPerPair => (&towers, |c| repeat_arc(c, 1)),
            Claim::CapsBySource | Claim::CapsByTarget | Claim::LedgerCaps => {
                (&towers, |c| stretch(&mut normal(c).cap, SQUARE))
            }
            Claim::LedgerLow => (&towers, |c| stretch(&mut normal(c).prefix, 5 * SQUARE)),
            Claim::LedgerUp => (&towers, |c| stretch(&mut normal(c).up, 4 * SQUARE)),
            Claim::LedgerDown => (&towers, |c| stretch(&mut normal(c).down, 4 * SQUARE)),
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
            _ => panic!("{claim:?} has no damage"),
        };
        let mut damaged = base.clone();
        damage(&mut damaged);
        assert!(
            failed(&damaged).contains(&claim),
            "{claim:?} survives its damage"
        );
    }
}

/// Two towers whose caps both pass through one state, and a zero test from the first to the second.
///
/// A tower rises by a cycle of 23 states and falls by one of 22, so its arc climbs to 506, above
/// 5n = 465. Returns the system, and the arc of each tower.
fn crossing_towers() -> (System, [Query; 2]) {
    const UP: usize = 23;
    const DOWN: usize = 22;
    const TOWER: usize = UP + DOWN + 1;
    let crossing = State::at(2 * TOWER);
    let positive = |from, effect, to| Transition::new(Guard::Positive, from, effect, to);

    let mut transitions = vec![];
    let [first, second] = [0, TOWER].map(|offset| {
        let up = |i: usize| State::at(offset + i % UP);
        let down = |i: usize| State::at(offset + UP + i % DOWN);
        let entry = State::at(offset + UP + DOWN);

        transitions.extend((0..UP).map(|i| positive(up(i), Effect::Inc, up(i + 1))));
        transitions.extend((0..DOWN).map(|i| positive(down(i), Effect::Dec, down(i + 1))));
        transitions.extend([
            Transition::new(Guard::Zero, entry, Effect::Inc, up(1)),
            positive(up(0), Effect::Keep, crossing),
            positive(crossing, Effect::Keep, down(0)),
        ]);
        Query::between(entry, down(0), Ends::ZERO)
    });
    transitions.push(Transition::new(
        Guard::Zero,
        first.to.state,
        Effect::Keep,
        second.from.state,
    ));

    let system = System::new(CounterKind::Nat, 2 * TOWER + 1, transitions).unwrap();
    (system, [first, second])
}

#[test]
fn only_caps_disjoint_catches_a_path_with_needless_zeros() {
    let (system, [first, second]) = crossing_towers();
    let between = |from, to| sound(&system, Query { from, to });

    // The proof's path rises in the first tower, crosses over, and falls in the second.
    let mut detour = between(first.from, second.to);
    assert_eq!(detour.core.arcs.len(), 1);

    // Climbing each tower in turn is a real path of normal arcs, whose components all differ.
    detour.core.arcs = between(first.from, first.to).core.arcs;
    detour
        .core
        .arcs
        .extend(between(first.to, second.to).core.arcs);
    detour.path = detour.core.trail();

    assert_eq!(detour.core.normal_arcs().count(), 2);
    assert_eq!(failed(&detour), [Claim::CapsDisjoint]);
}
