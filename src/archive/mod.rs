//! Cases on disk. A run folder and a corpus both keep them in `records/` and `violations/`, one
//! certificate to a file, named after its content.

mod audit;
mod disk;
mod select;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::bounds::Bound;
use crate::certificate::verify;
pub use crate::format::{quote, quote_path};
use crate::format::{read_cases, to_file, to_json};
use crate::model::{Case, Error, Result, Statement};
use crate::oracle::certify;

pub use audit::{audit, ratio_on};
pub use disk::{Lock, case_files, remove_if_present, write_atomically};
pub use select::{Entry, select};

/// One of the two folders of an archive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Section {
    Records,
    Violations,
}

impl Section {
    pub const ALL: [Self; 2] = [Self::Records, Self::Violations];

    pub fn folder(self) -> &'static str {
        ["records", "violations"][self as usize]
    }

    /// The section that `file` lies in, going by its folder's name.
    pub fn of(file: &Path) -> Self {
        let folder = file.parent().and_then(Path::file_name);
        if folder.is_some_and(|name| name == Self::Violations.folder()) {
            Self::Violations
        } else {
            Self::Records
        }
    }

    /// Where a canonical case belongs, from the archive's root.
    pub fn place(self, case: &Case) -> PathBuf {
        Path::new(self.folder()).join(file_name(case))
    }
}

/// Cases by their place in an archive.
pub type Files = BTreeMap<PathBuf, Case>;

/// A name from the system and the query alone.
pub fn file_name(case: &Case) -> String {
    let bare = Case {
        title: None,
        names: vec![],
        length: None,
        proof: None,
        kept_for: vec![],
        origin: None,
        ..case.clone()
    };
    format!(
        "n{:03}-{}.json",
        case.system.states(),
        &blake3::hash(to_json(&bare).as_bytes()).to_hex()[..16]
    )
}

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
    write(
        path,
        &if case.asks() {
            confirm(case)?
        } else {
            case.clone()
        },
    )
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
    (Case {
        proof: None,
        ..saved.clone()
    } == *case)
        .then_some(saved)
}

/// Whether the file at `path` is `case` with a valid certificate.
pub fn holds(path: &Path, case: &Case) -> bool {
    stored(path, case).is_some_and(|saved| !case.asks() || verify(&saved).is_ok())
}

/// The command that shows what the case in `file` is kept for.
pub fn reproduce(file: &Path, case: &Case) -> String {
    if case.asks_for_a_word() {
        return format!("ocsbound word {}", quote_path(file));
    }
    if is_for_claims(case) {
        return format!("ocsbound prove {} --claims", quote_path(file));
    }
    let conjectures = case.kept_for.iter().filter(|shelf| {
        shelf
            .statement
            .to_string()
            .parse::<Bound>()
            .is_ok_and(|bound| bound.theorem().is_none())
    });
    let flags: String = conjectures
        .map(|shelf| format!(" --bound {}", quote(&shelf.statement.to_string())))
        .collect();
    format!("ocsbound check {}{flags}", quote_path(file))
}

/// Whether the case is kept for a claim of the proof. Such a case is not pruned or renumbered, because
/// the construction's free choices would change.
pub fn is_for_claims(case: &Case) -> bool {
    case.kept_for
        .iter()
        .any(|shelf| matches!(shelf.statement, Statement::Claim(_)))
}
