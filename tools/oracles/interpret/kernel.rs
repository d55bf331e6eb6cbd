//! Passes a program's system calls to the kernel, with buffers in place of its pointers.

use std::io;

use libc::c_long;
use selfsame::Position;

use super::machine::Machine;
use super::memory::{Address, Fault, Memory};
use super::primitive::{arguments, search};

/// What an argument of a system call is.
#[derive(Clone, Copy)]
enum Argument {
    Number,
    Path,
    /// A pointer to so many bytes, which the kernel reads. It may be null.
    Input(usize),
    /// A pointer to so many bytes, which the kernel fills. It may be null.
    Output(usize),
    /// A pointer to bytes that the kernel reads, whose number is the next argument.
    Source,
    /// The same for bytes that it writes; the result says how many it did.
    Sink,
}

fn signature(number: c_long) -> Option<&'static [Argument]> {
    use Argument::*;
    const STATUS: Argument = Output(size_of::<libc::stat>());
    const SIGNAL_ACTION_SIZE: usize = 32;
    const SIGNAL_SET_SIZE: usize = 8;
    const TERMINAL_SETTINGS_SIZE: usize = 36;
    Some(match number {
        libc::SYS_getpid | libc::SYS_getppid => &[],
        libc::SYS_close | libc::SYS_umask | libc::SYS_exit_group => &[Number],
        libc::SYS_clone
        | libc::SYS_fcntl
        | libc::SYS_kill
        | libc::SYS_ftruncate
        | libc::SYS_fchmod => &[Number, Number],
        libc::SYS_lseek | libc::SYS_dup3 => &[Number, Number, Number],
        libc::SYS_read | libc::SYS_getdents64 => &[Number, Sink, Number],
        libc::SYS_write => &[Number, Source, Number],
        libc::SYS_openat => &[Number, Path, Number, Number],
        libc::SYS_unlinkat | libc::SYS_faccessat | libc::SYS_mkdirat | libc::SYS_fchmodat => {
            &[Number, Path, Number]
        }
        libc::SYS_memfd_create => &[Path, Number],
        libc::SYS_renameat => &[Number, Path, Number, Path],
        libc::SYS_readlinkat => &[Number, Path, Sink, Number],
        libc::SYS_getcwd => &[Sink, Number],
        libc::SYS_newfstatat => &[Number, Path, STATUS, Number],
        libc::SYS_fstat => &[Number, STATUS],
        libc::SYS_pipe2 => &[Output(size_of::<[libc::c_int; 2]>()), Number],
        libc::SYS_wait4 => &[Number, Output(size_of::<libc::c_int>()), Number],
        libc::SYS_clock_gettime => &[Number, Output(size_of::<libc::timespec>())],
        libc::SYS_getrlimit => &[Number, Output(size_of::<libc::rlimit>())],
        libc::SYS_setrlimit => &[Number, Input(size_of::<libc::rlimit>())],
        libc::SYS_rt_sigaction => {
            &[Number, Input(SIGNAL_ACTION_SIZE), Output(SIGNAL_ACTION_SIZE), Number]
        }
        libc::SYS_rt_sigprocmask => {
            &[Number, Input(SIGNAL_SET_SIZE), Output(SIGNAL_SET_SIZE), Number]
        }
        libc::SYS_ioctl => &[Number, Number, Output(TERMINAL_SETTINGS_SIZE)],
        _ => return None,
    })
}

/// Some calls do many things, and their signatures hold only for what the C library asks of them.
fn is_known_use(number: c_long, values: &[u64]) -> bool {
    match number {
        libc::SYS_ioctl => values[1] == libc::TCGETS,
        libc::SYS_fcntl => values[1] == libc::F_GETFD as u64,
        libc::SYS_clone => values[..2] == [libc::SIGCHLD as u64, 0],
        _ => true,
    }
}

/// Returns the buffer that stands in for an argument, if that is a pointer.
fn buffer(
    memory: &Memory,
    argument: Argument,
    value: Address,
    next: u64,
) -> Result<Option<Vec<u8>>, Fault> {
    let (size, is_read) = match argument {
        Argument::Number => return Ok(None),
        Argument::Input(_) | Argument::Output(_) if value == 0 => return Ok(None),
        Argument::Source | Argument::Sink if next == 0 => return Ok(Some(Vec::new())),
        Argument::Path => (search(memory, value, 0, usize::MAX)?.unwrap_or_default() + 1, true),
        Argument::Input(size) => (size, true),
        Argument::Output(size) => (size, false),
        Argument::Source => (next as usize, true),
        Argument::Sink => (next as usize, false),
    };
    match is_read {
        true => memory.bytes(value, size).map(|bytes| Some(bytes.to_vec())),
        false => memory.check_writable(value, size).map(|()| Some(vec![0; size])),
    }
}

pub fn system_call(machine: &mut Machine, at: Position) -> u64 {
    let [number, values @ ..]: [u64; 7] = arguments(machine);
    if number as c_long == libc::SYS_sigaltstack {
        // The program's faults are the interpreter's to report, so it gets no stack to handle them.
        return -libc::ENOSYS as u64;
    }
    let number = number as c_long;
    let Some(signature) = signature(number).filter(|_| is_known_use(number, &values)) else {
        machine.give_up(at, format!("system call {number} is not supported"));
    };
    let stand_in = |(index, &argument)| {
        machine.access(at, |memory| buffer(memory, argument, values[index], values[index + 1]))
    };
    let mut buffers: Vec<_> = signature.iter().enumerate().map(stand_in).collect();
    let result = enter_kernel(number, &values, &mut buffers);
    for ((argument, buffer), address) in signature.iter().zip(buffers).zip(values) {
        let filled = match (argument, &buffer) {
            (Argument::Output(_), Some(buffer)) if result >= 0 => buffer,
            (Argument::Sink, Some(buffer)) if result > 0 => &buffer[..result as usize],
            _ => continue,
        };
        machine.access(at, |memory| {
            memory.bytes_to_set(address, filled.len()).map(|to| to.copy_from_slice(filled))
        });
    }
    result as u64
}

/// Returns the result, or a negated error number.
fn enter_kernel(number: c_long, values: &[u64], buffers: &mut [Option<Vec<u8>>]) -> c_long {
    let mut words = [0; 4];
    for (index, buffer) in buffers.iter_mut().enumerate() {
        words[index] = buffer.as_mut().map_or(values[index], |buffer| buffer.as_mut_ptr() as u64);
    }
    // SAFETY: `signature` lists only calls that touch no memory but the buffers, at their sizes.
    match unsafe { libc::syscall(number, words[0], words[1], words[2], words[3]) } {
        -1 => -c_long::from(io::Error::last_os_error().raw_os_error().unwrap_or(libc::EIO)),
        result => result,
    }
}

/// Rust ignores `SIGPIPE`, where a C program is ended by it.
pub fn restore_broken_pipe_signal() {
    // SAFETY: this installs no handler.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
}
