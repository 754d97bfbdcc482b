//! Files that are whole or absent, whatever happens to the process or the disk.

use std::collections::{BTreeSet, VecDeque};
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::eager_file::EagerFile;
use super::section::Section;
use crate::model::{Error, Result};

/// How the name of a draft ends.
const UNFINISHED: &str = ".unfinished";

/// How the name of a file with a pair of automata ends.
pub(super) const PAIR_ENDING: &str = ".pair.txt";

/// How long a lock is waited for. On a cluster's file system it can outlive its holder for a
/// moment.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);

/// Writes a file by way of a hidden one beside it: write, sync, rename.
pub fn write_atomically(path: &Path, content: &[u8]) -> Result<()> {
    fill_atomically(path, |file| file.write_all(content))
}

/// As [`write_atomically`], with whatever `fill` writes.
pub fn fill_atomically(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    // A device, a pipe or a link must be written through, not replaced.
    if fs::symlink_metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return File::create(path)
            .and_then(|mut file| fill(&mut file))
            .map_err(Error::io(path));
    }

    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let draft = folder.join(format!(
        ".{}.{}{UNFINISHED}",
        path.file_name().unwrap_or_default().display(),
        std::process::id()
    ));

    let write = || -> io::Result<()> {
        let mut file = EagerFile::new(File::create(&draft)?);
        fill(&mut file)?;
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

/// Removes a file. One that is gone already is no error.
pub fn remove_if_present(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(Error::io(path)(error)),
        _ => Ok(()),
    }
}

/// The right to write in a folder. The operating system takes it back when the process ends,
/// however it ends.
pub struct Lock {
    _file: File,
}

impl Lock {
    /// As [`take`](Self::take), for a folder that must be new or empty.
    pub fn take_empty(folder: &Path) -> Result<Self> {
        // A folder in use says so first; any other folder is left without a trace.
        if !folder.join(".lock").exists() {
            refuse_used(folder)?;
        }

        let lock = Self::take(folder)?;
        refuse_used(folder)?;
        Ok(lock)
    }

    /// Creates the folder if need be, locks it, and clears away what a killed process left half
    /// written.
    pub fn take(folder: &Path) -> Result<Self> {
        let sections = Section::ALL.map(|section| folder.join(section.folder()));
        let places = || sections.iter().map(PathBuf::as_path).chain([folder]);
        places().try_for_each(refuse_broken_link)?;
        fs::create_dir_all(folder).map_err(Error::io(folder))?;

        // Windows cannot lock a file that is open for appending alone, and NFS needs it open for
        // writing.
        let path = folder.join(".lock");
        let file = File::options()
            .create(true)
            .write(true)
            .truncate(false)
            .open(&path);
        let file = file.map_err(Error::io(&path))?;
        lock_patiently(&file).map_err(|error| match error {
            TryLockError::WouldBlock => Error::input(format!(
                "{} is locked by another ocsbound process; stop it or wait for it",
                folder.display()
            )),
            TryLockError::Error(error) => Error::io(&path)(error),
        })?;

        places().try_for_each(remove_drafts)?;
        Ok(Self { _file: file })
    }
}

fn refuse_used(folder: &Path) -> Result<()> {
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    if entries.all(|entry| entry.file_name().to_string_lossy().starts_with('.')) {
        return Ok(());
    }

    let advice = "go on with --resume, or choose another --out";
    Err(Error::input(format!(
        "{} is not empty, and nothing in it is overwritten: {advice}",
        folder.display()
    )))
}

fn lock_patiently(file: &File) -> std::result::Result<(), TryLockError> {
    let started = Instant::now();
    loop {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) if started.elapsed() < LOCK_PATIENCE => {
                std::thread::sleep(Duration::from_millis(50));
            }
            outcome => return outcome,
        }
    }
}

fn refuse_broken_link(path: &Path) -> Result<()> {
    match fs::read_link(path) {
        Ok(target) if !path.exists() => Err(Error::input(format!(
            "{} is a link to {}, which does not exist",
            path.display(),
            target.display()
        ))),
        _ => Ok(()),
    }
}

fn remove_drafts(folder: &Path) -> Result<()> {
    let is_draft = |name: &str| name.starts_with('.') && name.ends_with(UNFINISHED);
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_str().is_some_and(is_draft))
        .try_for_each(|entry| remove_if_present(&entry.path()))
}

/// The files under `root` that should hold cases, in order: all but hidden ones, pages, pairs of
/// automata, and a run's own state.
pub fn case_files(root: &Path) -> Result<Vec<PathBuf>> {
    let mut files = files_under(root)?;
    files.retain(|file| !is_pair_file(file));
    Ok(files)
}

/// The files with a pair of automata under `root`, in order. It may be one itself.
pub fn pair_files(root: &Path) -> Result<Vec<PathBuf>> {
    let mut files = if root.metadata().map_err(Error::io(root))?.is_dir() {
        files_under(root)?
    } else {
        vec![root.to_owned()]
    };
    files.retain(|file| is_pair_file(file));
    Ok(files)
}

/// Whether `path` has the name of a pair of automata, and is no folder.
pub fn is_pair_file(path: &Path) -> bool {
    path.to_string_lossy().ends_with(PAIR_ENDING) && !path.is_dir()
}

/// Symbolic links are followed. A folder is read once, so a circle of links ends.
fn files_under(root: &Path) -> Result<Vec<PathBuf>> {
    let mut files = vec![];
    let mut waiting = VecDeque::from([root.to_owned()]);
    let mut visited = BTreeSet::new();

    while let Some(folder) = waiting.pop_front() {
        // A file system that cannot resolve names has no links either.
        if !visited.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())) {
            continue;
        }

        for path in case_entries(&folder)? {
            // Links go last, because a folder's own name says which section it is.
            match (path.is_dir(), path.is_symlink()) {
                (true, true) => waiting.push_back(path),
                (true, false) => waiting.push_front(path),
                (false, _) => files.push(path),
            }
        }
    }

    files.sort();
    Ok(files)
}

/// What `folder` itself has that is, or may hold, a case file. In order.
fn case_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = vec![];
    for entry in fs::read_dir(folder).map_err(Error::io(folder))? {
        let entry = entry.map_err(Error::io(folder))?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_other = ["stats.json", "checkpoint.json", "enumeration.json"]
            .contains(&name.as_str())
            || name.ends_with(".md")
            || name.ends_with(".html");
        if !name.starts_with('.') && !is_other {
            paths.push(entry.path());
        }
    }

    paths.sort();
    Ok(paths)
}
