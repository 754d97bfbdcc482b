//! The one place where bytes are read from files and pipes, and inflated. Input that is endless or
//! too large is refused on the way, within the memory budget.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::text::NOT_TEXT;
use crate::model::budget::{Grow, spend};
use crate::model::limits::MAX_FILE_BYTES;
use crate::model::{Error, Result};

/// An even number, so that no piece starts within a unit of UTF-16.
const PIECE_BYTES: usize = 1 << 16;
const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

/// The content of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let is_piped = path == Path::new("-");
    let read = if is_piped {
        read_all(&mut std::io::stdin(), 0, MAX_FILE_BYTES)
    } else {
        let mut file = File::open(path).map_err(Error::io(path))?;
        let size = file.metadata().map_err(Error::io(path))?.len();
        read_all(&mut file, size, MAX_FILE_BYTES)
    };

    read.map_err(|fault| match fault {
        Fault::Io(error) => Error::io(path)(error),
        Fault::Refused(error) if is_piped => error.at("standard input"),
        Fault::Refused(error) => error.at(path.display()),
    })
}

/// What `bytes` hold if they are gzip, of one member or of several, and else the bytes themselves.
pub fn inflated(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(&GZIP_MARK) {
        return Ok(bytes.into());
    }

    match read_all(&mut MultiGzDecoder::new(bytes), 0, MAX_FILE_BYTES) {
        Ok(content) => Ok(content.into()),
        Err(Fault::Io(error)) => Err(Error::input(format!(
            "the gzip data is cut short or damaged: {error}"
        ))),
        Err(Fault::Refused(error)) => Err(error.at("inflated")),
    }
}

enum Fault {
    Io(std::io::Error),
    Refused(Error),
}

/// Reads piece by piece. `size` is the expected one, or 0 for a source that does not tell.
fn read_all(source: &mut dyn Read, size: u64, limit: u64) -> std::result::Result<Vec<u8>, Fault> {
    let mut bytes = vec![];

    while size.max(bytes.len() as u64) <= limit {
        let start = bytes.len();
        let expected = usize::try_from(size)
            .unwrap_or(usize::MAX)
            .saturating_sub(start);
        let room = bytes.room_for(expected.saturating_add(PIECE_BYTES));

        let read = source
            .take(PIECE_BYTES as u64)
            .read_to_end(room)
            .map_err(Fault::Io)?;
        if !bytes.starts_with(&GZIP_MARK) && is_binary(&bytes[start..]) {
            return Err(Fault::Refused(Error::input(NOT_TEXT)));
        }
        if read < PIECE_BYTES && bytes.len() as u64 <= limit {
            return Ok(bytes);
        }
        spend(read);
    }

    Err(Fault::Refused(Error::Limit(format!(
        "larger than the limit of {} MiB",
        limit >> 20
    ))))
}

/// Whether `piece` has a character zero in every encoding.
fn is_binary(piece: &[u8]) -> bool {
    piece.contains(&0) && piece.chunks_exact(2).any(|unit| unit == [0, 0])
}

#[cfg(test)]
mod tests {
    use std::io::{Write, repeat};

    use flate2::write::GzEncoder;

    use super::*;

    fn gzip(content: &[u8]) -> Vec<u8> {
        let mut encoder = GzEncoder::new(vec![], flate2::Compression::fast());
        encoder.write_all(content).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn every_member_of_a_gzip_file_is_read() {
        let joined = [gzip(b"p a q\n"), gzip(b""), gzip(b"q b r\n")].concat();
        assert_eq!(*inflated(&joined).unwrap(), *b"p a q\nq b r\n");
    }

    #[test]
    fn damaged_gzip_is_never_read_in_part() {
        let (first, whole) = (
            gzip(b"p a q\n").len(),
            [gzip(b"p a q\n"), gzip(b"q b r\n")].concat(),
        );
        let mut flipped = whole.clone();
        flipped[whole.len() - 6] ^= 1;

        let cut = (2..whole.len())
            .filter(|&end| end != first)
            .map(|end| whole[..end].to_vec());
        for damaged in cut.chain([flipped, [&whole[..], b"r a s\n"].concat()]) {
            assert!(
                inflated(&damaged)
                    .unwrap_err()
                    .to_string()
                    .contains("cut short or damaged")
            );
        }
    }

    #[test]
    fn endless_input_is_refused() {
        let refusal = |byte, limit| match read_all(&mut repeat(byte), 0, limit) {
            Err(Fault::Refused(error)) => error.to_string(),
            _ => panic!("it is not refused"),
        };

        assert_eq!(refusal(0, u64::MAX), NOT_TEXT);
        assert_eq!(refusal(b'y', 1 << 20), "larger than the limit of 1 MiB");
        assert!(
            inflated(&gzip(&[0; 1000]))
                .unwrap_err()
                .to_string()
                .ends_with(NOT_TEXT)
        );
    }
}
