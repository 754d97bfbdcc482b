//! The quick way through the long lists of a well-formed JSON case, at a few cycles a byte.
//!
//! It accepts a part of strict JSON, and reports nothing: at anything else a method gives `None`,
//! and the caller turns to the general reader, which alone words errors and warnings.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::model::budget::{Grow, reserve, reserve_for};
use crate::model::{DropRow, Length, Proof};

/// So many digits always fit into 63 bits.
const MAX_DIGITS: usize = 18;

/// So many bytes are searched at once, in vector registers.
const BLOCK: usize = 64;

/// A place in a text. Every method skips the blanks before what it reads.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    /// At the start of `text`.
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The text up to here.
    pub fn passed(&self) -> &'a str {
        &self.text[..self.at]
    }

    /// The next byte that is no blank.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\n' | b'\t' | b'\r' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    /// Passes `sign` if it is next.
    #[inline(always)]
    pub fn take(&mut self, sign: u8) -> Option<()> {
        let is_next = self.text.as_bytes().get(self.at) == Some(&sign) || self.peek()? == sign;
        is_next.then(|| self.at += 1)
    }

    /// Digits with no sign. A fraction or an exponent is left for the next step to stumble on.
    #[inline(always)]
    pub fn natural(&mut self) -> Option<u64> {
        let first = self.peek()?;
        let (start, mut value) = (self.at, 0u64);
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.at) {
            value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
            self.at += 1;
        }

        let most = if first == b'0' { 1 } else { MAX_DIGITS };
        (1..=most).contains(&(self.at - start)).then_some(value)
    }

    /// The same, perhaps after a minus sign.
    #[inline(always)]
    pub fn integer(&mut self) -> Option<i64> {
        let is_negative = self.peek()? == b'-';
        self.at += usize::from(is_negative);
        self.text
            .as_bytes()
            .get(self.at)
            .filter(|byte| byte.is_ascii_digit())?;

        let size = self.natural()? as i64;
        Some(if is_negative { -size } else { size })
    }

    /// The content of a string.
    #[inline]
    pub fn string(&mut self) -> Option<Cow<'a, str>> {
        self.take(b'"')?;
        let (start, rest) = (self.at, &self.text[self.at..]);
        let is_special = |byte| matches!(byte, b'"' | b'\\' | ..b' ');
        let length = rest.bytes().position(is_special)?;
        if rest.as_bytes()[length] == b'"' {
            self.at += length + 1;
            return Some(rest[..length].into());
        }

        self.skip_string()?;
        reserve(2 * (self.at - start));
        let quoted = &self.text[start - 1..self.at];
        serde_json::from_str::<String>(quoted).ok().map(Cow::Owned)
    }

    /// Passes the rest of a string that has been opened.
    fn skip_string(&mut self) -> Option<()> {
        loop {
            let byte = *self.text.as_bytes().get(self.at)?;
            self.at += 1 + usize::from(byte == b'\\');
            if byte == b'"' {
                return Some(());
            }
        }
    }

    /// The text of any value, which is checked to be JSON.
    pub fn value(&mut self) -> Option<&'a str> {
        self.peek()?;
        let mut parser = serde_json::Deserializer::from_str(&self.text[self.at..]);
        let raw = <&RawValue>::deserialize(&mut parser).ok()?.get();
        self.at += raw.len();
        Some(raw)
    }

    /// As [`value`](Self::value), for a member's value that has no object inside. Of a list or an
    /// object it only guesses the end, so whoever takes the text must read all of it.
    pub fn unchecked_value(&mut self) -> Option<&'a str> {
        let first = self.peek()?;
        let rest = &self.text[self.at..];
        let last = match first {
            b'[' => rest[..first_outside_strings(rest, *b":}")?].rfind(']')?,
            b'{' => first_outside_strings(rest, *b"}}")?,
            _ => return self.value(),
        };

        self.at += last + 1;
        Some(&rest[..=last])
    }

    /// Whether only blanks are left.
    pub fn is_at_end(&mut self) -> bool {
        self.peek().is_none()
    }

    /// A list, with `item` reading each item.
    #[inline(always)]
    pub fn list(&mut self, item: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.enclosed(*b"[]", item)
    }

    /// An object, with `member` reading the value of each key.
    pub fn object(
        &mut self,
        mut member: impl FnMut(&mut Self, Cow<'a, str>) -> Option<()>,
    ) -> Option<()> {
        self.enclosed(*b"{}", |scanner| {
            let key = scanner.string()?;
            scanner.take(b':')?;
            member(scanner, key)
        })
    }

    #[inline(always)]
    fn enclosed(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.take(open)?;
        if self.peek()? != close {
            loop {
                item(self)?;
                if self.take(b',').is_none() {
                    break;
                }
            }
        }
        self.take(close)
    }

    /// The whole text as a proof, as its `Deserialize` reads it.
    pub fn proof(&mut self) -> Option<Proof> {
        let (mut proof, mut seen) = (Proof::default(), vec![]);
        self.object(|scanner, key| {
            match &*key {
                _ if seen.contains(&key) => return None,
                "drop" => proof.drop = scanner.drop_rows()?,
                "drop_negative" => proof.drop_negative = scanner.drop_rows()?,
                "rules" => proof.rules = scanner.naturals(0, |rule| rule.try_into().ok())?,
                _ => return None,
            }
            seen.push(key);
            Some(())
        })?;
        self.is_at_end().then_some(proof)
    }

    fn drop_rows(&mut self) -> Option<Vec<DropRow>> {
        let mut rows = vec![];
        self.list(|scanner| {
            scanner.take(b'[')?;
            let state = scanner.natural()?.try_into().ok()?;
            scanner.take(b',')?;
            let targets = scanner.naturals(0, |target| target.try_into().ok())?;
            scanner.take(b',')?;
            let lengths = scanner.naturals(targets.len(), |length| Some(Length(length)))?;

            rows.room_for(1)
                .push(DropRow(state, targets.into(), lengths));
            scanner.take(b']')
        })?;
        Some(rows)
    }

    /// A list of numbers, of which there are likely `expected`.
    fn naturals<T>(
        &mut self,
        expected: usize,
        convert: impl Fn(u64) -> Option<T>,
    ) -> Option<Vec<T>> {
        reserve_for::<T>(expected);
        let (mut ahead, mut items) = (*self, Vec::with_capacity(expected));
        ahead.list(|scanner| {
            let item = convert(scanner.natural()?)?;
            items.room_for(1).push(item);
            Some(())
        })?;

        *self = ahead;
        Some(items)
    }
}

/// Where one of two `signs` first stands outside quotes.
fn first_outside_strings(text: &str, [one, other]: [u8; 2]) -> Option<usize> {
    let (mut is_quoted, mut is_escaped) = (false, false);

    for (index, block) in text.as_bytes().chunks(BLOCK).enumerate() {
        // Most blocks have no sign and no backslash, and only their quotes need counting.
        if !is_escaped
            && let Ok(whole) = <&[u8; BLOCK]>::try_from(block)
            && count(whole, one) | count(whole, other) | count(whole, b'\\') == 0
        {
            is_quoted ^= count(whole, b'"') % 2 == 1;
            continue;
        }

        for (offset, &byte) in block.iter().enumerate() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'"' => is_quoted = !is_quoted,
                _ if !is_quoted && (byte == one || byte == other) => {
                    return Some(index * BLOCK + offset);
                }
                _ => {}
            }
        }
    }
    None
}

#[inline]
fn count(block: &[u8; BLOCK], sign: u8) -> u8 {
    block
        .iter()
        .fold(0, |sum, &byte| sum.wrapping_add(u8::from(byte == sign)))
}
