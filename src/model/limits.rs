//! What ocsbound accepts. Anything beyond these limits is refused before memory is set aside for
//! it.

/// The most states in a plain [`System`](crate::System).
pub const MAX_STATES: usize = 16_384;
/// The largest absolute value of an end counter.
pub const MAX_COUNTER: i64 = 1_000_000_000_000;
/// The largest input file, in bytes. It holds for the content of a gzip file too.
pub const MAX_FILE_BYTES: u64 = 4 << 30;
/// The most steps in a path that is printed. Lengths have no such limit.
pub const MAX_PATH_STEPS: u64 = 50_000_000;
/// The most steps, ε-moves included, in the run of a word.
pub const MAX_RUN_STEPS: u64 = 10_000_000;

/// The most states in a [`Model`](crate::Model).
pub const MAX_MODEL_STATES: usize = 100_000_000;

/// The most rules in a model.
pub const MAX_RULES: usize = 1_000_000_000;

/// The largest absolute value of a rule's effect, and of the constant in its guard.
pub const MAX_EFFECT: u32 = 100_000;

/// The most work, in steps and bytes, to find what the stack of a pushdown machine can hold.
pub const MAX_STACK_WORK: usize = 200_000_000;

/// The most states in the plain system that a model translates to.
pub const MAX_NODES: usize = 1_000_000_000;
