//! Files that are whole or absent, whatever happens to the process or the disk.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::Section;
use crate::model::{Error, Result};

const UNFINISHED: &str = ".unfinished";

/// Writes a file by way of a hidden one beside it: write, sync, rename.
pub fn write_atomically(path: &Path, content: &[u8]) -> Result<()> {
    // A device, a pipe or a link must be written through, not replaced.
    if fs::symlink_metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, content).map_err(Error::io(path));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = folder.join(format!(
        ".{}.{}{UNFINISHED}",
        path.file_name().unwrap_or_default().display(),
        std::process::id()
    ));
    let write = || -> io::Result<()> {
        let mut file = File::create(&draft)?;
        file.write_all(content)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    write().map_err(|error| {
        let _ = fs::remove_file(&draft);
        Error::io(path)(error)
    })?;
    // Not every system can sync a folder, and the file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

pub fn remove_if_present(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(Error::io(path)(error)),
        _ => Ok(()),
    }
}

/// The right to write in a folder. The operating system takes it back when the process ends, however it ends.
pub struct Lock {
    _file: File,
}

impl Lock {
    /// As [`take`](Self::take), for a folder that must be new or empty.
    pub fn take_empty(folder: &Path) -> Result<Self> {
        let refuse_used = || {
            let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
            if entries.any(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
                let advice = "go on with --resume, or choose another --out";
                return Err(Error::input(format!(
                    "{} is not empty, and nothing in it is overwritten: {advice}",
                    folder.display()
                )));
            }
            Ok(())
        };
        // A folder in use says so first; any other folder is left without a trace.
        if !folder.join(".lock").exists() {
            refuse_used()?;
        }
        let lock = Self::take(folder)?;
        refuse_used().map(|()| lock)
    }

    /// Creates the folder if need be, locks it, and clears away what a killed process left half written.
    pub fn take(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(Error::io(folder))?;
        let path = folder.join(".lock");
        let file = File::options().create(true).append(true).open(&path).map_err(Error::io(&path))?;
        file.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => Error::input(format!(
                "{} is locked by another ocsbound process; stop it or wait for it",
                folder.display()
            )),
            TryLockError::Error(error) => Error::io(&path)(error),
        })?;
        let places =
            Section::ALL.map(|section| folder.join(section.folder())).into_iter().chain([folder.to_owned()]);
        for entry in places.filter_map(|place| fs::read_dir(place).ok()).flatten().flatten() {
            if entry
                .file_name()
                .to_str()
                .is_some_and(|name| name.starts_with('.') && name.ends_with(UNFINISHED))
            {
                remove_if_present(&entry.path())?;
            }
        }
        Ok(Self { _file: file })
    }
}

/// The files under `root` that should hold cases, in order: all but hidden ones, pages, and a run's own state.
pub fn case_files(root: &Path) -> Result<Vec<PathBuf>> {
    let mut files = vec![];
    for entry in fs::read_dir(root).map_err(Error::io(root))? {
        let entry = entry.map_err(Error::io(root))?;
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        let is_other = ["stats.json", "checkpoint.json", "enumeration.json"].contains(&name.as_str())
            || name.ends_with(".md")
            || name.ends_with(".html");
        if name.starts_with('.') || is_other {
            continue;
        }
        if entry.file_type().map_err(Error::io(&path))?.is_dir() {
            files.extend(case_files(&path)?);
        } else {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
