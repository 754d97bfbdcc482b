//! One bound's results in one work unit.

use std::ops::Range;

use super::block::{Block, Check};
use super::coverage::{Closeness, Coverage};
use super::finds::{Contest, Find, Rank, places};
use super::limits::Limits;
use super::outcome::Filing;
use super::refine::Candidate;
use super::stats::{BINS, Stats, Tally, bin};
use crate::archive::Section;
use crate::bounds::{Limit, Theorem};
use crate::model::{Best, Ends, Layout, Length, Result, by_falling_ratio};
use crate::oracle::lanes::Answers;

/// The counts and the best few systems of one bound.
pub struct Sheet<'a> {
    check: &'a Check,
    layout: Layout,
    unit: u64,
    /// The bound from zero to zero, unless it names m and so differs from system to system.
    at_zero: Option<Limit>,
    limits: Limits<'a>,

    tally: Tally,
    coverage: Coverage,
    closeness: Closeness,
    histogram: [u64; BINS],
    longest_at_zero: Length,
    /// One for each system of the block in hand.
    marks: Vec<Mark>,
    /// The same systems' numbers of transitions, if the bound names m.
    transitions: Vec<usize>,

    zero_records: Best<Rank, Candidate>,
    other_records: Best<Rank, Candidate>,
    violations: Best<Rank, Candidate>,
}

/// How one system has fared so far. It counts once, however many pairs of ends it meets.
#[derive(Clone, Copy, Default)]
struct Mark {
    ratio: f32,
    violates: bool,
}

/// The answers at one pair of ends for systems that have the same bound, beside that bound.
struct Trial<'a> {
    block: &'a Block<'a>,
    /// All that the block has to judge, or one of those.
    systems: Range<usize>,
    ends: Ends,
    answers: &'a Answers,
    limit: Limit,
    at_zero: Limit,
}

impl Trial<'_> {
    /// Where the marks of its systems are.
    fn marks(&self) -> Range<usize> {
        let first = self.block.part.start;
        self.systems.start - first..self.systems.end - first
    }

    /// The longest distance of the system at `index` of the batch, if any pair has a path.
    fn longest(&self, index: usize) -> Option<Length> {
        let summary = self.answers.summaries[index];
        (summary.pairs > 0).then_some(summary.longest)
    }

    fn candidate(&self, index: usize) -> Candidate {
        Candidate {
            cells: self.block.batch.cells(index).to_vec(),
            ends: self.ends,
            length: self.answers.summaries[index].longest,
        }
    }
}

impl<'a> Sheet<'a> {
    /// Fails if the bound has no value from zero to zero.
    pub fn new(check: &'a Check, layout: Layout, unit: u64) -> Result<Self> {
        let is_shared = !check.bound.names_transitions();
        let at_zero = is_shared.then(|| check.bound.limit(layout.states, Ends::ZERO));

        Ok(Self {
            check,
            layout,
            unit,
            at_zero: at_zero.transpose()?,
            limits: Limits::new(&check.bound, layout.states),
            tally: Tally::default(),
            coverage: Coverage::default(),
            closeness: Closeness::default(),
            histogram: [0; BINS],
            longest_at_zero: Length(0),
            marks: vec![],
            transitions: vec![],
            zero_records: Best::new(places(Section::Records)),
            other_records: Best::new(places(Section::Records)),
            violations: Best::new(places(Section::Violations)),
        })
    }

    /// Whether the bound says anything about paths between `ends`.
    pub fn speaks_of(&self, ends: Ends) -> bool {
        ends == Ends::ZERO || !self.check.bound.is_zero_to_zero()
    }

    /// The longest zero-to-zero distance that was seen.
    pub fn longest_at_zero(&self) -> Length {
        self.longest_at_zero
    }

    /// Starts a fresh mark for each system of `block`.
    pub fn open_block(&mut self, block: &Block<'_>, chained: bool) {
        self.marks.clear();
        self.marks.resize(block.part.len(), Mark::default());

        if self.at_zero.is_none() {
            // A chained system has yet to get a zero test for each state but the target.
            let implied = if chained { self.layout.states - 1 } else { 0 };
            let counts = block.batch.transition_counts(block.part.clone());

            self.transitions.clear();
            self.transitions.extend(counts.map(|count| count + implied));
            self.coverage.meet_transitions(&self.transitions);
        }
    }

    /// Counts each system of the block at its largest ratio.
    pub fn close_block(&mut self) {
        for mark in &self.marks {
            self.histogram[bin(mark.ratio, mark.violates)] += 1;
        }
    }

    /// Holds the block against the bound at `ends`, and keeps the systems that come closest.
    pub fn hold(&mut self, block: &Block<'_>, ends: Ends, answers: &Answers) -> Result<()> {
        self.coverage.meet_ends(ends);
        let trial = |systems, limit, at_zero| Trial {
            block,
            systems,
            ends,
            answers,
            limit,
            at_zero,
        };

        if let Some(at_zero) = self.at_zero {
            let limit = match ends {
                Ends::ZERO => at_zero,
                _ => self.check.bound.limit(self.layout.states, ends)?,
            };
            self.hear(&trial(block.part.clone(), limit, at_zero));
            return Ok(());
        }

        for index in block.part.clone() {
            let transitions = self.transitions[index - block.part.start];
            let limit = self.limits.at(transitions, ends)?;
            let at_zero = self.limits.at(transitions, Ends::ZERO)?;
            self.hear(&trial(index..index + 1, limit, at_zero));
        }
        Ok(())
    }

    fn hear(&mut self, trial: &Trial<'_>) {
        let Some(longest) = self.count(trial) else {
            return;
        };

        self.offer_record(trial, longest);

        if !trial.limit.allows(longest) {
            self.offer_violations(trial);
        }
    }

    /// Adds the trial to the counts, and returns its longest distance if it has any path.
    fn count(&mut self, trial: &Trial<'_>) -> Option<Length> {
        let summaries = &trial.answers.summaries[trial.systems.clone()];
        let (base, slope) = (
            trial.limit.ratio(Length(0)) as f32,
            trial.limit.slope() as f32,
        );

        let (mut longest, mut pairs) = (Length(0), 0);
        for (summary, mark) in summaries.iter().zip(&mut self.marks[trial.marks()]) {
            longest = longest.max(summary.longest);
            pairs += u64::from(summary.pairs);
            // The signed conversion is one instruction, and the unsigned one is several.
            let ratio = base + slope * summary.longest.0 as i64 as f32;
            // So is this choice, while `max` has to look out for NaN.
            mark.ratio = if ratio > mark.ratio {
                ratio
            } else {
                mark.ratio
            };
        }

        if pairs == 0 {
            return None;
        }

        if trial.ends == Ends::ZERO {
            self.longest_at_zero = self.longest_at_zero.max(longest);
        }
        self.tally.pairs += pairs;
        self.tally.ratio = self.tally.ratio.max(trial.limit.ratio(longest));
        self.closeness
            .add(Closeness::of(longest, trial.limit, trial.at_zero));
        Some(longest)
    }

    /// Offers the first system that has the `longest` distance.
    fn offer_record(&mut self, trial: &Trial<'_>, longest: Length) {
        let is_at_zero = trial.ends == Ends::ZERO;

        // Between zero configurations, `general` says what `zero` says.
        if is_at_zero && self.check.bound.theorem() == Some(Theorem::General) {
            return;
        }

        let mut systems = trial.systems.clone();
        if let Some(index) = systems.find(|&index| trial.longest(index) == Some(longest)) {
            let rank = self.rank(trial, index, by_falling_ratio(trial.limit.ratio(longest)));
            let records = if is_at_zero {
                &mut self.zero_records
            } else {
                &mut self.other_records
            };
            records.offer(rank, || trial.candidate(index));
        }
    }

    /// Counts and offers each system that violates the bound, unless it did so at other ends.
    fn offer_violations(&mut self, trial: &Trial<'_>) {
        for (mark, index) in trial.marks().zip(trial.systems.clone()) {
            let violates = trial
                .longest(index)
                .is_some_and(|length| !trial.limit.allows(length));
            if !violates || self.marks[mark].violates {
                continue;
            }

            self.marks[mark].violates = true;
            self.tally.violations += 1;

            // Small violations shrink fastest, so they rank by size, not by length.
            let size = trial.block.batch.cells(index).len() as u64;
            self.violations
                .offer(self.rank(trial, index, size), || trial.candidate(index));
        }
    }

    fn rank(&self, trial: &Trial<'_>, index: usize, demerit: u64) -> Rank {
        Rank {
            demerit,
            unit: self.unit,
            position: trial.block.offset + index,
        }
    }

    /// Enters the counts of a unit of so many `systems`.
    pub fn file_counts(&self, filing: &Filing<'_>, systems: u64, stats: &mut Stats) {
        let name = self.check.shelf.statement.to_string();

        let mut coverage = self.coverage.clone();
        coverage.meet_systems(filing.class, self.layout.states);
        stats.coverage.insert(name.clone(), coverage);
        stats.closeness.insert(name.clone(), self.closeness);

        let mut tally = Tally {
            systems,
            ..self.tally.clone()
        };
        let bins = self.histogram.into_iter().enumerate();
        tally.histogram.extend(bins.filter(|&(_, count)| count > 0));
        stats.enter(name, filing.source, tally);
    }

    /// Shrinks and certifies the candidates that the campaign has a place for.
    pub fn file_cases(
        self,
        filing: &Filing<'_>,
        chained: bool,
        finds: &mut Vec<Find>,
    ) -> Result<()> {
        let contest = |section, zero_to_zero| Contest {
            section,
            shelf: self.check.shelf.clone(),
            states: self.layout.states,
            zero_to_zero,
        };
        let contests = [
            (contest(Section::Records, true), self.zero_records),
            (contest(Section::Records, false), self.other_records),
            (contest(Section::Violations, false), self.violations),
        ];

        for (contest, candidates) in contests {
            for (rank, candidate) in candidates {
                if !(filing.wanted)(&contest, rank) {
                    continue;
                }

                let found = candidate.confirm(self.layout, chained)?;
                let provenance = (filing.provenance)(rank.position);
                let (case, ratio) = found.refine(self.check, contest.section, provenance)?;
                finds.push(Find::certified(contest.clone(), rank, ratio, case)?);
            }
        }
        Ok(())
    }
}
