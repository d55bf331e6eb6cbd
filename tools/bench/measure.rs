//! What one run of a command costs.

use std::io::{Read, Seek};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

const BYTES_PER_MIB: f64 = 1024.0 * 1024.0;

#[derive(Clone, Copy)]
pub struct Cost {
    /// Processor time, user and system, with that of the children.
    pub seconds: f64,
    /// The peak resident memory of the largest process.
    pub mebibytes: f64,
}

impl Cost {
    pub const UNKNOWN: Cost = Cost { seconds: f64::INFINITY, mebibytes: f64::INFINITY };

    /// Runs a command, keeps the least of each figure so far, and returns what it printed.
    pub fn measure(&mut self, command: &mut Command) -> Result<Vec<u8>> {
        let name = command.get_program().display().to_string();
        let mut file = tempfile::tempfile()?;
        let child = command.stdout(file.try_clone()?).spawn();
        let ended = child.with_context(|| format!("cannot run {name}"))?.wait4()?;
        ensure!(ended.status.success(), "{name} failed: {}", ended.status);
        let usage = ended.rusage;
        self.seconds = self.seconds.min((usage.utime + usage.stime).as_secs_f64());
        self.mebibytes = self.mebibytes.min(usage.maxrss as f64 / BYTES_PER_MIB);
        let mut output = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut output)?;
        Ok(output)
    }
}

/// The start of a command line, from words such as `gcc -O2`.
pub fn compiler_command(compiler: &str) -> Result<Command> {
    let words = shlex::split(compiler).unwrap_or_default();
    let split = words.split_first();
    let (program, flags) = split.with_context(|| format!("`{compiler}` is not a command"))?;
    let mut command = Command::new(program);
    command.args(flags).arg("-w");
    Ok(command)
}
