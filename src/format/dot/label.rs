//! The labels of arrows, written and read.
//!
//! A rule is `[WORDS /] EFFECT [if c OP K]`, and commas or line breaks part several. The arrow reads
//! any one of the words; `·` joins the letters of a longer word, and `ε` is the empty one. The move
//! of a pushdown machine is `READ, POP ; PUSH`, as in JFLAP.

use super::place::excerpt;
#[cfg(feature = "cli")]
use super::quoting;
use super::quoting::{is_ordinary, split, unquoted, words};
use crate::format::rules::condition;
use crate::format::text::{integer, is_blank, is_minus, name};
use crate::model::budget::Grow;
use crate::model::{Condition, Error, Move, Result, StackMove};

const RULE_SHAPE: &str = "a label is [LETTER /] EFFECT [if c OP K], such as \"put / +3 if c < 9\"";

/// One rule of a label.
#[derive(Default)]
pub struct Action {
    /// The words of which it reads one. A label without letters has none.
    pub words: Vec<Vec<String>>,
    /// What it adds to the counter.
    pub effect: i32,
    /// Its guard, if the label has one.
    pub condition: Option<Condition>,
}

/// The label of a rule that reads any one of `words`. With no words it shows no letters.
#[cfg(feature = "cli")]
pub fn rule_label(words: &[&[String]], effect: i32, condition: Option<Condition>) -> String {
    let word = |letters: &&[String]| match letters {
        [] => "ε".to_owned(),
        _ => letters
            .iter()
            .map(|letter| quoting::word(letter))
            .collect::<Vec<_>>()
            .join("·"),
    };
    let words: Vec<String> = words.iter().map(word).collect();

    let read = if words.is_empty() {
        String::new()
    } else {
        words.join(" ") + " / "
    };
    let effect = if effect == 0 {
        "0".to_owned()
    } else {
        format!("{effect:+}")
    };
    let guard = condition.map_or(String::new(), |condition| format!(" if {condition}"));
    read + &(effect + &guard).replace('-', "−")
}

/// The rules of a label.
pub fn actions(label: &str) -> Result<Vec<Action>> {
    let groups_digits =
        |five: &[u8]| five[1] == b',' && [0, 2, 3, 4].iter().all(|&at| five[at].is_ascii_digit());
    if words(label)
        .iter()
        .any(|word| !word.contains('"') && word.as_bytes().windows(5).any(groups_digits))
    {
        return Err(Error::input(
            "a comma parts two rules; write a large number without it",
        ));
    }

    let mut rules: Vec<String> = vec![];
    for part in split(label, |c| c == ',' || c == '\n')
        .into_iter()
        .filter(|part| !part.is_empty())
    {
        // A guard may have a line of its own.
        let is_guard = !part.contains('/') && words(part)[0].eq_ignore_ascii_case("if");
        match rules.last_mut().filter(|_| is_guard) {
            Some(rule) => rule.extend([" ", part]),
            None => rules.push(part.to_owned()),
        }
    }

    if rules.is_empty() {
        return Err(Error::input(RULE_SHAPE));
    }
    rules.iter().map(|rule| action(rule)).collect()
}

fn action(rule: &str) -> Result<Action> {
    let (read, rest) = match split(rule, |c| c == '/')[..] {
        [rest] => (vec![], words(rest)),
        [read, rest] if !read.is_empty() && !rest.is_empty() => (words(read), words(rest)),
        _ => return Err(Error::input(RULE_SHAPE)),
    };

    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    let (amount, rest) = rest.split_at(
        rest.iter()
            .take_while(|word| !is(word, "on") && !is(word, "if"))
            .count(),
    );

    // The order of the rule format is understood too.
    let (read, rest) = match rest {
        [on, word, rest @ ..] if is(on, "on") && read.is_empty() => (vec![*word], rest),
        _ => (read, rest),
    };
    let condition = match rest {
        [] => None,
        [keyword, guard @ ..] if is(keyword, "if") => Some(condition(&guard.join(" "))?),
        _ => return Err(Error::input(RULE_SHAPE)),
    };

    Ok(Action {
        effect: effect(amount)?,
        words: read.into_iter().map(letters).collect::<Result<_>>()?,
        condition,
    })
}

fn effect(words: &[&str]) -> Result<i32> {
    let value = match words {
        [] => Some(0),
        [number] => integer(number),
        [sign, digits] if sign.chars().all(|c| c == '+' || is_minus(c)) => {
            integer(&format!("{sign}{digits}"))
        }
        _ => None,
    };

    let unreadable = || {
        Error::input(format!(
            "{} is no effect; {RULE_SHAPE}",
            excerpt(&words.join(" "))
        ))
    };
    Move::amount("effect", value.ok_or_else(unreadable)?)
}

/// The letters of one word.
fn letters(word: &str) -> Result<Vec<String>> {
    let letter = |text: &str| match unquoted(text) {
        Some(letter) => Ok(name(&letter)),
        None if text == "ε" => Ok(String::new()),
        None if !text.is_empty() && text.chars().all(is_ordinary) => Ok(name(text)),
        None => Err(Error::input(format!(
            "{} is no letter; put an unusual one in straight quotes",
            excerpt(word)
        ))),
    };

    let mut letters = split(word, |c| c == '·')
        .into_iter()
        .map(letter)
        .collect::<Result<Vec<_>>>()?;
    letters.retain(|letter| !letter.is_empty());
    Ok(letters)
}

/// Whether `c` stands for itself among the symbols of a move.
fn is_symbol(c: char) -> bool {
    !(is_blank(c) || c.is_control() || "\",;λε".contains(c))
}

/// JFLAP's label, but with quotes round each symbol that is not one ordinary character.
#[cfg(feature = "cli")]
pub fn move_label(step: &StackMove) -> String {
    let symbol = |symbol: &String| match symbol.parse() {
        Ok(c) if is_symbol(c) => symbol.clone(),
        _ => quoting::quoted(symbol),
    };
    let field = |symbols: &[String]| match symbols {
        [] => "λ".to_owned(),
        _ => symbols.iter().map(symbol).collect(),
    };

    format!(
        "{}, {} ; {}",
        field(&step.read),
        field(&step.pop),
        field(&step.push)
    )
}

/// Whether `label` has the `;` of a move.
pub fn is_move(label: &str) -> bool {
    split(label, |c| c == ';').len() > 1 && split(label, |c| c == ',').len() > 1
}

/// The moves of a label, one to a line.
pub fn moves(label: &str, source: usize, target: usize) -> Result<Vec<StackMove>> {
    let step = |line: &str| {
        if let [before, push] = split(line, |c| c == ';')[..]
            && let [read, pop] = split(before, |c| c == ',')[..]
        {
            Some(StackMove {
                source,
                target,
                read: symbols(read)?,
                pop: symbols(pop)?,
                push: symbols(push)?,
            })
        } else {
            None
        }
    };

    let moves: Option<Vec<StackMove>> =
        label.trim_matches(is_blank).split('\n').map(step).collect();
    moves.ok_or_else(|| {
        Error::input("a move is READ, POP ; PUSH, such as \"a, Z ; AZ\", with λ for nothing")
    })
}

fn symbols(field: &str) -> Option<Vec<String>> {
    let (mut symbols, mut rest) = (vec![], field);

    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if c == '"' {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            symbols.room_for(1).push(strings.next()?.ok()?);
            length = strings.byte_offset();
        } else if is_symbol(c) {
            symbols.room_for(1).push(c.to_string());
        } else if !is_blank(c) && !"λε".contains(c) {
            return None;
        }
        rest = &rest[length..];
    }
    Some(symbols)
}
