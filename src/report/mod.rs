//! One self-contained HTML page on a run folder or a corpus. It has no script and loads nothing.

mod cases;
mod charts;
mod html;
mod numbers;
mod overview;
mod page;
mod proof;

pub use numbers::{ratio, ratio_or_dash};
pub use page::write;
pub use proof::proof_picture;
