//! State on disk, under a format version and a checksum. Whatever was written can be read again, at any size.

use std::fmt::Display;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::archive::write_atomically;
use crate::format::{Migration, PROGRAM, check_version, migrate};
use crate::model::budget::reserve;
use crate::model::{Error, Result};

/// A kind of state file.
pub struct Format {
    /// The name and the current version, as in `ocsbound-run/2`.
    pub tag: &'static str,
    /// The steps from version 1 to the current one.
    pub migrations: &'static [Migration<Value>],
}

#[derive(Serialize, Deserialize)]
struct Envelope<'a> {
    format: String,
    #[serde(default)]
    program: String,
    #[serde(default)]
    checksum: String,
    #[serde(borrow)]
    state: Option<&'a RawValue>,
}

impl Format {
    /// Replaces the file at `path` with `state`.
    pub fn write(&self, path: &Path, state: &impl Serialize) -> Result<()> {
        let failed = |error: serde_json::Error| Error::io(path)(error.into());

        let state = serde_json::value::to_raw_value(state).map_err(failed)?;
        let envelope = Envelope {
            format: self.tag.to_owned(),
            program: PROGRAM.to_owned(),
            checksum: checksum(&state),
            state: Some(&state),
        };
        write_atomically(
            path,
            (serde_json::to_string(&envelope).map_err(failed)? + "\n").as_bytes(),
        )
    }

    /// The state in the file, brought up to the current version, or `None` if there is no file.
    pub fn read<T: DeserializeOwned>(&self, path: &Path) -> Result<Option<T>> {
        if !path.try_exists().map_err(Error::io(path))? {
            return Ok(None);
        }
        let in_file = |error: Error| error.at(path.display());
        let unreadable = |error: serde_json::Error| damaged(path, error);

        // The text, and the state that it spells.
        reserve(2 * path.metadata().map_err(Error::io(path))?.len() as usize);
        let bytes = std::fs::read(path).map_err(Error::io(path))?;

        let envelope: Envelope<'_> = serde_json::from_slice(&bytes).map_err(unreadable)?;
        let version = check_version(&envelope.format, self.tag).map_err(in_file)?;
        let Some(state) = envelope
            .state
            .filter(|state| checksum(state) == envelope.checksum)
        else {
            return Err(damaged(path, "its checksum is wrong"));
        };
        if version > self.migrations.len() {
            return serde_json::from_str(state.get())
                .map(Some)
                .map_err(unreadable);
        }

        let old = serde_json::from_str(state.get()).map_err(unreadable)?;
        let current = migrate(old, &envelope.format, self.tag, self.migrations).map_err(in_file)?;
        serde_json::from_str(&current.to_string())
            .map(Some)
            .map_err(unreadable)
    }
}

fn checksum(state: &RawValue) -> String {
    blake3::hash(state.get().as_bytes()).to_hex()[..32].to_owned()
}

fn damaged(path: &Path, cause: impl Display) -> Error {
    let advice = "move this file away, and `ocsbound merge` will take the folder as a corpus";
    Error::input(format!(
        "{} is damaged ({cause}). The saved cases are intact: {advice}",
        path.display()
    ))
}
