//! The statements on one arc: for a normal one, Lemma 5.3 and its claims.

use num_integer::Integer;

use super::measure::{all_distinct, peak, residue, steps, strides};
use super::record::Record;
use crate::model::Config;
use crate::proof::claims::Claim;
use crate::proof::construction::{Arc, Core, Normal};
use crate::proof::direction::{Direction, UpDown};

/// Checks one arc of `core`.
pub fn check(core: &Core, arc: &Arc, record: &mut Record) {
    let n = core.system.states() as i64;

    match arc {
        Arc::Low(path) => record.at_most(Claim::LowArcs, path.len() > 2, peak(path), 5 * n - 1),
        Arc::Normal(normal) if normal.pieces().iter().any(|piece| piece.path.is_empty()) => {
            record.truth(Claim::Arcs, true, false);
        }
        Arc::Normal(normal) => {
            let measured = Measured {
                core,
                normal,
                n,
                strides: strides(core, normal),
                cap_length: steps(&normal.cap),
                surplus: effect(&normal.prefix) + effect(&normal.cap) + effect(&normal.suffix),
            };
            measured.check_feet(record);
            measured.check_cap(record);
            measured.check_cycles(record);
        }
    }
}

/// A normal arc none of whose pieces is empty, with the numbers that the lemma speaks of.
struct Measured<'a> {
    core: &'a Core,
    normal: &'a Normal,
    n: i64,
    /// A and B.
    strides: UpDown<i64>,
    /// L.
    cap_length: i64,
    /// K.
    surplus: i64,
}

impl Measured<'_> {
    /// Claim 5.4, on the prefix and the suffix.
    fn check_feet(&self, record: &mut Record) {
        let Normal { prefix, suffix, .. } = self.normal;
        let n = self.n;

        record.truth(
            Claim::FeetDistinct,
            true,
            all_distinct(prefix.iter().chain(suffix)),
        );
        record.at_most(
            Claim::FeetLow,
            true,
            peak(prefix).max(peak(suffix)),
            5 * n - 1,
        );

        let mut inner = prefix[1..].iter().chain(&suffix[..suffix.len() - 1]);
        let positive = inner.all(|config| config.counter.0 > 0);
        let grounded = first(prefix) == 0 && last(suffix) == 0;
        record.truth(Claim::FeetPositive, true, positive && grounded);
        record.at_most(
            Claim::FeetClearance,
            true,
            n + 1,
            last(prefix).min(first(suffix)),
        );

        let gap = (effect(prefix) + effect(suffix)).abs();
        let stride = self.longer_stride();
        record.at_most(Claim::FeetLevel, stride > 1, gap, stride - 1);
    }

    /// Claim 5.5, and the height at which the cap runs.
    fn check_cap(&self, record: &mut Record) {
        let Normal { up, cap, down, .. } = self.normal;
        let (n, length, surplus) = (self.n, self.cap_length, self.surplus);
        let gcd = self.strides.up.gcd(&self.strides.down);

        let unpumped = all_distinct(cap.iter().map(|config| residue(config, gcd)));
        record.truth(Claim::CapUnpumped, false, unpumped);
        record.at_most(
            Claim::CapUnpumped,
            gcd > 1 && length > 1,
            length,
            n * gcd - 1,
        );
        record.at_most(Claim::CapClearance, true, n + 1, last(up).min(first(down)));

        let base = |direction| {
            self.core
                .cycle(self.normal, direction)
                .first()
                .map(|t| t.source)
        };
        let starts_at_base = base(Direction::Up) == Some(cap[0].state);
        let ends_at_base = base(Direction::Down) == Some(cap[cap.len() - 1].state);
        record.truth(Claim::CapEnds, length > 0, starts_at_base && ends_at_base);

        let most = length + self.longer_stride() - 1;
        record.truth(Claim::CapDivisible, gcd > 1, surplus % gcd == 0);
        record.at_most(Claim::Surplus, surplus != 0, surplus.abs(), most);
    }

    /// Claim 5.6, on the parts up and down.
    fn check_cycles(&self, record: &mut Record) {
        let Normal {
            up, down, repeats, ..
        } = self.normal;
        let (a, b) = (repeats.up as i64, repeats.down as i64);
        record.truth(
            Claim::UpCycles,
            a > 0,
            self.repeats_its_cycle(up, Direction::Up),
        );
        record.truth(
            Claim::DownCycles,
            b > 0,
            self.repeats_its_cycle(down, Direction::Down),
        );

        let (length, surplus) = (self.cap_length, self.surplus);
        let (rise, fall) = (a * self.strides.up, b * self.strides.down);
        let most = 2 * length + 2 * self.strides.up.lcm(&self.strides.down);
        record.at_most(Claim::UpHeight, a > 0, rise, most);
        record.at_most(Claim::DownHeight, b > 0, fall, most);

        record.truth(Claim::BezoutSum, surplus != 0, rise - fall == -surplus);
        record.at_most(Claim::BezoutFloor, length > 0, length, rise.min(fall));
    }

    /// Whether `path` takes exactly the arc's cycle in `direction`, as often as the arc says.
    fn repeats_its_cycle(&self, path: &[Config], direction: Direction) -> bool {
        let cycle = self.core.cycle(self.normal, direction);
        let times = self.normal.repeats[direction] as i64;
        let mut expected = path.windows(2).zip(cycle.iter().cycle());

        !cycle.is_empty()
            && steps(path) == times * cycle.len() as i64
            && expected.all(|(pair, &t)| self.core.system.step(pair[0], pair[1]) == Some(t))
    }

    /// max(A, B).
    fn longer_stride(&self) -> i64 {
        self.strides.up.max(self.strides.down)
    }
}

fn first(path: &[Config]) -> i64 {
    path[0].counter.0
}

fn last(path: &[Config]) -> i64 {
    path[path.len() - 1].counter.0
}

fn effect(path: &[Config]) -> i64 {
    last(path) - first(path)
}
