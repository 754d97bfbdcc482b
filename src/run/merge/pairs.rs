//! Brings the pairs of automata of a merge's inputs into its target, which keeps the longest for each
//! size.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::intake::Remarks;
use crate::archive::{Lock, SavedPair, pair_files};
use crate::model::{Error, Result};

/// Adds to `remarks` each new record, and each pair that fails its check and is left out.
pub fn merge_pairs(target: &Path, inputs: &[PathBuf], remarks: &mut Remarks) -> Result<()> {
    let mut pairs = vec![];
    for input in inputs {
        for file in pair_files(input)? {
            match SavedPair::read_checked(&file) {
                Ok(pair) => pairs.push(pair),
                Err(error @ Error::Fault(_)) => return Err(error),
                Err(error) => remarks.rejected.push(error.to_string()),
            }
        }
    }

    if pairs.is_empty() {
        return Ok(());
    }

    let _lock = Lock::take(target)?;
    pairs.sort_by_key(|pair| (pair.states(), Reverse(pair.length)));
    for pair in pairs {
        if pair.offer(target)? {
            let (place, length) = (pair.place(target), pair.length);
            let news = format!("{} now has length {length}", place.display());
            remarks.notes.push(news);
        }
    }
    Ok(())
}
