//! `selfsame compile`: stage0 as a command.

use std::fs;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use clap::Args;
use selfsame::Files;

use crate::output;
use crate::program::{DiskAndLibrary, Program};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    program: Program,
    /// Write the executable to OUT
    #[arg(short, value_name = "OUT", default_value = "a.out")]
    output: PathBuf,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let inputs =
        Inputs { output: identity(&options.output), has_read_output: AtomicBool::new(false) };
    let executable = selfsame::compile(&inputs, &options.program.job())?;
    ensure!(
        !inputs.has_read_output.into_inner(),
        "the output {} is also an input",
        options.output.display()
    );
    output::write(&options.output, &executable, output::EXECUTABLE)?;
    Ok(ExitCode::SUCCESS)
}

/// Reads the program's files, and notices if a source or a header is the file to be written.
struct Inputs {
    output: Option<(u64, u64)>,
    has_read_output: AtomicBool,
}

impl Files for Inputs {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.output.is_some() && identity(path) == self.output {
            self.has_read_output.store(true, Ordering::Relaxed);
        }
        DiskAndLibrary.read(path)
    }
}

/// What tells a regular file from all others, whichever path leads to it.
fn identity(path: &Path) -> Option<(u64, u64)> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.dev(), metadata.ino()))
}
