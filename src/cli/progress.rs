//! Progress on standard error: a live bar on a terminal, and plain lines anywhere else.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use super::output::note;
pub use super::watcher::short;
use super::watcher::{Pause, next_line};

/// How many positions the bar has.
const STEPS: u64 = 1000;

/// The progress of one long run. Dropping it clears the bar.
pub struct Progress {
    bar: Option<ProgressBar>,
    started: Instant,
    /// How much was done before this process started.
    head_start: Option<f64>,
    next_line: Duration,
}

impl Progress {
    /// Starts the clock.
    pub fn new() -> Self {
        let mut progress = Self::plain();
        progress.bar = live_bar();
        progress
    }

    /// The same without a bar, even on a terminal.
    pub fn plain() -> Self {
        Self {
            bar: None,
            started: Instant::now(),
            head_start: None,
            next_line: Duration::from_secs(2),
        }
    }

    /// `done` is the fraction of the work that is done, where that is known.
    pub fn show(&mut self, done: Option<f64>, status: impl FnOnce() -> String) {
        // The watcher keeps quiet for as long as this is called, and steps in when the caller
        // stalls.
        let _pause = Pause::new();

        let elapsed = self.started.elapsed();
        let gained = done.map(|done| done - *self.head_start.get_or_insert(done));
        if self.bar.is_none() && elapsed < self.next_line {
            return;
        }

        let mut text = status();
        if let (Some(done), Some(gained)) = (done, gained)
            && let Some(left) = time_left(elapsed, done, gained)
        {
            text += &format!(", {} left", HumanDuration(left));
        }

        if let Some(bar) = &self.bar {
            bar.set_position((done.unwrap_or(0.0) * STEPS as f64) as u64);
            bar.set_message(text);
        } else {
            self.next_line = next_line(elapsed);
            note(format_args!("[{}s] {text}", elapsed.as_secs()));
        }
    }
}

/// A bar, if standard error is a terminal that can show one.
fn live_bar() -> Option<ProgressBar> {
    let is_terminal = std::io::stderr().is_terminal();
    let bar = is_terminal
        .then(|| ProgressBar::new(STEPS))
        .filter(|bar| !bar.is_hidden())?;

    if let Ok(style) = ProgressStyle::with_template("{bar:12.cyan/blue} {wide_msg}") {
        bar.set_style(style);
    }
    Some(bar)
}

/// How long the rest takes at the pace so far, which `gained` that fraction of the work.
pub fn time_left(elapsed: Duration, done: f64, gained: f64) -> Option<Duration> {
    let seconds = elapsed.as_secs_f64() * (1.0 - done).max(0.0) / gained;
    let left = Duration::try_from_secs_f64(seconds).ok()?;
    Some(left.min(Duration::from_secs(1 << 40)))
}

impl Drop for Progress {
    fn drop(&mut self) {
        let _pause = Pause::new();
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
