//! The state of a run folder: all that is needed to go on, or to merge.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::plan::Cursor;
use super::settings::{Budget, Edition, Settings};
use crate::judge::{Finds, Stats};
use crate::model::Result;
use crate::run::sealed::Format;
use crate::search::guided::{Pool, Report};

/// The name of the checkpoint in its folder.
pub const FILE: &str = "checkpoint.json";
const FORMAT: Format = Format {
    tag: "ocsbound-run/2",
    migrations: &[add_editions],
};
const MAX_MOMENTS: usize = 256;

/// One shard of one campaign, as far as it has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub settings: Settings,
    pub budget: Budget,
    pub cursor: Cursor,
    pub elapsed: Duration,
    /// Whether the budget is used up.
    pub finished: bool,
    pub stats: Stats,
    pub finds: Finds,
    pub pool: Arc<Pool>,
    /// What the guided units of this round have handed on so far.
    pub reports: Vec<Report>,
    /// How often a record was set or beaten.
    pub improvements: u64,
    pub timeline: Vec<Moment>,
}

/// How far a run had come at one time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub seconds: f64,
    pub systems: u64,
    pub improvements: u64,
}

/// The content of `checkpoint.json`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Checkpoint {
    /// One for a campaign's own folder; any number after a merge.
    pub runs: Vec<Run>,
    pub merged: bool,
    /// Files that were superseded, and may still be on disk if the process was killed.
    pub obsolete: Vec<PathBuf>,
}

impl Run {
    /// A run that has done nothing yet.
    pub fn new(settings: Settings, budget: Budget, pool: Pool) -> Self {
        Self {
            settings,
            budget,
            cursor: Cursor::default(),
            elapsed: Duration::ZERO,
            finished: false,
            stats: Stats::default(),
            finds: Finds::default(),
            pool: Arc::new(pool),
            reports: vec![],
            improvements: 0,
            timeline: vec![],
        }
    }

    /// Sets the clock and adds the present to the timeline, which is thinned so that it stays small.
    pub fn tick(&mut self, elapsed: Duration) {
        self.elapsed = elapsed;
        let now = Moment {
            seconds: elapsed.as_secs_f64(),
            systems: self.stats.systems,
            improvements: self.improvements,
        };
        let gap = (2.0 * now.seconds / MAX_MOMENTS as f64).max(0.1);

        if now.seconds - self.timeline.last().map_or(0.0, |last| last.seconds) >= gap {
            self.timeline.push(now);
        }
        if self.timeline.len() > MAX_MOMENTS {
            self.timeline = self.timeline.iter().copied().step_by(2).collect();
        }
    }
}

impl Checkpoint {
    /// The folder's checkpoint, if it has one.
    pub fn read(folder: &Path) -> Result<Option<Self>> {
        FORMAT.read(&folder.join(FILE))
    }

    /// Replaces the folder's checkpoint.
    pub fn write(&self, folder: &Path) -> Result<()> {
        FORMAT.write(&folder.join(FILE), self)
    }
}

/// Runs of version 1 knew one sequence of units, and did not record what their bounds met.
fn add_editions(mut checkpoint: Value) -> Result<Value> {
    for run in checkpoint
        .get_mut("runs")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        for (part, key, value) in [
            ("settings", "edition", json!(Edition::First)),
            ("stats", "coverage", json!({})),
            ("stats", "closeness", json!({})),
        ] {
            if let Some(part) = run.get_mut(part).and_then(Value::as_object_mut) {
                part.insert(key.to_owned(), value);
            }
        }
    }
    Ok(checkpoint)
}
