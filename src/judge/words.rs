//! Makes random automata of a unit's systems, and holds their shortest words against 14n².

use super::coverage::Closeness;
use super::finds::{Contest, Find, Rank};
use super::outcome::{Filing, Outcome};
use super::stats::{Tally, bin};
use crate::archive::Section;
use crate::bounds::word_limit;
use crate::generate::{Dice, random_automaton, shrink_automaton};
use crate::model::{Best, Case, Class, Result, Shelf, Statement, System, by_falling_ratio};
use crate::oracle::certify;
use crate::search::canonical;

/// The judge of the bound on words in one unit.
pub struct Speller {
    seed: u64,
    unit: u64,
    tally: Tally,
    /// The certificate nearest to the bound.
    closest: Best<Rank, Case>,
}

impl Speller {
    /// A speller that has seen nothing yet.
    pub fn new(seed: u64, unit: u64) -> Self {
        Self {
            seed,
            unit,
            tally: Tally::default(),
            closest: Best::new(1),
        }
    }

    /// Gives `system` letters, and holds its certified shortest word against the bound.
    pub fn spell(&mut self, system: System, position: usize) -> Result<()> {
        let limit = word_limit(&system);
        let mut dice = Dice::new(self.seed ^ !(position as u64), self.unit);
        let certificate = certify(&random_automaton(&mut dice, system))?;
        let Some(length) = certificate.length.flatten() else {
            return Ok(());
        };

        let (ratio, violates) = (limit.ratio(length), !limit.allows(length));
        self.tally.add(&Tally {
            systems: 1,
            pairs: 1,
            violations: violates.into(),
            ratio,
            histogram: [(bin(ratio as f32, violates), 1)].into(),
        });

        let rank = Rank {
            demerit: by_falling_ratio(ratio),
            unit: self.unit,
            position,
        };
        self.closest.offer(rank, || certificate);
        Ok(())
    }

    /// Files the counts and the closest automaton: as a record, and as a violation if it is one.
    pub fn finish(self, filing: &Filing<'_>, outcome: &mut Outcome) -> Result<()> {
        let Some((rank, certificate)) = self.closest.into_iter().next() else {
            return Ok(());
        };
        let (states, ratio) = (certificate.system.states(), self.tally.ratio);

        let violated = (self.tally.violations > 0).then_some(Section::Violations);
        for section in [Section::Records].into_iter().chain(violated) {
            let shelf = Shelf {
                statement: Statement::Word,
                class: Class::Nat,
            };
            let contest = Contest {
                section,
                shelf,
                states,
                zero_to_zero: false,
            };

            if (filing.wanted)(&contest, rank) {
                let origin = Some((filing.provenance)(rank.position).into());
                let case = Case {
                    origin,
                    ..canonical(&shrink_automaton(&certificate))
                };
                outcome
                    .finds
                    .push(Find::certified(contest, rank, ratio, case)?);
            }
        }

        let (name, stats) = (Statement::Word.to_string(), &mut outcome.stats);
        stats
            .coverage
            .entry(name.clone())
            .or_default()
            .meet_systems(filing.class, states);
        stats.closeness.insert(
            name.clone(),
            Closeness {
                quadratic: Some(ratio),
                linear: None,
            },
        );
        stats.enter(name, filing.source, self.tally);
        Ok(())
    }
}
