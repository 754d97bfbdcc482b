//! The text that Graphviz shows for a label, which has escapes and entities even inside quotes.

use super::lexer::{Kind, Token};
use crate::model::Result;
use crate::model::budget::{reserve, spend};

const ENTITIES: [(&str, char); 13] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", '\u{a0}'),
    ("middot", '·'),
    ("minus", '−'),
    ("le", '≤'),
    ("ge", '≥'),
    ("ne", '≠'),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
];

/// Graphviz looks no further for the `;` of an entity.
const LONGEST_ENTITY: usize = 9;

/// What `label` shows. `node` is the name of its node, if it is on one.
pub fn shown(label: &Token<'_>, node: Option<&str>) -> Result<String> {
    if label.kind == Kind::Html && label.text.contains('<') {
        return label
            .place
            .fail("a label with HTML tags is not read; write it as text in quotes");
    }
    spend(label.text.len());
    reserve(2 * label.text.len());

    let (mut text, mut rest) = (String::new(), label.text.chars());
    while let Some(c) = rest.next() {
        if c == '\\' && label.kind != Kind::Html {
            match (rest.next(), node) {
                (Some('n' | 'l' | 'r'), _) => text.push('\n'),
                (Some('N'), Some(name)) => {
                    reserve(2 * name.len());
                    text += name;
                }
                (Some(key @ ('G' | 'E' | 'T' | 'H' | 'L')), _) => {
                    return label.place.fail(format!(
                        "\\{key} in a label is not read; write the text itself"
                    ));
                }
                (other, _) => text.extend(other),
            }
        } else if let Some(name) = entity_name(rest.as_str()).filter(|_| c == '&') {
            let Some(character) = entity(name) else {
                return label
                    .place
                    .fail(format!("&{name}; is not read; write the character itself"));
            };
            text.push(character);
            rest = rest.as_str()[name.len() + 1..].chars();
        } else {
            text.push(c);
        }
    }

    // A last line break only says how the last line is aligned.
    text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
    Ok(text)
}

/// What stands before the `;`, if `text` starts as the rest of an entity does.
fn entity_name(text: &str) -> Option<&str> {
    let belongs = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'#';
    let length = text
        .bytes()
        .take(LONGEST_ENTITY)
        .take_while(belongs)
        .count();

    (length > 0 && text[length..].starts_with(';')).then(|| &text[..length])
}

fn entity(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return ENTITIES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, character)| character);
    };

    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}
