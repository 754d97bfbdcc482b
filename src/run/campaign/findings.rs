//! What a campaign or a merge ends with.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::totals::Totals;
use crate::archive::{Files, Section};
use crate::model::{Case, Length};

/// The totals of a campaign, and the cases that it saved.
///
/// ```
/// use ocsbound::{Campaign, Length};
///
/// let folder = tempfile::tempdir().unwrap();
/// let findings = Campaign::new().seed(1).states(2..=2).count(20_000).run(&folder)?;
/// assert_eq!((findings.violations(), findings.longest()[&2]), (0, Length(6)));
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub struct Findings {
    pub(crate) folder: PathBuf,
    pub(crate) totals: Totals,
    pub(crate) files: Files,
}

impl Findings {
    /// How many systems were checked.
    pub fn systems(&self) -> u64 {
        self.totals.systems
    }

    /// How often a system violated a bound, or failed a claim or a property.
    pub fn violations(&self) -> u64 {
        self.totals.violations
    }

    /// Whether the whole budget was used, in every shard.
    pub fn is_finished(&self) -> bool {
        self.totals.finished
    }

    /// The longest zero-to-zero distance by number of states: over ℕ, or over ℤ if there was nothing else.
    pub fn longest(&self) -> &BTreeMap<usize, Length> {
        &self.totals.records
    }

    /// The shrunk violations, the fewest states first, each with the file of its certificate.
    pub fn counterexamples(&self) -> impl Iterator<Item = (PathBuf, &Case)> {
        self.section(Section::Violations)
    }

    /// The cases that came closest to each bound, each with the file of its certificate.
    pub fn records(&self) -> impl Iterator<Item = (PathBuf, &Case)> {
        self.section(Section::Records)
    }

    /// All figures, with what each bound met, as `stats.json` has them.
    pub fn to_json(&self) -> String {
        serde_json::json!(self.totals).to_string()
    }

    fn section(&self, section: Section) -> impl Iterator<Item = (PathBuf, &Case)> {
        let inside = self
            .files
            .iter()
            .filter(move |(place, _)| Section::of(place) == section);
        inside.map(|(place, case)| (self.folder.join(place), case))
    }
}
