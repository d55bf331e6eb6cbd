//! The programs under test. Each can be replaced through the environment variable of its name;
//! otherwise the first case that asks for a compiler runs the chain.

use std::env;
use std::path::{self, Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Result, anyhow};

use crate::process::{Run, command_within};

const CHAIN_FOLDER: &str = "build/suite";
const CHAIN_SECONDS: u32 = 600;

/// The source root, where Cargo starts a test.
pub fn root() -> &'static Path {
    static ROOT: LazyLock<PathBuf> =
        LazyLock::new(|| env::current_dir().expect("the working folder exists"));
    &ROOT
}

pub fn selfsame() -> PathBuf {
    replacement("SELFSAME").unwrap_or_else(|| env!("CARGO_BIN_EXE_selfsame").into())
}

pub fn stage1() -> Result<PathBuf> {
    replacement("STAGE1").map_or_else(|| built("stage1"), Ok)
}

pub fn sscc() -> Result<PathBuf> {
    replacement("SSCC").map_or_else(|| built("bin/sscc"), Ok)
}

fn replacement(variable: &str) -> Option<PathBuf> {
    path::absolute(env::var_os(variable)?).ok()
}

fn built(name: &str) -> Result<PathBuf> {
    static CHAIN: LazyLock<Result<String>> = LazyLock::new(|| {
        command_within(CHAIN_SECONDS, selfsame())
            .args(["bootstrap", "--source", ".", "--out", CHAIN_FOLDER])
            .succeed()
    });
    match &*CHAIN {
        Ok(_) => Ok(root().join(CHAIN_FOLDER).join(name)),
        Err(error) => Err(anyhow!("the chain failed: {error:#}")),
    }
}
