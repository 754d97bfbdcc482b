//! Turns off the parts of the fuzzer's runtime that cost `bound_check` most of its time and find nothing in it.

use std::ffi::{CString, c_char, c_int};

/// Flags that come before the user's, which therefore override them. The entropic schedule takes
/// two thirds of the time when inputs are this quick, and the search for leaks watches every
/// allocation. Counting how often an edge is taken would fill the corpus with large, slow systems.
const DEFAULT_FLAGS: [&str; 3] = ["-entropic=0", "-detect_leaks=0", "-use_counters=0"];

type Target = unsafe extern "C" fn(*const u8, usize) -> c_int;

unsafe extern "C" {
    fn LLVMFuzzerRunDriver(argc: *mut c_int, argv: *mut *mut *mut c_char, target: Target) -> c_int;
    fn LLVMFuzzerTestOneInput(data: *const u8, size: usize) -> c_int;
}

/// Does what libFuzzer's own `main` does, with the default flags added.
pub fn run_libfuzzer() -> ! {
    let mut given = std::env::args_os().map(|argument| argument.into_encoded_bytes());
    let program = given.next();
    let arguments = program
        .into_iter()
        .chain(DEFAULT_FLAGS.map(Vec::from))
        .chain(given);

    let to_c = |argument| CString::new(argument).expect("it came from C").into_raw();
    let mut list: Vec<*mut c_char> = arguments.map(to_c).collect();
    let mut count = list.len() as c_int;
    list.push(std::ptr::null_mut());

    // SAFETY: flags can be set through this C interface alone. The list is as C's `main` gets it,
    // and outlives the call.
    let code =
        unsafe { LLVMFuzzerRunDriver(&mut count, &mut list.as_mut_ptr(), LLVMFuzzerTestOneInput) };
    std::process::exit(code)
}

/// The solvers are safe Rust and allocate often. `ASAN_OPTIONS` overrides these.
#[unsafe(no_mangle)]
extern "C" fn __asan_default_options() -> *const c_char {
    c"malloc_context_size=0:quarantine_size_mb=0:thread_local_quarantine_size_kb=0:max_malloc_fill_size=0:\
      detect_stack_use_after_return=0:detect_leaks=0:allocator_release_to_os_interval_ms=-1:\
      replace_intrin=0:replace_str=0:poison_heap=0"
        .as_ptr()
}

/// `build.rs` sends libFuzzer's comparison hooks here. They look for magic values to copy into an input, and
/// this input has none. The prefix of the name keeps the function itself free of coverage.
#[unsafe(no_mangle)]
extern "C" fn __sanitizer_ignore_comparison() {}
