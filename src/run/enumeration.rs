//! Runs an enumeration on several threads, with checkpoints and shards.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::sealed::Format;
use super::{Ending, Execution, Shard};
use crate::archive::{self, Section, confirm, remove_if_present};
use crate::model::{Case, Class, Error, Length, Result};
use crate::run::campaign::engine::{CHECKPOINT_EVERY, start_workers};
use crate::search::enumeration::{Extremes, Method};

const FILE: &str = "enumeration.json";
const FORMAT: Format = Format {
    tag: "ocsbound-enumeration/1",
    migrations: &[],
};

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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Enumeration {
    pub subject: Subject,
    /// One, or any number after a merge.
    pub shares: Vec<Share>,
    /// The extremal systems so far.
    pub cases: Vec<Case>,
    /// Every file that this enumeration has written and not yet removed.
    files: Vec<PathBuf>,
}

#[derive(Default)]
struct Board {
    issued: u64,
    /// The nodes of the tasks that have ended and are not counted yet.
    ended: BTreeMap<u64, u64>,
    failure: Option<Error>,
    closed: bool,
}

impl Enumeration {
    pub fn new(subject: Subject, shard: Shard) -> Result<Self> {
        let tasks = subject
            .method
            .enumerator(subject.class, subject.states)?
            .tasks()
            .saturating_sub(shard.index)
            .div_ceil(shard.of);
        Ok(Self {
            subject,
            shares: vec![Share {
                shard,
                tasks,
                done: 0,
                nodes: 0,
                elapsed: Duration::ZERO,
            }],
            cases: vec![],
            files: vec![],
        })
    }

    pub fn read(folder: &Path) -> Result<Option<Self>> {
        if folder.is_dir() {
            FORMAT.read(&folder.join(FILE))
        } else {
            Ok(None)
        }
    }

    pub fn longest(&self) -> Length {
        self.cases
            .first()
            .and_then(|case| case.length.flatten())
            .unwrap_or_default()
    }

    pub fn missing_shards(&self) -> Vec<String> {
        Shard::missing(
            &self
                .shares
                .iter()
                .map(|share| share.shard)
                .collect::<Vec<Shard>>(),
        )
    }

    /// Whether the longest length is exact, and not only a lower bound.
    pub fn is_complete(&self) -> bool {
        self.missing_shards().is_empty()
            && self.shares.iter().all(|share| share.done == share.tasks)
    }

    /// Certifies the cases, and with a folder saves them and the checkpoint.
    pub fn save(&mut self, folder: Option<&Path>) -> Result<()> {
        self.cases
            .iter()
            .try_for_each(|case| confirm(case).map(drop))?;
        let Some(folder) = folder else { return Ok(()) };
        let places: Vec<PathBuf> = self
            .cases
            .iter()
            .map(|case| Section::Records.place(case))
            .collect();
        let obsolete: Vec<PathBuf> = self
            .files
            .iter()
            .filter(|file| !places.contains(file))
            .cloned()
            .collect();
        self.files = [&places[..], &obsolete].concat();
        FORMAT.write(&folder.join(FILE), self)?;
        let origin = json!({"enumerate": {"class": self.subject.class, "method": self.subject.method, "complete": self.is_complete()}});
        for (place, case) in places.iter().zip(&self.cases) {
            let (path, case) = (
                folder.join(place),
                Case {
                    origin: crate::model::Origin::from_text(&origin.clone().to_string()).ok(),
                    ..case.clone()
                },
            );
            if !archive::holds(&path, &case) {
                archive::save(&path, &case)?;
            }
        }
        self.files = places;
        obsolete
            .iter()
            .try_for_each(|place| remove_if_present(&folder.join(place)))
    }

    /// Adds the shards of `other`. One that is there already counts once.
    pub fn absorb(&mut self, other: Self) -> Result<()> {
        if other.subject != self.subject
            || other.shares.iter().any(|theirs| {
                self.shares
                    .iter()
                    .any(|ours| ours.shard.of != theirs.shard.of)
            })
        {
            return Err(Error::input(
                "this is another enumeration, or the same one split in another way",
            ));
        }
        self.shares.extend(other.shares);
        self.shares
            .sort_by_key(|share| (share.shard, std::cmp::Reverse(share.done)));
        self.shares.dedup_by_key(|share| share.shard);
        let best = Extremes::default();
        self.cases
            .drain(..)
            .chain(other.cases)
            .for_each(|case| best.take(case));
        self.cases = best.cases();
        Ok(())
    }

    /// Goes on with the first share until it is done, `time` has passed or a signal comes.
    pub fn execute(
        &mut self,
        folder: Option<&Path>,
        time: Option<Duration>,
        execution: &Execution,
        mut show: impl FnMut(&Share, Length),
    ) -> Result<Ending> {
        let (
            started,
            Share {
                shard,
                tasks,
                done,
                elapsed: earlier,
                ..
            },
        ) = (Instant::now(), self.shares[0]);
        let enumerator = self
            .subject
            .method
            .enumerator(self.subject.class, self.subject.states)?;
        self.save(folder)?;
        let shared = Arc::new((
            Extremes::default(),
            Mutex::new(Board {
                issued: done,
                ..Board::default()
            }),
        ));
        self.cases
            .iter()
            .for_each(|case| shared.0.take(case.clone()));
        let team = Arc::clone(&shared);
        let _pool = start_workers(execution.threads, move || {
            let board = || team.1.lock().unwrap_or_else(PoisonError::into_inner);
            let take = || {
                let mut board = board();
                board.issued += 1;
                Some(board.issued - 1).filter(|&ticket| ticket < tasks && !board.closed)
            };
            while let Some(ticket) = take() {
                match enumerator.run(ticket * shard.of + shard.index, &team.0) {
                    Ok(nodes) => _ = board().ended.insert(ticket, nodes),
                    Err(error) => board().failure = Some(error),
                }
            }
        })?;
        let mut saved = Instant::now();
        loop {
            std::thread::sleep(Duration::from_millis(20));
            let (share, mut board) = (
                &mut self.shares[0],
                shared.1.lock().unwrap_or_else(PoisonError::into_inner),
            );
            while let Some(nodes) = board.ended.remove(&share.done) {
                (share.done, share.nodes) = (share.done + 1, share.nodes + nodes);
            }
            share.elapsed = earlier + started.elapsed();
            let signal = execution.signal.load(Ordering::Relaxed);
            let finished =
                share.done == tasks || time.is_some_and(|time| started.elapsed() >= time);
            board.closed = finished || signal != 0 || board.failure.is_some();
            let (closed, failure) = (board.closed, board.failure.take());
            drop(board);
            show(share, shared.0.longest());
            if closed || saved.elapsed() >= CHECKPOINT_EVERY || shared.0.longest() > self.longest()
            {
                self.cases = shared.0.cases();
                self.save(folder)?;
                saved = Instant::now();
            }
            if closed {
                return failure.map_or(
                    Ok(if finished {
                        Ending::Finished
                    } else {
                        Ending::Signal(signal)
                    }),
                    Err,
                );
            }
        }
    }
}

/// Unites the inputs in `target` if they are all enumerations and `target` is not a corpus.
pub fn merge_enumerations(target: &Path, inputs: &[PathBuf]) -> Result<Option<Enumeration>> {
    let read = inputs
        .iter()
        .map(|input| Enumeration::read(input))
        .collect::<Result<Option<Vec<Enumeration>>>>()?;
    let is_other = target.join(Section::Records.folder()).exists() && !target.join(FILE).exists();
    let Some(parts) = read.filter(|parts| !parts.is_empty() && !is_other) else {
        return Ok(None);
    };
    let _lock = archive::Lock::take(target)?;
    let mut united = Enumeration::read(target)?.unwrap_or_else(|| Enumeration {
        files: vec![],
        ..parts[0].clone()
    });
    for (input, part) in inputs.iter().zip(parts) {
        united
            .absorb(part)
            .map_err(|error| error.at(input.display()))?;
    }
    united.save(Some(target)).map(|()| Some(united))
}
