//! The compilers for one target, and the way to run what they make.

use std::ffi::OsStr;
use std::process::Command;

use anyhow::Result;

use crate::process::command;
use crate::programs::sscc;

#[derive(Clone, Copy)]
pub enum Toolchain {
    Host,
    /// Debian's cross compiler, C library and emulator.
    Aarch64,
}

const TARGET_FLAG: &str = "--target=aarch64-linux-gnu";
const CROSS_GCC: &str = "aarch64-linux-gnu-gcc";
const CROSS_ROOT: &str = "/usr/aarch64-linux-gnu";
const EMULATOR: &str = "qemu-aarch64";

impl Toolchain {
    pub fn needs(self) -> Vec<String> {
        match self {
            Toolchain::Host => Vec::new(),
            Toolchain::Aarch64 => [CROSS_GCC, CROSS_ROOT, EMULATOR].map(String::from).into(),
        }
    }

    /// A test's `-m` flags are meant for the host.
    pub fn takes(self, flag: &str) -> bool {
        matches!(self, Toolchain::Host) || !flag.starts_with("-m")
    }

    /// For a compiler that has every target.
    fn aimed(self, compiler: impl AsRef<OsStr>) -> Command {
        let mut command = command(compiler);
        command.args(matches!(self, Toolchain::Aarch64).then_some(TARGET_FLAG));
        command
    }

    pub fn sscc(self) -> Result<Command> {
        Ok(self.aimed(sscc()?))
    }

    pub fn clang(self) -> Command {
        self.aimed("clang-19")
    }

    pub fn gcc(self) -> Command {
        match self {
            Toolchain::Host => command("gcc"),
            Toolchain::Aarch64 => command(CROSS_GCC),
        }
    }

    pub fn start(self, executable: &str) -> Command {
        let Toolchain::Aarch64 = self else { return command(executable) };
        let mut emulator = command(EMULATOR);
        emulator.args(["-L", CROSS_ROOT, executable]);
        emulator
    }
}
