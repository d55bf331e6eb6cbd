//! stage0, the seed of the chain: compiles Core, a subset of C, to a static ELF executable.
//!
//! The phases, in order:
//!
//! | Module | Makes |
//! |---|---|
//! | `source`, `lex` | tokens from files |
//! | `preprocess` | the tokens of a translation unit |
//! | `parse`, with `check` | a typed [`tree`] for each definition |
//! | `link` | one program from all the units |
//! | `generate` | x86-64 code |
//! | `elf` | the executable |

pub(crate) mod check;
pub(crate) mod cursor;
pub(crate) mod diagnostic;
pub(crate) mod elf;
pub(crate) mod generate;
pub(crate) mod lex;
pub(crate) mod link;
pub(crate) mod literal;
pub(crate) mod operator;
pub(crate) mod parse;
pub(crate) mod preprocess;
pub(crate) mod source;
pub(crate) mod token;
pub mod tree;
pub(crate) mod types;

pub use diagnostic::Diagnostic;
use diagnostic::Error;
use link::Linker;
use preprocess::Preprocessor;
pub use source::{Disk, Files, Location, Position, Sources};
use std::path::PathBuf;
use std::sync::OnceLock;
use std::{hint, iter, panic, thread};
use tree::Program;

/// The largest stack on which a program is parsed and used. Only what is touched costs memory.
pub const STACK_SIZE: usize = 1 << 30;

/// [`STACK_SIZE`], or less where a limit on addresses would not leave as much again for the heap.
pub fn stack_size() -> usize {
    static SIZE: OnceLock<usize> = OnceLock::new();
    let fits = |size: &usize| hint::black_box(&mut Vec::<u8>::new()).try_reserve(2 * size).is_ok();
    let mut sizes = iter::successors(Some(STACK_SIZE), |size| Some(size / 2));
    *SIZE.get_or_init(|| sizes.find(fits).unwrap_or_default())
}

/// What to compile.
#[derive(Clone, Debug, Default)]
pub struct Job {
    /// The program's C files.
    pub sources: Vec<PathBuf>,
    /// The C library's files, which supply what the program does not define.
    pub library: Vec<PathBuf>,
    /// The folders to search for headers, in order.
    pub include_dirs: Vec<PathBuf>,
    /// Macros for `sources`, each as `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
}

/// Compiles a Core program and returns the bytes of its executable.
pub fn compile(files: &dyn Files, job: &Job) -> Result<Vec<u8>, Diagnostic> {
    with_program(files, job, |program| {
        let executable = generate::code(program).and_then(|code| elf::executable(program, code));
        executable.map_err(|error| error.locate(&program.sources))
    })?
}

/// Checks a Core program and hands it to `user`, on a stack deep enough to walk any tree.
pub fn with_program<T: Send>(
    files: &dyn Files,
    job: &Job,
    user: impl FnOnce(&Program) -> T + Send,
) -> Result<T, Diagnostic> {
    let work = || {
        let mut sources = Sources::default();
        let linker =
            read_units(files, job, &mut sources).map_err(|error| error.locate(&sources))?;
        Ok(user(&linker.finish(sources)?))
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(stack_size()).spawn_scoped(scope, work);
        let no_stack = |error| Diagnostic::new(None, format!("cannot make a stack: {error}"));
        worker.map_err(no_stack)?.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

fn read_units(files: &dyn Files, job: &Job, sources: &mut Sources) -> Result<Linker, Error> {
    let mut preprocessor = Preprocessor::new(files, &job.include_dirs, sources);
    let mut linker = Linker::default();
    for path in &job.sources {
        parse::translation_unit(preprocessor.translation_unit(path, &job.defines)?, &mut linker)?;
    }
    if linker.has_entry() {
        return Ok(linker);
    }
    linker.begin_library();
    for path in &job.library {
        parse::translation_unit(preprocessor.translation_unit(path, &[])?, &mut linker)?;
    }
    Ok(linker)
}
