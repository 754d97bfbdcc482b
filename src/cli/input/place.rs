//! Where cases come from, and which files a path stands for.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::archive::case_files;
use crate::model::{Error, Result};

/// Where a case comes from.
pub struct Place<'a> {
    /// Its file, or `-` for standard input.
    pub file: &'a Path,
    /// Its number in the file, from 0.
    pub index: usize,
    /// Its line, if other cases of the file are handled too.
    pub line: Option<usize>,
    /// Whether the file has no other case.
    pub(super) is_alone: bool,
}

impl<'a> Place<'a> {
    /// A file as a whole.
    pub fn whole(file: &'a Path) -> Self {
        Self {
            file,
            index: 0,
            line: None,
            is_alone: true,
        }
    }

    /// The file's name, as JSON gives it.
    pub fn name(&self) -> String {
        self.file.display().to_string()
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&label(self.file))?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// What messages call `file`.
pub fn label(file: &Path) -> String {
    if file == Path::new("-") {
        "standard input".to_owned()
    } else {
        file.display().to_string()
    }
}

/// The files that `path` stands for: itself, or a folder's content.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let files = if path.is_dir() {
        case_files(path)?
    } else {
        vec![path.to_owned()]
    };

    if files.is_empty() {
        Err(Error::input(format!(
            "{}: there is no case in this folder",
            path.display()
        )))
    } else {
        Ok(files)
    }
}

/// Refuses an output file that is one of the inputs, or a file in a folder of them.
pub fn refuse_overwriting(output: Option<&PathBuf>, inputs: &[PathBuf]) -> Result<()> {
    let is_read = |existing: PathBuf| {
        inputs.iter().any(|input| {
            input
                .canonicalize()
                .is_ok_and(|input| existing.starts_with(input))
        })
    };

    match output.filter(|output| output.canonicalize().is_ok_and(is_read)) {
        Some(output) => Err(Error::input(format!(
            "writing {} would overwrite the input",
            output.display()
        ))),
        None => Ok(()),
    }
}
