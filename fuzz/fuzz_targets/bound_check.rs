//! Every input is a system and a query. The solvers, the certificate and the bounds must all agree on it.
//! A conjecture in `OCSBOUND_BOUND` is checked too.

mod news;
mod runtime;

use std::cell::RefCell;
use std::env::VarError;
use std::sync::atomic::{AtomicU8, Ordering};

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use news::Seen;
use ocsbound::internal::{Examiner, MAX_STATES, decode, mutate};
use ocsbound::{Bound, Case, Ends, Error, Length, to_json};

const STEPS: usize = 128;

/// libFuzzer treats this section as coverage, so it keeps an input that reaches a new length for its size.
#[cfg_attr(
    target_os = "linux",
    unsafe(link_section = "__libfuzzer_extra_counters")
)]
#[used]
static LENGTHS: [[[AtomicU8; STEPS]; MAX_STATES]; 2] =
    [const { [const { [const { AtomicU8::new(0) }; STEPS] }; MAX_STATES] }; 2];

thread_local! {
    static SEEN: RefCell<Seen> = const { RefCell::new(Seen::NONE) };
    static EXAMINER: RefCell<Examiner> = RefCell::new(Examiner::new(bounds()));
}

/// The theorems, and the user's conjecture.
fn bounds() -> Vec<Bound> {
    let conjecture = match std::env::var("OCSBOUND_BOUND") {
        Ok(text) => Some(conjecture(&text).unwrap_or_else(|error| refuse(error))),
        Err(VarError::NotPresent) => None,
        Err(error) => refuse(error),
    };
    Bound::theorems().into_iter().chain(conjecture).collect()
}

/// A bound that has a value from zero to zero at every size, with few transitions or none.
fn conjecture(text: &str) -> Result<Bound, Error> {
    let bound: Bound = text.parse()?;
    for states in 1..=MAX_STATES {
        for transitions in 0..=3 * states {
            bound.limit_for(states, transitions, Ends::ZERO)?;
        }
    }
    Ok(bound)
}

fn refuse(cause: impl std::fmt::Display) -> ! {
    eprintln!("error: OCSBOUND_BOUND: {cause}");
    eprintln!(
        "Give a formula over n, m, a and b, as in OCSBOUND_BOUND='n^2/2 + n', or leave it unset."
    );
    std::process::exit(2)
}

/// Marks every step up to the length, so that only a longer path is news.
fn reward(case: &Case, longest: Length) {
    let n = case.system.states();
    let step = (longest.0 as usize).div_ceil(1 + 2 * n * n / STEPS);
    let counters = &LENGTHS[case.system.kind() as usize][n - 1];
    counters
        .iter()
        .take(step)
        .for_each(|counter| counter.store(1, Ordering::Relaxed));
}

fn fail(what: &str, case: &Case) -> ! {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/artifacts/bound_check");
    let (path, text) = (
        format!("{folder}/case-{}.json", std::process::id()),
        to_json(case),
    );
    match std::fs::create_dir_all(folder).and_then(|()| std::fs::write(&path, format!("{text}\n")))
    {
        Ok(()) => {
            panic!("{what}\n{text}\nThe case is saved. Look at it with: ocsbound check {path}")
        }
        Err(error) => panic!("{what}\n{text}\nThe case could not be saved: {error}"),
    }
}

fn main() {
    runtime::run_libfuzzer()
}

// The examiner is made before the first input, so that a bad bound is not reported as that input's crash.
fuzz_target!(init: EXAMINER.with(|_| ()), |bytes: &[u8]| {
    let case = decode(bytes);
    match EXAMINER.with_borrow_mut(|examiner| examiner.examine(&case, bytes)) {
        Ok(longest) => reward(&case, longest),
        Err(Error::Disagreement { what, case, .. }) => fail(&what, &case),
        Err(error) => fail(&error.to_string(), &case),
    }
    SEEN.with_borrow_mut(Seen::hide_old_edges);
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let size = size.min(max_size);
    mutate(&mut data[..max_size], size, seed, |buffer, size| {
        fuzzer_mutate(buffer, size, buffer.len())
    })
});
