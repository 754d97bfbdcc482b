//! What follows the target of a rule: its effect, its letter and its guard, in any order.

use super::cursor::Cursor;
use super::line::{Fault, Parsed};
use super::signs::plain;
use crate::format::text::is_blank;
use crate::model::budget::Grow;
use crate::model::{Comparison, Condition, Guard, Move, Result};

const COUNTER: &[&str] = &["c", "counter"];

/// Longer signs come before those that they start with.
const COMPARISONS: [(&[&str], Comparison); 6] = [
    (&["!=", "<>", "/=", "≠"], Comparison::Unequal),
    (&["<=", "=<", "≤", "⩽", "≦"], Comparison::AtMost),
    (&[">=", "=>", "≥", "⩾", "≧"], Comparison::AtLeast),
    (&["==", "="], Comparison::Equal),
    (&["<"], Comparison::Less),
    (&[">"], Comparison::Greater),
];

/// The parts of a rule that may be left out.
#[derive(Default)]
pub struct Clauses {
    /// What it adds to the counter.
    pub effect: Option<i32>,
    /// What it reads.
    pub letters: Option<Vec<String>>,
    /// When it fires.
    pub condition: Option<Condition>,
}

impl Clauses {
    /// Reads up to the end of the statement.
    pub fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let (mut clauses, first) = (Self::default(), cursor.at());

        loop {
            _ = cursor.sign(",") || cursor.sign(":");
            let start = *cursor;

            if cursor.ends_statement() {
                return Ok(clauses);
            } else if clauses.letters.is_none() && cursor.keyword(&["on"]) {
                clauses.letters = Some(letters(cursor)?);
            } else if clauses.condition.is_none() && cursor.keyword(&["if"]) {
                clauses.condition = Some(guard(cursor)?);
            } else if clauses.effect.is_none() && clauses.starts_effect(start, start.at() == first)
            {
                clauses.effect = Some(amount(cursor, "effect", "an effect, such as +3")?);
            } else {
                return Err(clauses.unexpected(start));
            }
        }
    }

    /// Only right after the target may an effect go without a sign. After a guard it must stand
    /// apart, with its sign on it, since `c < 9 - 1` is a sum.
    fn starts_effect(&self, cursor: Cursor<'_>, is_first: bool) -> bool {
        let has_sign = matches!(cursor.peek(), Some('+' | '-'));
        let is_apart = cursor.follows_blank() && !cursor.rest.chars().nth(1).is_some_and(is_blank);

        cursor.starts_number() && (is_first || has_sign) && (self.condition.is_none() || is_apart)
    }

    fn unexpected(&self, cursor: Cursor<'_>) -> Fault {
        let open = [
            (self.effect.is_none(), "an effect such as +3"),
            (self.letters.is_none(), "`on LETTER`"),
            (self.condition.is_none(), "`if c OP K`"),
        ];
        let open: Vec<&str> = open
            .iter()
            .filter(|part| part.0)
            .map(|part| part.1)
            .collect();
        let or = if open.is_empty() { "" } else { " or " };
        let fault = cursor.expected(&format!("{}{or}the end of the rule", open.join(", ")));

        let mut ahead = cursor;
        let joins_guards = ahead.keyword(&["and", "or", "if"])
            || ahead.sign("&")
            || comparison(&mut ahead).is_some();
        if { cursor }.arrow() {
            fault.advising("each rule has a line of its own")
        } else if self.condition.is_some() && joins_guards {
            fault.advising("a rule has one comparison")
        } else if self.letters.is_some() && self.condition.is_none() && cursor.starts_name() {
            fault.advising(
                r#"a choice of letters takes a rule for each, and a word is written on "a" "b""#,
            )
        } else {
            fault
        }
    }
}

/// One letter, or several in quotes. Were `on a b` a word, a slip in `if` could pass for letters.
fn letters(cursor: &mut Cursor<'_>) -> Parsed<Vec<String>> {
    if let Some(length) = lone_sign(*cursor) {
        return Ok(vec![cursor.take(length).to_owned()]);
    }

    let (mut letters, may_be_several) = (vec![], cursor.starts_quotation());
    while letters.is_empty() || (may_be_several && cursor.starts_quotation()) {
        let letter = cursor.name("a letter, in quotes if it has signs")?;
        letters.room_for(1).push(letter.text.into_owned());
    }

    letters.retain(|letter| !letter.is_empty());
    Ok(letters)
}

/// The bytes of a sign that is a letter by itself, as in `on (` or `on +`.
fn lone_sign(cursor: Cursor<'_>) -> Option<usize> {
    let mut chars = cursor.rest.chars();
    let sign = chars.next()?;
    let stands_alone = chars
        .next()
        .is_none_or(|next| is_blank(next) || plain(next) == ';');
    let is_effect = { cursor }.number("").is_ok();

    (stands_alone && !is_effect && !cursor.starts_name() && !cursor.ends_statement())
        .then_some(sign.len_utf8())
}

/// Reads a guard by itself, such as `c >= 4`, `≥4`, `4 <= c` or `zero`.
pub fn condition(text: &str) -> Result<Condition> {
    let mut cursor = Cursor::new(text);
    cursor.keyword(&["if"]);

    let read = guard(&mut cursor).and_then(|condition| match cursor.peek() {
        None => Ok(condition),
        Some(_) => Err(cursor.expected("nothing after the one comparison")),
    });
    read.map_err(|fault| fault.error.at(format!("the guard {text:?}")))
}

/// Whether `text` is a guard with a sign of comparison, and so hardly meant as a letter.
pub fn is_comparison(text: &str) -> bool {
    text.contains(['=', '<', '>', '≠', '≤', '≥']) && condition(text).is_ok()
}

fn guard(cursor: &mut Cursor<'_>) -> Parsed<Condition> {
    let closer = [("(", ")"), ("[", "]")]
        .into_iter()
        .find(|pair| cursor.sign(pair.0))
        .map(|pair| pair.1);

    let condition = match Guard::ALL
        .into_iter()
        .find(|guard| cursor.keyword(&[guard.key()]))
    {
        Some(guard) => guard.into(),
        None if cursor.keyword(&["nonzero"]) => Condition {
            comparison: Comparison::Unequal,
            constant: 0,
        },
        None if cursor.starts_number() => constant_first(cursor)?,
        None => counter_first(cursor)?,
    };

    match closer {
        Some(closer) if !cursor.sign(closer) => Err(cursor.expected(&format!("`{closer}`"))),
        _ => Ok(condition),
    }
}

fn counter_first(cursor: &mut Cursor<'_>) -> Parsed<Condition> {
    let is_named = cursor.keyword(COUNTER);
    let Some(comparison) = comparison(cursor) else {
        return Err(if is_named {
            no_comparison(*cursor)
        } else {
            cursor.expected("a guard such as `c < 9`")
        });
    };

    Ok(Condition {
        comparison,
        constant: constant(cursor)?,
    })
}

fn constant_first(cursor: &mut Cursor<'_>) -> Parsed<Condition> {
    let constant = constant(cursor)?;
    let comparison = match comparison(cursor).ok_or_else(|| no_comparison(*cursor))? {
        Comparison::Less => Comparison::Greater,
        Comparison::AtMost => Comparison::AtLeast,
        Comparison::Greater => Comparison::Less,
        Comparison::AtLeast => Comparison::AtMost,
        symmetric @ (Comparison::Equal | Comparison::Unequal) => symmetric,
    };

    if !cursor.keyword(COUNTER) {
        return Err(cursor.expected("the counter `c`"));
    }
    Ok(Condition {
        comparison,
        constant,
    })
}

fn comparison(cursor: &mut Cursor<'_>) -> Option<Comparison> {
    let mut takes = |signs: &[&str]| signs.iter().any(|sign| cursor.sign(sign));
    COMPARISONS
        .into_iter()
        .find(|(signs, _)| takes(signs))
        .map(|(_, comparison)| comparison)
}

fn no_comparison(cursor: Cursor<'_>) -> Fault {
    cursor.expected("one of = != < <= > >=")
}

fn constant(cursor: &mut Cursor<'_>) -> Parsed<i32> {
    amount(cursor, "guard's constant", "a whole number")
}

/// A number within the limit. An error calls it `name`, or says that `what` was expected.
fn amount(cursor: &mut Cursor<'_>, name: &str, what: &str) -> Parsed<i32> {
    let at = cursor.at();
    Move::amount(name, cursor.number(what)?).map_err(Fault::at(at))
}
