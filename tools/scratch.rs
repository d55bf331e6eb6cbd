//! Scratch folders that are removed when they are dropped, and also when a signal ends the run.

use std::fs;
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::thread;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// The folders in use. Whoever holds this lock also holds off the signals.
static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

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
        static WATCHER: Once = Once::new();
        WATCHER.call_once(watch_signals);
        let mut folders = folders();
        let path = make()?;
        folders.push(path.clone());
        Ok(Scratch(path))
    }

    /// The folder's absolute path.
    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut folders = folders();
        folders.retain(|folder| *folder != self.0);
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Makes a folder among the system's temporary files that outlives the run.
pub fn temporary_folder(prefix: &str) -> Result<PathBuf> {
    let folder = tempfile::Builder::new().prefix(prefix).tempdir();
    Ok(folder.context("cannot create a temporary folder")?.keep())
}

/// Runs `action` to its end even if a signal arrives meanwhile.
pub fn uninterrupted<T>(action: impl FnOnce() -> T) -> T {
    let _held = folders();
    action()
}

fn folders() -> MutexGuard<'static, Vec<PathBuf>> {
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch_signals() {
    // Without the watcher a signal only leaves litter behind, so failing here is no error.
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else {
        return;
    };
    thread::spawn(move || {
        for signal in signals.forever() {
            let folders = folders();
            for folder in folders.iter() {
                let _ = fs::remove_dir_all(folder);
            }
            let _ = emulate_default_handler(signal);
        }
    });
}
