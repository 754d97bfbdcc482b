//! Dijkstra's algorithm on the configurations of the model itself. It needs no translation.

use super::frontier::{Allowance, Frontier, Spent};
use crate::model::{Length, Question, Spot};

/// A shortest run.
pub struct Found {
    /// Its length.
    pub length: Length,
    /// Its last configuration.
    pub end: Spot,
    /// The numbers of its rules, if they were asked for and are not too many.
    pub rules: Option<Vec<u32>>,
}

/// A shortest run, or `None` if only finitely many configurations can be reached and none is an end.
pub fn probe(question: &Question<'_>, mut allowance: Allowance) -> Result<Option<Found>, Spent> {
    let machine = question.machine;
    let mut frontier = Frontier::new(question.starts().map(|start| (start, 0)));

    while let Some((spot, length)) = frontier.take_nearest() {
        if question.ends_at(spot) {
            let rules = frontier
                .way_to(spot)
                .into_iter()
                .map(|(_, number, _)| number);
            return Ok(Some(Found {
                length: Length(length),
                end: spot,
                rules: Some(rules.collect()),
            }));
        }

        let leaving = machine.leaving(spot.state);
        allowance.charge(1 + leaving.len());
        allowance.check()?;

        for (number, rule) in leaving {
            if let Some(next) = machine.fire(rule, spot) {
                frontier.offer(
                    next,
                    length + question.measure.of(rule),
                    Some((spot, number)),
                );
            }
        }
    }
    Ok(None)
}
