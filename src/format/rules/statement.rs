//! The statements of a line. One is a rule if an arrow follows its first word, and else starts
//! with a keyword.

use super::clause::Clauses;
use super::cursor::{Cursor, Name};
use super::line::{Fault, Parsed};
use super::signs::{has_arrow, is_arrow_part};
use crate::format::numbers::{end_counter, state_count};
use crate::format::text::{integer, is_blank};
use crate::model::budget::Grow;
use crate::model::{Acceptance, Counter, CounterKind, Distance, Length};

/// What a statement says.
pub enum Statement<'a> {
    /// `SOURCE -> TARGET …`
    Rule(Name<'a>, Name<'a>, Clauses),
    /// `states 5`
    Count(usize),
    /// `states p q`
    States(Vec<Name<'a>>),
    /// `initial p q`
    Initial(Vec<Name<'a>>),
    /// `final p q`
    Final(Vec<Name<'a>>),
    /// `from p:0`
    From(Name<'a>, Value),
    /// `to q:0`, or `to q:*`
    To(Name<'a>, Option<Value>),
    /// `counter int`
    Kind(CounterKind),
    /// `name "A buffer"`
    Title(String),
    /// `accept final-zero`
    Accept(Acceptance),
    /// `length 6`
    Claim(Distance),
}

/// A counter value in a line.
#[derive(Clone, Copy)]
pub struct Value {
    /// The value.
    pub counter: Counter,
    /// The byte of the line at which it starts.
    pub at: usize,
}

/// Reads what follows a keyword.
type Reader = for<'a> fn(&mut Cursor<'a>) -> Parsed<Statement<'a>>;

const KEYWORDS: [(&[&str], Reader); 9] = [
    (&["initial", "init", "start"], |cursor| {
        marked(cursor).map(Statement::Initial)
    }),
    (&["final", "accepting"], |cursor| {
        marked(cursor).map(Statement::Final)
    }),
    (&["from"], |cursor| {
        Ok(Statement::From(
            end_state(cursor)?,
            value(cursor, "a counter value")?,
        ))
    }),
    (&["to"], target),
    (&["counter"], kind),
    (&["states"], states),
    (&["name"], title),
    (&["accept"], acceptance),
    (&["length"], claim),
];

/// The statements of `line` up to its first fault, each with the byte at which it starts.
pub fn statements(line: &str) -> impl Iterator<Item = Parsed<(usize, Statement<'_>)>> {
    let mut rest = Some(Cursor::new(line));

    std::iter::from_fn(move || {
        let mut cursor = rest.take()?;
        while cursor.sign(";") {}

        let at = Some(cursor.at()).filter(|_| !cursor.ends_line())?;
        let read = statement(&mut cursor);
        rest = read.is_ok().then_some(cursor);
        Some(read.map(|statement| (at, statement)))
    })
}

fn statement<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let start = *cursor;
    let first = cursor.name("a rule such as `p -> q +1`, or a keyword such as `initial`")?;
    if cursor.arrow() {
        let target = cursor.name("the target state")?;
        return Ok(Statement::Rule(first, target, Clauses::read(cursor)?));
    }

    let is_first =
        |word: &&str| !start.starts_quotation() && word.eq_ignore_ascii_case(&first.text);
    let Some((_, read)) = KEYWORDS
        .iter()
        .find(|(words, _)| words.iter().any(is_first))
    else {
        return Err(no_arrow(&first, *cursor));
    };

    _ = cursor.sign(":") || cursor.sign("=");
    let statement = read(cursor)?;
    cursor.sign(",");

    let has_both_ends = matches!(statement, Statement::From(..)) && { *cursor }.keyword(&["to"]);
    if !has_both_ends && !cursor.ends_statement() {
        return Err(cursor.expected("the end of the line"));
    }
    Ok(statement)
}

/// A statement starts with `first`, which is no keyword, and `cursor` is at no arrow.
fn no_arrow(first: &Name<'_>, cursor: Cursor<'_>) -> Fault {
    let fault = cursor.expected("`->`");
    if cursor.rest.starts_with(is_arrow_part) && !cursor.starts_number() {
        return fault;
    }
    if has_arrow(cursor.rest) {
        return fault.advising("a name with blanks or signs needs quotes");
    }

    let mut keywords = KEYWORDS.iter().map(|(words, _)| words[0]);
    match keywords.find(|keyword| is_slip_for(&first.text, keyword)) {
        Some(keyword) => Fault::new(
            first.at,
            format!("expected a rule or a keyword; is this `{keyword}`?"),
        ),
        None => fault.advising("a comment starts with #"),
    }
}

/// Whether `word` is `keyword` but for the order of its letters, or one of them.
fn is_slip_for(word: &str, keyword: &str) -> bool {
    let strangers = |own: &str, other: &str| own.chars().filter(|&c| !other.contains(c)).count();

    word.len() > 2 && word.len().abs_diff(keyword.len()) <= 1 && {
        let word = word.to_ascii_lowercase();
        word.starts_with(&keyword[..1])
            && strangers(&word, keyword).max(strangers(keyword, &word)) <= 1
    }
}

/// The states after `initial` or `final`, which may go on as in `final states: p, q`.
fn marked<'a>(cursor: &mut Cursor<'a>) -> Parsed<Vec<Name<'a>>> {
    let mut ahead = *cursor;
    if ahead.keyword(&["states", "state"]) {
        let has_colon = ahead.sign(":") || ahead.sign("=");
        let list_follows =
            ahead.follows_blank() && !ahead.ends_statement() && ahead.peek() != Some(',');
        if has_colon || list_follows {
            *cursor = ahead;
        }
    }

    list(cursor)
}

/// States with blanks or commas between them, perhaps in brackets.
fn list<'a>(cursor: &mut Cursor<'a>) -> Parsed<Vec<Name<'a>>> {
    let brackets = [("{", "}"), ("[", "]"), ("(", ")")];
    let closer = brackets
        .into_iter()
        .find(|pair| cursor.sign(pair.0))
        .map(|pair| pair.1);

    let mut names = vec![];
    loop {
        let is_over = match closer {
            Some(closer) => cursor.sign(closer),
            None => !names.is_empty() && cursor.ends_statement(),
        };
        if is_over {
            return Ok(names);
        }

        names.room_for(1).push(cursor.name("a state")?);
        cursor.sign(",");
    }
}

/// One number without quotes is a count.
fn states<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let may_be_count = cursor.starts_number();
    let names = list(cursor)?;

    if let [only] = &names[..]
        && let Some(count) = integer(&only.text).filter(|_| may_be_count)
    {
        return state_count(count)
            .map(Statement::Count)
            .map_err(Fault::at(only.at));
    }
    Ok(Statement::States(names))
}

fn end_state<'a>(cursor: &mut Cursor<'a>) -> Parsed<Name<'a>> {
    let state = cursor.name("STATE:COUNTER, such as `p:0`")?;
    if !cursor.sign(":") {
        return Err(cursor.expected("`:` and a counter value, as in `p:0`"));
    }
    Ok(state)
}

/// A value of either sign, since a later line may select ℤ.
fn value(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Value> {
    let at = cursor.at();
    let counter = end_counter(cursor.number(what)?, CounterKind::Int).map_err(Fault::at(at))?;
    Ok(Value { counter, at })
}

fn target<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let state = end_state(cursor)?;
    if cursor.sign("*") || cursor.sign("∗") {
        return Ok(Statement::To(state, None));
    }
    Ok(Statement::To(
        state,
        Some(value(cursor, "a counter value, or * for any")?),
    ))
}

/// Takes a word, in quotes or not, and returns what `meaning` makes of it in lower case.
fn choice<T>(cursor: &mut Cursor<'_>, what: &str, meaning: fn(&str) -> Option<T>) -> Parsed<T> {
    let start = *cursor;
    let word = cursor.name(what)?.text.to_lowercase();
    meaning(&word.replace('_', "-")).ok_or_else(|| start.expected(what))
}

fn kind<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let meaning = |word: &str| match word {
        "nat" | "natural" | "naturals" | "n" | "ℕ" => Some(CounterKind::Nat),
        "int" | "integer" | "integers" | "z" | "ℤ" => Some(CounterKind::Int),
        _ => None,
    };
    choice(cursor, "`nat` or `int`", meaning).map(Statement::Kind)
}

fn acceptance<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let meaning = |word: &str| match word {
        "final" => Some(Acceptance::Final),
        "final-zero" => Some(Acceptance::FinalZero),
        "empty-stack" => Some(Acceptance::EmptyStack),
        _ => None,
    };
    choice(cursor, "`final` or `final-zero`", meaning)
        .map(Statement::Accept)
        .map_err(|fault| fault.advising("accepting states are listed as in `final p q`"))
}

fn claim<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    const WHAT: &str = "a length, or `unreachable`";
    if cursor.keyword(&["unreachable", "none", "null"]) {
        return Ok(Statement::Claim(None));
    }

    let start = *cursor;
    let length = u64::try_from(cursor.number(WHAT)?).map_err(|_| start.expected(WHAT))?;
    Ok(Statement::Claim(Some(Length(length))))
}

/// A quotation, or else the words up to the end of the statement.
fn title<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    if let Some(title) = cursor.quotation()? {
        return Ok(Statement::Title(title));
    }

    let start = *cursor;
    while !cursor.ends_statement() {
        cursor.take(
            cursor
                .rest
                .find(|c| is_blank(c) || c == ';')
                .unwrap_or(cursor.rest.len()),
        );
    }

    // With an arrow it may be a rule, from a state that lacks its quotes.
    let title = start.rest[..cursor.at() - start.at()].trim_end_matches(is_blank);
    if title.is_empty() || has_arrow(title) {
        return Err(start.expected("a title in quotes"));
    }
    Ok(Statement::Title(title.to_owned()))
}
