//! Runs a sequence of tasks on threads.
//!
//! Workers take tasks in order, and their results are absorbed in the same order, so the state is
//! always that of a prefix of the sequence. The calling thread keeps the clock and saves.

use std::any::Any;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::model::budget::{Cancel, threads_that_fit};
use crate::model::{Error, Result};

const TICK: Duration = Duration::from_millis(25);
const CHECKPOINT_EVERY: Duration = Duration::from_secs(2);

/// A sequence of tasks, and what their results add up to.
pub trait Work: Sized + Send + Sync + 'static {
    /// The sum of a prefix of the sequence. It is what a checkpoint holds.
    type State: Clone + Send;
    /// A place in the sequence.
    type Cursor: Send;
    type Task;
    type Done: Send;
    /// What a thread keeps from one task to the next.
    type Tools;

    /// How many tasks may be under way or waiting for an earlier one, for each thread.
    const BACKLOG: u64;

    /// Where the tasks that `state` lacks begin.
    fn start(&self, state: &Self::State) -> Self::Cursor;

    fn tools(&self) -> Self::Tools;

    /// Hands out the task at `cursor` and moves past it. `is_idle` says that all earlier ones are absorbed.
    fn next(
        &self,
        cursor: &mut Self::Cursor,
        state: &mut Self::State,
        is_idle: bool,
    ) -> Next<Self::Task>;

    /// Runs a task, with no lock held.
    fn perform(
        &self,
        task: Self::Task,
        tools: &mut Self::Tools,
        team: &Team<Self>,
    ) -> Result<Self::Done>;

    /// Adds a result to the state, and says whether it is news that should be saved at once.
    fn absorb(&self, state: &mut Self::State, done: Self::Done) -> bool;

    /// Tells the state how long this execution has `lasted`, and says whether the work is finished.
    fn tick(&self, state: &mut Self::State, lasted: Duration) -> bool;
}

/// What a worker is to do now.
pub enum Next<Task> {
    Task(Task),
    /// The next task needs the results of earlier ones.
    Wait,
    End,
}

/// How an execution ended. The state is saved either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    /// The watcher asked to stop.
    Stopped,
}

/// What the threads of one execution share.
pub struct Team<W: Work> {
    work: W,
    backlog: u64,
    board: Mutex<Board<W>>,
    /// Wakes the workers.
    progress: Condvar,
    /// Wakes the calling thread.
    attention: Condvar,
    /// Ends the tasks that are under way when the execution closes.
    cancel: Cancel,
}

struct Board<W: Work> {
    state: W::State,
    cursor: W::Cursor,

    /// Tasks are numbered by ticket, from 0.
    issued: u64,
    absorbed: u64,
    waiting: BTreeMap<u64, W::Done>,

    has_news: bool,
    /// Once set, nothing more is handed out or absorbed.
    closed: bool,
    failure: Option<Failure>,
}

enum Failure {
    Error(Error),
    /// A user's generator or property may panic, which the calling thread does in its turn.
    Panic(Box<dyn Any + Send>),
}

/// Goes on with `state` until the work is finished or `watch` breaks, and leaves it saved.
///
/// Tasks that are under way at that moment are not waited for; they count as not done. Without a
/// number of `threads` there is one for each core.
pub fn execute<W: Work>(
    work: W,
    state: &mut W::State,
    threads: Option<usize>,
    save: &mut dyn FnMut(&W::State) -> Result<()>,
    watch: &mut dyn FnMut(&W::State) -> ControlFlow<()>,
) -> Result<Ending> {
    let started = Instant::now();
    let is_finished = work.tick(state, Duration::ZERO);
    save(state)?;

    let threads = thread_count(threads);
    let team = Arc::new(Team::new(work, state.clone(), threads, is_finished));
    let member = Arc::clone(&team);
    let _pool = start_workers(threads, Box::new(move || member.work()))?;

    let mut saved = Instant::now();
    loop {
        let mut board = team.wait_for_tick();
        let is_finished = team.work.tick(&mut board.state, started.elapsed());
        board.closed |= watch(&board.state).is_break() || is_finished;

        let has_news = std::mem::take(&mut board.has_news);
        if !board.closed && !has_news && saved.elapsed() < CHECKPOINT_EVERY {
            continue;
        }

        // The workers go on while a copy is saved.
        let (is_closed, failure) = (board.closed, board.failure.take());
        state.clone_from(&board.state);
        drop(board);
        let saving = save(state);
        saved = Instant::now();

        if is_closed || saving.is_err() {
            team.close();
            return match failure {
                Some(Failure::Error(error)) => Err(error),
                Some(Failure::Panic(panic)) => resume_unwind(panic),
                None if is_finished => saving.map(|()| Ending::Finished),
                None => saving.map(|()| Ending::Stopped),
            };
        }
    }
}

/// The number that was asked for, or else one for each core that the address space has room for.
pub fn thread_count(asked: Option<usize>) -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    asked
        .unwrap_or(cores.min(threads_that_fit().unwrap_or(cores)))
        .max(1)
}

/// Runs `work` once on each of `threads` new threads. Nothing waits for them to end.
fn start_workers(threads: usize, work: Box<dyn Fn() + Send + Sync>) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(16 << 20)
        .build();
    let pool =
        pool.map_err(|error| Error::Limit(format!("cannot start {threads} threads: {error}")))?;

    pool.spawn_broadcast(move |_| work());
    Ok(pool)
}

impl<W: Work> Team<W> {
    fn new(work: W, state: W::State, threads: usize, closed: bool) -> Self {
        let board = Board {
            cursor: work.start(&state),
            state,
            issued: 0,
            absorbed: 0,
            waiting: BTreeMap::new(),
            has_news: false,
            closed,
            failure: None,
        };

        Self {
            work,
            backlog: W::BACKLOG * threads as u64,
            board: Mutex::new(board),
            progress: Condvar::new(),
            attention: Condvar::new(),
            cancel: Cancel::new(),
        }
    }

    /// Looks at the state as it stands.
    pub fn read<T>(&self, look: impl FnOnce(&W::State) -> T) -> T {
        look(&self.lock().state)
    }

    fn lock(&self) -> MutexGuard<'_, Board<W>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_for_tick(&self) -> MutexGuard<'_, Board<W>> {
        let board = self.lock();
        if board.closed {
            return board;
        }
        self.attention
            .wait_timeout(board, TICK)
            .unwrap_or_else(PoisonError::into_inner)
            .0
    }

    fn close(&self) {
        self.lock().closed = true;
        self.cancel.cancel();
        self.progress.notify_all();
    }

    /// The life of a worker.
    fn work(&self) {
        let mut tools = self.work.tools();

        while let Some((ticket, task)) = self.take() {
            let perform = || {
                self.cancel
                    .run(|| self.work.perform(task, &mut tools, self))
            };
            let done = match catch_unwind(AssertUnwindSafe(perform)) {
                Ok(done) => done.map_err(Failure::Error),
                Err(panic) => Err(Failure::Panic(panic)),
            };
            self.deliver(ticket, done);
        }

        self.attention.notify_one();
    }

    /// The next task with its ticket, as soon as it may start.
    fn take(&self) -> Option<(u64, W::Task)> {
        let mut guard = self.lock();

        while !guard.closed {
            let board = &mut *guard;
            let under_way = board.issued - board.absorbed;

            if under_way < self.backlog {
                match self
                    .work
                    .next(&mut board.cursor, &mut board.state, under_way == 0)
                {
                    Next::Task(task) => {
                        board.issued += 1;
                        return Some((board.issued - 1, task));
                    }
                    Next::End => return None,
                    Next::Wait => {}
                }
            }
            guard = self
                .progress
                .wait(guard)
                .unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    /// Takes a result, and absorbs all that no longer wait for an earlier one.
    fn deliver(&self, ticket: u64, done: std::result::Result<W::Done, Failure>) {
        let board = &mut *self.lock();
        match done {
            _ if board.closed => {}
            Ok(done) => drop(board.waiting.insert(ticket, done)),
            Err(failure) => (board.failure, board.closed) = (Some(failure), true),
        }

        while let Some(done) = board.waiting.remove(&board.absorbed) {
            board.absorbed += 1;
            board.has_news |= self.work.absorb(&mut board.state, done);
        }
        self.progress.notify_all();
    }
}
