//! Cases from text and to text.

pub mod drawing;
mod json;
mod json_node;
mod text;
mod write;

use std::path::Path;

use crate::model::{Case, Error, Result};
pub use text::{integer, read_bytes};
pub use write::{StateRef, to_json};

/// The `format` of the case files that this version writes.
pub const CASE_FORMAT: &str = "ocsbound/1";

/// One case of a file, or why it cannot be read.
pub struct Located {
    /// The line on which it starts.
    pub line: usize,
    pub case: Result<Case>,
}

/// Every case in a file's content. One bad case does not hide the others.
pub fn parse(bytes: &[u8]) -> Result<Vec<Located>> {
    let text = text::decode(bytes)?;
    let cases = json::parse(&text);
    if cases.is_empty() {
        return Err(Error::input("there is no case in it"));
    }
    Ok(cases)
}

/// Reads one case from JSON.
///
/// # Errors
/// If `text` is not exactly one valid case. The message gives the line, the column and the cause.
///
/// ```
/// let case = ocsbound::parse_case(r#"{"states": ["p", "q"], "zero": [["p", 0, "q"]]}"#)?;
/// assert_eq!(case.names, ["p", "q"]);
/// assert_eq!(ocsbound::parse_case(&ocsbound::to_json(&case))?, case);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn parse_case(text: &str) -> Result<Case> {
    match <[Located; 1]>::try_from(json::parse(text)) {
        Ok([only]) => only.case,
        Err(cases) => {
            let count = cases.len();
            cases.into_iter().try_for_each(|located| located.case.map(drop))?;
            Err(Error::input(format!("expected one case, found {count}")))
        }
    }
}

/// Reads every case of a file, or of standard input for `-`.
///
/// # Errors
/// If the file cannot be read, is over the size limit, or has a case that is not valid.
pub fn read_cases(path: impl AsRef<Path>) -> Result<Vec<Case>> {
    let path = path.as_ref();
    let cases =
        parse(&read_bytes(path)?).and_then(|cases| cases.into_iter().map(|located| located.case).collect());
    cases.map_err(|error| error.at(path.display()))
}

/// Refuses a `format` tag other than `current`, and says so plainly if it is a newer one.
pub fn check_version(found: &str, current: &str) -> Result<()> {
    let split = |tag: &str| {
        tag.split_once('/').and_then(|(name, version)| Some((name.to_owned(), version.parse::<u64>().ok()?)))
    };
    match (split(found), split(current)) {
        _ if found == current => Ok(()),
        (Some(theirs), Some(ours)) if theirs.0 == ours.0 && theirs.1 > ours.1 => Err(Error::input(format!(
            "format {found} is newer than {current}, which this version reads; upgrade ocsbound"
        ))),
        _ => Err(Error::input(format!("unknown format {found:?}; expected {current:?}"))),
    }
}

#[cfg(test)]
mod tests;
