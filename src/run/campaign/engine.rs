//! Runs a campaign. Workers take units in order and their outcomes are merged in the same order, so the
//! state is always that of a prefix of the sequence. The calling thread keeps the clock and saves.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::checkpoint::Run;
use super::folder::RunFolder;
use super::guided::{self, Pool};
use super::plan::{Cursor, Plan, Source, Unit};
use super::sample;
use crate::archive::Section;
use crate::judge::bounds::Outcome;
use crate::judge::finds::{Contest, Rank};
use crate::model::{Error, Result, within_budget};
use crate::oracle::lanes::{BatchSolver, Isa};

const TICK: Duration = Duration::from_millis(50);
pub const CHECKPOINT_EVERY: Duration = Duration::from_secs(2);
/// How many units may be under way or waiting for an earlier one, for each thread. It keeps memory flat.
const BACKLOG: u64 = 64;

/// How to run, as opposed to what.
pub struct Execution {
    pub threads: usize,
    pub isa: Isa,
    /// Set to a signal's number to stop the campaign.
    pub signal: Arc<AtomicUsize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    Signal(usize),
}

struct State {
    run: Run,
    /// Where the next unit is looked for.
    dispatch: Cursor,
    issued: u64,
    merged: u64,
    waiting: BTreeMap<u64, (Cursor, Outcome)>,
    /// Whether a find is not on disk yet.
    unsaved: bool,
    /// Once set, nothing more is handed out or merged.
    closed: bool,
    failure: Option<Error>,
}

struct Shared {
    plan: Plan,
    backlog: u64,
    state: Mutex<State>,
    /// Wakes the workers.
    progress: Condvar,
    /// Wakes the calling thread.
    attention: Condvar,
}

/// Goes on with `run` until its budget is used up or a signal comes, and leaves it saved in `folder`.
/// Units that are under way at that moment are not waited for; they count as not done.
pub fn execute(
    run: &mut Run,
    folder: &mut RunFolder,
    execution: &Execution,
    mut show: impl FnMut(&Run),
) -> Result<Ending> {
    let (started, earlier) = (Instant::now(), run.elapsed);
    run.finished = false;
    let plan = Plan::new(&run.settings)?;
    folder.save(run)?;
    let closed = run.budget.time.is_some_and(|time| earlier >= time);
    let state = State {
        run: run.clone(),
        dispatch: run.cursor,
        issued: 0,
        merged: 0,
        waiting: BTreeMap::new(),
        unsaved: false,
        closed,
        failure: None,
    };
    let backlog = BACKLOG * execution.threads as u64;
    let shared = Arc::new(Shared {
        plan,
        backlog,
        state: Mutex::new(state),
        progress: Condvar::new(),
        attention: Condvar::new(),
    });
    let (team, isa) = (Arc::clone(&shared), execution.isa);
    let _pool = start_workers(execution.threads, move || team.work(isa))?;

    let mut saved = Instant::now();
    loop {
        let mut state = shared.lock();
        if !state.closed {
            state = shared
                .attention
                .wait_timeout(state, TICK)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        state.run.tick(earlier + started.elapsed());
        let Run {
            budget,
            cursor,
            elapsed,
            ..
        } = state.run;
        state.run.finished = budget.time.is_some_and(|time| elapsed >= time)
            || shared.plan.next(cursor, budget.count).is_none();
        let signal = execution.signal.load(Ordering::Relaxed);
        state.closed |= state.run.finished || signal != 0;
        show(&state.run);
        if !(state.closed
            || std::mem::take(&mut state.unsaved)
            || saved.elapsed() >= CHECKPOINT_EVERY)
        {
            continue;
        }
        let (closed, failure) = (state.closed, state.failure.take());
        run.clone_from(&state.run);
        drop(state);
        let result = folder.save(run);
        saved = Instant::now();
        if closed || result.is_err() {
            shared.lock().closed = true;
            shared.progress.notify_all();
            let ending = if run.finished {
                Ending::Finished
            } else {
                Ending::Signal(signal)
            };
            return failure.map_or(result, Err).map(|()| ending);
        }
    }
}

/// Runs `work` once on each of `threads` new threads. Nothing waits for them to end.
pub fn start_workers(
    threads: usize,
    work: impl Fn() + Send + Sync + 'static,
) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(16 << 20)
        .build();
    let pool =
        pool.map_err(|error| Error::Limit(format!("cannot start {threads} threads: {error}")))?;
    pool.spawn_broadcast(move |_| work());
    Ok(pool)
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, isa: Isa) {
        let mut solver = BatchSolver::new(isa);
        let wanted = |contest: &Contest, rank: Rank| self.lock().run.finds.wants(contest, rank);
        while let Some((ticket, unit, pool)) = self.take() {
            let slot = &self.plan.slots[unit.slot];
            let outcome = within_budget(|| match &slot.source {
                &Source::Random(generator) => {
                    sample::run(&self.plan, generator, slot, &unit, &mut solver, &wanted)
                }
                Source::Guided(hunt) => {
                    guided::run(&self.plan, slot, hunt, &unit, &pool, &mut solver, &wanted)
                }
            });
            self.deliver(ticket, &unit, outcome);
        }
        self.attention.notify_one();
    }

    fn take(&self) -> Option<(u64, Unit, Arc<Pool>)> {
        let mut state = self.lock();
        loop {
            let unit = self
                .plan
                .next(state.dispatch, state.run.budget.count)
                .filter(|_| !state.closed)?;
            let new_round = unit.round > state.run.pool.round;
            if state.issued - state.merged >= if new_round { 1 } else { self.backlog } {
                state = self
                    .progress
                    .wait(state)
                    .unwrap_or_else(PoisonError::into_inner);
                continue;
            }
            if new_round {
                let reports = std::mem::take(&mut state.run.reports);
                Arc::make_mut(&mut state.run.pool).advance(unit.round, reports);
            }
            state.dispatch = unit.end;
            state.issued += 1;
            return Some((state.issued - 1, unit, Arc::clone(&state.run.pool)));
        }
    }

    fn deliver(&self, ticket: u64, unit: &Unit, outcome: Result<Outcome>) {
        let state = &mut *self.lock();
        match outcome {
            _ if state.closed => {}
            Ok(outcome) => drop(state.waiting.insert(ticket, (unit.end, outcome))),
            Err(error) => (state.failure, state.closed) = (Some(error), true),
        }
        while let Some((end, outcome)) = state.waiting.remove(&state.merged) {
            state.merged += 1;
            state.run.cursor = end;
            state.run.stats.add(&outcome.stats);
            state.run.reports.extend(outcome.report);
            for find in outcome.finds {
                let is_record = find.contest.section == Section::Records;
                if state.run.finds.offer(find) {
                    state.unsaved = true;
                    state.run.improvements += u64::from(is_record);
                }
            }
        }
        self.progress.notify_all();
    }
}
