//! Asks the compiler under test what it has, so that the hunt also works on other releases.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

use super::c::{Feature, PROBES};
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

/// Finds the features that the compiler refuses, and tells the user.
pub fn missing_features(compiler: &Path) -> Result<Vec<Feature>> {
    let mut missing = Vec::new();
    for (feature, name, text) in PROBES {
        if compile(compiler, &[], text)?.status.code() == Some(1) {
            terminal::show_progress(format!(
                "The compiler refuses {name}, so the programs have none."
            ));
            missing.push(feature);
        }
    }
    Ok(missing)
}
