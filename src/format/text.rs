//! The one place where bytes become text, and text becomes a number or a name.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::model::budget::reserve;
use crate::model::{Error, Result};

/// What is said of a file with a character zero in it.
pub const NOT_TEXT: &str = "this is not a text file in UTF-8, UTF-16 or a code page";

/// Text with plain line breaks. The encoding is the byte-order mark's, else the one asked for, else
/// UTF-16 or UTF-8 if the bytes are that.
pub fn decode<'a>(
    bytes: &'a [u8],
    asked: Option<&'static Encoding>,
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    let zeros = |parity: usize| {
        bytes
            .iter()
            .take(256)
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let unmarked = match (zeros(0), zeros(1)) {
        // One zero is a stray byte: any UTF-16 file has more, in its blanks and line breaks.
        (even, odd) if even + odd < 2 => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        (even, odd) if odd > even => UTF_16LE,
        _ => UTF_8,
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((asked.unwrap_or(unmarked), 0));
    if encoding != UTF_8 || Encoding::utf8_valid_up_to(bytes) < bytes.len() {
        // A byte can become a character of three.
        reserve(3 * bytes.len());
    }
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => text,
        None => {
            let lossy = encoding.decode_without_bom_handling(&bytes[mark..]).0;
            let line = lossy
                .split('\u{fffd}')
                .next()
                .unwrap_or("")
                .matches('\n')
                .count()
                + 1;
            let partly_valid = lossy
                .chars()
                .filter(|&c| c > '\x7f' && c != '\u{fffd}')
                .count()
                > lossy.matches('\u{fffd}').count();
            if asked.is_some() || mark > 0 || encoding != UTF_8 || partly_valid {
                return Err(Error::input(format!(
                    "line {line}: not valid {}; name the encoding with --encoding",
                    encoding.name()
                )));
            }
            // Every byte becomes a character of its own, so a wrong guess garbles names but changes
            // no answer.
            warnings.push(format!("line {line} is not UTF-8, so the file is read as windows-1252; if names look wrong, use --encoding"));
            drop(lossy);
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        }
    };
    // This minimum is 0 if one of the three characters occurs, and runs in vector registers.
    let nearest = |least: u8, byte: u8| least.min(byte).min(byte ^ b'\r').min(byte ^ 0x1a);
    if text.bytes().fold(u8::MAX, nearest) != 0 {
        return Ok(text);
    }
    if text.contains('\0') {
        return Err(Error::input(NOT_TEXT));
    }

    reserve(2 * text.len());
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n");
    Ok(text.replace('\r', "\n").into())
}

/// Blanks, and what is as invisible: pasted zero-width spaces, and the marks of files that were
/// joined.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}'
        )
}

/// Whether `c` is written for a minus sign.
pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '—' | '‐' | '‑' | '‒' | '－')
}

/// One spelling for names that differ only in how their accents are encoded.
pub fn name(text: &str) -> String {
    composed(text).into_owned()
}

/// As [`name`], without a copy where the spelling is right already.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect()
    }
}

/// What is left of a name without its letter case, its width and a full stop at its end. Two names
/// that agree in this may be meant as one.
pub fn folded(text: &str) -> String {
    let narrow: String = text.nfkc().collect();
    narrow.trim_end_matches('.').to_lowercase()
}

/// A whole number as people write it: `+1`, `−1`, `1.0`, `1e12`. One too large for the type
/// saturates.
pub fn integer(text: &str) -> Option<i128> {
    if let Ok(value) = text.parse::<i64>() {
        return Some(value.into());
    }
    let text = text.trim_matches(is_blank);
    let (sign, unsigned) = text.strip_prefix(is_minus).map_or(
        (1, text.strip_prefix(['+', '＋']).unwrap_or(text)),
        |rest| (-1, rest),
    );
    // Millions of names may be asked about, and are turned away without a copy.
    if !unsigned
        .chars()
        .all(|c| matches!(c, '0'..='9' | '０'..='９' | '.' | 'e' | 'E' | '+'))
    {
        return None;
    }
    let unsigned: String = unsigned
        .chars()
        .map(|c| {
            if ('０'..='９').contains(&c) {
                char::from(b'0' + (c as u32 - '０' as u32) as u8)
            } else {
                c
            }
        })
        .collect();
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((&unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // 1.000 is a thousand in some places and one in others.
    if whole.is_empty()
        || (fraction.len() == 3 && mantissa == unsigned)
        || !whole
            .bytes()
            .chain(fraction.bytes())
            .all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent
        .parse::<u32>()
        .ok()?
        .checked_sub(fraction.len() as u32)?;
    let digits = whole
        .bytes()
        .chain(fraction.bytes())
        .fold(0i128, |value, byte| {
            value
                .saturating_mul(10)
                .saturating_add((byte - b'0').into())
        });
    Some(sign * digits.saturating_mul(10i128.saturating_pow(zeros)))
}

/// Such a cell starts like a comment, and must not make its edge disappear.
pub fn is_spreadsheet_error(text: &str) -> bool {
    [
        "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
    ]
    .iter()
    .any(|error| text.starts_with(error))
}

/// Whether a comment starts at the byte `at` of `text`, if that is outside quotes.
pub fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    ((rest.starts_with('#') && !is_spreadsheet_error(rest)) || rest.starts_with("//"))
        && before.chars().next_back().is_none_or(is_blank)
}

/// `line` without its comment, unless that leaves only blanks and empty fields.
pub fn content(line: &str) -> Option<&str> {
    if line.starts_with('%') || line.starts_with("```") {
        return None;
    }

    let mut quoted = false;
    let comment = line.match_indices(['"', '#', '/']).find(|&(at, mark)| {
        quoted ^= mark == "\"";
        !quoted && starts_comment(line, at)
    });
    let line = comment.map_or(line, |(at, _)| &line[..at]);
    line.contains(|c| !is_blank(c) && !",;\"".contains(c))
        .then_some(line)
}

/// `line` without the blanks and empty fields around it.
pub fn trim_row(line: &str) -> &str {
    line.trim_matches(|c| is_blank(c) || c == ',' || c == ';')
}

/// The lines that have something on them, trimmed and without comments, each with its number.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines())
        .filter_map(|(number, line)| Some((number, trim_row(content(line)?))))
}
