//! `selfsame verify`: runs the chain and then every check of it. docs/verification.md says what
//! each check proves.

mod checks;
mod report;
mod roots;

use std::path::{self, Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use crate::chain::source::{Selection, Source};
use crate::chain::workshop::Workshop;
use crate::chain::{Chain, FIXPOINTS};
use crate::scratch::Scratch;
use crate::targets::{TARGETS, host};
use crate::terminal::{show_error, show_result};
use crate::{input, output};
use checks::Subject;
use report::Report;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Another C compiler to start the chain from [default: gcc, clang and tcc, if on the PATH]
    #[arg(long = "root", value_name = "CC")]
    roots: Vec<PathBuf>,
    /// Check that FILE is the sscc that the source builds
    #[arg(long, value_name = "FILE")]
    compiler: Option<PathBuf>,
    /// Check that the hashes are those of an earlier run
    #[arg(long, value_name = "SHA256SUMS")]
    expect: Option<PathBuf>,
    /// Leave out a check, which is then shown as skipped
    #[arg(long, value_name = "CHECK", value_parser = [checks::CROSS, checks::INTERPRETED, checks::REPRODUCIBLE, checks::ROOT])]
    skip: Vec<String>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Also write the results to FILE as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let source = Source::load(&options.selection)?;
    for path in options.roots.iter().chain(&options.compiler).chain(&options.expect) {
        input::note(path);
    }
    options.junit.as_deref().map(output::ensure_no_input).transpose()?;
    let scratch = Scratch::new()?;
    let workshop = Workshop::new(&source, scratch.path())?;
    let mut report = Report::new(options.skip.clone());
    let mut chain = None;
    report.check("chain", || {
        let built = chain.insert(Chain::build(&workshop).inspect_err(show_error)?);
        Ok(format!("{} stages built", built.stages.len()))
    });
    if let Some(chain) = &chain {
        report.record_hashes(chain);
        let workshop = &workshop;
        run_checks(&Subject { workshop, chain }, &options, &mut report);
    }
    publish(&report, &options)?;
    Ok(ExitCode::from(u8::from(!report.passed())))
}

fn run_checks(subject: &Subject, options: &Options, report: &mut Report) {
    for pair in FIXPOINTS {
        report.check(&format!("fixpoint:{}", pair.0), || subject.fixpoint(pair));
    }
    if let Some(path) = &options.compiler {
        report.check("compiler", || subject.compiler(path));
    }
    if let Some(path) = &options.expect {
        report.check("expect", || subject.expect(path));
    }
    for (number, root) in (1..).zip(roots::choose(&options.roots)) {
        let name = format!("{}:{}", checks::ROOT, root.name);
        match &root.path {
            None if !root.is_required => report.skip(&name, "not on the PATH"),
            _ => report.check(&name, || subject.root(number, &root)),
        }
    }
    report.check(checks::REPRODUCIBLE, || subject.reproducible());
    report.check(checks::INTERPRETED, || subject.interpreted());
    for target in TARGETS.iter().filter(|target| *target != host()) {
        let name = format!("{}:{}", checks::CROSS, target.triple);
        match roots::locate(Path::new(target.emulator)) {
            Some(path) => report.check(&name, || subject.cross(target, &path::absolute(path)?)),
            None => report.skip(&name, &format!("{} is not on the PATH", target.emulator)),
        }
    }
}

fn publish(report: &Report, options: &Options) -> Result<()> {
    show_result(if options.json { report.json() } else { report.table() })?;
    match &options.junit {
        Some(path) => output::write(path, report.junit().as_bytes(), output::TEXT),
        None => Ok(()),
    }
}
