//! Which cases an archive keeps. The choice depends on the set of candidates, never on their order.

use std::collections::BTreeMap;

use super::{Files, Section};
use crate::model::{Case, Ends, Shelf, Statement};

/// How many violations are kept for each bound and number of states.
const VIOLATIONS_KEPT: usize = 3;

/// A canonical case that competes for a place.
#[derive(Clone, Debug)]
pub struct Entry {
    pub section: Section,
    pub shelf: Shelf,
    /// Its length over its bound.
    pub ratio: f64,
    pub case: Case,
}

/// What an entry competes within. Zero-to-zero records are of interest in themselves, so they have their own.
/// A claim of the proof has one contest for all sizes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Contest(Section, Shelf, usize, bool);

impl Entry {
    fn contest(&self) -> Contest {
        if matches!(self.shelf.statement, Statement::Claim(_)) {
            return Contest(self.section, self.shelf.clone(), 0, false);
        }
        let at_zero = self
            .case
            .query()
            .is_ok_and(|query| query.ends() == Ends::ZERO);
        Contest(
            self.section,
            self.shelf.clone(),
            self.case.system.states(),
            self.section == Section::Records && at_zero,
        )
    }
}

/// The record nearest to its bound and the smallest few violations, for each shelf and number of states.
/// A case that wins on several shelves is one file, which lists them.
pub fn select(entries: impl IntoIterator<Item = Entry>) -> Files {
    let mut contests: BTreeMap<Contest, Vec<Entry>> = BTreeMap::new();
    entries
        .into_iter()
        .for_each(|entry| contests.entry(entry.contest()).or_default().push(entry));
    let mut files = Files::new();
    for (Contest(section, ..), mut entries) in contests {
        let is_record = section == Section::Records;
        entries.sort_by_cached_key(|Entry { ratio, case, .. }| {
            // Ratios are not negative, so their bits sort as they do.
            let nearness = if is_record { !ratio.to_bits() } else { 0 };
            let origin = case.origin.as_ref().map(ToString::to_string);
            (
                nearness,
                case.system.transitions().len(),
                section.place(case),
                origin,
            )
        });
        entries.dedup_by_key(|entry| section.place(&entry.case));
        for Entry { shelf, case, .. } in
            entries
                .into_iter()
                .take(if is_record { 1 } else { VIOLATIONS_KEPT })
        {
            let kept = files.entry(section.place(&case)).or_insert(Case {
                kept_for: vec![],
                proof: None,
                ..case
            });
            kept.kept_for.push(shelf);
        }
    }
    files
}
