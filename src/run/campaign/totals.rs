//! The figures of one or more runs, as `stats.json` and the last line of `--json` give them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::checkpoint::Run;
use super::contents::missing_shards;
use super::settings::Topic;
use crate::archive::{Files, Section, is_for_claims, write_atomically};
use crate::format::PROGRAM;
use crate::judge::{ClaimTally, Closeness, Coverage, Stats};
use crate::model::{Case, Class, CounterKind, Ends, Error, Length, Result};
use crate::proof::{Claim, Method};
use crate::search::skeleton::{Gallery, Standing};

/// What one or more runs add up to.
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
    /// The best outlines that guided search has found in each class.
    pub skeletons: Vec<Standing>,
    pub audited: u64,
    /// In the order of the settings. A bound that no system was held to has zeros.
    pub bounds: Vec<BoundTotal>,
    /// Systems that went through a proof's construction.
    pub proved: u64,
    /// Every claim of each proof that a run checked.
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

/// How one bound or property fared, and what it met.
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

/// How one claim of the proof fared.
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
        let stats = add_up(runs, loose);
        let is_violation = |place: &&PathBuf| Section::of(place) == Section::Violations;
        let missing_shards = if merged { missing_shards(runs) } else { vec![] };

        let [natural, integer] =
            [CounterKind::Nat, CounterKind::Int].map(|kind| stats.longest.over(kind));
        let first_seed = runs.first().map(|run| run.settings.seed);

        Self {
            format: "ocsbound-stats/1",
            program: PROGRAM,
            systems: stats.systems,
            violations: stats.violations() + loose.keys().filter(is_violation).count() as u64,
            records: if natural.is_empty() { integer } else { natural }.clone(),
            integer_records: integer.clone(),
            skeletons: standings(runs),
            audited: stats.audited,
            bounds: bound_totals(runs, &stats),
            proved: stats.proved,
            claims: claim_totals(runs, &stats),
            elapsed: runs
                .iter()
                .fold(0.0, |sum, run| sum + run.elapsed.as_secs_f64()),
            finished: missing_shards.is_empty() && runs.iter().all(|run| run.finished),
            missing_shards,
            seed: first_seed.filter(|&seed| runs.iter().all(|run| run.settings.seed == seed)),
            commands: runs.iter().map(|run| run.settings.command()).collect(),
        }
    }

    /// The totals of one run.
    pub fn of(run: &Run) -> Self {
        Self::new(std::slice::from_ref(run), &Files::new(), false)
    }

    /// Replaces the folder's `stats.json`.
    pub fn write(&self, folder: &Path) -> Result<()> {
        let path = folder.join("stats.json");
        let text =
            serde_json::to_string_pretty(self).map_err(|error| Error::io(&path)(error.into()))?;
        write_atomically(&path, (text + "\n").as_bytes())
    }
}

/// The statistics of all runs, with the records that the loose cases set.
fn add_up(runs: &[Run], loose: &Files) -> Stats {
    let mut stats = Stats::default();
    for run in runs {
        stats.add(&run.stats);
    }

    for case in loose.values() {
        if let Some(length) = zero_to_zero_length(case) {
            stats.raise_longest(case.system.kind(), case.system.states(), length);
        }
    }
    stats
}

fn zero_to_zero_length(case: &Case) -> Option<Length> {
    let is_at_zero = case.query().ok()?.ends() == Ends::ZERO;
    case.length?.filter(|_| is_at_zero && !is_for_claims(case))
}

fn standings(runs: &[Run]) -> Vec<Standing> {
    let in_class = |class: Class| {
        let galleries = (runs.iter()).filter_map(move |run| run.pool.galleries.get(&class));
        Gallery::standings(class, galleries)
    };

    let classes: BTreeSet<&Class> = runs
        .iter()
        .flat_map(|run| run.pool.galleries.keys())
        .collect();
    classes.into_iter().copied().flat_map(in_class).collect()
}

fn bound_totals(runs: &[Run], stats: &Stats) -> Vec<BoundTotal> {
    let mut totals: Vec<BoundTotal> = vec![];

    for statement in runs.iter().flat_map(|run| run.settings.statements()) {
        let bound = statement.to_string();
        if totals.iter().any(|total| total.bound == bound) {
            continue;
        }

        let tally = stats.total(&bound);
        totals.push(BoundTotal {
            systems: tally.systems,
            pairs: tally.pairs,
            violations: tally.violations,
            largest_ratio: tally.ratio,
            closeness: stats.closeness.get(&bound).copied().unwrap_or_default(),
            coverage: stats.coverage.get(&bound).cloned().unwrap_or_default(),
            bound,
        });
    }
    totals
}

fn claim_totals(runs: &[Run], stats: &Stats) -> Vec<ClaimTotal> {
    let was_run = |topic| {
        runs.iter()
            .any(|run| run.settings.theorems.contains(&topic))
    };
    let proofs = [
        (Topic::Proof, Method::Paper),
        (Topic::SharpProof, Method::Sharp),
    ];
    let claims = proofs
        .into_iter()
        .filter(|&(topic, _)| was_run(topic))
        .flat_map(|(_, method)| method.claims());

    let total = |claim: &Claim| ClaimTotal {
        claim: claim.name(),
        tally: stats.claims.get(claim.name()).copied().unwrap_or_default(),
    };
    claims.map(total).collect()
}
