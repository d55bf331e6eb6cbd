//! Writes output files whole or not at all.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};

/// Modes for new files, which the umask then narrows.
pub const EXECUTABLE: u32 = 0o777;
pub const TEXT: u32 = 0o666;

pub fn write(path: &Path, bytes: &[u8], mode: u32) -> Result<()> {
    // A device or a pipe, such as /dev/null, must be written to and not replaced.
    let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
    let result = if is_special { fs::write(path, bytes) } else { replace(path, bytes, mode) };
    result.with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut file = tempfile::Builder::new()
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(path.parent().unwrap_or(path))
        .map_err(|error| error.kind())?; // The temporary name would only confuse.
    file.as_file_mut().write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}
