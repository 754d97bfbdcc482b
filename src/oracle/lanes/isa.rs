use std::fmt;

use fearless_simd::{Fallback, Level, Simd};

use super::Kernel;
use super::group::Groups;
use super::width::{Bits8, Bits16, Bits53};
use crate::model::{Error, Result};

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Isa(Token);

#[derive(Clone, Copy, Debug)]
enum Token {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    Portable(Fallback),
}

impl Isa {
    /// Every instruction set that is usable here, the fastest first.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = {
            let level = Level::new();
            [level.as_avx512().map(Token::Avx512), level.as_avx2().map(Token::Avx2)]
        };
        #[cfg(target_arch = "aarch64")]
        let vector = [Level::new().as_neon().map(Token::Neon)];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let vector: [Option<Token>; 0] = [];
        vector.into_iter().flatten().chain([Token::Portable(Fallback::new())]).map(Self).collect()
    }

    pub fn best() -> Self {
        Self::available()[0]
    }

    pub fn named(name: &str) -> Result<Self> {
        let available = Self::available();
        available.iter().copied().find(|isa| isa.to_string() == name).ok_or_else(|| {
            let names: Vec<String> = available.iter().map(Self::to_string).collect();
            Error::input(format!("this processor has {}", names.join(", ")))
        })
    }

    pub(super) fn kernels(self) -> [Box<dyn Kernel>; 3] {
        fn widths<S: Simd>(simd: S) -> [Box<dyn Kernel>; 3] {
            [
                Box::new(Groups::<S, Bits8>::new(simd)),
                Box::new(Groups::<S, Bits16>::new(simd)),
                Box::new(Groups::<S, Bits53>::new(simd)),
            ]
        }
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd) => widths(simd),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(simd) => widths(simd),
            #[cfg(target_arch = "aarch64")]
            Token::Neon(simd) => widths(simd),
            Token::Portable(simd) => widths(simd),
        }
    }
}

impl fmt::Display for Isa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Token::Neon(_) => "neon",
            Token::Portable(_) => "portable",
        })
    }
}
