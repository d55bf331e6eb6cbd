//! Reject tests: sscc must report one error on each line marked `// error`, and no other.

use std::path::Path;

use anyhow::{Result, ensure};
use libtest_mimic::Trial;

use crate::case::Case;
use crate::process::{Run, command};
use crate::programs::sscc;

pub fn trials() -> Vec<Trial> {
    Case::all("reject")
        .filter(|case| case.has_extension("c"))
        .map(|case| case.trial(case.name(), check))
        .collect()
}

fn check(case: &Case, scratch: &Path) -> Result<()> {
    let marked = marked_lines(&case.text);
    ensure!(!marked.is_empty(), "no line is marked `// error`");
    for level in ["-O0", "-O2"] {
        let outcome = command(sscc()?)
            .current_dir(case.folder())
            .args(case.directive("flags").unwrap_or_default())
            .args([level, "-c", case.file_name(), "-o"])
            .arg(scratch.join("rejected.o"))
            .outcome()?;
        let reported = reported_lines(&outcome.stderr);
        ensure!(
            outcome.code() == 1 && reported == marked,
            "at {level}, expected errors on lines {marked:?} but got {reported:?} and {}\n{}",
            outcome.status,
            outcome.stderr
        );
    }
    Ok(())
}

fn marked_lines(source: &str) -> Vec<usize> {
    let lines = (1..).zip(source.lines());
    let marked = lines.filter(|(_, line)| line.contains("// error"));
    marked.map(|(number, _)| number).collect()
}

/// The line of each error, in rising order, with 0 for an error that has no position.
fn reported_lines(diagnostics: &str) -> Vec<usize> {
    let line_of = |position: &str| position.split(':').nth(1)?.parse().ok();
    let mut lines: Vec<_> = diagnostics
        .lines()
        .filter_map(|line| line.split_once(": error: "))
        .map(|(position, _)| line_of(position).unwrap_or(0))
        .collect();
    lines.sort_unstable();
    lines
}
