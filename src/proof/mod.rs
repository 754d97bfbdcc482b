//! The paper's proof, run on one query. Building follows the text lemma by lemma and asserts nothing;
//! [`check`] then reads what was built and holds it against each statement.
//!
//! The oracle supplies only what the text takes as given: whether an arc exists, a shortest arc to start
//! the surgery from, and some path between non-zero ends.

mod arcs;
mod bezout;
mod cap;
mod check;
mod claims;
mod components;
mod fold;
mod lift;
mod normalise;
#[cfg(test)]
mod tests;
mod walk;

use crate::model::budget::{Grow, reserve};
use crate::model::{
    Config, CounterKind, Ends, Error, Length, Query, Result, System, activity, within_budget,
};
use crate::oracle::solve;
pub use check::{Observation, check};
pub use claims::{CLAIMS, Claim};
use components::Components;

/// The construction keeps whole paths in memory, so it refuses a query whose shortest path is longer.
pub const MAX_STEPS: u64 = 10_000_000;

/// What a step of the path belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Prefix,
    Up,
    Cap,
    Down,
    Suffix,
    /// A low arc, or a stretch below the level of a lifted system.
    Low,
}

impl Part {
    pub const NORMAL: [Self; 5] = [Self::Prefix, Self::Up, Self::Cap, Self::Down, Self::Suffix];

    /// Its line in the ledger: low, caps, up, down.
    fn line(self) -> usize {
        [0, 2, 1, 3, 0, 0][self as usize]
    }
}

/// A path, with the part that each step belongs to.
#[derive(Clone, Debug)]
pub struct Trail {
    pub configs: Vec<Config>,
    pub parts: Vec<Part>,
}

/// A high arc in its normal decomposition.
#[derive(Clone, Debug)]
pub struct Normal {
    /// The components S and T.
    pub components: [usize; 2],
    /// How often the rising and the falling cycle are repeated: a and b.
    pub repeats: [usize; 2],
    /// The configurations of each of [`Part::NORMAL`], both ends included.
    pub parts: [Vec<Config>; 5],
}

#[derive(Clone, Debug)]
pub enum Arc {
    Low(Vec<Config>),
    Normal(Box<Normal>),
}

/// The proof of the main theorem, on a zero-to-zero query over ℕ.
#[derive(Clone, Debug)]
pub struct Core {
    pub system: System,
    pub query: Query,
    pub components: Components,
    pub arcs: Vec<Arc>,
}

/// The reduction from non-zero ends.
#[derive(Clone, Debug)]
pub struct Lift {
    /// max(a, b), which is zero in the lifted system.
    pub level: i64,
    /// The core's path mapped back and joined to the far end, before repeats are cut out.
    pub spliced: Vec<Config>,
    pub path: Vec<Config>,
}

#[derive(Clone, Debug)]
pub struct Construction {
    pub system: System,
    pub query: Query,
    /// The oracle's answer, to compare with.
    pub shortest: Length,
    pub core: Core,
    pub lift: Option<Lift>,
    /// Over ℤ, the length of the path in the system of 2n states.
    pub folded: Option<Length>,
    pub path: Trail,
}

/// Builds the paper's path, or returns `None` if there is no path at all.
pub fn construct(system: &System, query: Query) -> Result<Option<Construction>> {
    let _activity = activity::begin("building the proof's path");
    within_budget(|| build(system, query))
}

fn build(system: &System, query: Query) -> Result<Option<Construction>> {
    let Some(shortest) = solve(system, query)?.length() else {
        return Ok(None);
    };
    if shortest.0 > MAX_STEPS {
        return Err(Error::Limit(format!(
            "the shortest path has {shortest} steps, and the construction takes {MAX_STEPS} at most"
        )));
    }

    // The construction keeps copies of the system, and its check builds a graph.
    reserve(6 * size_of_val(system.transitions()));
    let folded = (system.kind() == CounterKind::Int).then(|| fold::fold(system, query));
    let (natural, asked) = folded
        .as_ref()
        .map_or((system, query), |(system, query)| (system, *query));
    let (core, lift, mut path) = if asked.ends() == Ends::ZERO {
        let core = arcs::build(natural.clone(), asked)?;
        let path = core.trail();
        (core, None, path)
    } else {
        lift::build(natural, asked).map(|(core, lift, path)| (core, Some(lift), path))?
    };
    let folded = folded.is_some().then(|| path.length());
    if folded.is_some() {
        path = fold::unfold(system, &path);
    }
    Ok(Some(Construction {
        system: system.clone(),
        query,
        shortest,
        core,
        lift,
        folded,
        path,
    }))
}

/// The four lines of the ledger.
pub const LEDGER: [&str; 4] = ["low", "caps", "up", "down"];

impl Trail {
    fn starting(at: Config) -> Self {
        Self {
            configs: vec![at],
            parts: vec![],
        }
    }

    fn push(&mut self, part: Part, next: Config) {
        self.configs.room_for(1).push(next);
        self.parts.room_for(1).push(part);
    }

    /// Appends a path that starts where this one ends.
    fn append(&mut self, part: Part, path: &[Config]) {
        path.iter().skip(1).for_each(|&next| self.push(part, next));
    }

    pub fn length(&self) -> Length {
        Length(self.parts.len() as u64)
    }

    /// The steps under each line of [`LEDGER`]. They add up to the length.
    pub fn ledger(&self) -> [u64; 4] {
        let mut lines = [0; 4];
        self.parts.iter().for_each(|part| lines[part.line()] += 1);
        lines
    }
}

impl Arc {
    pub fn pieces(&self) -> Vec<(Part, &[Config])> {
        match self {
            Self::Low(path) => vec![(Part::Low, path)],
            Self::Normal(normal) => Part::NORMAL
                .into_iter()
                .zip(normal.parts.iter().map(Vec::as_slice))
                .collect(),
        }
    }
}

impl Core {
    fn trail(&self) -> Trail {
        let mut trail = Trail::starting(self.query.from);
        self.arcs
            .iter()
            .flat_map(Arc::pieces)
            .for_each(|(part, path)| trail.append(part, path));
        trail
    }

    pub fn normal_arcs(&self) -> impl Iterator<Item = &Normal> {
        self.arcs.iter().filter_map(|arc| {
            if let Arc::Normal(normal) = arc {
                Some(&**normal)
            } else {
                None
            }
        })
    }

    /// The limits of the ledger's lines.
    fn limits(&self) -> [u64; 4] {
        [5, 1, 4, 4].map(|factor| factor * (self.system.states() as u64).pow(2))
    }
}

impl Construction {
    /// The limits for the ledger of the final path. They add up to the theorem's bound: the levels below a
    /// lifted system count as low.
    pub fn limits(&self) -> [u64; 4] {
        let mut limits = self.core.limits();
        limits[0] += self.core.system.states() as u64 * self.query.ends().height();
        limits
    }
}

/// A step of the text that could not be carried out.
fn stuck(what: &str, system: &System, query: Query) -> Error {
    Error::disagreement(
        format!("the construction is stuck: {what}"),
        crate::model::Case::new(system.clone()).asking(query),
    )
}
