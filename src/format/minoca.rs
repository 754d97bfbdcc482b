//! Reads the deterministic automata of the MinOCA learner.
//!
//! The first line is their number. Each has a line for its name, its number of states, its initial
//! state, its final states and its alphabet, and then for each letter a row for counter zero and a
//! row for a positive counter, with a target and an effect for each state.

use super::located::Located;
use super::text::{content_lines, integer, is_blank, name};
use crate::model::budget::{Grow, reserve};
use crate::model::{
    Automaton, Case, CounterKind, Document, Effect, Error, Guard, Result, State, System, Transition,
};

/// How many lines of title may come before the count.
const MAX_TITLE_LINES: usize = 3;
/// What the fields and moves of a row take in memory, for each byte of it.
const BYTES_FOR_A_BYTE: usize = 32;

#[derive(Clone, Copy)]
struct Line<'a> {
    /// Where it is in the file.
    place: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn fields(self) -> impl Iterator<Item = &'a str> {
        self.text
            .split(|c| is_blank(c) || c == ',' || c == ';')
            .map(|field| field.trim_matches('"'))
            .filter(|field| !field.is_empty())
    }

    /// Its value, if it is one number.
    fn number(self) -> Option<i128> {
        self.fields()
            .next()
            .and_then(integer)
            .filter(|_| self.fields().count() == 1)
    }

    fn fail<T>(self, cause: impl std::fmt::Display) -> Result<T> {
        Err(Error::input(format!("line {}: {cause}", self.place)))
    }

    fn state(self, field: &str, states: usize) -> Result<State> {
        match integer(field).and_then(|value| usize::try_from(value).ok()) {
            Some(index) if index < states => Ok(State::at(index)),
            _ => self.fail(format!(
                "unknown state {field:?}: the states are 0 to {}",
                states - 1
            )),
        }
    }

    fn states(self, states: usize) -> Result<Vec<State>> {
        self.fields()
            .map(|field| self.state(field, states))
            .collect()
    }

    fn effect(self, field: &str, guard: Guard) -> Result<Effect> {
        let effect = integer(field).and_then(|delta| Effect::from_delta(delta.try_into().ok()?));

        match effect {
            Some(effect) if CounterKind::Nat.allows(guard, effect) => Ok(effect),
            _ => self.fail(format!(
                "effect {field:?} is out of range: it is 0 or +1, or above zero also -1"
            )),
        }
    }

    /// Whether it has two numbers for each state.
    fn is_row(self, states: usize) -> bool {
        self.fields().count() == 2 * states && self.fields().all(|field| integer(field).is_some())
    }
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    // In this format a comment needs no blank before it.
    content_lines(text).map(|(place, line)| Line {
        place,
        text: line.split('#').next().unwrap_or(line),
    })
}

/// Whether these lines start with a name, a number of states and an initial state.
fn starts_automaton(lines: &[Line<'_>]) -> bool {
    matches!(lines, [_, states, initial, ..] if states.number().is_some() && initial.number().is_some())
}

fn count_line(lines: &[Line<'_>]) -> Option<usize> {
    (0..lines.len().min(MAX_TITLE_LINES + 1))
        .find(|&at| lines[at].number().is_some() && starts_automaton(&lines[at + 1..]))
}

/// Whether `text` looks like an automaton of MinOCA.
pub fn is_minoca(text: &str) -> bool {
    count_line(
        &lines(text)
            .take(MAX_TITLE_LINES + 4)
            .collect::<Vec<Line<'_>>>(),
    )
    .is_some()
}

/// Every automaton of `text`, or why it cannot be read.
pub fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Vec<Located>> {
    let mut all = vec![];
    lines(text).for_each(|line| all.room_for(1).push(line));
    let lines = all;

    let Some(count_at) = count_line(&lines) else {
        return Err(Error::input(
            "expected the number of automata, then a name, a number of states and an initial \
             state, each on a line",
        ));
    };
    let cases = automata(&lines[count_at + 1..]);

    let (count, found) = (lines[count_at], cases.len());
    if let Some(declared) = count.number().filter(|&declared| declared != found as i128) {
        warnings.push(format!(
            "line {} declares {declared} automata, but the file has {found}; all are read",
            count.place
        ));
    }
    Ok(cases)
}

fn automata(mut rest: &[Line<'_>]) -> Vec<Located> {
    let mut cases = vec![];

    while let Some(first) = rest.first() {
        let (case, used) = match automaton(rest) {
            Ok((case, used)) => (Ok(case), used),
            Err(fault) => (Err(fault), next_start(rest)),
        };

        cases.room_for(1).push(Located {
            line: first.place,
            case: case.map(Document::Plain),
        });
        rest = &rest[used..];
    }
    cases
}

/// After a fault, the next automaton is the next place that looks like the start of one.
fn next_start(lines: &[Line<'_>]) -> usize {
    (3..lines.len())
        .find(|&at| starts_automaton(&lines[at..]))
        .unwrap_or(lines.len())
}

/// The automaton that `lines` start with, and how many lines it has.
fn automaton(lines: &[Line<'_>]) -> Result<(Case, usize)> {
    let size = line_at(lines, 1, "the number of states")?;
    let initial = line_at(lines, 2, "the initial state")?;
    let states = state_count(size, lines[0])?;
    if initial.number().is_none() {
        return initial.fail("expected one initial state");
    }

    // Without final states their line is empty, and so has gone with the blank ones.
    let has_finals = alphabet_fits(lines, 4, states) || !alphabet_fits(lines, 3, states);
    let alphabet_at = if has_finals { 4 } else { 3 };
    let alphabet = line_at(lines, alphabet_at, "the alphabet")?;
    let initial = initial.states(states)?;
    let finals = if has_finals {
        lines[3].states(states)?
    } else {
        vec![]
    };

    let (mut moves, mut at) = (vec![], alphabet_at + 1);
    for letter in alphabet.fields() {
        for guard in [Guard::Zero, Guard::Positive] {
            let row = line_at(lines, at, &format!("the rows of the letter {letter:?}"))?;
            read_row(row, letter, guard, states, &mut moves)?;
            at += 1;
        }
    }

    if let Some(extra) = lines.get(at)
        && extra.is_row(states)
        && !starts_automaton(&lines[at..])
    {
        return extra.fail(format!(
            "more rows than the alphabet on line {} has letters for; `#` starts a comment",
            alphabet.place
        ));
    }

    let system = System::assemble(CounterKind::Nat, states, moves.iter().map(|&(t, _)| t));
    let title = name(lines[0].text.trim_matches(|c| is_blank(c) || c == '"'));
    let case = Case {
        title: Some(title),
        automaton: Some(Automaton::new(initial, finals, moves)),
        ..Case::new(system)
    };
    Ok((case, at))
}

/// Line number `at`, which should hold `what`.
fn line_at<'a>(lines: &[Line<'a>], at: usize, what: &str) -> Result<Line<'a>> {
    match lines.get(at) {
        Some(&line) => Ok(line),
        None => lines[lines.len() - 1].fail(format!("the file ends before {what}")),
    }
}

fn state_count(size: Line<'_>, title: Line<'_>) -> Result<usize> {
    let Some(states) = size.number() else {
        return size.fail(format!("expected the number of states of {:?}", title.text));
    };

    System::check_size(states.clamp(0, u64::MAX.into()) as u64)
        .map_err(|error| error.at(format!("line {}", size.place)))
}

/// Whether two rows follow line `at` for each of its fields, and the automaton ends with them.
fn alphabet_fits(lines: &[Line<'_>], at: usize, states: usize) -> bool {
    let letters = lines.get(at).map_or(0, |line| line.fields().count());
    let end = at + 1 + 2 * letters;
    let Some(rows) = lines.get(at + 1..end) else {
        return false;
    };

    rows.iter().all(|row| row.is_row(states))
        && (end == lines.len() || starts_automaton(&lines[end..]))
}

/// Appends each state's move for one letter and guard.
fn read_row(
    row: Line<'_>,
    letter: &str,
    guard: Guard,
    states: usize,
    moves: &mut Vec<(Transition, String)>,
) -> Result<()> {
    reserve(row.text.len() * BYTES_FOR_A_BYTE + states * letter.len());

    let fields: Vec<&str> = row.fields().collect();
    if fields.len() != 2 * states {
        return row.fail(format!(
            "a row of the letter {letter:?} needs a target and an effect for each of {states} \
             states, and has {} values",
            fields.len()
        ));
    }

    for (source, pair) in State::all(states).zip(fields.chunks_exact(2)) {
        let effect = row.effect(pair[1], guard)?;
        let target = row.state(pair[0], states)?;
        moves.push((Transition::new(guard, source, effect, target), name(letter)));
    }
    Ok(())
}
