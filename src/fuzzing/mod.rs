//! What the fuzz targets do with an input. It is here so that `cargo test` covers it.

mod examiner;
mod input;
mod mutator;
mod readers;
#[cfg(test)]
mod tests;

pub use examiner::Examiner;
pub use input::{MAX_STATES, decode};
pub use mutator::mutate;
pub use readers::check_readers;
