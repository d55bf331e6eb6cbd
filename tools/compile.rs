//! `selfsame compile`: stage0 as a command.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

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
    let executable = selfsame::compile(&DiskAndLibrary, &options.program.job())?;
    output::write(&options.output, &executable, output::EXECUTABLE)?;
    Ok(ExitCode::SUCCESS)
}
