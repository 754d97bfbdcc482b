//! Random choices that stay the same for a seed in every version.
//!
//! ChaCha's output is fixed by its specification, while the way in which `rand` maps it to a range
//! may change, so the mapping is here. A draw below 2¹⁶ costs 16 random bits and a multiplication.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How many 16-bit words are made at a time.
const BUFFER: usize = 512;
/// How many draws are made together, before the biased ones among them are made again.
const RUN: usize = 64;

/// Random choices that are the same for a seed on every machine and in every version.
///
/// ```
/// use ocsbound::Dice;
///
/// let (mut dice, mut twin) = (Dice::new(7, 0), Dice::new(7, 0));
/// let throw = dice.between(1, 6);
///
/// assert!((1..=6).contains(&throw));
/// assert_eq!(twin.between(1, 6), throw);
/// ```
pub struct Dice {
    source: ChaCha8Rng,
    /// The words, and a margin of words that are never drawn, nor biased for any bound.
    buffer: [[u8; 2]; BUFFER + RUN],
    used: usize,
}

impl Dice {
    /// The dice for one stream of a seed. Streams of one seed are independent of each other.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());

        let mut source = ChaCha8Rng::from_seed(key);
        source.set_stream(stream);

        Self {
            source,
            buffer: [[u8::MAX; 2]; BUFFER + RUN],
            used: BUFFER,
        }
    }

    /// Between 1 and `most` random 16-bit words.
    #[inline]
    fn words(&mut self, most: usize) -> &[[u8; 2]] {
        if self.used == BUFFER {
            self.source
                .fill_bytes(self.buffer[..BUFFER].as_flattened_mut());
            self.used = 0;
        }

        let start = self.used;
        self.used = BUFFER.min(start + most);
        &self.buffer[start..self.used]
    }

    /// Uniform in `0..bound`, and 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let Ok(narrow) = u16::try_from(bound) else {
            return self.wide(bound as u64) as usize;
        };

        // Lemire's multiply-and-reject method.
        loop {
            let product = u32::from(u16::from_le_bytes(self.words(1)[0])) * u32::from(narrow);
            if product as u16 >= narrow || product as u16 >= narrow.wrapping_neg() % narrow {
                return (product >> 16) as usize;
            }
        }
    }

    /// As [`below`](Self::below), for any positive bound.
    pub(crate) fn wide(&mut self, bound: u64) -> u64 {
        loop {
            let product = u128::from(self.source.next_u64()) * u128::from(bound);
            if product as u64 >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// Fills `out` with independent draws from `0..bound`, in loops that the compiler vectorises.
    pub(crate) fn fill_below(&mut self, mut out: &mut [u32], bound: u32) {
        let Ok(narrow) = u16::try_from(bound) else {
            return out.fill_with(|| self.wide(bound.into()) as u32);
        };
        let threshold = narrow.wrapping_neg() % narrow;

        while !out.is_empty() {
            // A whole run is scaled even if only its start counts: a fixed length needs no branch.
            let length = self.words(out.len().min(RUN)).len();
            let words = self.buffer[self.used - length..].first_chunk::<RUN>();
            let words = words.expect("the buffer has a margin");

            let is_biased = match out.first_chunk_mut::<RUN>() {
                Some(whole) => scale(whole, words, narrow, threshold),
                None => {
                    let mut whole = [0; RUN];
                    let is_biased = scale(&mut whole, words, narrow, threshold);
                    out.copy_from_slice(&whole[..out.len()]);
                    is_biased
                }
            };

            let run;
            (run, out) = out.split_at_mut(length);
            if is_biased {
                let mut places =
                    biased_places(words, narrow, threshold) & u64::MAX >> (RUN - length);
                while places != 0 {
                    run[places.trailing_zeros() as usize] = self.below(bound as usize) as u32;
                    places &= places - 1;
                }
            }
        }
    }

    /// Uniform in `low..=high`.
    ///
    /// # Panics
    /// If the range is empty, or is all of `usize`.
    #[inline]
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        assert!(
            low <= high && high - low < usize::MAX,
            "cannot draw from this range"
        );
        low + self.below(high - low + 1)
    }

    /// True once in `odds` times on average, and always if `odds` is 0 or 1.
    #[inline]
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// One of `items`, each as likely as the next.
    ///
    /// # Panics
    /// If `items` is empty.
    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Puts `items` into a uniformly random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// Maps `words` to `0..bound`, and tells whether any of them is biased.
/// Inlined, it would be compiled with multiplications of 32 bits.
#[inline(never)]
fn scale(out: &mut [u32; RUN], words: &[[u8; 2]; RUN], bound: u16, threshold: u16) -> bool {
    let words = words.map(u16::from_le_bytes);
    let draws = words.map(|word| ((u32::from(word) * u32::from(bound)) >> 16) as u16);
    *out = draws.map(u32::from);

    let bias = |word: u16| threshold.saturating_sub(word.wrapping_mul(bound));
    words.iter().fold(0, |any, &word| any | bias(word)) != 0
}

/// A bit for each of `words` that must be drawn again.
#[inline(never)]
fn biased_places(words: &[[u8; 2]; RUN], bound: u16, threshold: u16) -> u64 {
    /// Multiplying by this gathers the lowest bit of each byte in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    let flags =
        words.map(|word| u8::from(u16::from_le_bytes(word).wrapping_mul(bound) < threshold));
    let eights = flags.as_chunks().0.iter().rev();
    eights.fold(0, |places, &flags| {
        places << 8 | u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What [`Dice::fill_below`] draws, a word at a time.
    fn plainly(dice: &mut Dice, count: usize, bound: u32) -> Vec<u32> {
        let mut draws = vec![];
        while draws.len() < count {
            for word in dice.words(RUN.min(count - draws.len())).to_vec() {
                let product = u32::from(u16::from_le_bytes(word)) * bound;
                let is_biased = product % (1 << 16) < (1 << 16) % bound;
                draws.push(if is_biased {
                    dice.below(bound as usize) as u32
                } else {
                    product >> 16
                });
            }
        }
        draws
    }

    #[test]
    fn whole_runs_give_the_draws_of_single_words() {
        let (mut dice, mut twin) = (Dice::new(9, 2), Dice::new(9, 2));
        for bound in [1, 3, 128, 192, 243, 3072, 32_769, 49_152, 65_535] {
            for count in [0, 1, 63, 64, 65, 700, 5000] {
                let mut draws = vec![0; count];
                dice.fill_below(&mut draws, bound);
                assert_eq!(
                    draws,
                    plainly(&mut twin, count, bound),
                    "{count} below {bound}"
                );
            }
        }
    }
}
