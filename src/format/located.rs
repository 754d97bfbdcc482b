//! What a reader returns for each case of a file.

use crate::model::{Document, Result};

/// One case of a file, or why it cannot be read.
pub struct Located {
    /// The line on which it starts.
    pub line: usize,
    /// The case, or its fault.
    pub case: Result<Document>,
}
