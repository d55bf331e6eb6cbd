//! Ends a run cleanly, whether a signal or a limit of the system ends it.
//!
//! A handler can do too little to remove a folder, so a thread waits for the signals. It starts
//! when there is first something to clean up.

use std::ffi::{c_int, c_void};
use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};
use std::{io, mem, ptr, thread};

use libc::{SIGABRT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ, pid_t};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, exit};
use walkdir::WalkDir;

const ENDING_SIGNALS: [c_int; 5] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU];
/// How long a child gets to remove its own temporary files.
const GRACE: Duration = Duration::from_secs(1);

/// What a signal must not leave behind.
pub struct Leftovers {
    pub folders: Vec<DoomedFolder>,
    pub children: Vec<pid_t>,
}

/// A folder that is removed when this is dropped, even if descriptors or memory have run out.
pub struct DoomedFolder {
    pub path: PathBuf,
    reserve: Option<(File, Vec<u8>)>,
}

impl DoomedFolder {
    /// Fails, and removes the folder, if there is no descriptor to set aside.
    pub fn new(path: PathBuf) -> io::Result<DoomedFolder> {
        const MEMORY_RESERVE: usize = 1 << 20;
        let mut folder = DoomedFolder { path, reserve: None };
        folder.reserve = Some((File::open(&folder.path)?, Vec::with_capacity(MEMORY_RESERVE)));
        Ok(folder)
    }
}

impl Drop for DoomedFolder {
    fn drop(&mut self) {
        self.reserve = None;
        if fs::remove_dir_all(&self.path).is_ok() {
            return;
        }
        // This takes more memory, but only one descriptor however deep the folder is.
        let entries = WalkDir::new(&self.path).max_open(1).contents_first(true);
        for entry in entries.into_iter().flatten() {
            let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir(entry.path()));
        }
        let _ = fs::remove_dir(&self.path);
    }
}

static LEFTOVERS: Mutex<Leftovers> =
    Mutex::new(Leftovers { folders: Vec::new(), children: Vec::new() });
static IS_WATCHING: AtomicBool = AtomicBool::new(false);
static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

/// Whoever holds the result holds off the signals.
pub fn leftovers() -> MutexGuard<'static, Leftovers> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// As [`leftovers`], for adding one.
pub fn watched_leftovers() -> io::Result<MutexGuard<'static, Leftovers>> {
    let leftovers = leftovers();
    if !IS_WATCHING.load(Ordering::Relaxed) {
        start_watching()
            .map_err(|error| io::Error::other(format!("cannot watch for signals: {error}")))?;
        IS_WATCHING.store(true, Ordering::Relaxed);
    }
    Ok(leftovers)
}

/// Runs `action` to its end even if a signal arrives meanwhile. The lock stops the watching thread,
/// and the mask serves while there is none.
pub fn uninterrupted<T>(action: impl FnOnce() -> T) -> T {
    let _held = leftovers();
    // SAFETY: all zeros is an empty set, and the calls write only to the two sets.
    unsafe {
        let (mut ending, mut before) = (mem::zeroed(), mem::zeroed());
        for signal in ENDING_SIGNALS {
            libc::sigaddset(&mut ending, signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &ending, &mut before);
        let result = action();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, ptr::null_mut());
        result
    }
}

/// Makes a file that passes `ulimit -f` an error like any other. Unlike ignoring the signal, a
/// handler is not handed down to other programs.
pub fn report_oversized_files() {
    extern "C" fn carry_on(_: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {}
    handle(SIGXFSZ, carry_on);
}

/// Rust aborts when memory or stack runs out. This makes that an error with the status 1.
pub fn report_exhaustion() {
    extern "C" fn on_abort(signal: c_int, cause: *mut libc::siginfo_t, _: *mut c_void) {
        const MESSAGE: &str = "selfsame: error: out of memory or stack; see 'ulimit -a'\n";
        // SAFETY: the kernel passes a valid `cause`, and a handler may make all these calls.
        unsafe {
            if (*cause).si_code != libc::SI_TKILL {
                let _ = emulate_default_handler(signal); // It was sent, and not raised by `abort`.
            }
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            if IS_WATCHING.load(Ordering::Relaxed) {
                IS_EXHAUSTED.store(true, Ordering::SeqCst);
                libc::kill(libc::getpid(), SIGTERM);
                thread::sleep(2 * GRACE);
            }
        }
        exit(1)
    }
    handle(SIGABRT, on_abort);
    share_one_heap_if_limited();
}

/// glibc reserves 64 MiB of addresses for each thread's heap, and failing that takes a page for
/// every allocation.
fn share_one_heap_if_limited() {
    #[cfg(target_env = "gnu")]
    // SAFETY: all zeros is a valid limit, and the first call only fills it in.
    unsafe {
        let mut limit = mem::zeroed();
        if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0
            && limit.rlim_cur != libc::RLIM_INFINITY
        {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

/// For a program that runs in this process, and whose `abort` is its own.
pub fn leave_aborts_alone() {
    // SAFETY: this installs no handler.
    unsafe { libc::signal(SIGABRT, libc::SIG_DFL) };
}

fn handle(signal: c_int, handler: extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void)) {
    // SAFETY: all zeros is a valid action, and the handler has the type that SA_SIGINFO asks for.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = libc::SA_SIGINFO;
        libc::sigaction(signal, &action, ptr::null_mut());
    }
}

/// As under nohup(1).
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid action, and the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

/// The thread comes first, as signals that are caught for nobody would be lost.
fn start_watching() -> io::Result<()> {
    let (sender, receiver) = mpsc::channel::<Signals>();
    thread::Builder::new().spawn(move || {
        if let Some(signal) = receiver.recv().ok().and_then(|mut it| it.forever().next()) {
            clean_up_and_end(signal);
        }
    })?;
    let signals = Signals::new(ENDING_SIGNALS.into_iter().filter(|signal| !is_ignored(*signal)))?;
    sender.send(signals).map_err(io::Error::other)
}

fn clean_up_and_end(signal: c_int) {
    let mut leftovers = leftovers();
    end_children(&leftovers.children);
    leftovers.folders.clear();
    if !IS_EXHAUSTED.load(Ordering::SeqCst) {
        let _ = emulate_default_handler(signal);
    }
    exit(1)
}

/// One that outlasts the grace is killed when this process ends.
fn end_children(children: &[pid_t]) {
    // SAFETY: neither call touches memory.
    let is_running = |child| unsafe { libc::waitpid(child, ptr::null_mut(), libc::WNOHANG) } == 0;
    let ask_to_end = |child| unsafe { libc::kill(child, SIGTERM) };
    let start = Instant::now();
    for &child in children.iter().filter(|child| is_running(**child)) {
        ask_to_end(child);
        while is_running(child) && start.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(1));
        }
    }
}
