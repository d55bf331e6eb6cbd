//! Reject tests: sscc must report one error on each line that ends in `// error: MESSAGE`, with a
//! message that holds that text, and no other error.

use std::path::Path;

use anyhow::{Result, ensure};
use libtest_mimic::Trial;

use crate::case::Case;
use crate::process::{Run, command};
use crate::programs::sscc;

const MARK: &str = "// error";

/// A line's number and a message.
type Diagnostic<'a> = (usize, &'a str);

pub fn trials() -> Vec<Trial> {
    Case::all("reject")
        .filter(|case| case.has_extension("c"))
        .map(|case| case.trial(case.name(), check))
        .collect()
}

fn check(case: &Case, scratch: &Path) -> Result<()> {
    let marked = marked_errors(&case.text)?;
    ensure!(!marked.is_empty(), "no line is marked `{MARK}: MESSAGE`");
    for level in ["-O0", "-O2"] {
        let outcome = command(sscc()?)
            .current_dir(case.folder())
            .args(case.directive("flags").unwrap_or_default())
            .args([level, "-c", case.file_name(), "-o"])
            .arg(scratch.join("rejected.o"))
            .outcome()?;
        let reported = reported_errors(&outcome.stderr);
        let is_met = |wanted: &Diagnostic| {
            reported.iter().any(|(line, message)| *line == wanted.0 && message.contains(wanted.1))
        };
        let missed: Vec<_> = marked.iter().filter(|wanted| !is_met(wanted)).collect();
        ensure!(
            outcome.code() == 1 && reported.len() == marked.len() && missed.is_empty(),
            "at {level}, expected {} errors, but got {} and {}; missing are {missed:?}\n{}",
            marked.len(),
            reported.len(),
            outcome.status,
            outcome.stderr
        );
    }
    Ok(())
}

fn marked_errors(source: &str) -> Result<Vec<Diagnostic<'_>>> {
    let mut marked = Vec::new();
    for (number, line) in (1..).zip(source.lines()) {
        if let Some((_, rest)) = line.split_once(MARK) {
            let message = rest.strip_prefix(": ").unwrap_or_default().trim();
            ensure!(!message.is_empty(), "line {number} must state its message: `{MARK}: MESSAGE`");
            marked.push((number, message));
        }
    }
    Ok(marked)
}

/// An error that has no position counts as one on line 0.
fn reported_errors(diagnostics: &str) -> Vec<Diagnostic<'_>> {
    let line_of = |position: &str| position.split(':').nth(1)?.parse().ok();
    let errors = diagnostics.lines().filter_map(|line| line.split_once(": error: "));
    errors.map(|(position, message)| (line_of(position).unwrap_or(0), message)).collect()
}
