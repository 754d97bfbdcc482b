//! Holds systems against properties that a user's program tests.

use std::sync::Arc;

use super::finds::{Contest, Find, Rank, places};
use super::outcome::{Filing, Outcome};
use super::refine::longest_path;
use super::stats::Tally;
use crate::archive::Section;
use crate::model::{Best, Case, Ends, Result, Shelf, Statement, System};
use crate::search::minimise;

type Test = dyn Fn(&System) -> Result<bool> + Send + Sync;

/// A named test that every system should pass.
#[derive(Clone)]
pub struct Property {
    pub name: String,
    pub holds: Arc<Test>,
}

/// The judge of all properties in one unit.
pub struct Tester<'a> {
    unit: u64,
    /// The size of the unit's systems, once one was seen.
    states: Option<usize>,
    sheets: Vec<PropertySheet<'a>>,
}

struct PropertySheet<'a> {
    property: &'a Property,
    tally: Tally,
    smallest_failures: Best<Rank, System>,
}

impl<'a> Tester<'a> {
    /// A tester that has seen nothing yet.
    pub fn new(unit: u64, properties: &'a [Property]) -> Self {
        let sheet = |property| PropertySheet {
            property,
            tally: Tally::default(),
            smallest_failures: Best::new(places(Section::Violations)),
        };
        Self {
            unit,
            states: None,
            sheets: properties.iter().map(sheet).collect(),
        }
    }

    /// Tests every property on `system`. An error of a test ends the campaign.
    pub fn test(&mut self, system: &System, position: usize) -> Result<()> {
        self.states = Some(system.states());
        let size = system.transitions().len() as u64;

        for sheet in &mut self.sheets {
            sheet.tally.systems += 1;

            if !(sheet.property.holds)(system)? {
                sheet.tally.violations += 1;
                let rank = Rank {
                    demerit: size,
                    unit: self.unit,
                    position,
                };
                sheet.smallest_failures.offer(rank, || system.clone());
            }
        }
        Ok(())
    }

    /// Files each property's counts, and its smallest failures after shrinking them.
    pub fn finish(self, filing: &Filing<'_>, outcome: &mut Outcome) -> Result<()> {
        let Some(states) = self.states else {
            return Ok(());
        };

        for PropertySheet {
            property,
            tally,
            smallest_failures,
        } in self.sheets
        {
            let statement = Statement::Property(property.name.clone());
            let coverage = outcome
                .stats
                .coverage
                .entry(statement.to_string())
                .or_default();
            coverage.meet_systems(filing.class, states);
            outcome
                .stats
                .enter(statement.to_string(), filing.source, tally);

            let shelf = Shelf {
                statement,
                class: filing.class,
            };
            let contest = Contest {
                section: Section::Violations,
                shelf,
                states,
                zero_to_zero: false,
            };
            for (rank, system) in smallest_failures {
                if (filing.wanted)(&contest, rank) {
                    let case = shrunk(property, system, rank, filing);
                    outcome
                        .finds
                        .push(Find::certified(contest.clone(), rank, 0.0, case)?);
                }
            }
        }
        Ok(())
    }
}

/// A failure with nothing to spare. Its longest path is its query, so that it is a certificate.
fn shrunk(property: &Property, system: System, rank: Rank, filing: &Filing<'_>) -> Case {
    let (query, length) = longest_path(&system, Ends::ZERO).expect("a state reaches itself");
    let found = Case::claiming(system, query, Some(length));
    let origin = (filing.provenance)(rank.position).with_found(&found);

    let still_fails = |system: &System, _| {
        filing.class.contains(system) && matches!((property.holds)(system), Ok(false))
    };
    Case {
        origin: Some(origin),
        ..minimise(found, still_fails)
    }
}
