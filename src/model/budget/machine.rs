//! How much memory the process has, and how much it may have.
//!
//! Two things can run out. Resident memory is held to the budget that was set, or else to what the
//! system and the cgroups have free. Address space, which includes stacks and the allocator's
//! reserves, is held to `ulimit -v` and `ulimit -d`. The limits come from Linux's `/proc` and
//! `/sys`; elsewhere only a budget that was set applies.

use std::fmt;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The address space that a thread claims: glibc's arena and a stack.
#[cfg(feature = "run")]
const THREAD: u64 = 80 << 20;

/// The budget that was set, or 0.
static CHOSEN: AtomicU64 = AtomicU64::new(0);
static ADDRESS_SPACE: LazyLock<Option<u64>> =
    LazyLock::new(|| address_space(&read("/proc/self/limits")?));

/// Sets the most resident memory, in bytes, that the whole process may have while this crate works.
///
/// `None` restores the default, which is what the system and the process's cgroups have free. A
/// limit on the address space (`ulimit -v`) applies in any case. Work that needs more ends with
/// [`Error::Limit`](crate::Error::Limit).
pub fn set_memory_budget(bytes: Option<u64>) {
    CHOSEN.store(bytes.map_or(0, |bytes| bytes.max(1)), Ordering::Relaxed);
}

/// The resident memory of the process, where the system tells.
#[cfg(feature = "cli")]
pub fn memory_in_use() -> Option<Bytes> {
    memory_stats::memory_stats().map(|used| Bytes(used.physical_mem as u64))
}

/// How many threads fit in a quarter of the address space; `None` if that has no limit.
#[cfg(feature = "run")]
pub fn threads_that_fit() -> Option<usize> {
    ADDRESS_SPACE.map(|limit| (limit / 4 / THREAD).max(1) as usize)
}

/// An amount of memory, which prints in MiB, rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} MiB", self.0 >> 20)
    }
}

/// Who limits the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Chosen,
    System,
    Cgroup,
    Ulimit,
}

/// A request that does not fit. It prints with advice on what to do.
pub struct Shortage {
    needed: u64,
    budget: u64,
    source: Source,
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The need is rounded up, so that it never prints as equal to the budget.
        let needed = Bytes(self.needed.saturating_add((1 << 20) - 1));
        let budget = Bytes(self.budget);
        let advice = match self.source {
            Source::Chosen => "; raise --memory",
            Source::System => ", from what the system has free; free some, or set --memory",
            Source::Cgroup => {
                ", from the cgroup's limit; give the job or container more, or set --memory"
            }
            Source::Ulimit => ", from `ulimit -v`; raise that",
        };
        write!(
            f,
            "out of memory: this needs at least {needed}, and the budget is {budget}{advice}"
        )
    }
}

/// What is left under the tightest limit after `request` more bytes.
pub fn room_after(request: u64) -> Result<u64, Shortage> {
    let Some(used) = memory_stats::memory_stats() else {
        return Ok(u64::MAX);
    };
    let (resident, mapped) = (used.physical_mem as u64, used.virtual_mem as u64);

    let resident_budget = match CHOSEN.load(Ordering::Relaxed) {
        0 => default_budget(resident),
        chosen => Some((chosen, Source::Chosen)),
    };
    let mapped_budget = ADDRESS_SPACE.map(|limit| (with_margin(limit), Source::Ulimit));

    let mut room = u64::MAX;
    for (used, limit) in [(mapped, mapped_budget), (resident, resident_budget)] {
        if let Some((budget, source)) = limit {
            let needed = used.saturating_add(request);
            room = room.min(budget.checked_sub(needed).ok_or(Shortage {
                needed,
                budget,
                source,
            })?);
        }
    }
    Ok(room)
}

/// Beyond a hard limit the process is killed, so some is kept for what nobody announces.
fn with_margin(limit: u64) -> u64 {
    limit - limit / 10
}

/// What the process has and what is free, which other processes change: it is read again after a
/// second.
fn default_budget(resident: u64) -> Option<(u64, Source)> {
    type Known = (Instant, Option<(u64, Source)>);
    static KNOWN: Mutex<Option<Known>> = Mutex::new(None);

    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    known.take_if(|(read_at, _)| read_at.elapsed() > Duration::from_secs(1));
    known
        .get_or_insert_with(|| (Instant::now(), measure_budget(resident)))
        .1
}

/// What the process has, plus the lesser of what the system and its cgroups have free.
fn measure_budget(resident: u64) -> Option<(u64, Source)> {
    let available_kib = read("/proc/meminfo").and_then(|text| field(&text, "MemAvailable:"));
    let system = available_kib.map(|kib| (kib << 10, Source::System));

    let cgroup = read("/proc/self/cgroup")
        .and_then(|own| cgroup_room(Path::new("/sys/fs/cgroup"), &own))
        .map(|room| (room, Source::Cgroup));

    let (room, source) = system.into_iter().chain(cgroup).min()?;
    Some((with_margin(resident + room), source))
}

/// The least that is free in any cgroup around the process. `memberships` has lines like
/// `4:memory:/job/step`, where version 2 names no controller. Cached files count as free.
pub(super) fn cgroup_room(mount: &Path, memberships: &str) -> Option<u64> {
    let room = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit, taken) = match controllers {
            "" => (mount.to_owned(), "memory.max", "anon "),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes", "total_rss ")
            }
            _ => return None,
        };

        let room_in = |group: &Path| {
            let folder = root.join(group);
            let limit: u64 = read(folder.join(limit))?.trim().parse().ok()?;
            let taken = read(folder.join("memory.stat")).and_then(|text| field(&text, taken));
            Some(limit.saturating_sub(taken.unwrap_or(0)))
        };
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(room_in)
            .min()
    };
    memberships.lines().filter_map(room).min()
}

/// The lower of the soft limits on address space and on data, in the text of `/proc/self/limits`.
pub(super) fn address_space(limits: &str) -> Option<u64> {
    ["Max address space", "Max data size"]
        .into_iter()
        .filter_map(|name| field(limits, name))
        .min()
}

/// The number that follows `name` at the start of a line.
fn field(text: &str, name: &str) -> Option<u64> {
    text.lines()
        .find_map(|line| line.strip_prefix(name))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

fn read(path: impl AsRef<Path>) -> Option<String> {
    std::fs::read_to_string(path).ok()
}
