//! Asks the compiler under test what it has, so that the hunt also works on other releases.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

use super::c::{Feature, PROBES};
use super::flags::{COMMON, Flag};
use crate::scratch::Scratch;
use crate::terminal;

fn compile(compiler: &Path, flags: &[&str], text: &str) -> Result<Output> {
    let scratch = Scratch::new()?;
    let source = scratch.path().join("probe.c");
    fs::write(&source, text)?;
    let output = Command::new(compiler).args(flags).arg("--emit=ir").arg(source).output();
    output.with_context(|| {
        format!("cannot start {}; `selfsame bootstrap` builds sscc", compiler.display())
    })
}

/// The name of each pass opens a line of `--time-passes`.
pub fn passes(compiler: &Path) -> Result<Vec<String>> {
    let output = compile(compiler, &["-O2", "--time-passes"], "")?;
    let listing = String::from_utf8_lossy(&output.stderr);
    let rows = listing.lines().filter(|line| line.contains(" runs"));
    let names: Vec<_> = rows.filter_map(|row| row.split(' ').next()).map(String::from).collect();
    ensure!(!names.is_empty(), "{} does not list its passes, as sscc does", compiler.display());
    Ok(names)
}

/// Whether the compiler refuses the flags or the text. If so, the user is told.
fn refuses(compiler: &Path, what: &str, flags: &[&str], text: &str) -> Result<bool> {
    let is_refused = compile(compiler, flags, text)?.status.code() == Some(1);
    if is_refused {
        terminal::show_progress(format!("The compiler refuses {what}, so the hunt does without."));
    }
    Ok(is_refused)
}

pub fn missing_features(compiler: &Path) -> Result<Vec<Feature>> {
    let mut missing = Vec::new();
    for (feature, name, text) in PROBES {
        missing.extend(refuses(compiler, name, &[], text)?.then_some(feature));
    }
    Ok(missing)
}

pub fn accepted_flags(compiler: &Path) -> Result<Vec<Flag>> {
    let mut accepted = Vec::new();
    for flag @ (text, _) in COMMON {
        accepted.extend((!refuses(compiler, text, &[text], "")?).then_some(flag));
    }
    Ok(accepted)
}
