//! Turns off the parts of the fuzzer's runtime that cost `bound_check` most of its time and find nothing in it.

use std::ffi::c_char;

/// The solvers are safe Rust and allocate often. `ASAN_OPTIONS` overrides these.
#[unsafe(no_mangle)]
extern "C" fn __asan_default_options() -> *const c_char {
    c"malloc_context_size=0:quarantine_size_mb=0:thread_local_quarantine_size_kb=0:max_malloc_fill_size=0:\
      detect_stack_use_after_return=0:detect_leaks=0:allocator_release_to_os_interval_ms=-1"
        .as_ptr()
}

/// `build.rs` sends libFuzzer's comparison hooks here. They look for magic values to copy into an input, and
/// this input has none. The prefix of the name keeps the function itself free of coverage.
#[unsafe(no_mangle)]
extern "C" fn __sanitizer_ignore_comparison() {}
