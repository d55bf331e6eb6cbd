//! Runs programs for the tests, with limits on their time and their output.

use std::ffi::OsStr;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::thread;

use anyhow::{Context, Result, ensure};

/// Generous, because it only has to tell a hang from a loaded machine.
const DEFAULT_SECONDS: u32 = 60;
const MOST_OUTPUT_BYTES: u64 = 16 << 20;
/// What timeout(1) exits with when the time is up.
const TIMED_OUT: i32 = 124;

pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The status as a shell reports it.
    pub fn code(&self) -> i32 {
        let by_signal = || 128 + self.status.signal().unwrap_or_default();
        self.status.code().unwrap_or_else(by_signal)
    }
}

pub fn command(program: impl AsRef<OsStr>) -> Command {
    command_within(DEFAULT_SECONDS, program)
}

/// A command that is stopped after `seconds`, along with whatever it has started.
pub fn command_within(seconds: u32, program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("timeout");
    command.args(["--kill-after=5", &seconds.to_string()]);
    command.arg(program);
    command
}

pub trait Run {
    /// Runs the command to its end, whatever its status.
    fn outcome(&mut self) -> Result<Outcome>;

    /// Runs a command that must exit 0, and returns its standard output.
    fn succeed(&mut self) -> Result<String>;
}

impl Run for Command {
    fn outcome(&mut self) -> Result<Outcome> {
        self.stdin(Stdio::null());
        self.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = self.spawn().with_context(|| describe(self))?;
        let errors = child.stderr.take();
        let reader = thread::spawn(|| read_text(errors));
        let stdout = read_text(child.stdout.take())?;
        let stderr = reader.join().expect("reading does not panic")?;
        let status = child.wait()?;
        ensure!(status.code() != Some(TIMED_OUT), "out of time: {}\n{stderr}", describe(self));
        Ok(Outcome { status, stdout, stderr })
    }

    fn succeed(&mut self) -> Result<String> {
        let outcome = self.outcome()?;
        ensure!(
            outcome.status.success(),
            "{}: {}\n{}{}",
            outcome.status,
            describe(self),
            outcome.stdout,
            outcome.stderr
        );
        Ok(outcome.stdout)
    }
}

fn read_text(pipe: Option<impl Read>) -> Result<String> {
    let mut bytes = Vec::new();
    let pipe = pipe.context("the stream is not piped")?;
    pipe.take(MOST_OUTPUT_BYTES).read_to_end(&mut bytes)?;
    Ok(text_of(&bytes))
}

/// Bytes as text, with those that are not UTF-8 written as `\xNN` so that they still compare.
pub fn text_of(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}

/// The command line, less the words that `command_within` put in front.
fn describe(command: &Command) -> String {
    let words: Vec<_> = command.get_args().skip(2).collect();
    words.join(OsStr::new(" ")).display().to_string()
}
