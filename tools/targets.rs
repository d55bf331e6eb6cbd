//! The list of targets: the one file of the tools, outside `arch/`, that names a processor.

use std::env::{self, consts::ARCH};
use std::ffi::OsStr;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

#[derive(PartialEq)]
pub struct Target {
    pub triple: &'static str,
    /// Runs its programs on another processor.
    pub emulator: &'static str,
    /// The macro by which C code knows the processor.
    pub own_macro: &'static str,
    /// Whether stage0 makes code for it. On any other host the interpreter seeds the chain.
    pub has_stage0: bool,
}

pub static TARGETS: [Target; 2] = [
    Target {
        triple: "x86_64-linux-gnu",
        emulator: "qemu-x86_64",
        own_macro: "__x86_64__",
        has_stage0: true,
    },
    Target {
        triple: "aarch64-linux-gnu",
        emulator: "qemu-aarch64",
        own_macro: "__aarch64__",
        has_stage0: false,
    },
];

/// Tells the emulator where the target's shared libraries are.
const EMULATOR_ROOT: &str = "QEMU_LD_PREFIX";

impl Target {
    /// Runs one of the target's executables under a name, in the emulator if need be. That finds
    /// Debian's cross C library, unless it has been told of another.
    pub fn command(&self, executable: &Path, name: impl AsRef<OsStr>) -> Command {
        if self == host() {
            let mut command = Command::new(executable);
            command.arg0(name);
            return command;
        }
        let mut command = Command::new(self.emulator);
        if env::var_os(EMULATOR_ROOT).is_none() {
            command.arg("-L").arg(Path::new("/usr").join(self.triple));
        }
        command.arg("-0").arg(name).arg(executable);
        command
    }
}

/// The target that this program runs on.
pub fn host() -> &'static Target {
    let found = TARGETS.iter().find(|target| target.triple.starts_with(ARCH));
    found.expect("this program is built only for processors that are targets")
}

pub fn find(triple: &str) -> Result<&'static Target> {
    let found = TARGETS.iter().find(|target| target.triple == triple);
    found.with_context(|| {
        let triples: Vec<_> = TARGETS.iter().map(|target| target.triple).collect();
        format!("the targets are {}", triples.join(" and "))
    })
}
