//! Work that leaves the interpreter free, and ends on Ctrl-C.
//!
//! Only the main thread can run Python's signal handlers, so the work gets a thread of its own while
//! the caller waits for either. That costs some tens of microseconds a call.

use std::panic::resume_unwind;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use ocsbound::Cancel;
use pyo3::prelude::*;

use crate::errors::raise;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// How long cancelled work gets to free its memory. Work that is blocked on a pipe is left behind.
const GRACE: Duration = Duration::from_millis(400);
/// What the commands have on their main thread.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` without the GIL, within the memory budget, until it is done or a signal handler raises.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> ocsbound::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (cancel, (sender, receiver)) = (Cancel::new(), channel());
    let flag = cancel.clone();
    let worker = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(flag.run(work))))?;

    py.detach(move || {
        loop {
            match receiver.recv_timeout(BETWEEN_LOOKS) {
                Ok(outcome) => return outcome.map_err(raise),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    resume_unwind(worker.join().expect_err("only a panic sends nothing"))
                }
            }

            // A daemon thread may still be waiting when the interpreter shuts down.
            if let Some(Err(interrupt)) = Python::try_attach(|py| py.check_signals()) {
                cancel.cancel();
                drop(receiver.recv_timeout(GRACE));
                return Err(interrupt);
            }
        }
    })
}
