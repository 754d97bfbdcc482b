//! One question, answered by whichever search gets there first.
//!
//! The probe is quick on short answers, however large the tables, and never ends on some others. The
//! tables always end. So they take turns with growing allowances, and the tables have the last.

use super::band::{Band, Point, Way};
use super::frontier::{Allowance, Spent};
use super::probe::{Found, probe};
use super::proof::Far;
use crate::model::{Counter, Ends, Length, Question, Result, Spot, Translation, activity};

/// The probe's first turn, beside a few looks at each rule.
const GLANCE: u64 = 1 << 10;

/// The first turn of the tables and the second of the probe: some tenths of a second.
const TURN: u64 = 1 << 20;

/// A shortest run, with its rules if there are at most `most_rules`.
pub fn shortest(question: &Question<'_>, most_rules: u64) -> Result<Option<Found>> {
    let _activity = activity::begin("solving");
    let size = 4 * question.machine.rules().len() as u64;
    if let Ok(found) = probe(question, Allowance(GLANCE + size)) {
        return Ok(found);
    }

    let translation = Translation::new(question)?;
    let mut tables = ByTables::new(&translation, most_rules);
    let turn = Allowance(TURN + size);

    // No turn is long enough to cross so many levels.
    let Ends { a, b } = translation.ends();
    if question.b.is_some() && a.0.abs_diff(b.0) > turn.0 {
        return Ok(tables.exhaustively());
    }

    Ok(tables
        .within_band(turn)
        .or_else(|Spent| probe(question, turn))
        .unwrap_or_else(|Spent| tables.exhaustively()))
}

/// The search by drop tables.
pub struct ByTables<'a> {
    translation: &'a Translation<'a>,
    band: Band<'a>,
    most_rules: u64,
}

impl<'a> ByTables<'a> {
    /// A run comes with its rules if there are at most `most_rules`.
    pub fn new(translation: &'a Translation<'a>, most_rules: u64) -> Self {
        Self {
            translation,
            band: Band::new(translation, None),
            most_rules,
        }
    }

    /// Searches the whole band between the ends.
    pub fn within_band(
        &mut self,
        allowance: Allowance,
    ) -> std::result::Result<Option<Found>, Spent> {
        let ends = self.translation.ends();
        let starts = self.translation.sources().map(|node| {
            (
                Point {
                    node,
                    level: ends.a,
                },
                0,
            )
        });

        let way = self.way_to_sink(starts, ends, allowance)?;
        Ok(way.map(|(length, way)| Found {
            length: Length(length),
            end: self.band.last_spot(&way),
            rules: self.band.rules(&way, self.most_rules),
        }))
    }

    /// Searches until it knows. Between far ends, whole tables give the length first.
    pub fn exhaustively(&mut self) -> Option<Found> {
        if self.translation.ends() != Ends::ZERO {
            let far = Far::new(self.translation);
            let length = far.length()?;

            if length.0 > self.most_rules
                && let Some(found) = self.without_rules(&far, length)
            {
                return Some(found);
            }
        }
        self.within_band(Allowance::ENDLESS).expect("it is endless")
    }

    /// Where a shortest run ends, unless that takes a search of the band.
    fn without_rules(&mut self, far: &Far<'_>, length: Length) -> Option<Found> {
        let question = self.translation.question;
        if let (Some(counter), &[state]) = (question.b, &question.targets[..]) {
            return Some(Found {
                length,
                end: Spot { state, counter },
                rules: None,
            });
        }

        // A run to any counter either stays near its start, and then the band is quickly searched, or
        // it passes zero.
        let ends = Ends {
            a: self.translation.ends().a,
            b: Counter(0),
        };
        let at_zero = far.lengths(self.translation.sources(), ends);
        let starts = at_zero
            .into_iter()
            .filter(|&(node, _)| node != self.translation.sink());
        let starts = starts.map(|(node, length)| {
            (
                Point {
                    node,
                    level: Counter(0),
                },
                length,
            )
        });

        let from_zero = Ends {
            a: Counter(0),
            ..self.translation.ends()
        };
        let (through_zero, way) = self
            .way_to_sink(starts, from_zero, Allowance::ENDLESS)
            .expect("it is endless")?;
        (through_zero == length.0).then(|| Found {
            length,
            end: self.band.last_spot(&way),
            rules: None,
        })
    }

    fn way_to_sink(
        &mut self,
        starts: impl Iterator<Item = (Point, u64)>,
        ends: Ends,
        allowance: Allowance,
    ) -> std::result::Result<Option<(u64, Way)>, Spent> {
        let (sink, any_counter) = (
            self.translation.sink(),
            self.translation.question.b.is_none(),
        );
        let is_goal =
            |point: Point, _| point.node == sink && (any_counter || point.level == ends.b);

        self.band.search(starts, ends, allowance, is_goal)
    }
}
