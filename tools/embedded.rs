//! The C sources that this binary carries, so that it works with no checkout.

use std::path::{Component, Path, PathBuf};

use include_dir::{Dir, DirEntry, include_dir};

static STAGE1: Dir = include_dir!("$CARGO_MANIFEST_DIR/stage1");
static SELFHOST: Dir = include_dir!("$CARGO_MANIFEST_DIR/selfhost");

/// Where the C files of the chain's C library are.
pub const LIBRARY_FOLDER: &str = "stage1/libc";

/// Where the compiler's own headers and those of the chain's C library are.
pub const LIBRARY_INCLUDE_DIRS: [&str; 2] = ["stage1/include", "stage1/libc/include"];

/// Whether a path from the source root is that of a C file of the chain's C library.
pub fn is_library_source(path: &Path) -> bool {
    path.starts_with(LIBRARY_FOLDER) && path.extension().is_some_and(|extension| extension == "c")
}

/// The same path without `..`, for looking up files that are not on a disk.
pub fn without_detours(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir || !plain.pop() {
            plain.push(part);
        }
    }
    plain
}

/// Every embedded file, under its path from the source root, such as `stage1/libc/stdio.c`.
pub fn files() -> Vec<(PathBuf, &'static [u8])> {
    let mut files = Vec::new();
    collect(Path::new("stage1"), &STAGE1, &mut files);
    collect(Path::new("selfhost"), &SELFHOST, &mut files);
    files.sort();
    files
}

fn collect(top: &Path, folder: &'static Dir, files: &mut Vec<(PathBuf, &'static [u8])>) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => collect(top, inner, files),
            DirEntry::File(file) => files.push((top.join(file.path()), file.contents())),
        }
    }
}
