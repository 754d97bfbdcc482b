//! Two small deterministic automata, and the ways to change them.

use crate::generate::Dice;

/// The most states of either automaton.
pub const MAX_DUO_STATES: usize = 64;
/// The most letters.
pub const LETTERS: usize = 4;
/// The place of the ε-move among the moves of a configuration.
pub const SILENT: usize = LETTERS;

/// A move, less its source and its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub target: u8,
    pub effect: i8,
}

/// One state of one automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub is_final: bool,
    /// At zero and above it: a move for each letter, and then an ε-move, which overrides those.
    pub moves: [[Option<Arrow>; LETTERS + 1]; 2],
}

/// Two automata with the same number of states, which start in state 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Duo(pub [Vec<Row>; 2]);

impl Duo {
    /// Two automata without moves or final states.
    pub fn blank(states: usize) -> Self {
        Self([(); 2].map(|()| vec![Row::default(); states]))
    }

    /// The states of each.
    pub fn states(&self) -> usize {
        self.0[0].len()
    }

    /// The same with more states, which nothing leads to.
    pub fn padded(mut self, states: usize) -> Self {
        for rows in &mut self.0 {
            rows.resize(states, Row::default());
        }
        self
    }

    /// Makes one random change, to one automaton or to both alike. New moves read one of the first
    /// `letters`.
    pub fn mutate(&mut self, letters: usize, dice: &mut Dice) {
        let states = self.states();
        let (state, other) = (dice.below(states), dice.below(states));
        let (sign, side) = (dice.below(2), dice.below(2));
        let slot = if dice.one_in(12) {
            SILENT
        } else {
            dice.below(letters)
        };
        let arrow = Arrow {
            target: other as u8,
            effect: dice.below(3) as i8 - 1,
        };

        let (change, twin) = (dice.below(16), self.0[1 - side][state]);
        let sides = if dice.one_in(3) { 0..2 } else { side..side + 1 };

        for rows in &mut self.0[sides] {
            let source = rows[other];
            let Row { is_final, moves } = &mut rows[state];
            let old = moves[sign][slot];

            match change {
                0 => *is_final ^= true,
                1..=3 => moves[sign][slot] = None,
                4..=6 => moves[sign][slot] = Some(arrow),
                7 => moves.iter_mut().for_each(|own| own[slot] = Some(arrow)),
                8 | 9 => {
                    let target = arrow.target;
                    moves[sign][slot] = old.map(|old| Arrow { target, ..old });
                }
                10 => {
                    let effect = arrow.effect;
                    moves[sign][slot] = old.map(|old| Arrow { effect, ..old });
                }
                11 => moves[sign][slot] = twin.moves[sign][slot],
                12 => moves[sign] = source.moves[sign],
                13 => moves[sign].swap(slot, other % letters),
                14 => rows.swap(state, other),
                _ => {
                    // Puts the other state in the middle of the move, which makes a cycle longer.
                    moves[sign][slot] = Some(arrow);
                    rows[other].moves[1][slot] = old;
                }
            }

            for at_zero in [state, other] {
                for arrow in rows[at_zero].moves[0].iter_mut().flatten() {
                    arrow.effect = arrow.effect.max(0);
                }
            }
        }
    }
}
