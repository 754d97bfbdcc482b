//! The stack of a pushdown machine along a run, which its author knows better than our counter.
//!
//! Equal neighbours are kept as one entry, so the stack of a one-counter machine stays a few entries.

use std::fmt;

use crate::model::{Model, Spot, Stacked};

/// From this many on, equal symbols are written once, with an exponent.
const REPEATS: usize = 5;

/// The stack after some rules of a model that stands for a pushdown machine.
pub struct Stack<'a> {
    stacked: &'a Stacked,
    /// From the bottom up: a symbol, and how often it occurs there.
    runs: Vec<(&'a str, usize)>,
}

impl<'a> Stack<'a> {
    /// The stack at `start`, if that is where a pushdown machine begins.
    pub fn at(model: &'a Model, start: Spot) -> Option<Self> {
        let stacked = model.stacked.as_deref()?;
        let is_initial = model.initial.contains(&start.state) && start.counter.0 == 0;

        is_initial.then(|| Self {
            stacked,
            runs: vec![(&stacked.pushdown.bottom, 1)],
        })
    }

    /// Pops and pushes as the rule with this number does. The rule must fire here.
    pub fn take(&mut self, rule: u32) {
        let taken = &self.stacked.pushdown.moves[self.stacked.move_of[rule as usize]];

        for _ in &taken.pop {
            match self.runs.last_mut() {
                Some((_, times)) if *times > 1 => *times -= 1,
                _ => drop(self.runs.pop()),
            }
        }

        for symbol in taken.push.iter().rev() {
            match self.runs.last_mut() {
                Some((top, times)) if top == symbol => *times += 1,
                _ => self.runs.push((symbol, 1)),
            }
        }
    }
}

/// The top comes first, as in JFLAP.
impl fmt::Display for Stack<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.runs.is_empty() {
            return f.write_str("λ");
        }

        let has_long_symbols = self
            .runs
            .iter()
            .any(|(symbol, _)| symbol.chars().count() > 1);
        let gap = if has_long_symbols { " " } else { "" };
        let spell = |&(symbol, times): &(&str, usize)| {
            if times < REPEATS {
                vec![symbol; times].join(gap)
            } else {
                format!("{symbol}{}", exponent(times))
            }
        };

        let parts: Vec<String> = self.runs.iter().rev().map(spell).collect();
        f.write_str(&parts.join(gap))
    }
}

fn exponent(number: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

    let raise = |digit: u8| DIGITS[usize::from(digit - b'0')];
    number.to_string().bytes().map(raise).collect()
}
