//! Quotes inside labels. A name or a letter that could be mistaken for something else is shown as a
//! JSON string, so that every text has a spelling and every spelling has one reading.

use crate::format::text::is_blank;
use crate::model::budget::reserve_for;

/// What separates or encloses the words of a label.
const MARKS: [char; 8] = ['"', ',', '/', ';', '·', '“', '”', '„'];

/// Whether `c` may stand in a word without quotes.
pub fn is_ordinary(c: char) -> bool {
    !(is_blank(c) || c.is_control() || MARKS.contains(&c))
}

/// `text` in quotes, with nothing in it that a picture cannot show.
#[cfg(feature = "cli")]
pub fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    serde_json::Value::from(text)
        .to_string()
        .chars()
        .map(escape)
        .collect()
}

/// What stands in the quotes, if `text` is one string in quotes.
pub fn unquoted(text: &str) -> Option<String> {
    (text.starts_with('"') && text.ends_with('"')).then(|| serde_json::from_str(text).ok())?
}

/// `text` as one word of a label.
#[cfg(feature = "cli")]
pub fn word(text: &str) -> String {
    if text.is_empty() || text == "ε" || !text.chars().all(is_ordinary) {
        quoted(text)
    } else {
        text.to_owned()
    }
}

/// The text in the circle of the state `name`.
#[cfg(feature = "cli")]
pub fn name_label(name: &str) -> String {
    if name.contains(char::is_control) || escaped_name(name).is_some() {
        quoted(name)
    } else {
        name.to_owned()
    }
}

/// The name that `label` spells with escapes. Quotes without any are part of a name.
pub fn escaped_name(label: &str) -> Option<String> {
    unquoted(label).filter(|_| label.contains('\\'))
}

/// The parts of `text` between the separators that stand outside quotes, without blanks around them.
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let separates = |c: char| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        !is_quoted && is_separator(c)
    };

    reserve_for::<&str>(2 * text.len());
    text.split(separates)
        .map(|part| part.trim_matches(is_blank))
        .collect()
}

/// The words of `text`.
pub fn words(text: &str) -> Vec<&str> {
    let mut words = split(text, is_blank);
    words.retain(|word| !word.is_empty());
    words
}
