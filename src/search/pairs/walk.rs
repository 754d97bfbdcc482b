//! Simulated annealing on duos. A walk depends on its start and its dice alone.

use super::duo::{Duo, LETTERS, SILENT};
use super::race::{Finish, Race};
use crate::generate::Dice;
use crate::model::budget::spend;

/// A mutant may take this many times its parent's steps, and [`SPARE_STEPS`] more. Most of those that
/// need more are equivalent.
const STEP_FACTOR: u32 = 3;
const SPARE_STEPS: u32 = 200;
/// The temperatures of a walk: the part of its length, in thousandths, that it loses with a chance of
/// one half.
const HEATS: [u32; 5] = [15, 30, 45, 60, 90];

/// A duo whose automata are known to differ, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walker {
    pub duo: Duo,
    finish: Finish,
}

impl Walker {
    /// The walker on `duo`, unless the race finds no difference.
    pub fn on(duo: Duo, race: &mut Race) -> Option<Self> {
        let finish = race.run(&duo, Race::MOST_STEPS)?;
        Some(Self { duo, finish })
    }

    /// Two automata that differ on the empty word.
    pub fn fresh(states: usize) -> Self {
        let mut duo = Duo::blank(states);
        duo.0[0][0].is_final = true;
        Self {
            duo,
            finish: Finish::default(),
        }
    }

    /// The same with more states, which nothing leads to.
    pub fn padded(self, states: usize) -> Self {
        let duo = self.duo.padded(states);
        Self { duo, ..self }
    }

    /// The length of a shortest word on which the two differ.
    pub fn length(&self) -> u32 {
        self.finish.length
    }

    /// Tries so many mutants, and returns the best walker on the way.
    pub fn walk(&mut self, mutants: u64, race: &mut Race, dice: &mut Dice) -> Self {
        let (heat, letters) = (dice.pick(&HEATS), dice.between(2, LETTERS));
        let (mut best, mut mutant) = (self.clone(), self.duo.clone());

        for _ in 0..mutants {
            for (rows, own) in mutant.0.iter_mut().zip(&self.duo.0) {
                rows.copy_from_slice(own);
            }
            for _ in 0..=flips(dice) {
                mutant.mutate(letters, dice);
            }
            if mutant == self.duo {
                continue;
            }

            let most_steps = STEP_FACTOR * self.finish.steps + SPARE_STEPS;
            spend(most_steps as usize);
            let Some(finish) = race.run(&mutant, most_steps) else {
                continue;
            };

            let loss = self.length().saturating_sub(finish.length);
            if loss == 0 || 1000 * loss <= heat * flips(dice) * self.length() {
                std::mem::swap(&mut self.duo, &mut mutant);
                self.finish = finish;
            }
            if self.length() > best.length() {
                best = self.clone();
            }
        }
        best
    }

    /// Drops moves for as long as that makes the word no shorter, so that a person can read the rest.
    pub fn tidy(&mut self, race: &mut Race) {
        let slots = (0..2).flat_map(|sign| (0..=SILENT).map(move |slot| (sign, slot)));
        let mut has_changed = true;

        while std::mem::take(&mut has_changed) {
            for state in 0..self.duo.states() {
                for (sign, slot) in slots.clone() {
                    for sides in [0..2, 0..1, 1..2] {
                        let mut duo = self.duo.clone();
                        for rows in &mut duo.0[sides] {
                            rows[state].moves[sign][slot] = None;
                        }
                        has_changed |= self.adopt(duo, race);
                    }
                }
            }
        }
    }

    /// Moves to `duo` if that is another one, and no worse.
    fn adopt(&mut self, duo: Duo, race: &mut Race) -> bool {
        let most_steps = STEP_FACTOR * self.finish.steps + SPARE_STEPS;
        let finish = (duo != self.duo).then(|| race.run(&duo, most_steps));
        let finish = finish.flatten().filter(|new| new.length >= self.length());

        finish.map(|finish| *self = Self { duo, finish }).is_some()
    }
}

/// The heads before the first tail of a fair coin.
fn flips(dice: &mut Dice) -> u32 {
    dice.below(1 << 15).trailing_ones()
}
