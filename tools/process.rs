//! Runs other programs, with a limit on their time. None of them outlives this one.

use std::io::{self, ErrorKind};
use std::os::unix::process::{CommandExt, parent_id};
use std::process::{self, Child, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

use crate::signals;

/// Runs a command to its end and returns its status, or kills it after `limit` and returns `None`.
pub fn run_within(limit: Duration, command: &mut Command) -> io::Result<Option<ExitStatus>> {
    let mut leftovers = signals::watched_leftovers()?;
    let mut child = spawn(tie_to_this_process(command))?;
    let id = child.id().cast_signed();
    leftovers.children.push(id);
    drop(leftovers);
    let status = wait_within(limit, &mut child);
    signals::leftovers().children.retain(|other| *other != id);
    status
}

/// Has the kernel kill the command's process when the thread that starts it ends, however it ends.
pub fn tie_to_this_process(command: &mut Command) -> &mut Command {
    let parent = process::id();
    let request = move || {
        // SAFETY: this request touches no memory.
        unsafe { libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL) };
        // The parent may have died before the request was made.
        if parent_id() == parent { Ok(()) } else { Err(ErrorKind::Interrupted.into()) }
    };
    // SAFETY: the closure makes system calls only, and allocates nothing.
    unsafe { command.pre_exec(request) }
}

/// Asks at intervals that grow with the time waited. Waiting for SIGCHLD would need descriptors,
/// which may be used up.
fn wait_within(limit: Duration, child: &mut Child) -> io::Result<Option<ExitStatus>> {
    const SHORTEST_PAUSE: Duration = Duration::from_micros(500);
    const PAUSES_PER_WAIT: u32 = 100;
    let start = Instant::now();
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(SHORTEST_PAUSE.max(start.elapsed() / PAUSES_PER_WAIT));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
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
