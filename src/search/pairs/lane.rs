//! A walker that goes on from walk to walk, and starts anew when it has stopped gaining.

use super::race::Race;
use super::walk::Walker;
use crate::generate::Dice;

/// The walks without a gain after which a lane starts anew.
const PATIENCE: u32 = 8;

/// One line of search at one size.
#[derive(Clone)]
pub struct Lane {
    walker: Walker,
    /// The best length since it last started.
    peak: u32,
    /// The walks since it reached that.
    idle_walks: u32,
}

impl Lane {
    /// A lane that starts at `walker`.
    pub fn new(walker: Walker) -> Self {
        Self {
            peak: walker.length(),
            walker,
            idle_walks: 0,
        }
    }

    /// Takes a walk, and returns the best walker on the way. `records` are those of rising sizes, and
    /// end with the lane's own.
    pub fn advance(
        &mut self,
        records: &[Walker],
        mutants: u64,
        race: &mut Race,
        dice: &mut Dice,
    ) -> Walker {
        if self.idle_walks >= PATIENCE {
            *self = Self::new(self.new_start(records, dice));
        }

        let mut best = self.walker.walk(mutants, race, dice);
        if best.length() > self.peak {
            (self.peak, self.idle_walks) = (best.length(), 0);
        } else {
            self.idle_walks += 1;
        }

        if records.iter().all(|own| own.length() < best.length()) {
            best.tidy(race);
        }
        best
    }

    /// A record of this size or of one a little smaller, whose shape may grow, or else nothing.
    fn new_start(&self, records: &[Walker], dice: &mut Dice) -> Walker {
        let states = self.walker.duo.states();
        let smaller_by = dice.pick(&[0, 0, 0, 1, 1, 2, usize::MAX]);

        match records.iter().rev().nth(smaller_by) {
            Some(record) => record.clone().padded(states),
            None => Walker::fresh(states),
        }
    }
}
