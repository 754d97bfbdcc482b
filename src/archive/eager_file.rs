//! A file whose start goes to the disk while its end is still being made, so that little is left
//! to wait for. A small file starts no thread.

use std::fs::File;
use std::io::{Result, Write};
use std::thread::{Builder, JoinHandle};

/// How many bytes gather before they are sent to the disk.
const STRETCH: usize = 1 << 22;

/// A file that is being written.
pub struct EagerFile {
    file: File,
    /// The bytes since the last sync began.
    waiting: usize,
    syncing: Option<JoinHandle<Result<()>>>,
}

impl EagerFile {
    /// Writes to `file`.
    pub fn new(file: File) -> Self {
        Self {
            file,
            waiting: 0,
            syncing: None,
        }
    }

    /// Waits until everything is on the disk.
    pub fn sync_all(&mut self) -> Result<()> {
        let last = self.file.sync_all();
        self.join().and(last)
    }

    /// The outcome of the sync under way. The system reports a failure once, so none may be dropped.
    fn join(&mut self) -> Result<()> {
        let outcome = |thread: JoinHandle<_>| thread.join().expect("syncing does not panic");
        self.syncing.take().map_or(Ok(()), outcome)
    }
}

impl Write for EagerFile {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        if self.waiting >= STRETCH && self.syncing.as_ref().is_none_or(JoinHandle::is_finished) {
            self.join()?;
            self.waiting = 0;
            // Without a handle or a thread to spare, the last sync does it all.
            self.syncing = (self.file.try_clone())
                .and_then(|file| Builder::new().spawn(move || file.sync_data()))
                .ok();
        }

        let written = self.file.write(bytes)?;
        self.waiting += written;
        Ok(written)
    }

    fn flush(&mut self) -> Result<()> {
        self.file.flush()
    }
}
