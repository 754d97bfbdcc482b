//! Holds solved systems against bounds on the length of paths.
//!
//! Every system of a campaign passes through here, so a block costs a few passes over its
//! summaries, and a system is copied only if it earns a place.

use super::block::{Block, Check};
use super::outcome::{Filing, Outcome};
use super::sheet::Sheet;
use crate::model::{Layout, Result};

/// Keeps a [`Sheet`] for each bound of a unit.
pub struct Judge<'a> {
    layout: Layout,
    chained: bool,
    sheets: Vec<Sheet<'a>>,
    systems: u64,
}

impl<'a> Judge<'a> {
    /// Fails if a conjecture has no value from zero to zero.
    pub fn new(layout: Layout, unit: u64, checks: &'a [Check], chained: bool) -> Result<Self> {
        let sheets = checks.iter().map(|check| Sheet::new(check, layout, unit));
        Ok(Self {
            layout,
            chained,
            sheets: sheets.collect::<Result<_>>()?,
            systems: 0,
        })
    }

    /// Holds one block against every bound, at each pair of ends that the bound speaks of.
    pub fn judge(&mut self, block: &Block<'_>) -> Result<()> {
        self.systems += block.part.len() as u64;

        for sheet in &mut self.sheets {
            sheet.open_block(block, self.chained);

            for (&ends, answers) in block.ends.iter().zip(block.answers) {
                if sheet.speaks_of(ends) {
                    sheet.hold(block, ends, answers)?;
                }
            }

            sheet.close_block();
        }
        Ok(())
    }

    /// Files the counts of each bound, and its best cases.
    pub fn finish(self, filing: &Filing<'_>, outcome: &mut Outcome) -> Result<()> {
        let Layout { kind, states } = self.layout;
        outcome.stats.systems = self.systems;

        if self.systems > 0 {
            let longest = self.sheets.iter().map(Sheet::longest_at_zero).max();
            outcome
                .stats
                .raise_longest(kind, states, longest.unwrap_or_default());
        }

        for sheet in self.sheets {
            sheet.file_counts(filing, self.systems, &mut outcome.stats);
            sheet.file_cases(filing, self.chained, &mut outcome.finds)?;
        }
        Ok(())
    }
}
