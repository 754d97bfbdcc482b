//! What the proof builds. This is plain data, which the steps fill in and the check reads.
//!
//! Within a [`Side`], a counter is a *height*: the distance from the band.

use crate::model::{Config, CounterKind, Length, Query, System, Transition};
use crate::proof::direction::{Direction, UpDown};
use crate::proof::ledger::Ledger;
use crate::proof::trail::{Part, Trail};

/// The counters `lo..=hi`, which hold both ends of the query.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub lo: i64,
    pub hi: i64,
}

impl Band {
    /// Whether `config` is in the band.
    pub fn holds(self, config: Config) -> bool {
        (self.lo..=self.hi).contains(&config.counter.0)
    }
}

/// A simple cycle of positive effect that starts at its base. A falling cycle is kept backwards,
/// with (q, −e, p) for each (p, e, q), so it has a positive effect too.
pub type Cycle = Vec<Transition>;

/// The way from one end of a high arc to its cap. The way down is kept backwards.
#[derive(Clone, Debug)]
pub struct Flank {
    /// Which cycle of its family it follows.
    pub cycle: usize,
    /// From the arc's end to the cap's, both included.
    pub path: Vec<Config>,
    /// The position at which it leaves the old arc for the cycle.
    pub entry: usize,
}

/// A rebuilt arc.
#[derive(Clone, Debug)]
pub struct High {
    pub flanks: UpDown<Flank>,
    /// From the base of the rising cycle to that of the falling one, both included.
    pub cap: Vec<Config>,
}

/// A path from height 0 to height 0, with at least one point between and all of those above 0.
#[derive(Clone, Debug)]
pub struct Arc {
    /// The arc that the oracle gave.
    pub old: Vec<Config>,
    /// What replaces it, unless it is left alone.
    pub high: Option<High>,
}

impl Arc {
    /// The arc as it enters the path, in a system of `n` states. A step has the part of the point
    /// that it leads to, because the ledger counts configurations.
    pub fn trail(&self, n: usize) -> Trail {
        let by_height = |low: Part, high: Part| {
            move |&point: &Config| {
                (
                    if point.counter.0 < n as i64 {
                        low
                    } else {
                        high
                    },
                    point,
                )
            }
        };
        let Some(High { flanks, cap }) = &self.high else {
            // Without cycles there are no caps, and their line of the ledger takes height n.
            return self.through(self.old.iter().map(by_height(Part::Low, Part::Cap)));
        };

        let up = flanks.up.before_cap().iter();
        let down = flanks.down.before_cap().iter().rev();
        self.through(
            up.map(by_height(Part::Prefix, Part::Up))
                .chain(cap.iter().map(|&point| (Part::Cap, point)))
                .chain(down.map(by_height(Part::Suffix, Part::Down))),
        )
    }

    fn through(&self, mut points: impl Iterator<Item = (Part, Config)>) -> Trail {
        let start = points
            .next()
            .map_or_else(|| self.old[0], |(_, start)| start);
        let mut trail = Trail::starting(start);
        for (part, point) in points {
            trail.push(part, point);
        }
        trail
    }
}

impl Flank {
    /// Its points, less the one that it shares with the cap.
    pub fn before_cap(&self) -> &[Config] {
        self.path.split_last().map_or(&[], |(_, before)| before)
    }
}

/// All that lies above the band, or mirrored, all that lies below it.
#[derive(Clone, Debug)]
pub struct Side {
    /// Whether it is above or below.
    pub direction: Direction,
    /// The counter at height 0.
    pub level: i64,
    /// The steps on this side, over ℕ. Its zero tests are the steps that leave the band.
    pub system: System,
    /// The rising cycles and the falling ones.
    pub cycles: UpDown<Vec<Cycle>>,
    /// The path's arcs on this side, in their order.
    pub arcs: Vec<Arc>,
}

impl Side {
    /// The configuration of the given system that `point` stands for.
    pub fn place(&self, point: Config) -> Config {
        let counter = self.level + self.direction.sign() * point.counter.0;
        Config::new(point.state, counter)
    }

    /// The arcs that were rebuilt.
    pub fn high_arcs(&self) -> impl Iterator<Item = &High> {
        self.arcs.iter().filter_map(|arc| arc.high.as_ref())
    }

    /// The cycle that `high` follows in `direction`. It is empty if there is no such cycle.
    pub fn cycle(&self, high: &High, direction: Direction) -> &[Transition] {
        let cycle = self.cycles[direction].get(high.flanks[direction].cycle);
        cycle.map_or(&[], Vec::as_slice)
    }
}

/// The proof's path for one query, with every stage that led to it.
#[derive(Clone, Debug)]
pub struct Construction {
    /// The system as given.
    pub system: System,
    /// The query as given.
    pub query: Query,
    /// The oracle's answer, to compare with.
    pub shortest: Length,
    pub band: Band,
    /// Above the band and, over ℤ, below it.
    pub sides: Vec<Side>,
    /// The path with its new arcs, before repeats are cut out.
    pub spliced: Vec<Config>,
    /// The final path.
    pub path: Trail,
}

impl Construction {
    /// The limits for the ledger of the final path. They add up to the theorem's limit.
    pub fn limits(&self) -> Ledger {
        let n = self.system.states() as u64;
        let square = match self.system.kind() {
            CounterKind::Nat => n * n,
            CounterKind::Int => 2 * n * n,
        };

        // No step leads to the first configuration, which is a low one.
        Ledger {
            low: square + n * self.band.hi.abs_diff(self.band.lo) - 1,
            caps: square,
            up: 2 * square,
            down: 2 * square,
        }
    }
}
