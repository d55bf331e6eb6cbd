//! stage0, the seed of the chain: compiles Core, a subset of C, to a static ELF executable.
#![allow(dead_code, unused)]

mod diagnostic;
mod source;

pub use diagnostic::Diagnostic;
pub use source::{Disk, Files, Location, Position, Sources};
use std::path::PathBuf;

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
    Err(Diagnostic::new(None, "stage0 has no code generator yet"))
}
