//! The reductions from non-zero ends and from ℤ, and the theorems on the final path.

use super::measure::core_steps;
use super::record::Record;
use crate::model::{Config, CounterKind, Replay};
use crate::proof::claims::Claim;
use crate::proof::construction::{Construction, Core, Lift};

/// Checks everything that comes after the main theorem's proof.
pub fn check(construction: &Construction, record: &mut Record) {
    let Construction {
        system,
        query,
        path,
        shortest,
        ..
    } = construction;
    let length = path.configs.len() as i64 - 1;

    if let Some(lift) = &construction.lift {
        check_lift(&construction.core, lift, record);
    }
    if let Some(folded) = construction.folded {
        let goes_negative = path.configs.iter().any(|config| config.counter.0 < 0);
        record.at_most(Claim::Unfold, goes_negative, length, folded.0 as i64);
    }

    let replayed = Replay::run(system, query.from, &path.configs, query.to);
    record.truth(Claim::Replays, length > 0, replayed == Some(path.length()));
    record.at_most(Claim::NoShorter, length > 0, shortest.0 as i64, length);

    let (n, height) = (system.states() as i64, query.ends().height() as i64);
    let bound = match system.kind() {
        CounterKind::Nat => 14 * n * n + n * height,
        CounterKind::Int => 56 * n * n + 2 * n * height,
    };
    record.at_most(Claim::WithinBound, length > 0, length, bound);
}

fn check_lift(core: &Core, lift: &Lift, record: &mut Record) {
    let n = core.system.states() as i64;
    let lifted_steps = core_steps(core);
    let count_above = |path: &[Config]| {
        path.iter()
            .filter(|config| config.counter.0 >= lift.level)
            .count() as i64
    };
    let above = count_above(&lift.path);
    let below = lift.path.len() as i64 - above;

    let one_for_one = count_above(&lift.spliced) == lifted_steps + 1;
    record.truth(Claim::LiftCount, lifted_steps > 0, one_for_one);
    record.at_most(Claim::LiftAbove, lifted_steps > 0, above, 14 * n * n + 1);
    record.at_most(Claim::LiftBelow, below > 0, below, n * lift.level);
}
