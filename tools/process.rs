//! Runs other programs, with a limit on their time.

use std::io::{self, ErrorKind};
use std::process::{Child, Command, ExitStatus};
use std::thread;
use std::time::Duration;

use wait_timeout::ChildExt;

/// Runs a command to its end and returns its status, or kills it after `limit` and returns `None`.
pub fn run_within(limit: Duration, command: &mut Command) -> io::Result<Option<ExitStatus>> {
    let mut child = spawn(command)?;
    let status = child.wait_timeout(limit)?;
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    Ok(status)
}

/// A program that was just written is busy while a child that another thread is starting still
/// holds its descriptor, which lasts only until that child's exec.
fn spawn(command: &mut Command) -> io::Result<Child> {
    const MOST_RETRIES: usize = 100;
    const PAUSE: Duration = Duration::from_millis(10);
    for _ in 0..MOST_RETRIES {
        match command.spawn() {
            Err(error) if error.kind() == ErrorKind::ExecutableFileBusy => thread::sleep(PAUSE),
            result => return result,
        }
    }
    command.spawn()
}
