//! The state of a run folder: all that is needed to go on, or to merge.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::finds::Finds;
use super::guided::{Pool, Report, seed};
use super::plan::{Cursor, Plan};
use super::stats::Stats;
use super::{Budget, Settings};
use crate::archive::write_atomically;
use crate::format::{check_version, read_bytes};
use crate::model::{Error, Result};

pub const FILE: &str = "checkpoint.json";
const FORMAT: &str = "ocsbound-run/1";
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

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub seconds: f64,
    pub systems: u64,
    pub improvements: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Checkpoint {
    /// One for a campaign's own folder; any number after a merge.
    pub runs: Vec<Run>,
    pub merged: bool,
    /// Files that were superseded, and may still be on disk if the process was killed.
    pub obsolete: Vec<PathBuf>,
}

impl Run {
    pub fn new(settings: Settings, budget: Budget) -> Result<Self> {
        let pool = Arc::new(seed(&settings, &Plan::new(&settings)?)?);
        let (cursor, stats, finds, reports) = Default::default();
        Ok(Self {
            pool,
            reports,
            settings,
            budget,
            cursor,
            elapsed: Duration::ZERO,
            finished: false,
            stats,
            finds,
            improvements: 0,
            timeline: vec![],
        })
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
        if self.timeline.last().is_none_or(|last| now.seconds - last.seconds >= gap) {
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
        unseal(&folder.join(FILE), FORMAT)
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        seal(&folder.join(FILE), FORMAT, self)
    }
}

#[derive(Serialize, Deserialize)]
struct Envelope<'a> {
    format: String,
    #[serde(default)]
    checksum: String,
    #[serde(borrow)]
    state: Option<&'a RawValue>,
}

fn checksum(state: &RawValue) -> String {
    blake3::hash(state.get().as_bytes()).to_hex()[..32].to_owned()
}

/// Writes `state` with its format and a checksum.
pub fn seal(path: &Path, format: &str, state: &impl Serialize) -> Result<()> {
    let encode = || {
        let state = serde_json::value::to_raw_value(state)?;
        serde_json::to_string(&Envelope {
            format: format.to_owned(),
            checksum: checksum(&state),
            state: Some(&state),
        })
    };
    write_atomically(path, (encode().map_err(|error| Error::io(path)(error.into()))? + "\n").as_bytes())
}

pub fn unseal<T: DeserializeOwned>(path: &Path, format: &str) -> Result<Option<T>> {
    if !path.try_exists().map_err(Error::io(path))? {
        return Ok(None);
    }
    let damaged = |cause: &dyn std::fmt::Display| {
        Error::input(format!(
            "{} is damaged ({cause}). The saved cases are intact: move this file away, and `ocsbound merge` will take the folder as a corpus",
            path.display()
        ))
    };
    let bytes = read_bytes(path)?;
    let envelope: Envelope<'_> = serde_json::from_slice(&bytes).map_err(|error| damaged(&error))?;
    check_version(&envelope.format, format).map_err(|error| error.at(path.display()))?;
    let state = envelope
        .state
        .filter(|state| checksum(state) == envelope.checksum)
        .ok_or_else(|| damaged(&"its checksum is wrong"))?;
    serde_json::from_str(state.get()).map(Some).map_err(|error| damaged(&error))
}
