//! Random choices that stay the same for a seed in every version. ChaCha's output is fixed by its
//! specification, while the way in which `rand` maps it to a range may change, so the mapping is here.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const BUFFER: usize = 512;

pub struct Dice {
    source: ChaCha8Rng,
    buffer: [[u8; 2]; BUFFER],
    used: usize,
}

impl Dice {
    /// Streams of one seed are independent of each other.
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

    /// Uniform in `0..bound`, by Lemire's multiply-and-reject method.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let Ok(narrow) = u16::try_from(bound) else {
            return self.wide(bound as u64) as usize;
        };
        loop {
            let product = u32::from(u16::from_le_bytes(self.words(1)[0])) * u32::from(narrow);
            if product as u16 >= narrow || product as u16 >= narrow.wrapping_neg() % narrow {
                return (product >> 16) as usize;
            }
        }
    }

    /// As [`below`](Self::below), for any bound.
    pub fn wide(&mut self, bound: u64) -> u64 {
        loop {
            let product = u128::from(self.source.next_u64()) * u128::from(bound);
            if product as u64 >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// Fills `out` with independent draws from `0..bound`, in a loop that the compiler vectorises.
    pub fn fill_below(&mut self, mut out: &mut [u32], bound: u32) {
        let Ok(narrow) = u16::try_from(bound) else {
            return out.fill_with(|| self.wide(bound.into()) as u32);
        };
        let threshold = narrow.wrapping_neg() % narrow;
        while !out.is_empty() {
            let words = self.words(out.len().min(64));
            let run;
            (run, out) = out.split_at_mut(words.len());
            let mut rejected = false;
            for (draw, &word) in run.iter_mut().zip(words) {
                let word = u16::from_le_bytes(word);
                let biased = word.wrapping_mul(narrow) < threshold;
                rejected |= biased;
                *draw = u32::from(
                    ((u32::from(word) * u32::from(narrow)) >> 16) as u16
                        | 0u16.wrapping_sub(biased.into()),
                );
            }
            if rejected {
                for draw in run.iter_mut().filter(|draw| **draw == u32::from(u16::MAX)) {
                    *draw = self.below(bound as usize) as u32;
                }
            }
        }
    }

    /// Uniform in `low..=high`.
    #[inline]
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    #[inline]
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
