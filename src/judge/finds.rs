//! The best cases of a campaign so far.
//!
//! Cases are ranked as they were generated, before any shrinking. A case that cannot win is therefore
//! dropped unshrunk, and still the winners do not depend on what was seen first.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::archive::{Entry, Section, confirm};
use crate::model::{Case, Proof, Result, Shelf};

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

impl Rank {
    /// Ratios are not negative, so their bits sort as they do.
    pub fn demerit_of(ratio: f64) -> u64 {
        !ratio.to_bits()
    }
}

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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<Find>", into = "Vec<Find>")]
pub struct Finds(BTreeMap<Contest, Vec<Find>>);

/// How many winners a contest has.
pub fn places(section: Section) -> usize {
    if section == Section::Records { 1 } else { 4 }
}

impl Finds {
    pub fn wants(&self, contest: &Contest, rank: Rank) -> bool {
        let held = self.0.get(contest).map_or(&[][..], Vec::as_slice);
        held.iter().all(|find| find.rank != rank)
            && held
                .get(places(contest.section) - 1)
                .is_none_or(|last| rank < last.rank)
    }

    /// Returns whether the find was taken.
    pub fn offer(&mut self, find: Find) -> bool {
        let wanted = self.wants(&find.contest, find.rank);
        if wanted {
            let places = places(find.contest.section);
            let held = self.0.entry(find.contest.clone()).or_default();
            held.insert(held.partition_point(|other| other.rank < find.rank), find);
            held.truncate(places);
        }
        wanted
    }

    pub fn iter(&self) -> impl Iterator<Item = &Find> {
        self.0.values().flatten()
    }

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
        finds.0.into_values().flatten().collect()
    }
}
