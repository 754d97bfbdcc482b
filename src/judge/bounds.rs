//! Holds the solved systems of one work unit against their bounds, and turns the best into finds.

use std::ops::Range;

use serde_json::Value;

use super::coverage::{Closeness, Coverage};
use super::finds::{Contest, Find, Rank, places};
use super::stats::{BINS, Stats, Tally, bin, raise};
use crate::archive::Section;
use crate::bounds::{Limit, Theorem};
use crate::model::{Batch, Case, Class, Ends, Error, Layout, Length, Query, Result, System};
use crate::oracle::chain;
use crate::oracle::lanes::Answers;
use crate::oracle::sparse::{AllPairs, Witness};
use crate::run::campaign::guided::Report;
use crate::run::campaign::plan::Check;
use crate::search::{canonical, prune, shrink};

/// What a work unit adds to its campaign.
#[derive(Default)]
pub struct Outcome {
    pub stats: Stats,
    pub finds: Vec<Find>,
    pub report: Option<Report>,
}

/// Tells whether the campaign, as it stands, has a place for a case.
pub type Wanted<'a> = &'a dyn Fn(&Contest, Rank) -> bool;

struct Candidate {
    rank: Rank,
    cells: Vec<u32>,
    ends: Ends,
    length: Length,
}

/// The unit's results for one check.
struct Sheet<'a> {
    check: &'a Check,
    at_zero: Limit,
    tally: Tally,
    coverage: Coverage,
    closeness: Closeness,
    histogram: [u64; BINS],
    /// The best few, best first: records from zero to zero, other records, and violations.
    best: [Vec<Candidate>; 3],
}

const SECTIONS: [Section; 3] = [Section::Records, Section::Records, Section::Violations];

pub struct Judge<'a> {
    layout: Layout,
    /// Whether the systems still lack their zero tests, and were solved for one pair of states.
    chained: bool,
    unit: u64,
    sheets: Vec<Sheet<'a>>,
    systems: u64,
    longest: Length,
    /// For each system of a batch: its largest ratio, and whether it was counted as a violation.
    scratch: Vec<(f32, bool)>,
}

impl<'a> Judge<'a> {
    pub fn new(layout: Layout, unit: u64, checks: &'a [Check], chained: bool) -> Result<Self> {
        let sheet = |check: &'a Check| {
            let at_zero = check.bound.limit(layout.states, Ends::ZERO)?;
            Ok(Sheet {
                check,
                at_zero,
                tally: Tally::default(),
                coverage: Coverage::default(),
                closeness: Closeness::default(),
                histogram: [0; BINS],
                best: Default::default(),
            })
        };
        let sheets = checks
            .iter()
            .map(sheet)
            .collect::<Result<Vec<Sheet<'a>>>>()?;
        Ok(Self {
            layout,
            chained,
            unit,
            sheets,
            systems: 0,
            longest: Length(0),
            scratch: vec![],
        })
    }

    /// Judges the systems `part` of a batch whose first system has the position `offset` in the unit.
    /// `answers` has an element for each of `ends`, of which the first is zero to zero.
    pub fn judge(
        &mut self,
        batch: &Batch,
        offset: usize,
        part: Range<usize>,
        ends: &[Ends],
        answers: &[Answers],
    ) -> Result<()> {
        self.systems += part.len() as u64;
        for sheet in &mut self.sheets {
            self.scratch.clear();
            self.scratch.resize(part.len(), (0.0, false));
            for (&ends, answers) in
                ends.iter()
                    .zip(answers)
                    .take(if sheet.check.bound.is_zero_to_zero() {
                        1
                    } else {
                        ends.len()
                    })
            {
                let limit = if ends == Ends::ZERO {
                    sheet.at_zero
                } else {
                    sheet.check.bound.limit(self.layout.states, ends)?
                };
                let summaries = &answers.summaries[part.clone()];
                let (base, slope) = (limit.ratio(Length(0)) as f32, limit.slope() as f32);
                let (mut longest, mut pairs) = (Length(0), 0);
                for (summary, seen) in summaries.iter().zip(&mut self.scratch) {
                    longest = longest.max(summary.longest);
                    pairs += u64::from(summary.pairs);
                    seen.0 = seen.0.max(base + slope * summary.longest.0 as i64 as f32);
                }
                sheet.coverage.meet_ends(ends);
                if pairs == 0 {
                    continue;
                }
                if ends == Ends::ZERO {
                    self.longest = self.longest.max(longest);
                }
                let ratio = limit.ratio(longest);
                sheet.tally.pairs += pairs;
                sheet
                    .closeness
                    .add(Closeness::of(longest, limit, sheet.at_zero));
                sheet.tally.ratio = sheet.tally.ratio.max(ratio);
                let mut offer = |list: usize, demerit: u64, index: usize| {
                    let rank = Rank {
                        demerit,
                        unit: self.unit,
                        position: offset + index,
                    };
                    let (best, places) = (&mut sheet.best[list], places(SECTIONS[list]));
                    if best.get(places - 1).is_none_or(|last| rank < last.rank) {
                        let candidate = Candidate {
                            rank,
                            cells: batch.cells(index).to_vec(),
                            ends,
                            length: answers.summaries[index].longest,
                        };
                        best.insert(best.partition_point(|other| other.rank < rank), candidate);
                        best.truncate(places);
                    }
                };
                // Between zero configurations, `general` says what `zero` says.
                if (ends != Ends::ZERO || sheet.check.bound.theorem() != Some(Theorem::General))
                    && let Some(first) = summaries
                        .iter()
                        .position(|summary| summary.longest == longest && summary.pairs > 0)
                {
                    offer(
                        usize::from(ends != Ends::ZERO),
                        Rank::demerit_of(ratio),
                        part.start + first,
                    );
                }
                if !limit.allows(longest) {
                    for ((index, summary), seen) in
                        part.clone().zip(summaries).zip(&mut self.scratch)
                    {
                        if summary.pairs > 0
                            && !limit.allows(summary.longest)
                            && !std::mem::replace(&mut seen.1, true)
                        {
                            sheet.tally.violations += 1;
                            offer(2, batch.cells(index).len() as u64, index);
                        }
                    }
                }
            }
            self.scratch
                .iter()
                .for_each(|seen| sheet.histogram[bin(seen.0, seen.1)] += 1);
        }
        Ok(())
    }

    /// Shrinks the candidates that are wanted. `origin` says how to get the system at a position again.
    pub fn finish(
        self,
        source: &str,
        class: Class,
        wanted: Wanted<'_>,
        origin: impl Fn(usize) -> Value,
    ) -> Result<Outcome> {
        let Layout { kind, states } = self.layout;
        let mut outcome = Outcome::default();
        outcome.stats.systems = self.systems;
        if self.systems > 0 {
            raise(
                &mut outcome.stats.longest[kind as usize],
                states,
                self.longest,
            );
        }
        for Sheet {
            check,
            tally,
            mut coverage,
            closeness,
            histogram,
            best,
            ..
        } in self.sheets
        {
            coverage.meet_systems(class, states);
            outcome
                .stats
                .coverage
                .insert(check.shelf.statement.to_string(), coverage);
            outcome
                .stats
                .closeness
                .insert(check.shelf.statement.to_string(), closeness);
            let histogram = histogram
                .into_iter()
                .enumerate()
                .filter(|bin| bin.1 > 0)
                .collect();
            let tallies = outcome
                .stats
                .tallies
                .entry(check.shelf.statement.to_string())
                .or_default();
            tallies.insert(
                source.to_owned(),
                Tally {
                    systems: self.systems,
                    histogram,
                    ..tally
                },
            );
            for (list, candidates) in best.into_iter().enumerate() {
                let contest = Contest {
                    section: SECTIONS[list],
                    shelf: check.shelf.clone(),
                    states,
                    zero_to_zero: list == 0,
                };
                for candidate in candidates
                    .into_iter()
                    .filter(|candidate| wanted(&contest, candidate.rank))
                {
                    let system = System::assemble(
                        kind,
                        states,
                        candidate
                            .cells
                            .iter()
                            .map(|&cell| self.layout.transition(cell)),
                    );
                    let (case, ratio) = refine(
                        check,
                        contest.section,
                        system,
                        self.chained,
                        &candidate,
                        origin(candidate.rank.position),
                    )?;
                    outcome.finds.push(Find::certified(
                        contest.clone(),
                        candidate.rank,
                        ratio,
                        case,
                    )?);
                }
            }
        }
        Ok(outcome)
    }
}

/// Confirms a candidate with the sparse solver and shrinks it. A record keeps its states and its length.
fn refine(
    check: &Check,
    section: Section,
    mut system: System,
    chained: bool,
    candidate: &Candidate,
    mut origin: Value,
) -> Result<(Case, f64)> {
    let (ends, class) = (candidate.ends, check.shelf.class);
    let farthest = if chained {
        system = chain::complete(&system).0;
        let query = chain::query(system.states());
        Witness::find(&system, query)
            .length()
            .map(|length| (query.from.state, query.to.state, length))
    } else {
        AllPairs::new(&system).distances(ends).farthest()
    };
    let Some((p, q, length)) = farthest.filter(|pair| pair.2 == candidate.length) else {
        let what = format!(
            "between counters {} and {}, only the batch solver finds {} to be the longest distance",
            ends.a, ends.b, candidate.length
        );
        return Err(Error::disagreement(what, Case::new(system)));
    };
    let query = Query::between(p, q, ends);
    let small = if section == Section::Records {
        Case::claiming(prune(&system, class, query), query, Some(length))
    } else {
        let small = shrink(&system, class, &check.bound, ends)?;
        origin["found"] = serde_json::json!(Case::claiming(system, query, Some(length)));
        small
    };
    let ratio = check
        .bound
        .limit(small.system.states(), small.query()?.ends())?
        .ratio(small.length.flatten().unwrap_or(length));
    Ok((
        Case {
            origin: crate::model::Origin::from_text(&origin.to_string()).ok(),
            ..canonical(&small)
        },
        ratio,
    ))
}
