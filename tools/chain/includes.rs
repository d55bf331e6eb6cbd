//! Finds the files that a user's extension includes or embeds by a quoted path.

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};

use anyhow::Result;

use crate::{embedded, input};

/// Files by their absolute paths.
pub type Closure = BTreeMap<PathBuf, Vec<u8>>;

pub fn absolute(path: &Path) -> Result<PathBuf> {
    Ok(embedded::without_detours(&path::absolute(path)?))
}

/// The file and all that it reaches. One that cannot be read is left for the compiler to report,
/// as its line may be under an `#if` that fails.
pub fn closure(first: PathBuf, bytes: Vec<u8>) -> Closure {
    let mut files = Closure::new();
    let mut pending = vec![(first, bytes)];
    while let Some((path, bytes)) = pending.pop() {
        for name in input::decode(&bytes).lines().filter_map(quoted_path) {
            let next = embedded::without_detours(&path.parent().unwrap_or(&path).join(name));
            if next != path && !files.contains_key(&next) {
                pending.extend(input::read(&next).ok().map(|bytes| (next, bytes)));
            }
        }
        files.insert(path, bytes);
    }
    files
}

/// The innermost folder that holds all of the files.
pub fn common_folder(files: &Closure) -> &Path {
    let mut folders = files.keys().take(1).flat_map(|path| path.ancestors().skip(1));
    let holds_all = |folder: &&Path| files.keys().all(|path| path.starts_with(folder));
    folders.find(holds_all).unwrap_or(Path::new("/"))
}

fn quoted_path(line: &str) -> Option<&str> {
    let directive = line.trim_start().strip_prefix('#')?.trim_start();
    let operand = directive.strip_prefix("include").or_else(|| directive.strip_prefix("embed"))?;
    let (name, _) = operand.trim_start().strip_prefix('"')?.split_once('"')?;
    Path::new(name).is_relative().then_some(name)
}
