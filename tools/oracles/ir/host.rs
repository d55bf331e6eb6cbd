//! What an interpreted program gets from this process: memory, libraries, a start and an end.

use std::ffi::{CString, OsString, c_char, c_int};
use std::fmt::Display;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::{io, mem, ptr, slice};

use anyhow::{Result, ensure};
use clap::Args;

use super::arch::call_on_stack;
use super::load::Program;
use super::text::STACK_ALIGNMENT;

/// Begins the line on standard error that says why a program cannot be run here.
pub const CANNOT_INTERPRET: &str = "selfsame: error: cannot interpret: ";

/// The part of the stack that is kept as a guard is one in so many.
const GUARD_SHARE: usize = 64;
const NEWEST_LIBRARY_VERSION: u32 = 9;

#[derive(Args)]
pub struct Libraries {
    /// Link with a library
    #[arg(short = 'l', value_name = "NAME")]
    names: Vec<String>,
    /// Search DIR for libraries
    #[arg(short = 'L', value_name = "DIR")]
    pub folders: Vec<PathBuf>,
}

impl Libraries {
    pub fn flags(&self) -> Vec<OsString> {
        let folders = self.folders.iter().flat_map(|folder| ["-L".into(), folder.into()]);
        folders.chain(self.names.iter().map(|name| format!("-l{name}").into())).collect()
    }

    /// `libm.so` and its like are linker scripts, so the numbered names are tried too. A library
    /// that is not found shows when one of its symbols is missed.
    pub(super) fn open(&self) {
        for name in self.names.iter().map(String::as_str).chain(["m"]) {
            let versions =
                (0..=NEWEST_LIBRARY_VERSION).rev().map(|version| format!("lib{name}.so.{version}"));
            let files: Vec<_> = [format!("lib{name}.so")].into_iter().chain(versions).collect();
            let folders = self.folders.iter().cloned().chain([PathBuf::new()]);
            folders
                .flat_map(|folder| files.iter().map(move |file| folder.join(file)))
                .any(open_library);
        }
    }
}

fn open_library(path: PathBuf) -> bool {
    // SAFETY: this runs the library's constructors, as starting the compiled program would.
    CString::new(path.into_os_string().into_vec()).is_ok_and(|path| unsafe {
        !libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_GLOBAL).is_null()
    })
}

unsafe extern "C" {
    fn at_quick_exit(handler: extern "C" fn()) -> c_int;
    static environ: *const *const c_char;
}

/// Returns the address of a symbol of the C library, or of another that is open.
pub fn find(name: &str) -> Option<u64> {
    let address = match name {
        "pthread_create" | "thrd_create" | "clone" => {
            cannot_interpret(format_args!("the program starts threads with '{name}'"))
        }
        "backtrace" | "_Unwind_Backtrace" | "getcontext" => {
            cannot_interpret(format_args!("the program walks the stack with '{name}'"))
        }
        // glibc has these only in an archive, which this program has been linked with.
        "atexit" => libc::atexit as *const (),
        "at_quick_exit" => at_quick_exit as *const (),
        "pthread_atfork" => libc::pthread_atfork as *const (),
        // SAFETY: the name ends in a null byte.
        _ => unsafe { libc::dlsym(libc::RTLD_DEFAULT, CString::new(name).ok()?.as_ptr()).cast() },
    };
    (!address.is_null()).then_some(address as u64)
}

/// Returns zeroed pages that last as long as the process.
pub fn map(size: usize) -> Result<&'static mut [u8]> {
    let (protection, flags) = (
        libc::PROT_READ | libc::PROT_WRITE,
        libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE,
    );
    // SAFETY: the mapping is new, and never removed.
    unsafe {
        let bytes = libc::mmap(ptr::null_mut(), size.max(1), protection, flags, -1, 0);
        ensure!(
            bytes != libc::MAP_FAILED,
            "cannot map {size} bytes: {}",
            io::Error::last_os_error()
        );
        Ok(slice::from_raw_parts_mut(bytes.cast(), size))
    }
}

fn protect(pages: &[u8], protection: c_int) -> Result<()> {
    // SAFETY: the pages come from `map`, and Rust does not write to them again.
    let status = unsafe { libc::mprotect(pages.as_ptr() as *mut _, pages.len(), protection) };
    ensure!(status == 0, "cannot protect memory: {}", io::Error::last_os_error());
    Ok(())
}

pub fn make_executable(pages: &[u8]) -> Result<()> {
    protect(pages, libc::PROT_READ | libc::PROT_EXEC)
}

pub fn cannot_interpret(reason: impl Display) -> ! {
    eprintln!("{CANNOT_INTERPRET}{reason}");
    // SAFETY: this ends the process, without running any of the program's handlers.
    unsafe { libc::_exit(1) }
}

/// Does as the processor would at a fault. A handler may jump out; if it returns, that is the end.
pub fn die_by(signal: c_int) -> ! {
    // SAFETY: no frame that a handler could jump over has anything to drop.
    unsafe {
        libc::raise(signal);
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        libc::abort()
    }
}

pub fn start<T>(program: &Program, arguments: impl Iterator<Item = OsString>) -> Result<T> {
    let arguments = arguments.map(|argument| Ok(CString::new(argument.into_vec())?.into_raw()));
    let arguments = arguments.chain([Ok(ptr::null_mut())]).collect::<Result<Vec<_>>>()?;
    // An interpreted frame is many times the size of a compiled one.
    let stack = map(selfsame::stack_size() / STACK_ALIGNMENT * STACK_ALIGNMENT)?;
    protect(&stack[..stack.len() / GUARD_SHARE], libc::PROT_NONE)?;
    // SAFETY: the stack is new. The signals are those that Rust's runtime has changed.
    unsafe {
        for signal in [libc::SIGPIPE, libc::SIGSEGV, libc::SIGBUS] {
            libc::signal(signal, libc::SIG_DFL);
        }
        call_on_stack(&(program, arguments), run_program, stack.as_mut_ptr_range().end)
    }
}

extern "C" fn run_program((program, arguments): &(&Program, Vec<*mut c_char>)) -> ! {
    type Main = extern "C" fn(c_int, *const *mut c_char, *const *const c_char) -> c_int;
    // SAFETY: the addresses are those of functions, which may ignore their arguments.
    unsafe {
        let call = |&address: &u64| {
            mem::transmute::<u64, Main>(address)(
                arguments.len() as c_int - 1,
                arguments.as_ptr(),
                environ,
            )
        };
        for &destructor in program.destructors.iter().rev() {
            libc::atexit(mem::transmute::<u64, extern "C" fn()>(destructor));
        }
        *libc::__errno_location() = 0;
        for constructor in &program.constructors {
            call(constructor);
        }
        libc::exit(call(&program.main))
    }
}
