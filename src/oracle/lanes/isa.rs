//! The instruction sets. Each one is a full copy of the kernels, so a build holds no more of them
//! than it can use.

use std::fmt;

use fearless_simd::Simd;

use super::group::Groups;
use super::kernel::Kernel;
use super::width::{Bits8, Bits16, Bits53};
use crate::model::{Error, Result};

/// An instruction set that this processor has.
#[derive(Clone, Copy)]
pub struct Isa {
    name: &'static str,
    kernels: fn() -> Option<Kernels>,
}

/// From the narrowest to the widest.
pub(super) type Kernels = [Box<dyn Kernel>; 3];

fn widths<S: Simd>(simd: S) -> Kernels {
    [
        Box::new(Groups::<S, Bits8>::new(simd)),
        Box::new(Groups::<S, Bits16>::new(simd)),
        Box::new(Groups::<S, Bits53>::new(simd)),
    ]
}

/// The sets of this target, the fastest first; `kernels` gives `None` on a processor that lacks the
/// set. A fuzzer solves one system at a time, which wider vectors only make slower.
const KNOWN: &[Isa] = &[
    #[cfg(all(target_arch = "x86_64", not(fuzzing)))]
    Isa {
        name: "avx512",
        kernels: || fearless_simd::Level::new().as_avx512().map(widths),
    },
    #[cfg(all(target_arch = "x86_64", not(fuzzing)))]
    Isa {
        name: "avx2",
        kernels: || fearless_simd::Level::new().as_avx2().map(widths),
    },
    #[cfg(target_arch = "aarch64")]
    Isa {
        name: "neon",
        kernels: || fearless_simd::Level::new().as_neon().map(widths),
    },
    // Every x86-64 has SSE2. The scalar fallback spells out each lane, and takes far longer to
    // compile.
    #[cfg(target_arch = "x86_64")]
    Isa {
        name: "portable",
        kernels: || fearless_simd::Level::baseline().as_sse2().map(widths),
    },
    #[cfg(not(any(target_arch = "x86_64", all(target_arch = "aarch64", fuzzing))))]
    Isa {
        name: "portable",
        kernels: || Some(widths(fearless_simd::Fallback::new())),
    },
];

impl Isa {
    /// Every instruction set that is usable here, the fastest first.
    pub fn available() -> Vec<Self> {
        KNOWN
            .iter()
            .copied()
            .filter(|isa| (isa.kernels)().is_some())
            .collect()
    }

    /// The fastest instruction set that is usable here.
    pub fn best() -> Self {
        Self::available()[0]
    }

    /// The instruction set that prints as `name`.
    ///
    /// # Errors
    /// If this processor has none of that name.
    pub fn named(name: &str) -> Result<Self> {
        let available = Self::available();
        available
            .iter()
            .copied()
            .find(|isa| isa.to_string() == name)
            .ok_or_else(|| {
                let names: Vec<String> = available.iter().map(Self::to_string).collect();
                Error::input(format!("this processor has {}", names.join(", ")))
            })
    }

    pub(super) fn kernels(self) -> Kernels {
        (self.kernels)().expect("only `available` hands out instruction sets")
    }
}

impl fmt::Display for Isa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Isa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
