//! From the text of a transition to the symbols that it reads, pops and pushes.
//!
//! Up to JFLAP 7 each character is a symbol, a blank too. JFLAP 8 has alphabets with longer symbols,
//! and writes them with nothing between them; blanks only part them.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::drawing::{Arrow, Drawing};
use crate::format::text;
use crate::model::budget::{Grow, filled, reserve, spend};
use crate::model::{Result, StackMove};

/// How JFLAP shows the empty string. It writes nothing for it, but people type these.
const SIGNS_FOR_NOTHING: [&str; 3] = ["λ", "ε", "ϵ"];
/// What a symbol of one character takes, with its allocation.
const SYMBOL_BYTES: usize = 64;

/// The moves of the drawing. Those of a finite automaton pop and push nothing.
pub fn moves(drawing: &Drawing<'_>, warnings: &mut Vec<String>) -> Result<Vec<StackMove>> {
    let mut labels: Vec<Label> = drawing
        .arrows
        .iter()
        .map(Label::of)
        .collect::<Result<_>>()?;
    let mut warn = |doubt: &str, applies: fn(&Label) -> bool| {
        if let Some(first) = labels.iter().position(applies) {
            warnings.push(format!(
                "{}: {doubt}",
                drawing.arrows[first].element.place()
            ));
        }
    };

    warn(
        "a typed λ or ε is read as the empty string, though JFLAP takes it for a symbol",
        Label::has_sign,
    );
    warn(
        "a label such as a,b is read as JFLAP reads it: as one word with a comma, not as a choice",
        Label::has_list,
    );
    if drawing.declared.is_none() {
        warn(
            "a blank in a label is a symbol of its own, as in JFLAP",
            Label::has_blank,
        );
    }
    labels.iter_mut().for_each(Label::clear_signs);

    let (letters, symbols) = alphabets(drawing, &labels);
    let mut moves = vec![];
    for (
        &Arrow {
            source,
            target,
            element,
        },
        label,
    ) in drawing.arrows.iter().zip(&labels)
    {
        let (pop, push) = (symbols.split(&label.pop), symbols.split(&label.push));
        let mut add = |read| {
            moves.room_for(1).push(StackMove {
                source,
                target,
                read,
                pop: pop.clone(),
                push: push.clone(),
            })
        };

        if !(drawing.has_stack || pop.is_empty() && push.is_empty()) {
            return Err(element
                .error("a finite automaton has no stack to pop or push; should its type be pda?"));
        }
        match label
            .range()
            .filter(|_| !drawing.has_stack && drawing.declared.is_none())
        {
            Some(range) if range.is_empty() => {
                return Err(element.error(format!("the range {} is empty", label.read)));
            }
            Some(range) => range.for_each(|letter| add(letters.split(&letter.to_string()))),
            None => add(letters.split(&label.read)),
        }
    }
    Ok(moves)
}

/// The three strings of a transition.
struct Label {
    read: String,
    pop: String,
    push: String,
}

impl Label {
    /// A part that is missing is empty, as in JFLAP.
    fn of(arrow: &Arrow<'_>) -> Result<Self> {
        let part = |names: &[&str]| match arrow.element.only(|part| names.contains(&part.name()))? {
            Some(part) => part.text().map(|text| text::name(&text)),
            None => Ok(String::new()),
        };
        Ok(Self {
            read: part(&["read", "input"])?,
            pop: part(&["pop"])?,
            push: part(&["push"])?,
        })
    }

    fn parts(&self) -> [&str; 3] {
        [&self.read, &self.pop, &self.push]
    }

    fn has_sign(&self) -> bool {
        self.parts()
            .iter()
            .any(|part| SIGNS_FOR_NOTHING.contains(part))
    }

    fn has_list(&self) -> bool {
        self.read.trim_matches(',').contains(',')
    }

    fn has_blank(&self) -> bool {
        self.parts()
            .iter()
            .any(|part| part.contains(text::is_blank))
    }

    fn clear_signs(&mut self) {
        for part in [&mut self.read, &mut self.pop, &mut self.push] {
            if SIGNS_FOR_NOTHING.contains(&part.as_str()) {
                part.clear();
            }
        }
    }

    /// The letters of `[a-z]`, any one of which a finite automaton of JFLAP 7 reads.
    fn range(&self) -> Option<RangeInclusive<char>> {
        match self.read.chars().take(6).collect::<Vec<_>>()[..] {
            ['[', first, '-', last, ']'] => Some(first..=last),
            _ => None,
        }
    }
}

/// The letters, and the symbols of the stack.
fn alphabets<'a>(drawing: &'a Drawing<'_>, labels: &'a [Label]) -> (Alphabet<'a>, Alphabet<'a>) {
    let Some(declared) = &drawing.declared else {
        return (Alphabet::Characters, Alphabet::Characters);
    };

    let read = labels.iter().map(|label| &label.read);
    let stacked = labels.iter().flat_map(|label| [&label.pop, &label.push]);
    (
        Alphabet::listed(&declared.letters, None, read),
        Alphabet::listed(&declared.symbols, declared.bottom.as_deref(), stacked),
    )
}

/// What the symbols of a string are.
enum Alphabet<'a> {
    /// Its characters.
    Characters,
    /// These, whose `lengths` are in bytes, and any other character but a blank.
    Listed {
        symbols: FxHashSet<&'a str>,
        lengths: BTreeSet<usize>,
    },
}

impl<'a> Alphabet<'a> {
    /// Where a file declares no symbols, they are what stands between blanks in its `strings`.
    fn listed(
        declared: &'a [String],
        bottom: Option<&'a str>,
        strings: impl Iterator<Item = &'a String>,
    ) -> Self {
        let mut symbols: FxHashSet<&str> =
            declared.iter().map(String::as_str).chain(bottom).collect();
        if declared.is_empty() {
            let spaced = strings.filter(|string| string.split_whitespace().nth(1).is_some());
            for symbol in spaced.flat_map(|string| string.split_whitespace()) {
                symbols.room_for(1).insert(symbol);
            }
        }

        Self::Listed {
            lengths: symbols.iter().map(|symbol| symbol.len()).collect(),
            symbols,
        }
    }

    fn split(&self, string: &str) -> Vec<String> {
        reserve(2 * SYMBOL_BYTES * string.len());
        match self {
            Self::Characters => string.chars().map(String::from).collect(),
            Self::Listed { symbols, lengths } => string
                .split_whitespace()
                .flat_map(|piece| best_split(piece, symbols, lengths))
                .collect(),
        }
    }
}

/// As JFLAP 8 splits: with the fewest characters outside the alphabet, then into the fewest symbols.
fn best_split(string: &str, symbols: &FxHashSet<&str>, lengths: &BTreeSet<usize>) -> Vec<String> {
    /// How the rest of the string splits from some byte on. Less is better.
    #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
    struct Split {
        strangers: usize,
        count: usize,
        next: Reverse<usize>,
    }

    let mut best = filled(Split::default(), string.len() + 1);
    for (at, first) in string.char_indices().rev() {
        let taking = |length: usize, strangers: usize| {
            let rest = best[at + length];
            Split {
                strangers: rest.strangers + strangers,
                count: rest.count + 1,
                next: Reverse(at + length),
            }
        };
        let is_symbol = |&&length: &&usize| {
            spend(length);
            string
                .get(at..at + length)
                .is_some_and(|symbol| symbols.contains(symbol))
        };

        let known = lengths
            .range(..=string.len() - at)
            .filter(is_symbol)
            .map(|&length| taking(length, 0));
        best[at] = known.fold(taking(first.len_utf8(), 1), Split::min);
    }

    let (mut split, mut at) = (vec![], 0);
    while at < string.len() {
        let Reverse(next) = best[at].next;
        split.push(string[at..next].to_owned());
        at = next;
    }
    split
}
