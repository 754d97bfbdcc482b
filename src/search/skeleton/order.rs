//! An order of the states under which [the best zero tests](crate::oracle::chain) make a long path.
//!
//! A state gains the longest drop to it from a row that has no entry at an earlier state. The best order is hard to
//! find, so this one is greedy: next comes the state that takes least from what the others could still gain. Its
//! length is that of a real system, and so never too high.

use super::drops::{Drops, States, all, members};

/// Orders states. It keeps its lists from one system to the next.
#[derive(Default)]
pub struct Ordering {
    sides: [Side; 2],
    /// How many arcs of the last path were long: at least half as long as there are states.
    pub long_arcs: usize,
}

/// The state of the choice on one side of zero.
#[derive(Default)]
struct Side {
    /// The states so far, the target first.
    order: Vec<usize>,
    /// The states that have no place yet.
    open: States,
    /// The rows that have no entry at a placed state.
    live: States,
    /// The longest drop to each open state from a live row, and a row that has it.
    worth: Vec<u32>,
    holder: Vec<usize>,
}

/// A state that could come next.
#[derive(Clone, Copy)]
struct Choice {
    state: usize,
    /// What the other states would lose.
    harm: u32,
}

impl Ordering {
    /// The length of the path through the states in a good order, given a table for each side of zero. It may give
    /// up once that length is sure to be below `floor`.
    pub fn arrange(&mut self, tables: &[&Drops], floor: u32) -> Option<u32> {
        let states = tables[0].states;
        let sides = &mut self.sides[..tables.len()];
        for (side, table) in sides.iter_mut().zip(tables) {
            side.start(table);
        }

        // Each state but the last costs a zero test, and then its drop.
        let mut length = states as u32 - 1;
        self.long_arcs = 0;
        for _ in 1..states {
            if length + sides.iter().map(Side::hope).sum::<u32>() < floor {
                return None;
            }

            let gain = match sides {
                [upper, lower] => place_on_both([upper, lower], tables),
                _ => sides[0].place(tables[0], sides[0].mildest(tables[0], false).state),
            };
            length += gain;
            self.long_arcs += usize::from(2 * gain as usize >= states);
        }

        for side in sides {
            side.order.extend(members(side.open));
        }
        Some(length)
    }

    /// The order on one side after [`Self::arrange`] has given a length, the target first.
    pub fn order(&self, side: usize) -> &[usize] {
        &self.sides[side].order
    }
}

/// Over ℤ each side numbers its states as it likes, but a place has one arc. So one side gains, and the other
/// spends the state that it will miss least.
fn place_on_both(sides: [&mut Side; 2], tables: &[&Drops]) -> u32 {
    let gaining = [0, 1].map(|side| sides[side].mildest(tables[side], false));
    let spending = [0, 1].map(|side| sides[side].mildest(tables[side], true));

    let gain = |side: usize| sides[side].worth[gaining[side].state];
    let demerit = |side: usize| (gaining[side].harm + spending[1 - side].harm, !gain(side));
    let gainer = usize::from(demerit(1) < demerit(0));

    let gained = sides[gainer].place(tables[gainer], gaining[gainer].state);
    let spent = sides[1 - gainer].place(tables[1 - gainer], spending[1 - gainer].state);
    gained.max(spent)
}

impl Side {
    fn start(&mut self, table: &Drops) {
        self.order.clear();
        (self.open, self.live) = (all(table.states), all(table.states));
        self.worth.resize(table.states, 0);
        self.holder.resize(table.states, 0);

        (0..table.states).for_each(|state| self.appraise(table, state));
    }

    fn appraise(&mut self, table: &Drops, state: usize) {
        let rows = members(table.columns[state] & self.live);
        let longest = rows.map(|row| (table.get(row, state), row)).max();
        (self.worth[state], self.holder[state]) = longest.unwrap_or((0, 0));
    }

    /// The most that the open states can gain.
    fn hope(&self) -> u32 {
        self.worth.iter().sum()
    }

    /// The open state that does least harm. If it is to be `spent`, its own worth is lost too, and else a state of
    /// no worth is taken last, since the other side may need it.
    fn mildest(&self, table: &Drops, spent: bool) -> Choice {
        let mut best = Choice {
            state: self.open.trailing_zeros() as usize,
            harm: u32::MAX / 2,
        };

        for state in members(self.open).filter(|&state| spent || self.worth[state] > 0) {
            let own = if spent { self.worth[state] } else { 0 };
            if let Some(harm) = self.harm(table, state, own, best.harm) {
                best = Choice { state, harm };
            }
            if best.harm == 0 {
                break;
            }
        }
        best
    }

    /// `own` and what the other states lose if `state` comes next, if that is below `limit`.
    fn harm(&self, table: &Drops, state: usize, own: u32, limit: u32) -> Option<u32> {
        let dying = table.columns[state] & self.live;

        let mut harm = own;
        for other in members(self.open & !(1 << state)) {
            if self.worth[other] > 0 && dying >> self.holder[other] & 1 == 1 {
                harm += self.worth[other] - table.longest(other, self.live & !dying);
                if harm >= limit {
                    return None;
                }
            }
        }
        (harm < limit).then_some(harm)
    }

    /// Gives `state` the next place, and returns what it gains.
    fn place(&mut self, table: &Drops, state: usize) -> u32 {
        self.order.push(state);
        self.open &= !(1 << state);
        self.live &= !table.columns[state];
        let gain = std::mem::take(&mut self.worth[state]);

        for other in members(self.open) {
            if self.worth[other] > 0 && self.live >> self.holder[other] & 1 == 0 {
                self.appraise(table, other);
            }
        }
        gain
    }
}
