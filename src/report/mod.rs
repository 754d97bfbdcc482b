//! One self-contained HTML page on a run folder or a corpus. It has no script and loads nothing.

mod allowance;
mod bounds;
mod card;
mod charts;
mod gallery;
mod html;
mod numbers;
mod page;
mod plot;
mod proof;
#[cfg(test)]
mod tests;
mod trends;
mod verdict;

pub use numbers::{ratio, ratio_or_dash};
pub use page::{write, write_full};
pub use proof::proof_picture;
