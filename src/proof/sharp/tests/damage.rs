//! Each claim fails on a construction that is damaged for it.

use super::built::{failed, sampled};
use crate::generate::Generator;
use crate::model::{Config, Effect, Ends, Length};
use crate::proof::claims::{Claim, SHARP_CLAIMS};
use crate::proof::sharp::check;
use crate::proof::sharp::construction::{Arc, Construction, Cycle, Flank, High};
use crate::proof::trail::Part;

const N: usize = 36;

fn arc(construction: &mut Construction) -> &mut Arc {
    let mut arcs = construction.sides[0].arcs.iter_mut();
    arcs.find(|arc| arc.high.is_some()).unwrap()
}

fn high(construction: &mut Construction) -> &mut High {
    arc(construction).high.as_mut().unwrap()
}

fn rising(construction: &mut Construction) -> &mut Vec<Cycle> {
    &mut construction.sides[0].cycles.up
}

fn shift(path: &mut [Config], by: usize) {
    path.iter_mut()
        .for_each(|point| point.counter.0 += by as i64);
}

fn stretch(path: &mut Vec<Config>, steps: usize) {
    path.resize(path.len() + steps, path[path.len() - 1]);
}

/// Adds more than 2n² points at height n, just before the cap.
fn linger(flank: &mut Flank) {
    let end = flank.path.len() - 1;
    let point = Config::new(flank.path[end].state, N as i64);
    flank.path.splice(end..end, vec![point; 2 * N * N + 1]);
}

fn repeat_arc(construction: &mut Construction, times: usize) {
    let arc = arc(construction).clone();
    construction.sides[0].arcs.extend(vec![arc; times]);
}

fn damage(claim: Claim) -> fn(&mut Construction) {
    match claim {
        Claim::SharpBand => |c| c.spliced.insert(0, c.query.from),
        Claim::SharpCycles => |c| rising(c).extend_from_within(..1),
        Claim::SharpMaximal => |c| _ = rising(c).pop(),
        Claim::SharpLoss => |c| rising(c)[0].iter_mut().for_each(|t| t.effect = Effect::Dec),
        Claim::SharpBase => |c| rising(c)[0].last_mut().unwrap().effect = Effect::Keep,
        Claim::SharpNoCycles => |c| c.sides[0].cycles.down.clear(),
        Claim::SharpLowArcs => |c| arc(c).high = None,
        Claim::SharpEntry => |c| high(c).flanks.up.entry = 1,
        Claim::SharpOrigin => |c| shift(&mut high(c).flanks.down.path, 2 * N),
        Claim::SharpOrder => |c| _ = arc(c).old.remove(2),
        Claim::SharpCap => |c| high(c).cap[0].counter.0 += 1,
        Claim::SharpCapDistinct => |c| stretch(&mut high(c).cap, 1),
        Claim::SharpCapHeight => |c| shift(&mut high(c).cap, N * N),
        Claim::SharpClimb => |c| stretch(&mut high(c).flanks.down.path, 1),
        Claim::SharpArcs => |c| high(c).flanks.up.path.swap(2, 3),
        Claim::SharpCapsDisjoint => |c| repeat_arc(c, 1),
        Claim::SharpArcsPerPair | Claim::SharpLcmsPerCycle => |c| repeat_arc(c, N),
        Claim::SharpCapsPerCycle | Claim::SharpLedgerCaps => |c| stretch(&mut high(c).cap, N * N),
        Claim::SharpClimbLength | Claim::SharpClimbsPerCycle | Claim::SharpLedgerUp => {
            |c| linger(&mut high(c).flanks.up)
        }
        Claim::SharpLedgerDown => |c| linger(&mut high(c).flanks.down),
        Claim::SharpLedgerLow => |c| c.path.parts = vec![Part::Low; N * N],
        Claim::SharpReplays => |c| shift(&mut c.path.configs[5..6], 1),
        Claim::SharpNoShorter => |c| c.shortest = Length(c.path.length().0 + 1),
        Claim::SharpWithinBound => |c| c.path.configs = vec![c.query.from; 6 * N * N + 1],
        _ => panic!("{claim:?} has no damage"),
    }
}

#[test]
fn every_claim_fails_on_a_construction_damaged_for_it() {
    let shares_a_pair = |construction: &Construction| {
        let mut observations = check(construction).into_iter();
        observations.any(|seen| seen.claim == Claim::SharpArcsPerPair && seen.exercised)
    };
    let sound = sampled(Generator::Ridges, N, 40, Ends::ZERO)
        .find(shares_a_pair)
        .unwrap();

    for &claim in SHARP_CLAIMS {
        let mut damaged = sound.clone();
        damage(claim)(&mut damaged);
        assert!(
            failed(&damaged).contains(&claim),
            "{claim:?} survives its damage"
        );
    }
}
