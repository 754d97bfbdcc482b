//! Brings the pairs of automata of a merge's inputs into its target, which keeps the longest for each
//! size.

use std::path::{Path, PathBuf};

use crate::archive::{Lock, SavedPair, pair_files};
use crate::model::{Error, Result};

/// Returns the pairs that fail their check and are left out, each with its file and the reason.
pub fn merge_pairs(target: &Path, inputs: &[PathBuf]) -> Result<Vec<String>> {
    let (mut pairs, mut rejected) = (vec![], vec![]);
    for input in inputs {
        for file in pair_files(input)? {
            match SavedPair::read_checked(&file) {
                Ok(pair) => pairs.push(pair),
                Err(error @ Error::Fault(_)) => return Err(error),
                Err(error) => rejected.push(error.to_string()),
            }
        }
    }

    if !pairs.is_empty() {
        let _lock = Lock::take(target)?;
        pairs.iter().try_for_each(|pair| pair.offer(target))?;
    }
    Ok(rejected)
}
