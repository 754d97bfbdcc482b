//! The table of the pairs of automata in a folder. Each is checked before it gets its row.

use std::cmp::Reverse;
use std::path::Path;

use serde_json::json;

use super::output::{Output, code_cell};
use crate::archive::{SavedPair, pair_files};
use crate::format::quote_path;
use crate::model::{Error, Result};

/// Prints the longest pair of each size, as a row of Markdown or a line of JSON.
pub fn print(folder: &Path, out: &mut Output) -> Result<()> {
    let files = pair_files(folder)?;
    if files.is_empty() {
        return Err(Error::input("there is no pair of automata in it").at(folder.display()));
    }

    let mut rows = vec![];
    for file in files {
        match SavedPair::read_checked(&file) {
            Ok(pair) => rows.push((pair.states(), Reverse(pair.length), file)),
            Err(error) => out.report(&error),
        }
    }
    rows.sort();
    rows.dedup_by_key(|&mut (states, ..)| states);

    if !out.json {
        out.line("| n | length | length / n² | command |\n|---|---|---|---|")?;
    }
    for (n, Reverse(length), file) in rows {
        let command = format!("ocsbound distinguish {}", quote_path(&file));
        let (file, ratio) = (file.display().to_string(), length.0 as f64 / (n * n) as f64);

        out.either(
            &json!({"states": n, "length": length, "file": file, "command": command}),
            format_args!("| {n} | {length} | {ratio:.3} | {} |", code_cell(&command)),
        )?;
    }
    Ok(())
}
