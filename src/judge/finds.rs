//! The best cases of a campaign so far.
//!
//! Cases are ranked as they were generated, before any shrinking. A case that cannot win is therefore
//! dropped unshrunk, and still the winners do not depend on what was seen first.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::archive::{Entry, Section, confirm};
use crate::model::{Best, Case, Proof, Result, Shelf};

/// What a case competes within.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Contest {
    pub section: Section,
    pub shelf: Shelf,
    /// As generated.
    pub states: usize,
    pub zero_to_zero: bool,
}

/// Less is better: a record's distance from its bound or a violation's size, then the place in the sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Rank {
    pub demerit: u64,
    pub unit: u64,
    pub position: usize,
}

/// A case that holds a place in a contest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub contest: Contest,
    pub rank: Rank,
    pub ratio: f64,
    /// Shrunk and canonical.
    pub case: Case,
    /// Its checked proof, until a checkpoint is read. Workers make it, so that saving never has to solve.
    #[serde(skip)]
    pub proof: Option<Arc<Proof>>,
}

impl Find {
    /// Fails if the checker does not confirm the length that `case` claims.
    pub fn certified(contest: Contest, rank: Rank, ratio: f64, case: Case) -> Result<Self> {
        let proof = confirm(&case)?.proof.map(Arc::new);
        Ok(Self {
            contest,
            rank,
            ratio,
            case,
            proof,
        })
    }
}

/// The winners of every contest.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<Find>", into = "Vec<Find>")]
pub struct Finds(BTreeMap<Contest, Best<Rank, Find>>);

/// How many winners a contest has.
pub fn places(section: Section) -> usize {
    if section == Section::Records { 1 } else { 4 }
}

impl Finds {
    /// Whether a case of this rank would win a place.
    pub fn wants(&self, contest: &Contest, rank: Rank) -> bool {
        self.0
            .get(contest)
            .is_none_or(|winners| winners.wants(&rank))
    }

    /// Returns whether the find was taken.
    pub fn offer(&mut self, find: Find) -> bool {
        let empty = Best::new(places(find.contest.section));
        let winners = self.0.entry(find.contest.clone()).or_insert(empty);
        winners.offer(find.rank, || find)
    }

    /// Every winner, contest by contest.
    pub fn iter(&self) -> impl Iterator<Item = &Find> {
        self.0.values().flat_map(Best::values)
    }

    /// The winners as candidates for an archive.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.iter().map(
            |Find {
                 contest,
                 ratio,
                 case,
                 ..
             }| Entry {
                section: contest.section,
                shelf: contest.shelf.clone(),
                ratio: *ratio,
                case: case.clone(),
            },
        )
    }
}

impl From<Vec<Find>> for Finds {
    fn from(list: Vec<Find>) -> Self {
        let mut finds = Self::default();
        for find in list {
            finds.offer(find);
        }
        finds
    }
}

impl From<Finds> for Vec<Find> {
    fn from(finds: Finds) -> Self {
        finds.iter().cloned().collect()
    }
}
