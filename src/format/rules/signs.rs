//! The characters of the rule format, in the shapes that keyboards and word processors give them.

use crate::format::text::{is_blank, is_minus};

/// Arrows of one character. Word makes the last of `-->`.
const ARROWS: [char; 11] = ['→', '⟶', '⇒', '⟹', '↦', '⇾', '➔', '➜', '➝', '➡', '\u{f0e0}'];

/// The ASCII character that `c` is typed for, or else `c`.
pub fn plain(c: char) -> char {
    const FULL_WIDTH: u32 = '！' as u32 - '!' as u32;

    match c {
        '\0'..='\x7f' => c,
        '！'..='～' => char::from((c as u32 - FULL_WIDTH) as u8),
        '、' => ',',
        _ if is_minus(c) => '-',
        _ => c,
    }
}

/// The bytes of the arrow that `text` starts with: `->`, `-->`, `=>`, `→` and the like.
pub fn arrow_length(text: &str) -> Option<usize> {
    let after = text.strip_prefix(ARROWS).or_else(|| {
        let head = text.trim_start_matches(is_shaft);
        head.strip_prefix(|c| plain(c) == '>' && head.len() < text.len())
    })?;

    // An emoji's arrow has a selector after it.
    Some(text.len() - after.trim_start_matches('\u{fe0f}').len())
}

/// Whether there is an arrow anywhere in `text`.
pub fn has_arrow(text: &str) -> bool {
    let mut pairs = text.chars().zip(text.chars().skip(1));
    text.contains(ARROWS) || pairs.any(|(shaft, head)| is_shaft(shaft) && plain(head) == '>')
}

fn is_shaft(c: char) -> bool {
    matches!(plain(c), '-' | '=')
}

/// Whether `c` is a sign of the kind that arrows are made of.
pub fn is_arrow_part(c: char) -> bool {
    matches!(plain(c), '-' | '=' | '<' | '>' | '~' | '←'..='⇿')
}

/// If `c` opens a quotation, what may close it.
pub fn closing_quotes(c: char) -> Option<&'static str> {
    match c {
        '"' => Some("\""),
        '\'' | '‘' | '’' | '‚' => Some("'‘’"),
        '“' | '”' | '„' => Some("\"“”"),
        '«' | '»' => Some("«»"),
        '「' => Some("」"),
        _ => None,
    }
}

/// The bytes of the name without quotes that `text` starts with.
///
/// It may have primes, brackets that close, a dot before more of the name, and a hyphen before a
/// letter. Before a digit a hyphen is a minus, so that `p->q-1` has an effect.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(starts_name) {
        return 0;
    }

    let (mut length, mut depth) = (0, 0usize);
    for (at, c) in text.char_indices() {
        let end = at + c.len_utf8();
        let next = || text[end..].chars().next().filter(|&next| starts_name(next));

        match plain(c) {
            _ if starts_name(c) => {}
            '\'' | '’' => {}
            '.' if next().is_some() => {}
            '-' if next().is_some_and(|next| !next.is_numeric()) => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            _ => break,
        }
        if depth == 0 {
            length = end;
        }
    }
    length
}

fn starts_name(c: char) -> bool {
    match plain(c) {
        c if c.is_ascii() => c.is_ascii_alphanumeric() || "_$@?!&^\\".contains(c),
        '≠' | '≤' | '≥' | '⩽' | '⩾' | '≦' | '≧' | '±' | '。' | '」' => false,
        c => !(is_invisible(c) || ARROWS.contains(&c) || closing_quotes(c).is_some()),
    }
}

/// Blanks, control characters, and the marks that turn the direction of writing.
pub fn is_invisible(c: char) -> bool {
    is_blank(c) || c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `name` with plain blanks, primes and hyphens, if it has any of these in whatever shape.
pub fn untypeset(name: &str) -> Option<String> {
    let usual = |c| match c {
        '\'' | '‘' | '’' | '′' => Some('\''),
        ' ' | '\u{a0}' | '\u{202f}' | '\u{3000}' => Some(' '),
        _ => is_minus(c).then_some('-'),
    };

    name.contains(|c| usual(c).is_some())
        .then(|| name.chars().map(|c| usual(c).unwrap_or(c)).collect())
}
