//! The one place where files are read and bytes become text.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::num::IntErrorKind;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use crate::model::limits::MAX_FILE_BYTES;
use crate::model::{Error, Result};

/// The content of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let too_large =
        || Error::Limit(format!("{}: larger than the limit of {} MiB", path.display(), MAX_FILE_BYTES >> 20));
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = File::open(path).map_err(Error::io(path))?;
        let size = file.metadata().map_err(Error::io(path))?.len();
        (Box::new(file), size)
    };
    if size > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(Error::io(path))?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or_else(|| {
        let lossy = encoding.decode_without_bom_handling(&bytes[mark..]).0;
        let line = lossy.split('\u{fffd}').next().unwrap_or("").matches('\n').count() + 1;
        Error::input(format!("line {line}: not valid {}", encoding.name()))
    })
}

/// A whole number in decimal. One too large for the type saturates.
pub fn integer(text: &str) -> Option<i128> {
    match text.parse::<i128>() {
        Ok(value) => Some(value),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(i128::MAX),
        Err(error) if *error.kind() == IntErrorKind::NegOverflow => Some(-i128::MAX),
        Err(_) => None,
    }
}
