//! The shell's job control: a campaign that is suspended, or in the background, leaves the screen
//! to the shell.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::cli::watcher::Pause;

/// While it lives, Ctrl-Z waits for [`Job::suspend_if_asked`].
#[derive(Default)]
pub struct Job {
    is_asked: Arc<AtomicBool>,
    is_over: Arc<AtomicBool>,
}

impl Job {
    /// Starts to catch Ctrl-Z.
    pub fn watch() -> std::io::Result<Self> {
        let job = Self::default();

        #[cfg(unix)]
        {
            use signal_hook::{consts::SIGTSTP, flag};
            flag::register_conditional_default(SIGTSTP, Arc::clone(&job.is_over))?;
            flag::register(SIGTSTP, Arc::clone(&job.is_asked))?;
        }
        Ok(job)
    }

    /// After Ctrl-Z, gives the screen back and returns only when the shell lets the process go on.
    pub fn suspend_if_asked(&self) {
        if self.is_asked.swap(false, Ordering::Relaxed) {
            let _pause = Pause::new();
            #[cfg(unix)]
            let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP);
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.is_over.store(true, Ordering::Relaxed);
        self.suspend_if_asked();
    }
}

/// Whether the terminal is this process's to draw on. Only Linux says so; elsewhere it is assumed.
pub fn is_in_foreground() -> bool {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let after_name = stat.rsplit(')').next().unwrap_or_default();

    match after_name.split_whitespace().collect::<Vec<&str>>()[..] {
        [_state, _parent, group, _session, _terminal, foreground, ..] => {
            foreground == group || foreground == "-1"
        }
        _ => true,
    }
}
