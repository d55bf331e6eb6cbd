//! The list of targets: the one file of the tools, outside `arch/`, that names a processor.

use std::env::consts::ARCH;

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
