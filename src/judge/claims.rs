//! Sends systems of a work unit through the paper's construction.

use std::rc::Rc;

use serde_json::Value;

use super::bounds::{Outcome, Wanted};
use super::finds::{Contest, Find, Rank};
use super::stats::ClaimTally;
use crate::archive::Section;
use crate::model::{Case, Class, Ends, Error, Length, Query, Result, Shelf, System};
use crate::oracle::sparse::AllPairs;
use crate::proof::{CLAIMS, Claim, Observation, check, construct};
use crate::search::minimise;

/// The lifted system is built level by level, so larger end counters are left out.
const MAX_END: u64 = 16;

pub struct Prover {
    unit: u64,
    proved: u64,
    tallies: Vec<ClaimTally>,
    /// For each claim its closest case, and its smallest failure.
    best: Vec<[Option<Candidate>; 2]>,
}

#[derive(Clone)]
struct Candidate {
    rank: Rank,
    ratio: f64,
    case: Rc<Case>,
}

impl Prover {
    pub fn new(unit: u64) -> Self {
        Self {
            unit,
            proved: 0,
            tallies: vec![ClaimTally::default(); CLAIMS.len()],
            best: vec![[None, None]; CLAIMS.len()],
        }
    }

    pub fn takes(ends: Ends) -> bool {
        ends.height() <= MAX_END
    }

    /// Sample the longest of the system's shortest paths between `ends`.
    pub fn prove(&mut self, system: System, ends: Ends, position: usize) -> Result<()> {
        let Some((p, q, length)) = AllPairs::new(&system).distances(ends).farthest() else {
            return Ok(());
        };
        let query = Query::between(p, q, ends);
        let Some(construction) = construct(&system, query)? else {
            return Err(Error::disagreement(
                "one query finds no path where all pairs found one",
                Case::new(system).asking(query),
            ));
        };
        self.record(system, query, length, position, &check(&construction));
        Ok(())
    }

    fn record(
        &mut self,
        system: System,
        query: Query,
        length: Length,
        position: usize,
        observations: &[Observation],
    ) {
        self.proved += 1;
        let size = system.transitions().len() as u64;
        let case = Rc::new(Case::claiming(system, query, Some(length)));
        for ((seen, tally), best) in observations
            .iter()
            .zip(&mut self.tallies)
            .zip(&mut self.best)
        {
            tally.add(&ClaimTally {
                exercised: seen.exercised.into(),
                failed: (!seen.holds).into(),
                ratio: seen.ratio(),
                closest: seen.closest,
            });
            let offers = [
                (seen.closest.is_some(), Rank::demerit_of(seen.ratio())),
                (!seen.holds, size),
            ];
            for ((offered, demerit), best) in offers.into_iter().zip(best) {
                let rank = Rank {
                    demerit,
                    unit: self.unit,
                    position,
                };
                if offered && best.as_ref().is_none_or(|best| rank < best.rank) {
                    *best = Some(Candidate {
                        rank,
                        ratio: seen.ratio(),
                        case: case.clone(),
                    });
                }
            }
        }
    }

    /// Cases keep their numbering, because the construction's free choices follow it.
    pub fn finish(
        self,
        outcome: &mut Outcome,
        wanted: Wanted<'_>,
        origin: impl Fn(usize) -> Value,
    ) -> Result<()> {
        outcome.stats.proved = self.proved;
        for ((&claim, tally), best) in CLAIMS
            .iter()
            .zip(self.tallies)
            .zip(self.best)
            .filter(|_| self.proved > 0)
        {
            outcome.stats.claims.insert(claim.name().to_owned(), tally);
            for (section, Candidate { rank, ratio, case }) in Section::ALL
                .into_iter()
                .zip(best)
                .filter_map(|(section, best)| Some((section, best?)))
            {
                let contest = Contest {
                    section,
                    shelf: Shelf {
                        statement: crate::model::Statement::Claim(claim.name().into()),
                        class: Class::Nat,
                    },
                    states: 0,
                    zero_to_zero: false,
                };
                if wanted(&contest, rank) {
                    let mut origin = origin(rank.position);
                    let mut case = Case::clone(&case);
                    if section == Section::Violations {
                        origin["found"] = serde_json::json!(case);
                        case = minimise(case, |system, query| fails(claim, system, query));
                    }
                    outcome.finds.push(Find::certified(
                        contest,
                        rank,
                        ratio,
                        Case {
                            origin: crate::model::Origin::from_text(&origin.to_string()).ok(),
                            ..case
                        },
                    )?);
                }
            }
        }
        Ok(())
    }
}

fn fails(claim: Claim, system: &System, query: Query) -> bool {
    construct(system, query)
        .ok()
        .flatten()
        .is_some_and(|construction| !check(&construction)[claim as usize].holds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_claim_is_counted_and_kept_as_a_violation() {
        let case = crate::generate::family("sawtooth", &[3]).unwrap();
        let query = case.query().unwrap();
        let mut construction = construct(&case.system, query).unwrap().unwrap();
        construction.shortest = Length(1000);
        let (mut prover, mut outcome) = (Prover::new(0), Outcome::default());
        prover.record(case.system, query, Length(22), 0, &check(&construction));
        prover
            .finish(&mut outcome, &|_, _| true, |_| serde_json::json!({}))
            .unwrap();
        let violations: Vec<&str> = outcome
            .finds
            .iter()
            .filter(|find| find.contest.section == Section::Violations)
            .map(|find| "x")
            .collect();
        assert_eq!(
            (outcome.stats.violations(), violations),
            (1, vec!["proof:no-shorter"])
        );
    }
}
