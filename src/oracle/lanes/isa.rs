//! The instruction sets. Each one is a full copy of the kernels, so a build holds no more of them
//! than it can use.

use std::fmt;

use fearless_simd::Simd;

use super::group::Groups;
use super::kernel::{Answers, Kernel, Task};
use super::width::{Bits8, Bits16, Bits53};
use crate::model::{Ends, Error, Result};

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
    #[cfg(all(target_arch = "x86_64", not(fuzzing)))]
    Isa {
        name: "sse4.2",
        kernels: || fearless_simd::Level::new().as_sse4_2().map(widths),
    },
    #[cfg(target_arch = "aarch64")]
    Isa {
        name: "neon",
        kernels: || fearless_simd::Level::new().as_neon().map(widths),
    },
    // Every x86-64 has SSE2.
    #[cfg(all(target_arch = "x86_64", fuzzing))]
    Isa {
        name: PORTABLE,
        kernels: || fearless_simd::Level::baseline().as_sse2().map(widths),
    },
    // `fearless_simd` has its scalar code only for targets that do not promise vectors.
    #[cfg(not(any(
        target_arch = "aarch64",
        target_feature = "sse2",
        target_feature = "simd128"
    )))]
    Isa {
        name: PORTABLE,
        kernels: || Some(widths(fearless_simd::Fallback::new())),
    },
];

/// The name that every processor answers to, with the least of its sets.
const PORTABLE: &str = "portable";

/// Leaves every system to the sparse solver.
struct NoLanes;

impl Kernel for NoLanes {
    fn suits(&self, _: usize, _: Ends) -> bool {
        false
    }

    fn solve(&mut self, task: Task<'_>, out: &mut [Answers]) {
        for answers in out {
            answers.inexact.extend(task.systems);
        }
    }
}

impl Isa {
    /// For an x86-64 without SSE4.2. These are too rare to be worth a copy of the kernels.
    pub(crate) const NONE: Self = Self {
        name: PORTABLE,
        kernels: || Some([(); 3].map(|()| Box::new(NoLanes) as _)),
    };

    /// Every instruction set that is usable here, the fastest first.
    pub fn available() -> Vec<Self> {
        let is_usable = |isa: &Self| (isa.kernels)().is_some();
        let usable: Vec<Self> = KNOWN.iter().copied().filter(is_usable).collect();
        if usable.is_empty() {
            vec![Self::NONE]
        } else {
            usable
        }
    }

    /// The fastest instruction set that is usable here.
    pub fn best() -> Self {
        Self::available()[0]
    }

    /// The instruction set that prints as `name`, or for `portable` the slowest.
    ///
    /// # Errors
    /// If this processor has none of that name.
    pub fn named(name: &str) -> Result<Self> {
        let available = Self::available();
        available
            .iter()
            .copied()
            .rfind(|isa| name == isa.name || name == PORTABLE)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn portable_names_the_slowest_set() {
        let slowest = Isa::available().pop().unwrap();
        assert_eq!(Isa::named(PORTABLE).unwrap().name, slowest.name);
    }
}
