//! `selfsame interpret-ir`: runs the IR text of a whole program, against the host's C library.
//!
//! The program's memory is this process's memory, so that the library can use its pointers, and
//! each of its functions has a real entry point, so that the library can call it back. A program
//! that is wrong can therefore crash the interpreter just as it would crash itself.

mod arch;
mod arithmetic;
mod execute;
mod host;
mod load;
mod sections;
mod text;
mod vector;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow};
use clap::Args;

use crate::input;

pub use host::{CANNOT_INTERPRET, Libraries};

#[derive(Args)]
pub struct Options {
    /// What `sscc --emit=ir` prints for each of the program's files
    #[arg(value_name = "FILE.ir", required = true)]
    units: Vec<PathBuf>,
    #[command(flatten)]
    libraries: Libraries,
    /// The name that the program is told it has
    #[arg(long, default_value = "a.out")]
    name: OsString,
    /// Read the text, and run nothing
    #[arg(long)]
    check: bool,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
}

/// Once the program has started, it is the program that ends this process.
pub fn run(options: Options) -> Result<ExitCode> {
    let units = options.units.iter().map(|path| read_unit(path)).collect::<Result<Vec<_>>>()?;
    if options.check {
        return Ok(ExitCode::SUCCESS);
    }
    options.libraries.open();
    let program = load::link(units.leak())?;
    host::start(&program, [options.name].into_iter().chain(options.arguments))
}

fn read_unit(path: &Path) -> Result<text::Unit> {
    let text = input::read_text(path).with_context(|| format!("cannot read {}", path.display()))?;
    let unit = text::read(&text);
    unit.map_err(|(line, problem)| anyhow!("{}:{line}: {problem}", path.display()))
}
