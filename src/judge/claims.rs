//! Sends systems through a proof's construction, and counts how each of its claims fares.

use std::rc::Rc;

use super::finds::{Contest, Find, Rank};
use super::outcome::{Filing, Outcome};
use super::refine::longest_path;
use super::stats::ClaimTally;
use crate::archive::Section;
use crate::model::{
    Best, Case, Class, Ends, Error, Query, Result, Shelf, Statement, System, by_falling_ratio,
};
use crate::proof::{Claim, Method, Observation};
use crate::search::minimise;

/// The lifted system is built level by level, so larger end counters are left out.
const MAX_END: u64 = 16;

/// The judge of one proof's claims in one unit.
pub struct Prover {
    method: Method,
    unit: u64,
    proved: u64,
    /// In the order of the proof's claims.
    sheets: Vec<ClaimSheet>,
}

struct ClaimSheet {
    claim: Claim,
    tally: ClaimTally,
    closest: Best<Rank, Candidate>,
    smallest_failure: Best<Rank, Candidate>,
}

struct Candidate {
    ratio: f64,
    /// One case often comes closest to many claims.
    case: Rc<Case>,
}

impl Prover {
    /// A prover that has seen nothing yet.
    pub fn new(method: Method, unit: u64) -> Self {
        let sheet = |&claim: &Claim| ClaimSheet {
            claim,
            tally: ClaimTally::default(),
            closest: Best::new(1),
            smallest_failure: Best::new(1),
        };
        Self {
            method,
            unit,
            proved: 0,
            sheets: method.claims().iter().map(sheet).collect(),
        }
    }

    /// `ends` if the construction can afford them, and else zero to zero.
    pub fn affordable(ends: Ends) -> Ends {
        if ends.height() <= MAX_END {
            ends
        } else {
            Ends::ZERO
        }
    }

    /// Runs the construction on the longest of the system's shortest paths between `ends`.
    pub fn prove(&mut self, system: System, ends: Ends, position: usize) -> Result<()> {
        let Some((query, length)) = longest_path(&system, ends) else {
            return Ok(());
        };

        let Some(proved) = self.method.prove(&system, query)? else {
            let what = "one query finds no path where all pairs found one";
            return Err(Error::disagreement(what, Case::new(system).asking(query)));
        };

        self.record(
            Case::claiming(system, query, Some(length)),
            position,
            proved.observations(),
        );
        Ok(())
    }

    fn record(&mut self, case: Case, position: usize, observations: &[Observation]) {
        self.proved += 1;

        let size = case.system.transitions().len() as u64;
        let rank = |demerit| Rank {
            demerit,
            unit: self.unit,
            position,
        };
        let case = Rc::new(case);

        for (seen, sheet) in observations.iter().zip(&mut self.sheets) {
            let ratio = seen.ratio();
            let candidate = || Candidate {
                ratio,
                case: Rc::clone(&case),
            };

            sheet.tally.add(&ClaimTally {
                exercised: seen.exercised.into(),
                failed: (!seen.holds).into(),
                ratio,
                closest: seen.closest,
            });

            if seen.closest.is_some() {
                sheet
                    .closest
                    .offer(rank(by_falling_ratio(ratio)), candidate);
            }
            if !seen.holds {
                sheet.smallest_failure.offer(rank(size), candidate);
            }
        }
    }

    /// Files each claim's counts, its closest case and its smallest failure.
    pub fn finish(self, filing: &Filing<'_>, outcome: &mut Outcome) -> Result<()> {
        // Of the samples that two proofs get in a unit, one holds the other.
        outcome.stats.proved = outcome.stats.proved.max(self.proved);
        if self.proved == 0 {
            return Ok(());
        }

        for ClaimSheet {
            claim,
            tally,
            closest,
            smallest_failure,
        } in self.sheets
        {
            outcome.stats.claims.insert(claim.name().to_owned(), tally);

            for (section, best) in [
                (Section::Records, closest),
                (Section::Violations, smallest_failure),
            ] {
                for (rank, candidate) in best {
                    outcome
                        .finds
                        .extend(candidate.file(claim, section, rank, filing)?);
                }
            }
        }
        Ok(())
    }
}

impl Candidate {
    /// The case keeps its numbering, because the construction's free choices follow it.
    fn file(
        &self,
        claim: Claim,
        section: Section,
        rank: Rank,
        filing: &Filing<'_>,
    ) -> Result<Option<Find>> {
        let statement = Statement::Claim(claim.name().to_owned());
        let shelf = Shelf {
            statement,
            class: Class::Nat,
        };
        let contest = Contest {
            section,
            shelf,
            states: 0,
            zero_to_zero: false,
        };
        if !(filing.wanted)(&contest, rank) {
            return Ok(None);
        }

        let (found, provenance) = (Case::clone(&self.case), (filing.provenance)(rank.position));
        let (origin, case) = match section {
            Section::Records => (provenance.into(), found),
            Section::Violations => (
                provenance.with_found(&found),
                minimise(found, |system, query| fails(claim, system, query)),
            ),
        };

        Find::certified(
            contest,
            rank,
            self.ratio,
            Case {
                origin: Some(origin),
                ..case
            },
        )
        .map(Some)
    }
}

fn fails(claim: Claim, system: &System, query: Query) -> bool {
    let proved = Method::of(claim).prove(system, query);
    matches!(proved, Ok(Some(proved)) if !proved.observation(claim).holds)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Length, Provenance};
    use crate::proof::{check, construct};

    #[test]
    fn a_failed_claim_is_counted_and_kept_as_a_violation() {
        let case = crate::generate::family("sawtooth", &[3]).unwrap();
        let mut construction = construct(&case.system, case.query().unwrap())
            .unwrap()
            .unwrap();
        construction.shortest = Length(1000);

        let (mut prover, mut outcome) = (Prover::new(Method::Paper, 0), Outcome::default());
        let provenance = |index| Provenance::File {
            file: String::new(),
            index,
        };
        let filing = Filing {
            source: "",
            class: Class::Nat,
            wanted: &|_, _| true,
            provenance: &provenance,
        };
        prover.record(case, 0, &check(&construction));
        prover.finish(&filing, &mut outcome).unwrap();

        outcome
            .finds
            .retain(|find| find.contest.section == Section::Violations);
        assert_eq!((outcome.stats.violations(), outcome.finds.len()), (1, 1));
        assert_eq!(
            outcome.finds[0].contest.shelf.statement.to_string(),
            "proof:no-shorter"
        );
    }
}
