//! Finds the C compilers, other than stage0, from which the chain can start.

use std::env;
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path, PathBuf};

const USUAL_ROOTS: [&str; 3] = ["gcc", "clang", "tcc"];
/// Distributions install `clang-19` and the like, at times with no plain `clang`.
const NEWEST_VERSION: u32 = 40;

pub struct Root {
    pub name: String,
    /// Where it is, if it was found.
    pub path: Option<PathBuf>,
    /// Whether it was asked for by name, so that its absence is a failure.
    pub is_required: bool,
}

/// The roots that were asked for, or the usual ones if none was.
pub fn choose(requested: &[PathBuf]) -> Vec<Root> {
    if requested.is_empty() {
        return USUAL_ROOTS.map(usual_root).into();
    }
    requested.iter().map(|name| root(name, true)).collect()
}

fn usual_root(name: &str) -> Root {
    let versions = (1..=NEWEST_VERSION).rev();
    let names = versions.map(|version| format!("{name}-{version}"));
    let mut versioned = names.map(|name| root(Path::new(&name), false));
    match root(Path::new(name), false) {
        plain if plain.path.is_some() => plain,
        plain => versioned.find(|root| root.path.is_some()).unwrap_or(plain),
    }
}

fn root(name: &Path, is_required: bool) -> Root {
    Root {
        name: name.display().to_string(),
        path: locate(name).and_then(|path| path::absolute(path).ok()),
        is_required,
    }
}

/// Looks a program up as a shell does.
pub fn locate(name: &Path) -> Option<PathBuf> {
    if name.components().count() > 1 {
        return is_program(name).then(|| name.to_owned());
    }
    let folders = env::var_os("PATH")?;
    let mut candidates = env::split_paths(&folders).map(|folder| folder.join(name));
    candidates.find(|path| is_program(path))
}

fn is_program(path: &Path) -> bool {
    const ANYONE_MAY_EXECUTE: u32 = 0o111;
    path.metadata().is_ok_and(|metadata| {
        metadata.is_file() && metadata.permissions().mode() & ANYONE_MAY_EXECUTE != 0
    })
}
