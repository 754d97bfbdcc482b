//! The generators, and the reproducible stream of systems and end counters that a work unit draws from one.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Dice, planted, towers};
use crate::model::limits::MAX_COUNTER;
use crate::model::{Batch, Class, CounterKind, Effect, Ends, Guard, Transition};

/// How many systems share one draw of end counters: the lanes of the widest vector.
pub const BLOCK: usize = 64;

/// A distribution of systems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Generator {
    /// 2n positive transitions and n zero tests, each drawn uniformly
    Uniform,
    /// One positive transition from each state, a few more, and n/2 to n zero tests
    Sparse,
    /// One positive transition and at most one zero test from each state
    Deterministic,
    /// Sparse nets
    Net,
    /// Sparse systems whose positive transitions contain a cycle through all states
    Connected,
    /// Sparse systems over ℤ
    #[cfg_attr(feature = "cli", value(alias = "int"))]
    Integer,
    /// Sparse blind systems over ℤ
    Blind,
    /// Rising and falling cycles joined by zero tests, with noise: quadratic paths
    Planted,
    /// Planted cycles in a net
    PlantedNet,
    /// Planted cycles on both sides of zero
    PlantedInteger,
    /// Planted cycles in a blind system
    PlantedBlind,
    /// Several high arcs, for the proof; it picks its own sizes unless they are given
    Towers,
}

impl Generator {
    pub const ALL: [Self; 12] = [
        Self::Uniform,
        Self::Sparse,
        Self::Deterministic,
        Self::Net,
        Self::Connected,
        Self::Integer,
        Self::Blind,
        Self::Planted,
        Self::PlantedNet,
        Self::PlantedInteger,
        Self::PlantedBlind,
        Self::Towers,
    ];

    /// The narrowest class that holds all its systems.
    pub fn class(self) -> Class {
        match self {
            Self::Uniform | Self::Sparse | Self::Planted | Self::Towers => Class::Nat,
            Self::Deterministic => Class::Deterministic,
            Self::Net | Self::PlantedNet => Class::Net,
            Self::Connected => Class::Connected,
            Self::Integer | Self::PlantedInteger => Class::Integer,
            Self::Blind | Self::PlantedBlind => Class::Blind,
        }
    }

    pub fn is_planted(self) -> bool {
        self >= Self::Planted
    }

    /// Whether most pairs of states in its systems tend to have a path, so that a table has about n² entries.
    pub fn has_full_tables(self) -> bool {
        !self.is_planted() && self != Self::Deterministic
    }

    /// Appends `count` systems to `batch`, whose kind must be this generator's.
    pub fn fill(self, dice: &mut Dice, batch: &mut Batch, count: usize) {
        if self == Self::Uniform {
            return uniform(dice, batch, count);
        }
        let (n, class) = (batch.layout().states, self.class());
        let mut free = vec![];
        for _ in 0..count {
            free.clear();
            if self == Self::Towers {
                towers::draw(dice, n, &mut free);
            } else if self.is_planted() {
                planted::draw(dice, class, n, &mut free);
            } else {
                sparse(dice, class, n, &mut free);
            }
            batch.push_within(class, &free);
        }
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = serde_json::to_value(self).map_err(|_| fmt::Error)?;
        f.pad(name.as_str().unwrap_or_default())
    }
}

fn uniform(dice: &mut Dice, batch: &mut Batch, count: usize) {
    let layout = batch.layout();
    let (n, positive, zero) = (
        layout.states,
        layout.cells(Guard::Positive),
        layout.cells(Guard::Zero),
    );
    let mut draws = vec![0; 3 * n * count];
    let (steps, tests) = draws.split_at_mut(2 * n * count);
    dice.fill_below(steps, positive.len() as u32);
    dice.fill_below(tests, zero.len() as u32);
    let systems = batch.push_blank(count, 3 * n).chunks_exact_mut(3 * n);
    for ((cells, steps), tests) in systems
        .zip(steps.chunks_exact(2 * n))
        .zip(tests.chunks_exact(n))
    {
        cells[..2 * n].copy_from_slice(steps);
        cells[2 * n..]
            .iter_mut()
            .zip(tests)
            .for_each(|(cell, test)| *cell = zero.start + test);
    }
}

/// A transition from `source` under `guard`, with a uniform effect and target.
pub(super) fn transition_from(
    dice: &mut Dice,
    kind: CounterKind,
    n: usize,
    guard: Guard,
    source: usize,
) -> Transition {
    let effects = &Effect::ALL[usize::from(!kind.allows(guard, Effect::Dec))..];
    Transition::between(guard, source, dice.pick(effects), dice.below(n))
}

/// Appends `count` uniform transitions under `guard`.
pub(super) fn scatter(
    dice: &mut Dice,
    kind: CounterKind,
    n: usize,
    guard: Guard,
    count: usize,
    out: &mut Vec<Transition>,
) {
    for _ in 0..count {
        let source = dice.below(n);
        out.push(transition_from(dice, kind, n, guard, source));
    }
}

fn sparse(dice: &mut Dice, class: Class, n: usize, out: &mut Vec<Transition>) {
    let kind = class.kind();
    let sides = if class.is_tied() {
        &kind.sides()[..1]
    } else {
        kind.sides()
    };
    for side in sides {
        for p in 0..n {
            out.push(match class {
                Class::Connected => {
                    Transition::between(side.guard(), p, dice.pick(&Effect::ALL), (p + 1) % n)
                }
                _ => transition_from(dice, kind, n, side.guard(), p),
            });
        }
        if class != Class::Deterministic {
            let extra = dice.between(1, n / 2 + 1);
            scatter(dice, kind, n, side.guard(), extra, out);
        }
    }
    if class == Class::Deterministic {
        for p in 0..n {
            if !dice.one_in(8) {
                out.push(transition_from(dice, kind, n, Guard::Zero, p));
            }
        }
    } else if !class.is_tied() {
        let tests = dice.between(n.div_ceil(2), n);
        scatter(dice, kind, n, Guard::Zero, tests, out);
    }
}

/// The systems of one work unit, block by block. A block never depends on how many follow it.
pub struct Stream {
    generator: Generator,
    dice: Dice,
    blocks: usize,
    pub batch: Batch,
}

impl Stream {
    pub fn new(generator: Generator, states: usize, seed: u64, unit: u64) -> Self {
        Self {
            generator,
            dice: Dice::new(seed, unit),
            blocks: 0,
            batch: Batch::new(generator.class().kind(), states),
        }
    }

    /// Replaces `batch` with the next [`BLOCK`] systems and returns their end counters.
    pub fn advance(&mut self) -> Ends {
        let ends = self.ends();
        self.blocks += 1;
        self.batch.clear();
        self.generator.fill(&mut self.dice, &mut self.batch, BLOCK);
        ends
    }

    /// Large counters need wide lanes and many products, so only a unit's first block can have them.
    fn ends(&mut self) -> Ends {
        let layout = self.batch.layout();
        let dice = &mut self.dice;
        let scale = if self.blocks == 0 { dice.below(8) } else { 7 };
        let most = match scale {
            0 => MAX_COUNTER.unsigned_abs(),
            1 => 2 * (layout.states * layout.states) as u64,
            2 if layout.kind == CounterKind::Int => 0,
            _ => 3,
        };
        let mut counter = || {
            let height = if most > 3 && dice.one_in(4) {
                dice.wide(4)
            } else {
                dice.wide(most + 1)
            } as i64;
            if layout.kind == CounterKind::Int && dice.one_in(2) {
                -height
            } else {
                height
            }
        };
        let (a, b) = (counter(), counter());
        // Far from zero, ends that are close to each other are a case of their own.
        let near = a - a.signum() * dice.wide(4) as i64;
        Ends::new(
            a,
            if a.abs() > 3 && dice.one_in(4) {
                near
            } else {
                b
            },
        )
    }
}
