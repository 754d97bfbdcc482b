//! No input may crash the file readers, the bound parser or the certificate checker, or fool the checker.
#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = ocsbound::internal::check_readers(bytes) {
        panic!("{error}\n{}", String::from_utf8_lossy(bytes));
    }
});
