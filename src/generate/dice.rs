//! Random choices that stay the same for a seed in every version.
//!
//! ChaCha's output is fixed by its specification, while the way in which `rand` maps it to a range
//! may change, so the mapping is here. A draw below 2¹⁶ costs 16 random bits and a multiplication.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How many 16-bit words are made at a time.
const BUFFER: usize = 512;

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
    buffer: [[u8; 2]; BUFFER],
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
            buffer: [[0; 2]; BUFFER],
            used: BUFFER,
        }
    }

    /// Between 1 and `most` random 16-bit words.
    #[inline]
    fn words(&mut self, most: usize) -> &[[u8; 2]] {
        if self.used == BUFFER {
            self.source.fill_bytes(self.buffer.as_flattened_mut());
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

    /// Fills `out` with independent draws from `0..bound`, in a loop that the compiler vectorises.
    pub(crate) fn fill_below(&mut self, mut out: &mut [u32], bound: u32) {
        let Ok(narrow) = u16::try_from(bound) else {
            return out.fill_with(|| self.wide(bound.into()) as u32);
        };
        let threshold = narrow.wrapping_neg() % narrow;

        while !out.is_empty() {
            let words = self.words(out.len().min(64));
            let run;
            (run, out) = out.split_at_mut(words.len());

            // A biased draw is marked with all ones, so that this loop has no branch.
            let mut rejected = false;
            for (draw, &word) in run.iter_mut().zip(words) {
                let word = u16::from_le_bytes(word);
                let biased = word.wrapping_mul(narrow) < threshold;
                rejected |= biased;
                let scaled = ((u32::from(word) * u32::from(narrow)) >> 16) as u16;
                let mark = 0u16.wrapping_sub(biased.into());
                *draw = u32::from(scaled | mark);
            }

            if rejected {
                for draw in run.iter_mut().filter(|draw| **draw == u32::from(u16::MAX)) {
                    *draw = self.below(bound as usize) as u32;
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
