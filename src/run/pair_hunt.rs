//! The search for pairs of automata with a long shortest distinguishing word, on threads.
//!
//! A round has a few walks for each size. A walk is a pure function of the seed, its index and the
//! state at the start of its round, so a seed and a count give the same pairs on any number of
//! threads. Only the records are saved, and a later hunt starts from them.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::campaign::Sizes;
use super::scheduler::{Ending, Next, Team, Work, execute};
use crate::archive::{Lock, SavedPair, case_files, pair_files};
use crate::format::read_cases;
use crate::generate::Dice;
use crate::model::{Error, Length, Result};
use crate::search::pairs::{Duo, Lane, MAX_DUO_STATES, Race, Walker};

/// The walks of one size in a round.
const LANES: usize = 4;
/// The mutants of one walk: some hundredths of a second.
const WALK: u64 = 10_000;

/// What a hunt is asked to do. Without a count or a time it runs until it is stopped.
#[derive(Clone, Copy)]
pub struct PairHunt {
    pub states: Sizes,
    pub seed: u64,
    /// How many pairs to try.
    pub count: Option<u64>,
    pub time: Option<Duration>,
}

/// How far a hunt has come.
#[derive(Clone)]
pub struct Standing {
    /// The pairs that it has tried.
    pub tried: u64,
    /// The best pair of each size, rising. None is shorter than the one before.
    pub records: Vec<Walker>,
    lanes: Vec<Lane>,
}

/// Where the sequence of walks stands.
pub struct Cursor {
    index: u64,
    /// The records at the start of the round.
    records: Arc<[Walker]>,
}

/// One walk, before or after it is taken.
pub struct Walk {
    index: u64,
    mutants: u64,
    lane: Lane,
    records: Arc<[Walker]>,
}

impl PairHunt {
    /// Hunts from the pairs in `out`, and the pairs and paths in `corpus`. Each record goes to `out`.
    pub fn run(
        self,
        out: &Path,
        corpus: Option<&Path>,
        threads: Option<usize>,
        watch: &mut dyn FnMut(&Standing) -> ControlFlow<()>,
    ) -> Result<(Standing, Ending)> {
        if self.states.most > MAX_DUO_STATES {
            return Err(Error::Limit(format!(
                "--states: a hunt takes automata of up to {MAX_DUO_STATES} states"
            )));
        }

        let mut known = corpus.map_or(Ok(vec![]), duos_of_corpus)?;
        let _lock = Lock::take(out)?;
        known.extend(saved_duos(out)?);
        let mut standing = self.begin(known);

        let mut saved = vec![None; standing.records.len()];
        let mut save = |now: &Standing| {
            for (record, saved) in now.records.iter().zip(&mut saved) {
                if saved.replace(record.length()) != Some(record.length()) {
                    confirmed(record)?.offer(out)?;
                }
            }
            Ok(())
        };
        let ending = execute(self, &mut standing, threads, &mut save, watch)?;
        Ok((standing, ending))
    }

    /// Each size starts from the best of the `known` duos that it has room for.
    fn begin(self, known: Vec<Duo>) -> Standing {
        let mut race = Race::default();
        let walkers = known.into_iter().filter_map(|d| Walker::on(d, &mut race));
        let walkers: Vec<Walker> = walkers.collect();

        let record = |states: usize| {
            let fitting = walkers.iter().filter(|own| own.duo.states() <= states);
            let best = fitting.max_by_key(|own| own.length()).cloned();
            best.map_or_else(|| Walker::fresh(states), |best| best.padded(states))
        };
        let records: Vec<Walker> = (self.states.least..=self.states.most).map(record).collect();
        let lanes = records
            .iter()
            .map(|own| vec![Lane::new(own.clone()); LANES]);

        Standing {
            tried: 0,
            lanes: lanes.flatten().collect(),
            records,
        }
    }

    /// The place of a walk in its round.
    fn position(self, index: u64) -> usize {
        let sizes = self.states.most - self.states.least + 1;
        (index % (sizes * LANES) as u64) as usize
    }
}

fn saved_duos(folder: &Path) -> Result<Vec<Duo>> {
    let mut duos = vec![];
    for file in pair_files(folder)? {
        duos.extend(Duo::from_models(&SavedPair::read_checked(&file)?.models));
    }
    Ok(duos)
}

fn duos_of_corpus(folder: &Path) -> Result<Vec<Duo>> {
    let mut duos = saved_duos(folder)?;
    for file in case_files(folder)? {
        duos.extend(read_cases(file)?.iter().filter_map(Duo::from_path));
    }
    Ok(duos)
}

/// The walker's pair, once `distinguish` has found the same length.
fn confirmed(walker: &Walker) -> Result<SavedPair> {
    let pair = SavedPair {
        models: walker.duo.to_models()?,
        length: Length(walker.length().into()),
    };

    match pair.audit()? {
        None => Ok(pair),
        Some(fault) => Err(Error::Fault(format!("on a pair of the hunt, {fault}"))),
    }
}

impl Work for PairHunt {
    type State = Standing;
    type Cursor = Cursor;
    type Task = Walk;
    /// The walk with its lane moved on, and the best walker on the way.
    type Done = (Walk, Walker);
    type Tools = Race;

    const BACKLOG: u64 = 4 * LANES as u64;

    fn start(&self, state: &Standing) -> Cursor {
        Cursor {
            index: state.tried.div_ceil(WALK),
            records: state.records.as_slice().into(),
        }
    }

    fn tools(&self) -> Race {
        Race::default()
    }

    fn next(&self, cursor: &mut Cursor, state: &mut Standing, is_idle: bool) -> Next<Walk> {
        let index = cursor.index;
        let left = self.count.unwrap_or(u64::MAX).saturating_sub(index * WALK);
        if left == 0 {
            return Next::End;
        }

        if self.position(index) == 0 {
            if !is_idle {
                return Next::Wait;
            }
            *cursor = self.start(state);
        }

        cursor.index += 1;
        Next::Task(Walk {
            index,
            mutants: left.min(WALK),
            lane: state.lanes[self.position(index)].clone(),
            records: Arc::clone(&cursor.records),
        })
    }

    fn perform(&self, mut walk: Walk, race: &mut Race, _: &Team<Self>) -> Result<Self::Done> {
        let up_to_its_size = &walk.records[..=self.position(walk.index) / LANES];
        let mut dice = Dice::new(self.seed, walk.index);

        let best = (walk.lane).advance(up_to_its_size, walk.mutants, race, &mut dice);
        Ok((walk, best))
    }

    fn absorb(&self, state: &mut Standing, (walk, best): Self::Done) -> bool {
        let position = self.position(walk.index);
        state.tried += walk.mutants;
        state.lanes[position] = walk.lane;

        let mut is_news = false;
        for record in &mut state.records[position / LANES..] {
            if best.length() > record.length() {
                *record = best.clone().padded(record.duo.states());
                is_news = true;
            }
        }
        is_news
    }

    fn tick(&self, state: &mut Standing, lasted: Duration) -> bool {
        self.count.is_some_and(|count| state.tried >= count)
            || self.time.is_some_and(|time| lasted >= time)
    }
}
