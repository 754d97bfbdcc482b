//! Reads the deterministic automata of the MinOCA learner.
//!
//! The first line is their number. Each has a line for its name, its number of states, its initial state,
//! its final states and its alphabet, and then for each letter a row for counter zero and a row for a
//! positive counter, with a target and an effect for each state.

use super::located::Located;
use super::text::{content_lines, integer, is_blank, name};
use crate::model::budget::{Grow, reserve};
use crate::model::{
    Automaton, Case, CounterKind, Effect, Error, Guard, Result, State, System, Transition,
};

/// How many lines of title may come before the count.
const MAX_TITLE_LINES: usize = 3;
/// What the fields and moves of a row take in memory, for each byte of it.
const BYTES_FOR_A_BYTE: usize = 32;

#[derive(Clone, Copy)]
struct Line<'a>(usize, &'a str);

impl<'a> Line<'a> {
    fn fields(self) -> impl Iterator<Item = &'a str> {
        self.1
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
        Err(Error::input(format!("line {}: {cause}", self.0)))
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
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    // In this format a comment needs no blank before it.
    content_lines(text).map(|(number, line)| Line(number, line.split('#').next().unwrap_or(line)))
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

    let count = count_line(&lines).ok_or_else(|| Error::input("expected the number of automata, then a name, a number of states and an initial state, each on a line"))?;
    let (mut cases, mut rest) = (vec![], &lines[count + 1..]);
    while let Some(first) = rest.first() {
        let read = automaton(rest);
        // After a fault, the next automaton is the next place that looks like the start of one.
        let next_start = || {
            (3..rest.len())
                .find(|&at| starts_automaton(&rest[at..]))
                .unwrap_or(rest.len())
        };
        let used = read.as_ref().map_or_else(|_| next_start(), |read| read.1);
        cases.room_for(1).push(Located {
            line: first.0,
            case: read.map(|read| read.0),
        });
        rest = &rest[used..];
    }
    if let Some(declared) = lines[count]
        .number()
        .filter(|&declared| declared != cases.len() as i128)
    {
        warnings.push(format!(
            "line {} declares {declared} automata, but the file has {}; all are read",
            lines[count].0,
            cases.len()
        ));
    }
    Ok(cases)
}

/// The automaton that `lines` start with, and how many lines it has.
fn automaton(lines: &[Line<'_>]) -> Result<(Case, usize)> {
    let line = |at: usize, what: &str| {
        lines.get(at).copied().map_or_else(
            || lines[lines.len() - 1].fail(format!("the file ends before {what}")),
            Ok,
        )
    };
    let (size, initial) = (
        line(1, "the number of states")?,
        line(2, "the initial state")?,
    );
    let Some(states) = size.number() else {
        return size.fail(format!("expected the number of states of {:?}", lines[0].1));
    };
    let states = System::check_size(states.clamp(0, u64::MAX.into()) as u64)
        .map_err(|error| error.at(format!("line {}", size.0)))?;
    if initial.number().is_none() {
        return initial.fail("expected one initial state");
    }
    // Without final states their line is empty, and so has gone with the blank ones.
    let is_row = |line: &Line<'_>| {
        line.fields().count() == 2 * states && line.fields().all(|field| integer(field).is_some())
    };
    let fits = |alphabet: usize| {
        let end = alphabet + 1 + 2 * lines.get(alphabet).map_or(0, |line| line.fields().count());
        lines
            .get(alphabet + 1..end)
            .is_some_and(|rows| rows.iter().all(is_row))
            && (end == lines.len() || starts_automaton(&lines[end..]))
    };
    let alphabet_at = if !fits(4) && fits(3) { 3 } else { 4 };
    let alphabet = line(alphabet_at, "the alphabet")?;
    let in_line = |line: Line<'_>| {
        line.fields()
            .map(|field| line.state(field, states))
            .collect::<Result<Vec<State>>>()
    };
    let (initial, finals) = (
        in_line(initial)?,
        if alphabet_at == 4 {
            in_line(lines[3])?
        } else {
            vec![]
        },
    );
    let (mut moves, mut at) = (vec![], alphabet_at + 1);
    for letter in alphabet.fields() {
        for guard in [Guard::Zero, Guard::Positive] {
            let row = line(at, &format!("the rows of the letter {letter:?}"))?;
            reserve(row.1.len() * BYTES_FOR_A_BYTE + states * letter.len());
            let fields: Vec<&str> = row.fields().collect();
            if fields.len() != 2 * states {
                return row.fail(format!("a row of the letter {letter:?} needs a target and an effect for each of {states} states, and has {} values", fields.len()));
            }
            for (source, pair) in State::all(states).zip(fields.chunks_exact(2)) {
                let effect =
                    integer(pair[1]).and_then(|delta| Effect::from_delta(delta.try_into().ok()?));
                let Some(effect) = effect.filter(|&effect| CounterKind::Nat.allows(guard, effect))
                else {
                    return row.fail(format!(
                        "effect {:?} is out of range: it is 0 or +1, or above zero also -1",
                        pair[1]
                    ));
                };
                moves.push((
                    Transition::new(guard, source, effect, row.state(pair[0], states)?),
                    name(letter),
                ));
            }
            at += 1;
        }
    }
    if let Some(extra) = lines
        .get(at)
        .filter(|line| is_row(line) && !starts_automaton(&lines[at..]))
    {
        return extra.fail(format!(
            "more rows than the alphabet on line {} has letters for; `#` starts a comment",
            alphabet.0
        ));
    }
    let system = System::assemble(CounterKind::Nat, states, moves.iter().map(|m| m.0));
    let title = Some(name(lines[0].1.trim_matches(|c| is_blank(c) || c == '"')));
    Ok((
        Case {
            title,
            automaton: Some(Automaton::new(initial, finals, moves)),
            ..Case::new(system)
        },
        at,
    ))
}
