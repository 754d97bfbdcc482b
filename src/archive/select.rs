//! Which cases an archive keeps. The choice depends on the set of candidates, never on their order.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::section::{Files, Section};
use crate::model::{Best, Case, Ends, Shelf, Statement, by_falling_ratio};

/// How many violations are kept for each bound and number of states.
const VIOLATIONS_KEPT: usize = 3;

/// A canonical case that competes for a place.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Whether it is a record or a violation.
    pub section: Section,
    /// What it competes for.
    pub shelf: Shelf,
    /// Its length over its bound.
    pub ratio: f64,
    /// The case itself.
    pub case: Case,
}

/// What an entry competes within.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Contest {
    section: Section,
    shelf: Shelf,
    /// None for a claim of the proof, which has one contest for all sizes.
    states: Option<usize>,
    /// Zero-to-zero records are of interest in themselves, so they have their own contest.
    zero_to_zero: bool,
}

/// How an entry fares in its contest. The least wins, and the same case twice has one rank.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// How far a record stays from its bound. Violations rank by size alone.
    shortfall: u64,
    transitions: usize,
    place: PathBuf,
}

impl Entry {
    fn contest(&self) -> Contest {
        let is_claim = matches!(self.shelf.statement, Statement::Claim(_));
        let at_zero = self
            .case
            .query()
            .is_ok_and(|query| query.ends() == Ends::ZERO);

        Contest {
            section: self.section,
            shelf: self.shelf.clone(),
            states: (!is_claim).then_some(self.case.system.states()),
            zero_to_zero: !is_claim && self.section == Section::Records && at_zero,
        }
    }

    fn rank(&self) -> Rank {
        let shortfall = match self.section {
            Section::Records => by_falling_ratio(self.ratio),
            Section::Violations => 0,
        };

        Rank {
            shortfall,
            transitions: self.case.system.transitions().len(),
            place: self.section.place(&self.case),
        }
    }
}

/// The record nearest to its bound and the smallest few violations, for each shelf and number of
/// states. A case that wins on several shelves is one file, which lists them.
pub fn select(entries: impl IntoIterator<Item = Entry>) -> Files {
    let mut files = Files::new();

    for (contest, winners) in hold_contests(entries.into_iter().collect()) {
        for (rank, case) in winners {
            let unshelved = Case {
                kept_for: vec![],
                proof: None,
                ..case
            };
            let kept = files.entry(rank.place).or_insert(unshelved);
            kept.kept_for.push(contest.shelf.clone());
        }
    }
    files
}

fn hold_contests(mut entries: Vec<Entry>) -> BTreeMap<Contest, Best<Rank, Case>> {
    // A tie goes to the earlier offer, so a case that was found twice keeps its least origin.
    entries.sort_by_cached_key(|entry| entry.case.origin.as_ref().map(ToString::to_string));

    let mut contests = BTreeMap::new();
    for entry in entries {
        let places = match entry.section {
            Section::Records => 1,
            Section::Violations => VIOLATIONS_KEPT,
        };
        let best = contests
            .entry(entry.contest())
            .or_insert_with(|| Best::new(places));
        best.offer(entry.rank(), || entry.case);
    }
    contests
}
