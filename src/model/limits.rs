//! What ocsbound accepts. Anything beyond these limits is refused before memory is set aside for
//! it.

/// The most states in a system.
pub const MAX_STATES: usize = 16_384;
/// The largest absolute value of an end counter.
pub const MAX_COUNTER: i64 = 1_000_000_000_000;
/// The largest input file, in bytes.
pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// The most steps in a path that is printed. Lengths have no such limit.
pub const MAX_PATH_STEPS: u64 = 50_000_000;
/// The most steps, ε-moves included, in the run of a word.
pub const MAX_RUN_STEPS: u64 = 10_000_000;
