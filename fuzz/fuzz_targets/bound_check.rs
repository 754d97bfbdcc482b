//! Every input is a system and a query. The solvers, the certificate and the bounds must all agree on it.
//! A conjecture in `OCSBOUND_BOUND` is checked too.
#![no_main]

use std::cell::RefCell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU8, Ordering};

use libfuzzer_sys::fuzz_target;
use ocsbound::internal::{BatchSolver, Isa, check_bounds, decode};
use ocsbound::{Bound, Case, Error, Length, to_json};

const STEPS: usize = 128;
const SIZES: usize = 64;

/// libFuzzer treats this section as coverage, so it keeps an input that reaches a new length for its size.
#[cfg_attr(target_os = "linux", unsafe(link_section = "__libfuzzer_extra_counters"))]
#[used]
static LENGTHS: [[AtomicU8; STEPS]; 2 * SIZES] = [const { [const { AtomicU8::new(0) }; STEPS] }; 2 * SIZES];

static BOUNDS: LazyLock<Vec<Bound>> = LazyLock::new(|| {
    let conjecture =
        std::env::var("OCSBOUND_BOUND").ok().map(|text| text.parse().expect("OCSBOUND_BOUND is a bound"));
    Bound::theorems().into_iter().chain(conjecture).collect()
});

thread_local! {
    static LANES: RefCell<BatchSolver> = RefCell::new(BatchSolver::new(Isa::best()));
}

/// Marks every step up to the length, so that only a longer path is news.
fn reward(case: &Case, longest: Length) {
    let n = case.system.states();
    let step = (longest.0 as usize).div_ceil(1 + 2 * n * n / STEPS);
    let counters = &LENGTHS[case.system.kind() as usize * SIZES + n % SIZES];
    counters.iter().take(step).for_each(|counter| counter.store(1, Ordering::Relaxed));
}

fn fail(what: &str, case: &Case) -> ! {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/artifacts/bound_check");
    let (path, text) = (format!("{folder}/case-{}.json", std::process::id()), to_json(case));
    match std::fs::create_dir_all(folder).and_then(|()| std::fs::write(&path, format!("{text}\n"))) {
        Ok(()) => panic!("{what}\n{text}\nThe case is saved. Look at it with: ocsbound check {path}"),
        Err(error) => panic!("{what}\n{text}\nThe case could not be saved: {error}"),
    }
}

fuzz_target!(|bytes: &[u8]| {
    let case = decode(bytes);
    let check = || LANES.with_borrow_mut(|lanes| check_bounds(&case, &BOUNDS, lanes));
    match check() {
        Ok(longest) => reward(&case, longest),
        Err(Error::Disagreement { what, case, .. }) => fail(&what, &case),
        Err(error) => fail(&error.to_string(), &case),
    }
});
