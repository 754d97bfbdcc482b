//! One thread that says what a command is doing, once it has taken two seconds.
//!
//! On a terminal that is one line, redrawn in place; anywhere else it is plain lines, ever rarer.
//! The watcher keeps off the screen while a [`Pause`] lives, and for a moment after: whatever
//! writes to the terminal holds one.
//!
//! A panel is drawn on the terminal's alternate screen, where resizing cannot push a part of it
//! into the scrollback. A pause leaves that screen, so what is written then stays.

use std::fmt::{Display, Write as _};
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::{Term, truncate_str};

use crate::model::{activity, budget};

const FIRST_AFTER: Duration = Duration::from_secs(2);
/// How long after the last output the line comes back.
const BACK_AFTER: Duration = Duration::from_secs(1);
/// The time between two drawings.
pub const REDRAW: Duration = Duration::from_millis(250);

const ENTER_PANEL: &str = "\x1b[?1049h";
/// It erases first, for a terminal that has only one screen.
const LEAVE_PANEL: &str = "\x1b[H\x1b[J\x1b[?1049l";
const TO_TOP: &str = "\x1b[H";
const END_LINE: &str = "\x1b[K\r\n";
const ERASE_BELOW: &str = "\x1b[J";

struct Screen {
    /// The file or case in hand.
    subject: String,
    pauses: usize,
    /// Whether the command waits for the reader of its output, which may be a pager that has the screen.
    is_writing: bool,
    /// Whether a pause has ended since the watcher last looked.
    was_paused: bool,
    /// Whether the watcher's line is on the terminal.
    drawn: bool,
    /// Whether a panel is. The line then goes below it.
    has_panel: bool,
}

static SCREEN: Mutex<Screen> = Mutex::new(Screen {
    subject: String::new(),
    pauses: 0,
    is_writing: false,
    was_paused: false,
    drawn: false,
    has_panel: false,
});

fn screen() -> MutexGuard<'static, Screen> {
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts to watch the calling thread. If no thread can be had, the command runs unwatched.
pub fn start() {
    activity::follow_this_thread();
    let _ = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(keep_watch);
}

/// Takes the line off the screen for good.
pub fn finish() {
    std::mem::forget(Pause::new());
}

/// Names the file or case that the command has come to.
pub fn working_on(subject: impl Display) {
    let mut screen = screen();
    screen.subject.clear();
    let _ = write!(screen.subject, "{subject}");
}

/// Runs a write to a pipe or a file, and draws nothing while it blocks.
pub fn while_writing<T>(write: impl FnOnce() -> T) -> T {
    screen().is_writing = true;
    let written = write();
    screen().is_writing = false;
    written
}

/// Draws a panel over the last one, in one write and without blanking it, so nothing flickers.
/// The lines must leave the last row and column free.
pub fn show_panel(lines: &[String]) {
    let mut screen = screen();
    if screen.pauses > 0 {
        return;
    }

    let mut text = String::new();
    if !screen.has_panel {
        screen.clear();
        text += ENTER_PANEL;
    }
    text += &[TO_TOP, &lines.join(END_LINE), END_LINE, ERASE_BELOW].concat();

    let _ = std::io::stderr().write_all(text.as_bytes());
    (screen.has_panel, screen.drawn, screen.was_paused) = (true, false, true);
}

/// Keeps the line from being drawn for a moment, and writes nothing.
pub fn keep_quiet() {
    screen().was_paused = true;
}

/// Keeps the watcher's line and the panel off the screen.
pub struct Pause(());

impl Pause {
    /// Clears them, if they are drawn.
    pub fn new() -> Self {
        let mut screen = screen();
        screen.pauses += 1;
        screen.clear();
        Self(())
    }
}

impl Drop for Pause {
    fn drop(&mut self) {
        let mut screen = screen();
        screen.pauses -= 1;
        screen.was_paused = true;
    }
}

/// Whether standard error is a terminal on which a line can be redrawn.
pub fn is_live() -> bool {
    std::io::stderr().is_terminal() && !console::is_dumb()
}

/// When the plain line after one at `elapsed` is due. In a log lines get rarer, up to one a minute.
pub fn next_line(elapsed: Duration) -> Duration {
    let longest = if std::io::stderr().is_terminal() {
        FIRST_AFTER
    } else {
        Duration::from_secs(60)
    };
    elapsed + (elapsed / 2).clamp(FIRST_AFTER, longest)
}

fn keep_watch() {
    let started = Instant::now();
    std::thread::sleep(FIRST_AFTER - BACK_AFTER);

    let (live, mut due) = (is_live(), FIRST_AFTER);
    loop {
        let (elapsed, mut screen) = (started.elapsed(), screen());
        if screen.pauses > 0 || std::mem::take(&mut screen.was_paused) {
            due = due.max(elapsed + BACK_AFTER);
        } else if elapsed < due || screen.is_writing {
            // Not now.
        } else if live {
            screen.draw(elapsed);
        } else {
            let _ = writeln!(std::io::stderr(), "{}", screen.status(elapsed));
            due = next_line(elapsed);
        }

        drop(screen);
        std::thread::sleep(REDRAW);
    }
}

impl Screen {
    fn clear(&mut self) {
        if std::mem::take(&mut self.drawn) {
            let _ = Term::stderr().clear_line();
        }
        if std::mem::take(&mut self.has_panel) {
            let _ = std::io::stderr().write_all(LEAVE_PANEL.as_bytes());
        }
    }

    fn draw(&mut self, elapsed: Duration) {
        let terminal = Term::stderr();
        let width = usize::from(terminal.size().1).saturating_sub(1);

        let _ = terminal.clear_line();
        let _ = terminal.write_str(&truncate_str(&self.status(elapsed), width, "…"));
        self.drawn = true;
    }

    /// The subject comes last, because a long path is what a narrow terminal should cut.
    fn status(&self, elapsed: Duration) -> String {
        let mut text = format!(
            "[{}s] {}",
            elapsed.as_secs(),
            activity::current().unwrap_or("working")
        );
        if activity::steps() > 0 {
            text += &format!(", {} steps", short(activity::steps() as f64));
        }
        if let Some(memory) = budget::memory_in_use() {
            text += &format!(", {memory}");
        }
        if !self.subject.is_empty() {
            text += &format!(": {}", self.subject.replace(char::is_control, "\u{fffd}"));
        }
        text
    }
}

/// A count in three or four characters and a prefix.
pub fn short(value: f64) -> String {
    let (scale, prefix) = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|&(scale, _)| value >= scale)
        .unwrap_or((1.0, ""));

    let scaled = value / scale;
    let decimals = usize::from(scale > 1.0 && scaled < 100.0);
    format!("{scaled:.decimals$}{prefix}")
}
