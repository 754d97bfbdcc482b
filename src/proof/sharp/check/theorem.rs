//! The statements on the whole path: how it crosses the band, and the theorem.

use crate::model::{Class, Config, CounterKind, Replay};
use crate::proof::check::measure::{all_distinct, steps};
use crate::proof::check::record::Record;
use crate::proof::claims::Claim;
use crate::proof::sharp::construction::Construction;
use crate::proof::trail::Part;

/// Checks the spliced path, and the final one.
pub fn check(construction: &Construction, record: &mut Record) {
    let Construction {
        system,
        query,
        path,
        shortest,
        ..
    } = construction;
    let length = steps(&path.configs);
    band(construction, record);

    let n = system.states() as i64;
    let (a, b) = (query.from.counter.0, query.to.counter.0);
    let (sides, width) = match system.kind() {
        CounterKind::Nat => (1, a.max(b)),
        CounterKind::Int if Class::Blind.contains(system) => (2, (a - b).abs()),
        CounterKind::Int => (2, a.max(b).max(0) - a.min(b).min(0)),
    };

    let is_low = |part: &&Part| matches!(part, Part::Low | Part::Prefix | Part::Suffix);
    let low = path.parts.iter().filter(is_low).count() as i64 + 1;
    record.at_most(
        Claim::SharpLedgerLow,
        low > 1,
        low,
        sides * n * n + n * width,
    );

    let replayed = Replay::run(system, query.from, &path.configs, query.to);
    record.truth(
        Claim::SharpReplays,
        length > 0,
        replayed == Some(path.length()),
    );
    record.at_most(Claim::SharpNoShorter, length > 0, shortest.0 as i64, length);

    let bound = 6 * sides * n * n + n * width;
    record.at_most(Claim::SharpWithinBound, length > 0, length, bound - 1);
}

/// The spliced path joins the ends, leaves the band once for each arc, and repeats nothing in it.
fn band(construction: &Construction, record: &mut Record) {
    let Construction {
        system,
        query,
        band,
        sides,
        spliced,
        ..
    } = construction;

    let leaves = |pair: &&[Config]| band.holds(pair[0]) && !band.holds(pair[1]);
    let arcs: usize = sides.iter().map(|side| side.arcs.len()).sum();

    let sound = Replay::run(system, query.from, spliced, query.to).is_some()
        && spliced.windows(2).filter(leaves).count() == arcs
        && all_distinct(spliced.iter().filter(|&&config| band.holds(config)));
    record.truth(Claim::SharpBand, arcs > 1, sound);
}
