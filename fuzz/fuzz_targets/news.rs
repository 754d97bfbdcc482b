//! Shows libFuzzer only the edges that no earlier input has taken.
//!
//! After each input it looks up every edge that was taken, some thousands, which costs as much as
//! the checks do. Hardly any of them is new, and the others decide nothing.

/// A byte of ones for each edge that has been taken, eight edges to a word.
pub struct Seen(Vec<u64>);

// `build.rs` defines these.
#[cfg(target_os = "linux")]
unsafe extern "C" {
    static mut COUNTERS_START: u8;
    static mut COUNTERS_STOP: u8;
}

impl Seen {
    /// No edge yet.
    pub const NONE: Self = Self(vec![]);

    /// Clears the counters of the edges that were taken before. Only Linux says where they are.
    pub fn hide_old_edges(&mut self) {
        #[cfg(target_os = "linux")]
        {
            let start = &raw mut COUNTERS_START;
            let skipped = start.align_offset(size_of::<u64>());
            let bytes = (&raw mut COUNTERS_STOP).addr() - start.addr() - skipped;
            self.0.resize(bytes / size_of::<u64>(), 0);

            // SAFETY: the counters are a section that the linker names, so no safe code reaches
            // them. These words are aligned and inside it, and libFuzzer reads them after the input.
            unsafe { __sanitizer_hide_edges(start.add(skipped).cast(), &mut self.0) }
        }
    }
}

/// The prefix of the name keeps this function from counting its own edges.
#[cfg(target_os = "linux")]
#[unsafe(no_mangle)]
#[inline(never)]
unsafe fn __sanitizer_hide_edges(counters: *mut u64, seen: &mut [u64]) {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7f; 8]);

    for (place, seen) in seen.iter_mut().enumerate() {
        // SAFETY: there is a word of counters for each word of `seen`.
        let word = unsafe { &mut *counters.wrapping_add(place) };
        let counts = *word;

        if counts != 0 {
            let is_taken = ((counts & LOW_BITS).wrapping_add(LOW_BITS) | counts) & !LOW_BITS;
            *word = counts & !*seen;
            *seen |= (is_taken >> 7).wrapping_mul(0xff);
        }
    }
}
