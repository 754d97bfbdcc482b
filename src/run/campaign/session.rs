//! A campaign that holds its folder and is ready to run.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::checkpoint::{Checkpoint, Run};
use super::findings::Findings;
use super::plan::Plan;
use super::totals::Totals;
use super::work::Units;
use crate::archive::{Section, select};
use crate::model::{Error, Result};
use crate::oracle::lanes::Isa;
use crate::run::folder::{Folder, Proofs};
use crate::run::scheduler::{Ending, execute};
use crate::run::shard::Shard;

/// A [`Campaign`](crate::Campaign) that has locked its folder. It can be watched and stopped.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
/// use ocsbound::Campaign;
///
/// let folder = tempfile::tempdir().unwrap();
/// let session = Campaign::new().states(3..=3).conjecture("n".parse()?).start(&folder)?;
/// let findings = session.run(|now| if now.violations() > 0 { Break(()) } else { Continue(()) })?;
/// assert!(findings.violations() > 0 && !findings.is_finished());
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub struct Session {
    pub(super) folder: Folder,
    pub(super) run: Run,
    pub(super) plan: Plan,
    pub(crate) threads: usize,
    pub(crate) isa: Isa,
}

/// How far a running campaign has come.
///
/// ```
/// let folder = tempfile::tempdir().unwrap();
/// let mut seen = 0;
/// ocsbound::Campaign::new().states(3..=3).count(100).start(&folder)?.run(|status| {
///     seen = status.systems();
///     std::ops::ControlFlow::Continue(())
/// })?;
/// assert_eq!(seen, 100);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Status<'a>(pub(crate) &'a Run);

impl Session {
    /// The campaign's seed, which may have been drawn.
    pub fn seed(&self) -> u64 {
        self.run.settings.seed
    }

    /// Where it saves.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Runs until the budget is used up or `watch` breaks, and leaves the folder ready to resume.
    ///
    /// `watch` is called many times a second, and the workers wait for it.
    ///
    /// # Errors
    /// If saving fails, the memory budget is exceeded, two solvers disagree, the time runs out
    /// before any system is checked, or a conjecture, a property or an own generator gives an error.
    pub fn run(self, mut watch: impl FnMut(Status<'_>) -> ControlFlow<()>) -> Result<Findings> {
        self.execute(&mut |run| watch(Status(run)))
    }

    fn execute(self, watch: &mut dyn FnMut(&Run) -> ControlFlow<()>) -> Result<Findings> {
        let Self {
            mut folder,
            mut run,
            plan,
            threads,
            isa,
        } = self;

        let units = Units {
            plan,
            isa,
            earlier: run.elapsed,
        };
        let ending = execute(
            units,
            &mut run,
            Some(threads),
            &mut |run| save(&mut folder, run),
            watch,
        )?;

        // A shard may rightly have no part in a small count.
        if ending == Ending::Finished
            && run.stats.systems == 0
            && run.settings.shard == Shard::WHOLE
        {
            return Err(Error::Limit(
                "the time ran out before any system was checked".to_owned(),
            ));
        }

        Ok(Findings {
            folder: folder.path().to_owned(),
            totals: Totals::of(&run),
            files: folder.files().clone(),
        })
    }
}

/// Writes the checkpoint, the cases and the totals.
fn save(folder: &mut Folder, run: &Run) -> Result<()> {
    let mut proofs = Proofs::new();
    for find in run.finds.iter() {
        if let Some(proof) = find.proof.as_deref() {
            proofs.insert(find.contest.section.place(&find.case), proof);
        }
    }

    let checkpoint = |path: &Path, obsolete: &[PathBuf]| {
        Checkpoint {
            runs: vec![run.clone()],
            merged: false,
            obsolete: obsolete.to_vec(),
        }
        .write(path)
    };
    folder.save(select(run.finds.entries()), &proofs, &checkpoint)?;

    // Scripts may list both sections, even an empty one.
    for section in Section::ALL {
        let path = folder.path().join(section.folder());
        std::fs::create_dir_all(&path).map_err(Error::io(&path))?;
    }
    Totals::of(run).write(folder.path())
}

impl Status<'_> {
    /// How many systems were checked.
    pub fn systems(self) -> u64 {
        self.0.stats.systems
    }

    /// How often a system violated a bound, or failed a claim or a property.
    pub fn violations(self) -> u64 {
        self.0.stats.violations()
    }

    /// How often a record was set or beaten.
    pub fn improvements(self) -> u64 {
        self.0.improvements
    }

    /// The time so far, in all resumptions together.
    pub fn elapsed(self) -> Duration {
        self.0.elapsed
    }

    /// The part of the count or time that is used up, if there is either.
    pub fn fraction_done(self) -> Option<f64> {
        let Run {
            budget,
            cursor,
            elapsed,
            ..
        } = self.0;
        let by_count = budget
            .count
            .map(|count| cursor.before as f64 / count as f64);
        let by_time = budget.time.map(|time| elapsed.div_duration_f64(time));
        by_count.into_iter().chain(by_time).reduce(f64::max)
    }
}
