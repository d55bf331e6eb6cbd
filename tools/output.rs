//! The one way in which `selfsame` writes a file: whole or not at all, and never over an input.
//!
//! A file is written as a draft in its own folder and then renamed. A symbolic link stays, and the
//! file that it leads to is replaced. What cannot be replaced is written in place: a device, a
//! pipe, or a descriptor such as `/dev/stdout`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::{input, signals};

/// Modes for new files, which the umask then narrows.
pub const EXECUTABLE: u32 = 0o777;
pub const TEXT: u32 = 0o666;

/// The kernel's own limit.
const LINK_LIMIT: usize = 40;

pub fn write(path: &Path, bytes: &[u8], mode: u32) -> Result<()> {
    ensure_no_input(path)?;
    let result = match replaceable(path) {
        Some(target) => signals::uninterrupted(|| replace(&target, bytes, mode)),
        None => fs::write(path, bytes),
    };
    result.with_context(|| format!("cannot write {}", path.display()))
}

/// Writes several files, or none of them if one would replace an input or another.
pub fn write_texts(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let mut targets = Vec::new();
    for (path, _) in files {
        ensure_no_input(path)?;
        if let Some(target) = replaceable(path) {
            ensure!(!targets.contains(&target), "two outputs are named {}", path.display());
            targets.push(target);
        }
    }
    files.iter().try_for_each(|(path, bytes)| write(path, bytes, TEXT))
}

/// Fails if writing to `path` would destroy one of the inputs noted so far.
pub fn ensure_no_input(path: &Path) -> Result<()> {
    if let Some(name) = input::noted_name(path) {
        bail!("the output {} is also the input {}", path.display(), name.display());
    }
    Ok(())
}

/// Follows links, and gives the full path if they lead to a plain file or to nothing yet.
fn replaceable(path: &Path) -> Option<PathBuf> {
    // The links in /proc lead to open files, which may have no name.
    let descriptors = fs::symlink_metadata("/proc/self").ok().map(|link| link.dev());
    let mut path = path::absolute(path).ok()?;
    for _ in 0..=LINK_LIMIT {
        match fs::symlink_metadata(&path) {
            Ok(link) if link.is_symlink() && Some(link.dev()) != descriptors => {
                path = path.parent()?.join(fs::read_link(&path).ok()?);
            }
            Ok(other) if !other.is_file() => return None,
            Err(error) if error.kind() != io::ErrorKind::NotFound => return None,
            _ => return Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)),
        }
    }
    None
}

fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    // Opened by hand, since the crate's errors name the draft, which would only confuse.
    let create = |name: &Path| File::options().write(true).create_new(true).mode(mode).open(name);
    let mut draft = tempfile::Builder::new().make_in(path.parent().unwrap_or(path), create)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.persist(path)?;
    Ok(())
}
