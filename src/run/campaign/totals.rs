//! The figures of one or more runs, as `stats.json` and the last line of `--json` give them.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Serialize;

use super::Topic;
use super::checkpoint::Run;
use super::contents::missing_shards;
use crate::archive::{Files, Section, is_for_claims, write_atomically};
use crate::bounds::WORD;
use crate::format::PROGRAM;
use crate::judge::coverage::{Closeness, Coverage};
use crate::judge::stats::{ClaimTally, Stats, Tally, raise};
use crate::model::{Ends, Error, Length, Result};
use crate::proof::{CLAIMS, Claim};

#[derive(Clone, Debug, Serialize)]
pub struct Totals {
    format: &'static str,
    program: &'static str,
    pub systems: u64,
    /// How often a system violated a bound or failed a claim.
    pub violations: u64,
    /// The longest zero-to-zero distance by number of states: over ℕ, or over ℤ if there is nothing else.
    pub records: BTreeMap<usize, Length>,
    pub integer_records: BTreeMap<usize, Length>,
    pub audited: u64,
    /// In the order of the settings. A bound that no system was held to has zeros.
    pub bounds: Vec<BoundTotal>,
    /// Systems that went through the proof's construction.
    pub proved: u64,
    /// Every claim of the proof, if a run checked it.
    pub claims: Vec<ClaimTotal>,
    /// Seconds, added up over the runs.
    pub elapsed: f64,
    /// Whether every run has used up its budget, and no shard is missing.
    pub finished: bool,
    pub missing_shards: Vec<String>,
    /// The seed, if the runs have one in common.
    pub seed: Option<u64>,
    /// The command of each run, less its folder and budget.
    pub commands: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct BoundTotal {
    pub bound: String,
    pub systems: u64,
    pub pairs: u64,
    pub violations: u64,
    pub largest_ratio: f64,
    pub closeness: Closeness,
    pub coverage: Coverage,
}

#[derive(Clone, Debug, Serialize)]
pub struct ClaimTotal {
    pub claim: &'static str,
    #[serde(flatten)]
    pub tally: ClaimTally,
}

impl Totals {
    /// `loose` has the cases that belong to none of the runs, as those of a corpus.
    /// Runs that were `merged` are expected to include every shard.
    pub fn new(runs: &[Run], loose: &Files, merged: bool) -> Self {
        let mut stats = Stats::default();
        runs.iter().for_each(|run| stats.add(&run.stats));
        let mut violations = stats.violations();
        for (place, case) in loose {
            violations += u64::from(Section::of(place) == Section::Violations);
            if let (Ok(query), Some(Some(length))) = (case.query(), case.length)
                && query.ends() == Ends::ZERO
                && !is_for_claims(case)
            {
                raise(
                    &mut stats.longest[case.system.kind() as usize],
                    case.system.states(),
                    length,
                );
            }
        }
        let mut bounds: Vec<BoundTotal> = vec![];
        let names = |run: &Run| {
            let word = run
                .settings
                .theorems
                .contains(&Topic::Word)
                .then(|| WORD.to_owned());
            run.settings
                .all_bounds()
                .unwrap_or_default()
                .into_iter()
                .map(|bound| bound.to_string())
                .chain(word)
        };
        for bound in runs.iter().flat_map(names) {
            if bounds.iter().all(|total| total.bound != bound) {
                let mut sum = Tally::default();
                stats
                    .tallies
                    .get(&bound)
                    .into_iter()
                    .flat_map(BTreeMap::values)
                    .for_each(|tally| sum.add(tally));
                bounds.push(BoundTotal {
                    closeness: stats.closeness.get(&bound).copied().unwrap_or_default(),
                    coverage: stats.coverage.get(&bound).cloned().unwrap_or_default(),
                    bound,
                    systems: sum.systems,
                    pairs: sum.pairs,
                    violations: sum.violations,
                    largest_ratio: sum.ratio,
                });
            }
        }
        let proof = runs
            .iter()
            .any(|run| run.settings.theorems.contains(&Topic::Proof));
        let total = |claim: &Claim| ClaimTotal {
            claim: claim.name(),
            tally: stats.claims.get(claim.name()).copied().unwrap_or_default(),
        };
        let claims = CLAIMS.iter().filter(|_| proof).map(total).collect();
        let missing_shards = if merged { missing_shards(runs) } else { vec![] };
        let [natural, integer_records] = stats.longest;
        Self {
            format: "ocsbound-stats/1",
            program: PROGRAM,
            systems: stats.systems,
            violations,
            records: if natural.is_empty() {
                integer_records.clone()
            } else {
                natural
            },
            integer_records,
            audited: stats.audited,
            bounds,
            proved: stats.proved,
            claims,
            elapsed: runs
                .iter()
                .fold(0.0, |sum, run| sum + run.elapsed.as_secs_f64()),
            finished: missing_shards.is_empty() && runs.iter().all(|run| run.finished),
            missing_shards,
            seed: runs
                .first()
                .map(|run| run.settings.seed)
                .filter(|&seed| runs.iter().all(|run| run.settings.seed == seed)),
            commands: runs.iter().map(|run| run.settings.command()).collect(),
        }
    }

    pub fn of(run: &Run) -> Self {
        Self::new(std::slice::from_ref(run), &Files::new(), false)
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let path = folder.join("stats.json");
        let text =
            serde_json::to_string_pretty(self).map_err(|error| Error::io(&path)(error.into()))?;
        write_atomically(&path, (text + "\n").as_bytes())
    }
}

/// A ratio in four decimals, rounded away from 1, so that only a bound that is met exactly shows as 1.0000.
pub fn ratio(value: f64) -> String {
    let shown = format!("{value:.4}");
    match value.partial_cmp(&1.0).filter(|_| shown == "1.0000") {
        Some(std::cmp::Ordering::Less) => "0.9999".to_owned(),
        Some(std::cmp::Ordering::Greater) => "1.0001".to_owned(),
        _ => shown,
    }
}

/// The same for a ratio that may not apply.
pub fn ratio_or_dash(value: Option<f64>) -> String {
    value.map_or_else(|| "-".to_owned(), ratio)
}
