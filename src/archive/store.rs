//! Saving one case and finding it again. Saving costs a solve, because it certifies afresh.

use std::path::Path;

use super::disk::write_atomically;
use crate::certificate::verify;
use crate::format::{read_cases, to_file};
use crate::model::{Case, Error, Result};
use crate::oracle::certify;

/// The certificate of a case whose length one of our own algorithms gave.
pub fn confirm(case: &Case) -> Result<Case> {
    let certificate = certify(case)?;
    if case.length.is_some() && certificate.length != case.length {
        return Err(Error::disagreement(
            "the certified length is not the one that was found",
            case.clone(),
        ));
    }
    Ok(certificate)
}

/// Writes `case` to `path`, with a certificate if it has a query.
pub fn save(path: &Path, case: &Case) -> Result<()> {
    if case.asks() {
        write(path, &confirm(case)?)
    } else {
        write(path, case)
    }
}

/// Writes a case as it is.
pub fn write(path: &Path, case: &Case) -> Result<()> {
    if let Some(folder) = path.parent() {
        std::fs::create_dir_all(folder).map_err(Error::io(folder))?;
    }
    write_atomically(path, to_file(case).as_bytes())
}

/// The content of the file at `path`, if that is `case` with or without a proof.
pub fn stored(path: &Path, case: &Case) -> Option<Case> {
    let [saved] = <[Case; 1]>::try_from(read_cases(path).ok()?).ok()?;
    let without_proof = Case {
        proof: None,
        ..saved.clone()
    };

    (without_proof == *case).then_some(saved)
}

/// Whether the file at `path` is `case` with a valid certificate.
pub fn holds(path: &Path, case: &Case) -> bool {
    stored(path, case).is_some_and(|saved| !case.asks() || verify(&saved).is_ok())
}
