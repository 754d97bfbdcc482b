//! Splits a row in one look at each byte, if nothing in it needs care. Large files are made of such
//! rows. The fields are those that `table` would find.

use std::borrow::Cow;

/// The bytes that mean nothing within a field.
const IS_ORDINARY: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        table[byte as usize] = !matches!(byte, b'"' | b'\'' | b',' | b';');
        byte += 1;
    }
    table
};

/// Puts the fields of the first row of `text` into `fields`, and returns the row's length. `None` if
/// the row is not tidy, or has fewer than three fields.
pub fn split<'a>(text: &'a str, separator: u8, fields: &mut Vec<Cow<'a, str>>) -> Option<usize> {
    /// A longer row is left to the splitter that announces its memory.
    const MOST_FIELDS: usize = 256;

    let bytes = text.as_bytes();
    if matches!(bytes.first()?, b'%' | b'`' | b'(' | b'[') {
        return None;
    }

    fields.clear();
    let mut start = 0;
    while fields.len() < MOST_FIELDS {
        let (field, end) = field_at(text, start)?;
        fields.push(field.into());

        let after_blanks = end_of_run(bytes, end, |byte| byte == b' ' || byte == b'\t');
        start = match bytes.get(after_blanks) {
            None | Some(b'\n') => return (fields.len() >= 3).then_some(after_blanks),
            _ if separator == b' ' && after_blanks > end => after_blanks,
            _ if bytes[end] == separator => {
                end + 1 + usize::from(bytes.get(end + 1) == Some(&b' '))
            }
            _ => return None,
        };
    }
    None
}

/// The field at `start` without its quotes, and where it ends.
fn field_at(text: &str, start: usize) -> Option<(&str, usize)> {
    let bytes = text.as_bytes();
    let quotes = usize::from(*bytes.get(start)? == b'"');
    let end = end_of_run(bytes, start + quotes, |byte| IS_ORDINARY[usize::from(byte)]);
    let field = &text[start + quotes..end];

    let may_be_a_comment = matches!(field.as_bytes().first()?, b'#' | b'/');
    let is_closed = quotes == 0 || bytes.get(end) == Some(&b'"');
    (is_closed && !may_be_a_comment).then_some((field, end + quotes))
}

fn end_of_run(bytes: &[u8], start: usize, belongs: impl Fn(u8) -> bool) -> usize {
    start
        + bytes[start..]
            .iter()
            .take_while(|&&byte| belongs(byte))
            .count()
}
