//! Scratch folders that are removed when they are dropped, and also when a signal ends the run.

use std::fs;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};

use crate::signals::{self, DoomedFolder};

pub struct Scratch(PathBuf);

impl Scratch {
    /// Makes a folder among the system's temporary files.
    pub fn new() -> Result<Scratch> {
        Scratch::adopt(|| temporary_folder("selfsame-"))
    }

    /// Makes the folder `path`, in place of whatever a killed run has left there.
    pub fn at(path: &Path) -> Result<Scratch> {
        Scratch::adopt(|| {
            let _ = fs::remove_dir_all(path);
            fs::create_dir(path).with_context(|| format!("cannot create {}", path.display()))?;
            Ok(path::absolute(path)?)
        })
    }

    fn adopt(make: impl FnOnce() -> Result<PathBuf>) -> Result<Scratch> {
        let mut leftovers = signals::watched_leftovers()?;
        let path = make()?;
        leftovers
            .folders
            .push(DoomedFolder::new(path.clone()).context("cannot open a new folder")?);
        Ok(Scratch(path))
    }

    /// The folder's absolute path.
    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        signals::leftovers().folders.retain(|folder| folder.path != self.0);
    }
}

/// Makes a folder among the system's temporary files that outlives the run.
pub fn temporary_folder(prefix: &str) -> Result<PathBuf> {
    let folder = tempfile::Builder::new().prefix(prefix).tempdir();
    Ok(folder.context("cannot create a temporary folder")?.keep())
}
