//! The flag `--memory`, and what the process does to live within its limits.

use crate::model::budget::{set_memory_budget, threads_that_fit};

/// Reads an amount like `2G` or `512M`. As in Slurm and `ulimit`, the units are powers of 1024.
pub fn parse(text: &str) -> Result<u64, String> {
    match parse_size::Config::new().with_binary().parse_size(text) {
        Ok(bytes) if bytes >= 1 << 20 => Ok(bytes),
        Ok(_) => Err("that is less than 1M; give a unit, as in 512M or 2G".to_owned()),
        Err(_) => Err("expected an amount like 512M or 2G".to_owned()),
    }
}

/// Puts the budget in effect; `None` is the default.
pub fn limit(budget: Option<u64>) {
    set_memory_budget(budget);

    // On many cores the threads alone would fill a limited address space.
    if let Some(threads) = threads_that_fit()
        && std::thread::available_parallelism().is_ok_and(|cores| cores.get() > threads)
    {
        let mut pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        if threads == 1 {
            pool = pool.use_current_thread();
        }
        let _ = pool.build_global();
    }

    exit_when_allocation_fails();
}

/// An allocation that nobody announced can still fail. Rust then prints its size and aborts, which
/// becomes exit 2.
fn exit_when_allocation_fails() {
    let always = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(true));
    let _ =
        signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 2, always);
}
