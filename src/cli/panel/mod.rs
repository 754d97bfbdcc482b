//! The live panel of a campaign.
//!
//! The workers wait while a campaign is watched, so all but four calls a second return at once.
//! A frame costs one pass over the finds and one write.

mod frame;
mod job;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

use console::Term;

use super::progress::time_left;
use super::watcher::{self, Pause, REDRAW};
use crate::Status;
use crate::archive::Section;
use crate::judge::Find;
use crate::model::Statement;
use crate::run::{Run, Totals};
use frame::{Record, Size, Snapshot, frame};
use job::Job;

/// A campaign that ends sooner than this never takes the screen.
const FIRST_AFTER: Duration = Duration::from_millis(500);

/// The panel of one campaign. Dropping it gives the screen back.
pub struct Panel {
    title: String,
    job: Job,
    started: Instant,
    next_frame: Duration,
    /// How much was done before this process started.
    head_start: Option<f64>,
    /// The unit of the latest find, and the campaign's time when it was first seen.
    last_find: Option<(u64, Duration)>,
}

impl Panel {
    /// A panel, if standard error is a terminal that can show one.
    pub fn open(title: &str) -> Option<Self> {
        let job = watcher::is_live().then(Job::watch)?.ok()?;

        // A message on the panel's screen would vanish with it.
        let report_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            watcher::finish();
            report_panic(panic);
        }));

        Some(Self {
            title: title.to_owned(),
            job,
            started: Instant::now(),
            next_frame: FIRST_AFTER,
            head_start: None,
            last_find: None,
        })
    }

    /// Draws a frame, if one is due.
    pub fn show(&mut self, status: Status<'_>) {
        self.job.suspend_if_asked();
        self.head_start = self.head_start.or(status.fraction_done());

        let lasted = self.started.elapsed();
        if lasted < self.next_frame {
            return;
        }
        self.next_frame = lasted + REDRAW;

        let snapshot = self.snapshot(status, lasted);
        if !job::is_in_foreground() {
            return watcher::keep_quiet();
        }

        let (height, width) = Term::stderr().size();
        let size = Size {
            width: width.into(),
            height: height.into(),
        };
        watcher::show_panel(&frame(&snapshot, size, console::colors_enabled_stderr()));
    }

    fn snapshot(&mut self, status: Status<'_>, lasted: Duration) -> Snapshot {
        let run = status.0;
        let mut finds: Vec<&Find> = run.finds.iter().collect();
        finds.sort_by_key(|find| std::cmp::Reverse(find.rank.unit));

        if let Some(latest) = finds.first() {
            self.note_find(latest.rank.unit, run);
        }

        let done = status.fraction_done();
        let left = done
            .zip(self.head_start)
            .and_then(|(done, before)| time_left(lasted, done, done - before));

        Snapshot {
            title: self.title.clone(),
            totals: Totals::of(run),
            done,
            left,
            since_find: self.last_find.map(|(_, at)| run.elapsed.saturating_sub(at)),
            records_set: status.improvements(),
            latest: finds
                .into_iter()
                .filter_map(record)
                .take(frame::MOST_RECORDS)
                .collect(),
        }
    }

    fn note_find(&mut self, unit: u64, run: &Run) {
        let at = match self.last_find {
            Some((known, _)) if known == unit => return,
            Some(_) => run.elapsed,
            // A resumed campaign may have made it long ago.
            None => run
                .timeline
                .iter()
                .find(|moment| moment.improvements == run.improvements)
                .and_then(|moment| Duration::try_from_secs_f64(moment.seconds).ok())
                .unwrap_or(run.elapsed),
        };
        self.last_find = Some((unit, at));
    }
}

impl Drop for Panel {
    fn drop(&mut self) {
        drop(Pause::new());
    }
}

/// The find as a line of the panel, if it is a record for a bound.
fn record(find: &Find) -> Option<Record> {
    let statement = &find.contest.shelf.statement;
    let is_bound = matches!(statement, Statement::Bound(_) | Statement::Word);
    if find.contest.section != Section::Records || !is_bound {
        return None;
    }

    Some(Record {
        bound: statement.to_string(),
        class: find.contest.shelf.class.to_string(),
        states: find.case.system.states(),
        length: find.case.length??.0,
        ratio: find.ratio,
    })
}
