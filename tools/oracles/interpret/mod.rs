//! `selfsame interpret`: the reference interpreter, which runs stage0's typed tree and stops at
//! undefined behaviour. It shares nothing with stage0's code generator.
//!
//! Each function is first turned into closures (`routine`, `expression`, `arithmetic`), which then
//! run on a `machine`. All that has an address lives in `memory`, which checks every access. The C
//! library is interpreted like the program, but for the few functions in `primitive`.

mod arithmetic;
mod expression;
mod kernel;
mod machine;
mod memory;
mod primitive;
mod report;
mod routine;

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::process::ExitCode;
use std::{env, iter};

use anyhow::Result;
use clap::Args;

use crate::program::{DiskAndLibrary, Program};
use crate::targets::host;
use machine::Machine;
use memory::Memory;
pub use report::{BEYOND_THE_INTERPRETER, UNDEFINED_STATUS};
use routine::Image;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    program: Program,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
}

/// Once the program has started, it is the program that ends this process.
pub fn run(options: Options) -> Result<ExitCode> {
    let name = options.program.name();
    let arguments = iter::once(name).chain(options.arguments).map(OsString::into_vec).collect();
    let assignment =
        |(name, value): (OsString, OsString)| [name.into_vec(), value.into_vec()].join(&b'=');
    let environment = env::vars_os().map(assignment).collect();
    // The program's system calls go to the host's kernel, so it must know which one that is.
    let mut job = options.program.job();
    job.defines.extend((!host().has_stage0).then(|| host().own_macro.to_owned()));
    selfsame::with_program(&DiskAndLibrary, &job, |program| {
        let mut memory = Memory::default();
        let image = Image::load(program, &mut memory);
        kernel::restore_broken_pipe_signal();
        Machine::new(program, &image, memory).start(arguments, environment);
    })?;
    Ok(ExitCode::SUCCESS)
}
