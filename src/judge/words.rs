//! Makes random automata of a work unit's systems, and holds their shortest words against 14n².

use serde_json::Value;

use super::bounds::{Outcome, Wanted};
use super::coverage::Closeness;
use super::finds::{Contest, Find, Rank};
use super::stats::{Tally, bin};
use crate::archive::Section;
use crate::bounds::{WORD, word_limit};
use crate::generate::{Dice, random_automaton, shrink_automaton};
use crate::model::{Case, Class, Result, Shelf, System};
use crate::oracle::certify;
use crate::search::canonical;

pub struct Speller {
    seed: u64,
    unit: u64,
    tally: Tally,
    /// The certificate nearest to the bound.
    best: Option<(Rank, Case)>,
}

impl Speller {
    pub fn new(seed: u64, unit: u64) -> Self {
        Self {
            seed,
            unit,
            tally: Tally::default(),
            best: None,
        }
    }

    pub fn spell(&mut self, system: System, position: usize) -> Result<()> {
        let limit = word_limit(&system);
        let certificate = certify(&random_automaton(
            &mut Dice::new(self.seed ^ !(position as u64), self.unit),
            system,
        ))?;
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
            demerit: Rank::demerit_of(ratio),
            unit: self.unit,
            position,
        };
        if self.best.as_ref().is_none_or(|best| rank < best.0) {
            self.best = Some((rank, certificate));
        }
        Ok(())
    }

    pub fn finish(
        self,
        outcome: &mut Outcome,
        source: &str,
        class: Class,
        wanted: Wanted<'_>,
        origin: impl Fn(usize) -> Value,
    ) -> Result<()> {
        let Some((rank, certificate)) = self.best else {
            return Ok(());
        };
        for section in Section::ALL
            .into_iter()
            .take(if self.tally.violations > 0 { 2 } else { 1 })
        {
            let shelf = Shelf {
                statement: crate::model::Statement::Word,
                class: Class::Nat,
            };
            let contest = Contest {
                section,
                shelf,
                states: certificate.system.states(),
                zero_to_zero: false,
            };
            if wanted(&contest, rank) {
                let case = Case {
                    origin: crate::model::Origin::from_text(&origin(rank.position).to_string())
                        .ok(),
                    ..canonical(&shrink_automaton(&certificate))
                };
                outcome
                    .finds
                    .push(Find::certified(contest, rank, self.tally.ratio, case)?);
            }
        }

        let states = certificate.system.states();
        outcome
            .stats
            .coverage
            .entry(WORD.to_owned())
            .or_default()
            .meet_systems(class, states);
        let closeness = Closeness {
            quadratic: Some(self.tally.ratio),
            linear: None,
        };
        outcome.stats.closeness.insert(WORD.to_owned(), closeness);
        outcome
            .stats
            .tallies
            .entry(WORD.to_owned())
            .or_default()
            .insert(source.to_owned(), self.tally);
        Ok(())
    }
}
