//! What the proof builds. This is plain data, which the lemmas fill in and the check reads.

use super::components::Components;
use super::direction::{Direction, UpDown};
use super::ledger::Ledger;
use super::trail::{Part, Trail};
use crate::model::{Case, Config, Error, Length, Query, System, Transition};

/// A high arc in its normal decomposition. Each of the five paths includes both its ends.
#[derive(Clone, Debug)]
pub struct Normal {
    /// The components S and T, which hold the rising and the falling cycle.
    pub components: UpDown<usize>,
    /// How often the two cycles are repeated: a and b.
    pub repeats: UpDown<usize>,
    /// From zero to the base of σ⁺.
    pub prefix: Vec<Config>,
    /// σ⁺, a times.
    pub up: Vec<Config>,
    /// From the base of σ⁺ to the base of σ⁻.
    pub cap: Vec<Config>,
    /// σ⁻, b times.
    pub down: Vec<Config>,
    /// From the base of σ⁻ to zero.
    pub suffix: Vec<Config>,
}

impl Normal {
    /// The five paths, in order.
    pub fn pieces(&self) -> [Piece<'_>; 5] {
        [
            Piece::new(Part::Prefix, &self.prefix),
            Piece::new(Part::Up, &self.up),
            Piece::new(Part::Cap, &self.cap),
            Piece::new(Part::Down, &self.down),
            Piece::new(Part::Suffix, &self.suffix),
        ]
    }
}

/// A stretch of an arc that belongs to one part.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    /// The part.
    pub part: Part,
    /// Its configurations, both ends included.
    pub path: &'a [Config],
}

impl<'a> Piece<'a> {
    fn new(part: Part, path: &'a [Config]) -> Self {
        Self { part, path }
    }
}

/// A path that is at counter zero at its two ends, and nowhere between.
#[derive(Clone, Debug)]
pub enum Arc {
    /// It stays below 5n.
    Low(Vec<Config>),
    /// No arc between its ends is low.
    Normal(Box<Normal>),
}

impl Arc {
    /// Its stretches, in order.
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        match self {
            Self::Low(path) => vec![Piece::new(Part::Low, path)],
            Self::Normal(normal) => normal.pieces().to_vec(),
        }
    }
}

/// The proof of the main theorem, on a zero-to-zero query over ℕ.
#[derive(Clone, Debug)]
pub struct Core {
    /// The given system, folded and lifted where it needs to be.
    pub system: System,
    /// The query in that system.
    pub query: Query,
    /// That system's components and cycles.
    pub components: Components,
    /// The path, as arcs.
    pub arcs: Vec<Arc>,
}

impl Core {
    /// The arcs joined into one path.
    pub fn trail(&self) -> Trail {
        let mut trail = Trail::starting(self.query.from);
        for piece in self.arcs.iter().flat_map(Arc::pieces) {
            trail.append(piece.part, piece.path);
        }
        trail
    }

    /// The arcs that are not low.
    pub fn normal_arcs(&self) -> impl Iterator<Item = &Normal> {
        self.arcs.iter().filter_map(|arc| match arc {
            Arc::Low(_) => None,
            Arc::Normal(normal) => Some(&**normal),
        })
    }

    /// The cycle that `normal` repeats in `direction`.
    pub fn cycle(&self, normal: &Normal, direction: Direction) -> &[Transition] {
        self.components
            .cycle(normal.components[direction], direction)
    }

    /// The effect of that cycle: A or −B.
    pub fn cycle_effect(&self, normal: &Normal, direction: Direction) -> i64 {
        self.cycle(normal, direction)
            .iter()
            .map(|t| t.effect.delta())
            .sum()
    }
}

/// The reduction from non-zero ends.
#[derive(Clone, Debug)]
pub struct Lift {
    /// max(a, b), which is zero in the lifted system.
    pub level: i64,
    /// The core's path mapped back and joined to the far end, before repeats are cut out.
    pub spliced: Vec<Config>,
    /// The same path without repeats.
    pub path: Vec<Config>,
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
    /// The zero-to-zero query that the given one reduces to, and its arcs.
    pub core: Core,
    /// The reduction, if an end is not at zero.
    pub lift: Option<Lift>,
    /// Over ℤ, the length of the path in the system of 2n states.
    pub folded: Option<Length>,
    /// The final path.
    pub path: Trail,
}

impl Construction {
    /// The limits for the ledger of the final path. They add up to the theorem's bound.
    pub fn limits(&self) -> Ledger {
        let n = self.core.system.states() as u64;
        let below_the_level = n * self.query.ends().height();
        Ledger {
            low: 5 * n * n + below_the_level,
            caps: n * n,
            up: 4 * n * n,
            down: 4 * n * n,
        }
    }
}

/// The error for a step of the text that could not be carried out.
pub fn stuck(what: &str, system: &System, query: Query) -> Error {
    Error::disagreement(
        format!("the construction is stuck: {what}"),
        Case::new(system.clone()).asking(query),
    )
}
