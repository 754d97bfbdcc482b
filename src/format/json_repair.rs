//! Turns JSON as people type it into JSON, keeping every character's line and column: comments,
//! trailing commas, `+1`, typographic signs and quotes, and a list around the cases.

use super::text::{is_blank, is_minus};

/// `text` with the slips of hand-written JSON put right.
pub fn repair(text: &str) -> String {
    let mut out: Vec<u8> = Vec::with_capacity(text.len());
    let push = |out: &mut Vec<u8>, c: char| out.extend(c.encode_utf8(&mut [0; 4]).as_bytes());
    let mut chars = text.chars().peekable();
    // The place of a comma after which nothing has come yet, and the number of open objects.
    let (mut comma, mut depth): (Option<usize>, usize) = (None, 0);
    while let Some(c) = chars.next() {
        let comment_end = match (c, chars.peek()) {
            ('#' | '`', _) | ('/', Some('/')) => Some("\n"),
            ('/', Some('*')) => Some("*/"),
            _ => None,
        };
        if let Some(end) = comment_end {
            let mut comment = c.to_string();
            while !(comment.ends_with(end) && comment != "/*/")
                && let Some(next) = chars.next()
            {
                comment.push(next);
            }
            out.extend(
                comment
                    .chars()
                    .map(|c| if c == '\n' { b'\n' } else { b' ' }),
            );
            continue;
        }
        if is_blank(c) || (depth == 0 && "[],".contains(c)) {
            out.push(if c == '\n' { b'\n' } else { b' ' });
            continue;
        }
        if let Some(at) = comma.take().filter(|_| c == ']' || c == '}') {
            out[at] = b' ';
        }
        match c {
            '"' | '\'' | '“' | '”' | '„' | '‘' | '’' => {
                let closers = if c.is_ascii() {
                    c.to_string()
                } else {
                    "“”‘’".to_owned()
                };
                out.push(b'"');
                while let Some(inner) = chars.next_if(|&inner| inner != '\n') {
                    if closers.contains(inner) {
                        out.push(b'"');
                        break;
                    }
                    out.extend((inner == '"').then_some(b'\\'));
                    push(&mut out, inner);
                    chars
                        .next_if(|_| inner == '\\')
                        .into_iter()
                        .for_each(|escaped| push(&mut out, escaped));
                }
            }
            '+' if out.last().is_some_and(|last| b" \n[,:".contains(last))
                && chars.peek().is_some_and(char::is_ascii_digit) =>
            {
                out.push(b' ')
            }
            _ if is_minus(c) => out.push(b'-'),
            _ => {
                comma = (c == ',').then_some(out.len());
                depth = (depth + usize::from(c == '{')).saturating_sub((c == '}').into());
                push(&mut out, c);
            }
        }
    }
    String::from_utf8(out).expect("whole characters were copied")
}
