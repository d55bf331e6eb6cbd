//! A Core program as a command line names it, joined with the embedded C library.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use selfsame::{Files, Job};

use crate::{embedded, input};

/// The folder in which the embedded files appear, to stage0 and in its diagnostics.
const EMBEDDED_ROOT: &str = "<selfsame>";

#[derive(Args)]
pub struct Program {
    /// The program's C files
    #[arg(value_name = "FILE.c", required = true)]
    pub sources: Vec<PathBuf>,
    /// Search DIR for headers
    #[arg(short = 'I', value_name = "DIR")]
    pub include_dirs: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,
}

impl Program {
    /// What the program finds in `argv[0]` when it is not run as a file of its own.
    pub fn name(&self) -> OsString {
        self.sources[0].with_extension("").into()
    }

    /// The `-I` and `-D` flags, for another command.
    pub fn flags(&self) -> Vec<OsString> {
        let includes = self.include_dirs.iter().flat_map(|folder| ["-I".into(), folder.into()]);
        includes.chain(self.defines.iter().map(|define| format!("-D{define}").into())).collect()
    }

    /// The job for stage0, whose files are to be read through [`DiskAndLibrary`].
    pub fn job(&self) -> Job {
        let root = Path::new(EMBEDDED_ROOT);
        let paths = embedded::files().into_iter().map(|(path, _)| path);
        let library = paths.filter(|path| embedded::is_library_source(path));
        let headers = embedded::LIBRARY_INCLUDE_DIRS.map(|folder| root.join(folder));
        Job {
            sources: self.sources.clone(),
            library: library.map(|path| root.join(path)).collect(),
            include_dirs: [self.include_dirs.as_slice(), &headers].concat(),
            defines: self.defines.clone(),
        }
    }
}

pub struct DiskAndLibrary;

impl Files for DiskAndLibrary {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let Ok(wanted) = path.strip_prefix(EMBEDDED_ROOT) else {
            return input::read(path);
        };
        let wanted = embedded::without_detours(wanted);
        let found = embedded::files().into_iter().find(|(path, _)| *path == wanted);
        let (_, bytes) = found.ok_or(io::ErrorKind::NotFound)?;
        Ok(bytes.to_vec())
    }
}
