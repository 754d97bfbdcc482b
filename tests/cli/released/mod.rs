//! Holds this version to every release in `tests/released`, which `scripts/pin-release` wrote.
//!
//! A later version may add to what a release did, and may neither change nor lose any of it. A failure here
//! is mended in the product: the fixtures are never written again.

mod api;
mod flags;
mod stored;
mod transcript;

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Desk;

/// The folder of each pinned release.
fn releases() -> Vec<PathBuf> {
    let mut releases = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released"));
    releases.retain(|release| release.is_dir());
    assert!(!releases.is_empty());
    releases
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    entries.sort();
    entries
}

fn name(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// A desk with a copy of all that `release` stored.
fn desk_of(release: &Path) -> Desk {
    fn copy(from: &Path, to: &Path) {
        if from.is_dir() {
            fs::create_dir_all(to).unwrap();
            entries(from)
                .iter()
                .for_each(|entry| copy(entry, &to.join(entry.file_name().unwrap())));
        } else {
            fs::write(to, fs::read(from).unwrap()).unwrap();
        }
    }

    let desk = Desk::new();
    copy(&release.join("stored"), &desk.path(""));
    desk
}
