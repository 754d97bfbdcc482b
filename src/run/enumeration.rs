//! Runs an enumeration on several threads, with checkpoints and shards.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::folder::{Folder, Proofs};
use super::scheduler::{Ending, Next, Team, Work, execute};
use super::sealed::Format;
use super::shard::Shard;
use crate::archive::{Files, Section, confirm};
use crate::model::{Case, Class, Enumerated, Error, Length, Provenance, Result};
use crate::search::enumeration::{Enumerator, Extremes, Method};

/// The name of the checkpoint in its folder.
pub const FILE: &str = "enumeration.json";
const FORMAT: Format = Format {
    tag: "ocsbound-enumeration/1",
    migrations: &[],
};

/// What is enumerated, and how.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub states: usize,
    pub class: Class,
    pub method: Method,
}

/// One shard. It has the tasks whose number leaves its index as remainder, and does them in order.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Share {
    pub shard: Shard,
    pub tasks: u64,
    pub done: u64,
    pub nodes: u64,
    pub elapsed: Duration,
}

/// An exhaustive search for the longest zero-to-zero shortest path over all systems of one size.
///
/// ```
/// use ocsbound::{Class, Enumeration, Length};
///
/// let settled = Enumeration::new(3, Class::Nat)?.run()?;
/// assert!(settled.is_complete());
/// assert_eq!(settled.longest(), Length(12));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Enumeration {
    pub(crate) subject: Subject,
    /// One, or any number after a merge.
    pub(crate) shares: Vec<Share>,
    /// The extremal systems so far.
    cases: Vec<Case>,
    /// In a checkpoint, every file that the enumeration has written and not yet removed.
    files: Vec<PathBuf>,
}

impl Enumeration {
    /// The enumeration of a class, by its default method.
    ///
    /// # Errors
    /// If `states` is not from 1 to 8.
    pub fn new(states: usize, class: Class) -> Result<Self> {
        Self::with_method(states, class, Method::best_for(class))
    }

    /// The same by a given method.
    ///
    /// # Errors
    /// Also if the method does not cover the class or the size.
    pub fn with_method(states: usize, class: Class, method: Method) -> Result<Self> {
        Self::of_shard(
            Subject {
                states,
                class,
                method,
            },
            Shard::WHOLE,
        )
    }

    /// One shard of an enumeration, with nothing done yet.
    pub(crate) fn of_shard(subject: Subject, shard: Shard) -> Result<Self> {
        let all_tasks = subject.enumerator()?.tasks();
        let tasks = all_tasks.saturating_sub(shard.index).div_ceil(shard.of);

        let share = Share {
            shard,
            tasks,
            done: 0,
            nodes: 0,
            elapsed: Duration::ZERO,
        };
        Ok(Self {
            subject,
            shares: vec![share],
            cases: vec![],
            files: vec![],
        })
    }

    /// Runs to the end, on all cores.
    ///
    /// # Errors
    /// If the checker rejects an extremal system, which would be a bug.
    pub fn run(self) -> Result<Self> {
        self.run_while(|_| true)
    }

    /// Runs for as long as `goes_on` says so. It is asked many times a second, and another call continues.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn run_while(mut self, mut goes_on: impl FnMut(&Self) -> bool) -> Result<Self> {
        let mut watch = |now: &Self| {
            if goes_on(now) {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        self.execute(None, None, None, &mut watch)?;
        Ok(self)
    }

    /// The longest length so far. Until the enumeration is complete, it is only a lower bound.
    pub fn longest(&self) -> Length {
        self.cases
            .first()
            .and_then(|case| case.length.flatten())
            .unwrap_or_default()
    }

    /// The smallest few systems that have the longest length, each with its query.
    pub fn extremal(&self) -> &[Case] {
        &self.cases
    }

    /// Whether the longest length is exact.
    pub fn is_complete(&self) -> bool {
        self.missing_shards().is_empty()
            && self.shares.iter().all(|share| share.done == share.tasks)
    }

    pub(crate) fn missing_shards(&self) -> Vec<String> {
        let present: Vec<Shard> = self.shares.iter().map(|share| share.shard).collect();
        Shard::missing(&present)
    }

    /// The folder's enumeration, if it has one.
    pub(crate) fn read(folder: &Path) -> Result<Option<Self>> {
        if folder.is_dir() {
            FORMAT.read(&folder.join(FILE))
        } else {
            Ok(None)
        }
    }

    /// Locks a folder, and reads its enumeration if it has one.
    pub(crate) fn open(path: &Path) -> Result<(Folder, Option<Self>)> {
        let mut folder = Folder::open(path)?;
        let saved = Self::read(path)?;

        if let Some(saved) = &saved {
            folder.adopt(saved.case_files(), saved.files.clone());
        }
        Ok((folder, saved))
    }

    /// Goes on with the first share until it is done, `time` has passed or `watch` breaks.
    pub(crate) fn execute(
        &mut self,
        mut folder: Option<&mut Folder>,
        time: Option<Duration>,
        threads: Option<usize>,
        watch: &mut dyn FnMut(&Self) -> ControlFlow<()>,
    ) -> Result<Ending> {
        let tasks = Tasks {
            enumerator: self.subject.enumerator()?,
            best: extremes(self.cases.clone()),
            earlier: self.shares[0].elapsed,
            time,
        };

        let mut save = |now: &Self| match &mut folder {
            Some(folder) => now.save(folder),
            None => now.confirm(),
        };
        execute(tasks, self, threads, &mut save, watch)
    }

    fn confirm(&self) -> Result<()> {
        self.cases
            .iter()
            .try_for_each(|case| confirm(case).map(drop))
    }

    /// Certifies the cases, and saves them and the checkpoint.
    pub(crate) fn save(&self, folder: &mut Folder) -> Result<()> {
        self.confirm()?;

        let cases = self.case_files();
        let places: Vec<PathBuf> = cases.keys().cloned().collect();
        let checkpoint = |path: &Path, obsolete: &[PathBuf]| {
            let files = [&places[..], obsolete].concat();
            FORMAT.write(
                &path.join(FILE),
                &Self {
                    files,
                    ..self.clone()
                },
            )
        };
        folder.save(cases, &Proofs::new(), &checkpoint)
    }

    fn case_files(&self) -> Files {
        let Subject { class, method, .. } = self.subject;
        let enumerate = Enumerated {
            class,
            method: method.to_string(),
            complete: self.is_complete(),
        };
        let origin = Some(Provenance::Enumerated { enumerate }.into());

        let file = |case: &Case| {
            (
                Section::Records.place(case),
                Case {
                    origin: Option::clone(&origin),
                    ..case.clone()
                },
            )
        };
        self.cases.iter().map(file).collect()
    }

    /// Adds the shards of `other`. One that is there already counts once, at its furthest point.
    pub(crate) fn unite(&mut self, other: Self) -> Result<()> {
        self.shares.extend(other.shares);

        let is_one_split = self
            .shares
            .windows(2)
            .all(|pair| pair[0].shard.of == pair[1].shard.of);
        if other.subject != self.subject || !is_one_split {
            return Err(Error::input(
                "this is another enumeration, or the same one split in another way",
            ));
        }

        self.shares
            .sort_by_key(|share| (share.shard, Reverse(share.done)));
        self.shares.dedup_by_key(|share| share.shard);

        self.cases.extend(other.cases);
        self.cases = extremes(std::mem::take(&mut self.cases)).cases();
        Ok(())
    }
}

impl Subject {
    fn enumerator(self) -> Result<Box<dyn Enumerator>> {
        self.method.enumerator(self.class, self.states)
    }
}

fn extremes(cases: Vec<Case>) -> Extremes {
    let best = Extremes::default();
    for case in cases {
        best.take(case);
    }
    best
}

/// The tasks of the first share, in one execution.
struct Tasks {
    enumerator: Box<dyn Enumerator>,
    /// Tasks read it as they run, to skip systems that cannot win.
    best: Extremes,
    earlier: Duration,
    time: Option<Duration>,
}

impl Work for Tasks {
    type State = Enumeration;
    /// How many of the share's tasks were handed out.
    type Cursor = u64;
    /// Its number among the tasks of all shards.
    type Task = u64;
    /// The nodes that it visited.
    type Done = u64;
    type Tools = ();

    /// Tasks differ in length by orders of magnitude, and a result is one number.
    const BACKLOG: u64 = 1 << 20;

    fn start(&self, state: &Enumeration) -> u64 {
        state.shares[0].done
    }

    fn tools(&self) {}

    fn next(&self, issued: &mut u64, state: &mut Enumeration, _: bool) -> Next<u64> {
        let Share { shard, tasks, .. } = state.shares[0];
        if *issued == tasks {
            return Next::End;
        }

        *issued += 1;
        Next::Task((*issued - 1) * shard.of + shard.index)
    }

    fn perform(&self, task: u64, (): &mut (), _: &Team<Self>) -> Result<u64> {
        self.enumerator.run(task, &self.best)
    }

    fn absorb(&self, state: &mut Enumeration, nodes: u64) -> bool {
        state.shares[0].done += 1;
        state.shares[0].nodes += nodes;
        self.best.longest() > state.longest()
    }

    fn tick(&self, state: &mut Enumeration, lasted: Duration) -> bool {
        state.cases = self.best.cases();

        let share = &mut state.shares[0];
        share.elapsed = self.earlier + lasted;
        share.done == share.tasks || self.time.is_some_and(|time| lasted >= time)
    }
}
