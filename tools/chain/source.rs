//! The compiler's source tree, and the lists of files that each stage is built from.
//!
//! The chain works on a copy, so that an edit in the middle of a run cannot pass for a broken
//! fixpoint. Paths are relative and sorted, so that no stage can tell where the copy lies.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use selfsame::Files;
use walkdir::WalkDir;

use crate::embedded;

pub const STAGE1: &str = "stage1";
pub const SELFHOST: &str = "selfhost";
/// The one file of stage1 that the later stages replace.
const STAGE1_MAIN: &str = "stage1/main.c";

pub struct Source {
    /// Paths from the source root, with their contents, in the order of the paths' bytes.
    files: Vec<(PathBuf, Vec<u8>)>,
}

impl Source {
    /// Reads the checkout at `root`, or takes the embedded sources if there is none.
    pub fn load(root: Option<&Path>) -> Result<Source> {
        let mut files = match root {
            Some(root) => read_checkout(root)?,
            None => {
                let files = embedded::files().into_iter();
                files.map(|(path, bytes)| (path, bytes.to_vec())).collect()
            }
        };
        files.retain(|(path, _)| !is_hidden(path));
        files.sort_by(|(left, _), (right, _)| left.as_os_str().cmp(right.as_os_str()));
        Ok(Source { files })
    }

    pub fn copy_to(&self, root: &Path) -> Result<()> {
        for (path, bytes) in &self.files {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap_or(root))
                .and_then(|()| fs::write(&path, bytes))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }

    /// The C files of stage1, its C library among them.
    pub fn stage1_files(&self) -> Vec<PathBuf> {
        self.c_files_in(STAGE1).collect()
    }

    /// The C files of stage2 and of the stages after it.
    pub fn sscc_files(&self) -> Vec<PathBuf> {
        let shared = self.c_files_in(STAGE1);
        let shared = shared.filter(|path| path != Path::new(STAGE1_MAIN));
        shared.chain(self.c_files_in(SELFHOST)).collect()
    }

    fn c_files_in(&self, folder: &str) -> impl Iterator<Item = PathBuf> {
        let paths = self.files.iter().map(|(path, _)| path);
        let is_c = |path: &&PathBuf| path.extension().is_some_and(|extension| extension == "c");
        let c_files = paths.filter(is_c);
        c_files.filter(move |path| path.starts_with(folder)).cloned()
    }
}

impl Files for Source {
    fn read(&self, wanted: &Path) -> io::Result<Vec<u8>> {
        let found = self.files.iter().find(|(path, _)| path == wanted);
        let (_, bytes) = found.ok_or(io::ErrorKind::NotFound)?;
        Ok(bytes.clone())
    }
}

fn read_checkout(root: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut files = Vec::new();
    for folder in [STAGE1, SELFHOST] {
        ensure!(
            root.join(folder).is_dir(),
            "{} is not a Selfsame source tree: it has no folder {folder}/",
            root.display()
        );
        for entry in WalkDir::new(root.join(folder)) {
            let path = entry?.into_path();
            if path.is_file() {
                let bytes = fs::read(&path);
                let bytes = bytes.with_context(|| format!("cannot read {}", path.display()))?;
                files.push((path.strip_prefix(root)?.to_owned(), bytes));
            }
        }
    }
    Ok(files)
}

/// Editors and file managers leave such files behind, at times with names that end in `.c`.
fn is_hidden(path: &Path) -> bool {
    let mut names = path.iter();
    names.any(|name| name.as_encoded_bytes().starts_with(b"."))
}
