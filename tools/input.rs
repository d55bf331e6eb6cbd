//! Reads input files, and remembers them so that no output replaces one.

use std::fs;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The device and inode of a plain file, which are the same whichever path leads to it.
type Identity = (u64, u64);

static NOTED: Mutex<Vec<(Identity, PathBuf)>> = Mutex::new(Vec::new());

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    note(path);
    fs::read(path)
}

/// Reads a file in the form that [`plain_text`] gives. Bytes that are not UTF-8 become U+FFFD.
pub fn read_text(path: &Path) -> io::Result<String> {
    Ok(decode(&read(path)?))
}

/// As [`read_text`], for a file that has been read already.
pub fn decode(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&plain_text(bytes)).into_owned()
}

/// Undoes the ways in which editors save text: takes out a byte-order mark, converts what it marks
/// as UTF-16, and ends every line with a bare newline.
pub fn plain_text(bytes: &[u8]) -> Vec<u8> {
    with_plain_newlines(&without_byte_order_mark(bytes))
}

/// Remembers a file that is read in another way, or later.
pub fn note(path: &Path) {
    noted().extend(identity(path).map(|identity| (identity, path.to_owned())));
}

/// The name under which the file at `path` is an input, if it is one.
pub fn noted_name(path: &Path) -> Option<PathBuf> {
    let wanted = identity(path)?;
    noted().iter().find(|(identity, _)| *identity == wanted).map(|(_, name)| name.clone())
}

fn noted() -> MutexGuard<'static, Vec<(Identity, PathBuf)>> {
    NOTED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn identity(path: &Path) -> Option<Identity> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.dev(), metadata.ino()))
}

fn without_byte_order_mark(bytes: &[u8]) -> Vec<u8> {
    let from_utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => rest.to_vec(),
    }
}

/// Ends every line with a bare newline.
fn with_plain_newlines(mut bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len() + 1);
    loop {
        let end = bytes.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let (line, rest) = bytes.split_at(end.unwrap_or(bytes.len()));
        text.extend(line);
        text.push(b'\n');
        bytes = match rest {
            [] | [_] | b"\r\n" => return text,
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
        };
    }
}
