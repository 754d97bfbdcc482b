//! Ctrl-C and SIGTERM, for the commands that save before they stop.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::output::{Output, Status};
use crate::model::{Error, Result};

/// The number of the last signal that came, or 0.
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// From now on the two signals do not end the process.
    pub fn catch() -> Result<Self> {
        let last = Arc::new(AtomicUsize::new(0));

        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register_usize(signal, Arc::clone(&last), signal as usize).map_err(
                |source| Error::Io {
                    place: "signal handler".to_owned(),
                    source,
                },
            )?;
        }
        Ok(Self(last))
    }

    /// Breaks once a signal has come.
    pub fn flow(&self) -> ControlFlow<()> {
        match self.0.load(Ordering::Relaxed) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    }

    /// Lets the command end with the exit code of the signal that stopped it.
    pub fn set_exit_code(&self, out: &mut Output) {
        out.raise(Status::Signal(self.0.load(Ordering::Relaxed)));
    }
}
