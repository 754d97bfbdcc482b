//! One self-contained HTML page on a run folder or a corpus. It has no script and loads nothing.

mod cases;
mod charts;
mod html;
mod overview;
mod page;
mod proof;

use html::{escape, table};
pub use page::write;
pub use proof::proof_picture;
