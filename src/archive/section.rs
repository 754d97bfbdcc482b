//! Where a case lies in an archive. Its place depends on its system and its query alone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::format::to_json;
use crate::model::Case;

/// One of the two folders of an archive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Section {
    /// The cases that come closest to a bound.
    Records,
    /// The cases that break one.
    Violations,
}

impl Section {
    /// Both sections.
    pub const ALL: [Self; 2] = [Self::Records, Self::Violations];

    /// The name of its folder.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Records => "records",
            Self::Violations => "violations",
        }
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
    let hash = blake3::hash(to_json(&bare).as_bytes()).to_hex();

    format!("n{:03}-{}.json", case.system.states(), &hash[..16])
}
