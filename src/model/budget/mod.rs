//! The memory budget, and the stopping of work that exceeds it or is cancelled.
//!
//! Code that builds something large calls [`reserve`] first, and long loops call [`spend`]. Both
//! are a thread-local subtraction. Now and then they look at the process's real memory and at the
//! [`Cancel`] flag. Work that must stop unwinds to the nearest [`within_budget`], which returns an
//! error. So no half-built table is ever read as an answer, and the solvers need no error paths.
//!
//! Outside `within_budget` nothing is stopped. A new thread is outside, until it enters a
//! [`Scope`].

mod growth;
mod machine;
#[cfg(test)]
mod tests;

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Error, Result, activity};
pub use growth::{Grow, filled, reserve_for};
#[cfg(feature = "cli")]
pub use machine::memory_in_use;
pub use machine::set_memory_budget;
#[cfg(feature = "run")]
pub use machine::threads_that_fit;

/// The steps between two looks at the flag: some milliseconds.
const STEPS_BETWEEN_LOOKS: usize = 1 << 18;
/// The bytes between two measurements, which cost some microseconds each.
const BYTES_BETWEEN_LOOKS: RangeInclusive<u64> = 1 << 18..=1 << 25;

thread_local! {
    static INSIDE: Cell<bool> = const { Cell::new(false) };
    static FLAG: RefCell<Option<Cancel>> = const { RefCell::new(None) };
    static BYTES_LEFT: Cell<usize> = const { Cell::new(1 << 20) };
    static STEPS_ALLOWED: Cell<u64> = const { Cell::new(u64::MAX) };
    static STEPS_LEFT: Cell<usize> = const { Cell::new(STEPS_BETWEEN_LOOKS) };
}

/// What unwinds from a checkpoint to [`within_budget`].
struct Stop(Error);

/// Runs `work`, and ends it early with an error if it exceeds the memory budget or is cancelled.
///
/// Every function of this crate that returns its [`Result`] does so by itself.
/// [`verify`](crate::verify) cannot, because its only error means "invalid". Whatever `work` was
/// changing when it was ended is not to be used again. Ending early needs unwinding: with
/// `panic = "abort"` the process aborts instead.
///
/// # Errors
/// Those of `work`, [`Error::Limit`] with the amount needed, and [`Error::Cancelled`].
///
/// ```
/// use ocsbound::{certify, family, verify, within_budget};
///
/// let certificate = certify(&family("sawtooth", &[4])?)?;
/// let verdict = within_budget(|| Ok(verify(&certificate)))?;
/// assert_eq!(verdict, Ok(()));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[inline]
pub fn within_budget<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = INSIDE.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    INSIDE.set(outer);

    outcome.unwrap_or_else(|payload| match payload.downcast::<Stop>() {
        Ok(stop) => Err(stop.0),
        Err(panic) => resume_unwind(panic),
    })
}

/// Announces an allocation of `bytes`, and stops the work if there is no room for it.
#[inline]
pub fn reserve(bytes: usize) {
    match BYTES_LEFT.get().checked_sub(bytes) {
        Some(left) => BYTES_LEFT.set(left),
        None => look_at_memory(bytes as u64),
    }
}

/// Whether `bytes` more would fit, for the choice between a fast way and a frugal one. It costs
/// some microseconds.
pub fn has_room_for(bytes: usize) -> bool {
    machine::room_after(bytes as u64).is_ok()
}

/// Counts `steps` of a long computation, and stops it if it is cancelled. A step is about one table
/// entry.
#[inline]
pub fn spend(steps: usize) {
    match STEPS_LEFT.get().checked_sub(steps) {
        Some(left) => STEPS_LEFT.set(left),
        None => {
            let before = STEPS_BETWEEN_LOOKS - STEPS_LEFT.replace(STEPS_BETWEEN_LOOKS);
            account_for(before as u64 + steps as u64);
        }
    }
}

#[cold]
fn account_for(steps: u64) {
    activity::count(steps);
    look_at_flag();

    STEPS_ALLOWED.set(STEPS_ALLOWED.get().saturating_sub(steps));
    if STEPS_ALLOWED.get() == 0 {
        exceed("the allowance of work is used up");
    }
}

/// Runs `work` [`within_budget`], and ends it once this thread has spent the `allowance` of steps.
/// What is left of that is kept for the next call.
pub fn rationed<T>(allowance: &mut u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
    STEPS_ALLOWED.set(*allowance);
    let outcome = within_budget(work);
    *allowance = STEPS_ALLOWED.replace(u64::MAX);
    outcome
}

#[cold]
fn look_at_memory(request: u64) {
    let (least, most) = BYTES_BETWEEN_LOOKS.into_inner();
    if !INSIDE.get() {
        return BYTES_LEFT.set(least as usize);
    }

    look_at_flag();
    match machine::room_after(request) {
        // Many threads may be drawing on the same room.
        Ok(room) => BYTES_LEFT.set((room / 64).clamp(least, most) as usize),
        Err(shortage) => {
            BYTES_LEFT.set(least as usize);
            stop(Error::Limit(shortage.to_string()));
        }
    }
}

#[cold]
fn look_at_flag() {
    if INSIDE.get() && FLAG.with_borrow(|flag| flag.as_ref().is_some_and(Cancel::is_cancelled)) {
        stop(Error::Cancelled);
    }
}

/// Stops the work, because it has gone beyond a limit.
#[cold]
pub fn exceed(cause: &str) -> ! {
    stop(Error::Limit(cause.to_owned()))
}

/// Unlike a panic, this prints nothing.
fn stop(error: Error) -> ! {
    resume_unwind(Box::new(Stop(error)))
}

/// A flag by which one thread ends the work of another. Its clones are the same flag.
///
/// ```
/// use ocsbound::{Cancel, Error, certify, family};
///
/// let case = family("sawtooth", &[4])?;
/// let flag = Cancel::new();
/// assert!(flag.run(|| certify(&case)).is_ok());
/// flag.cancel();
/// assert!(matches!(flag.run(|| certify(&case)), Err(Error::Cancelled)));
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends all work that runs under this flag, now or later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `work` [`within_budget`], until it is done or the flag is set.
    ///
    /// # Errors
    /// As for `within_budget`.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        within_budget(|| {
            Scope {
                inside: true,
                flag: Some(self.clone()),
            }
            .enter(work)
        })
    }
}

/// What a thread hands to the tasks that work for it, so that they stop when it would.
#[derive(Clone)]
pub struct Scope {
    inside: bool,
    flag: Option<Cancel>,
}

impl Scope {
    /// The scope of the calling thread.
    pub fn current() -> Self {
        Self {
            inside: INSIDE.get(),
            flag: FLAG.with_borrow(Clone::clone),
        }
    }

    /// Runs `task`. If it is stopped it unwinds, which rayon passes on to the thread that waits for
    /// it.
    pub fn enter<T>(&self, task: impl FnOnce() -> T) -> T {
        let _outer = Restore(self.clone().install());
        look_at_flag();
        task()
    }

    /// Makes this the thread's scope, and returns the one before.
    fn install(self) -> Self {
        Self {
            inside: INSIDE.replace(self.inside),
            flag: FLAG.replace(self.flag),
        }
    }
}

/// Puts a scope back when it is dropped, which unwinding does too.
struct Restore(Scope);

impl Drop for Restore {
    fn drop(&mut self) {
        self.0.clone().install();
    }
}
