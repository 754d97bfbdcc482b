//! All the judges of one work unit.

use super::block::Check;
use super::bounds::Judge;
use super::claims::Prover;
use super::outcome::{Filing, Outcome};
use super::properties::{Property, Tester};
use super::words::Speller;
use crate::model::{Layout, Result};
use crate::proof::Method;

/// What a jury sits for.
pub struct Charge<'a> {
    pub seed: u64,
    pub unit: u64,
    pub layout: Layout,
    /// Whether the systems still lack their zero tests, and are solved for one pair of states.
    pub chained: bool,
    pub checks: &'a [Check],
    pub properties: &'a [Property],
}

/// A judge for each kind of statement. The unit decides which systems each of them sees.
pub struct Jury<'a> {
    pub bounds: Judge<'a>,
    pub words: Speller,
    pub claims: Prover,
    pub sharp_claims: Prover,
    pub properties: Tester<'a>,
}

impl<'a> Jury<'a> {
    /// A jury that has seen nothing yet.
    pub fn new(charge: &Charge<'a>) -> Result<Self> {
        Ok(Self {
            bounds: Judge::new(charge.layout, charge.unit, charge.checks, charge.chained)?,
            words: Speller::new(charge.seed, charge.unit),
            claims: Prover::new(Method::Paper, charge.unit),
            sharp_claims: Prover::new(Method::Sharp, charge.unit),
            properties: Tester::new(charge.unit, charge.properties),
        })
    }

    /// Adds up the counts, and shrinks and certifies the cases that are wanted.
    pub fn finish(self, filing: &Filing<'_>) -> Result<Outcome> {
        let mut outcome = Outcome::default();

        self.bounds.finish(filing, &mut outcome)?;
        self.words.finish(filing, &mut outcome)?;
        self.claims.finish(filing, &mut outcome)?;
        self.sharp_claims.finish(filing, &mut outcome)?;
        self.properties.finish(filing, &mut outcome)?;

        Ok(outcome)
    }
}
