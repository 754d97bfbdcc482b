//! The batch solver: one system in each vector lane, all pairs of states at once.
//!
//! Lanes start 8 bits wide. A lane counts only if it is provably exact; `width.rs` has the test and
//! the whole argument. Any other lane is solved again with 16 bits, then 53, and at last by the
//! sparse solver. Answers are therefore the same on every instruction set.
//!
//! A product of matrices costs up to n³ vector operations, however many lanes a vector has.
//!
//! - `solver` leads a batch through the widths, each of which is a `kernel` that `isa` provides.
//! - `group` is that kernel: `buffers` packs systems into lanes, and `readout` sums up their tables.
//! - `small` and `masked` hold the matrix loops, for up to 12 states and for any number.
//! - `apart` finds the drop tables of large unrelated systems, which lanes do not suit.

mod apart;
mod buffers;
mod group;
mod isa;
mod kernel;
mod masked;
mod readout;
mod small;
mod solver;
mod width;

pub use isa::Isa;
pub use kernel::Answers;
#[cfg(feature = "run")]
pub use kernel::{MAX_LANE_STATES, MAX_WIDE_STATES};
pub use solver::BatchSolver;
