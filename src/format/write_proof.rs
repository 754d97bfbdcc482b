//! Writes a certificate a piece at a time, so that its text is never held whole.
//!
//! The bytes are those that [`to_file`] gives. Nearly all of them are the numbers of the drop rows,
//! which are therefore spelled out here, eight digits at once.

use std::io::{Result, Write};

use super::write::to_file;
use crate::model::{Case, DropRow};

/// How many bytes are gathered for one write.
const PIECE: usize = 1 << 17;

/// Writes `case` as a line, and returns the number of bytes.
pub fn stream(mut case: Case, out: &mut dyn Write) -> Result<u64> {
    let proof = case.proof.take();
    let mut stream = Stream {
        text: to_file(&case).into_bytes(),
        written: 0,
        out,
    };

    // The proof is the last member, so it goes before the closing brace and the line break.
    if let Some(proof) = proof {
        stream.text.truncate(stream.text.len() - "}\n".len());
        stream.table(r#","proof":{"drop":"#, &proof.drop)?;
        if !proof.drop_negative.is_empty() {
            stream.table(r#","drop_negative":"#, &proof.drop_negative)?;
        }
        if !proof.run.is_empty() {
            stream.text.extend(br#","run":"#);
            serde_json::to_writer(&mut stream.text, &proof.run)?;
        }
        if !proof.rules.is_empty() {
            stream.text.extend(br#","rules":"#);
            push_list(&mut stream.text, &proof.rules, u64::from);
        }
        stream.text.extend(b"}}\n");
    }

    stream.flush()?;
    Ok(stream.written)
}

struct Stream<'a> {
    /// What is not written yet.
    text: Vec<u8>,
    written: u64,
    out: &'a mut dyn Write,
}

impl Stream<'_> {
    fn table(&mut self, key: &str, rows: &[DropRow]) -> Result<()> {
        // Most rows of a large table have the targets of the row before.
        let (mut last_targets, mut their_text): (&[u32], _) = (&[], b"[]".to_vec());

        write!(self.text, "{key}[")?;
        for (index, DropRow(p, targets, lengths)) in rows.iter().enumerate() {
            if targets[..] != *last_targets {
                last_targets = targets;
                their_text.clear();
                push_list(&mut their_text, targets, u64::from);
            }

            write!(self.text, "{}[{p},", if index == 0 { "" } else { "," })?;
            self.text.extend(&their_text);
            self.text.push(b',');
            push_list(&mut self.text, lengths, |length| length.0);
            self.text.push(b']');

            if self.text.len() >= PIECE {
                self.flush()?;
            }
        }
        self.text.push(b']');
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        self.out.write_all(&self.text)?;
        self.written += self.text.len() as u64;
        self.text.clear();
        Ok(())
    }
}

/// Appends a JSON array of numbers.
fn push_list<T: Copy>(text: &mut Vec<u8>, items: &[T], number: impl Fn(T) -> u64) {
    /// The digits of any number, and a comma.
    const WIDEST: usize = 21;
    const BATCH: usize = 32;

    text.push(b'[');
    let mut buffer = [0; BATCH * WIDEST];
    for batch in items.chunks(BATCH) {
        let mut end = 0;
        for &item in batch {
            let room = &mut buffer[end..end + WIDEST];
            let digits = spell(number(item), room);
            room[digits] = b',';
            end += digits + 1;
        }
        text.extend(&buffer[..end]);
    }

    text.pop_if(|last| *last == b',');
    text.push(b']');
}

/// Puts the digits of `number` at the start of `room`, and returns how many they are.
#[inline(always)]
fn spell(number: u64, room: &mut [u8]) -> usize {
    if number >= EIGHT_DIGITS {
        return spell_long(number, room);
    }

    let digits = eight_digits(number);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    room[..8].copy_from_slice(&((digits | ASCII) >> (8 * zeros)).to_le_bytes());
    8 - zeros as usize
}

#[inline(never)]
fn spell_long(number: u64, room: &mut [u8]) -> usize {
    let leading = spell(number / EIGHT_DIGITS, room);
    let last = eight_digits(number % EIGHT_DIGITS) | ASCII;
    room[leading..leading + 8].copy_from_slice(&last.to_le_bytes());
    leading + 8
}

const EIGHT_DIGITS: u64 = 100_000_000;
/// Turns eight digits into their characters.
const ASCII: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of each number below 10,000, a byte for each, the first in the lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut n) = ([0; 10_000], 0);
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

/// As [`FOUR_DIGITS`], for a number below 10⁸.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let four = |number: u32| u64::from(FOUR_DIGITS[number as usize]);
    four(number as u32 / 10_000) | four(number as u32 % 10_000) << 32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::family;
    use crate::oracle::certify;

    #[test]
    fn numbers_of_every_width_are_spelled_as_serde_does() {
        let powers = (0..20).map(|exponent| 10u64.pow(exponent));
        let near = powers.flat_map(|power| [power - 1, power, power + 1, power / 7 * 3]);
        let numbers: Vec<u64> = near.chain([u64::MAX; 70]).collect();

        for list in [&numbers[..], &[], &[0]] {
            let mut text = vec![];
            push_list(&mut text, list, |number| number);
            assert_eq!(text, serde_json::to_vec(list).unwrap());
        }
    }

    #[test]
    fn a_streamed_certificate_is_the_one_that_serde_writes() {
        for (name, parameters) in [("coprime", &[150, 149][..]), ("mirror-ring", &[5])] {
            let case = certify(&family(name, parameters).unwrap()).unwrap();
            let mut text = vec![];
            let bytes = stream(case.clone(), &mut text).unwrap();
            assert_eq!(bytes, text.len() as u64);
            assert!(text == to_file(&case).as_bytes());
        }
    }
}
