//! Run tests by way of `sscc --emit=c`: printing the printed text must change nothing, and gcc and
//! clang must each make a program of it that prints `NAME.out`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use libtest_mimic::Trial;
use pretty_assertions::StrComparison;

use crate::case::{Case, trial};
use crate::process::{Run, command, text_of};
use crate::programs::sscc;

const COMPILERS: [&str; 2] = ["gcc", "clang-19"];
const PRINTED: &str = "printed.c";

/// The beginnings of those flags of a test that printed C has no way to say.
const UNPRINTABLE_FLAGS: [&str; 6] =
    ["-l", "-m", "-pthread", "-fsigned-char", "-funsigned-char", "-ftrivial-auto-var-init"];

pub fn trials(case: &Case) -> Vec<Trial> {
    let compilers = case.directive("plain-c").unwrap_or_else(|| COMPILERS.map(String::from).into());
    let built = compilers.into_iter().map(|compiler| {
        let mut needs = case.directive("needs").unwrap_or_default();
        needs.push(compiler.clone());
        let (name, case) = (format!("{}::{compiler}-plain-c", case.name()), case.clone());
        trial(name, &needs, move |scratch| build_and_run(&case, &compiler, scratch))
    });
    built.chain([case.trial(format!("{}::plain-c", case.name()), print_twice)]).collect()
}

fn unprintable_flags(case: &Case) -> Vec<String> {
    let mut flags = case.directive("flags").unwrap_or_default();
    flags.retain(|flag| UNPRINTABLE_FLAGS.iter().any(|start| flag.starts_with(start)));
    flags
}

fn print(source: &Path, flags: &[String], scratch: &Path) -> Result<String> {
    command(&sscc()?)
        .current_dir(scratch)
        .args(["-w", "--emit=c"])
        .arg(source)
        .args(flags)
        .succeed()
}

fn print_twice(case: &Case, scratch: &Path) -> Result<()> {
    let unmarked = |flags: Vec<String>| [flags, vec!["-P".into()]].concat();
    let first = print(&case.path, &unmarked(case.directive("flags").unwrap_or_default()), scratch)?;
    fs::write(scratch.join(PRINTED), &first)?;
    let second = print(Path::new(PRINTED), &unmarked(unprintable_flags(case)), scratch)?;
    ensure!(first == second, "the text has changed\n{}", StrComparison::new(&first, &second));
    Ok(())
}

fn build_and_run(case: &Case, compiler: &str, scratch: &Path) -> Result<()> {
    let text = print(&case.path, &case.directive("flags").unwrap_or_default(), scratch)?;
    fs::write(scratch.join(PRINTED), text)?;
    command(Path::new(compiler))
        .current_dir(scratch)
        .args(["-w", PRINTED, "-o", "program", "-lm"])
        .args(unprintable_flags(case))
        .args(case.directive("plain-c-flags").unwrap_or_default())
        .succeed()?;
    let actual = command(Path::new("./program")).current_dir(scratch).succeed()?;
    let expected =
        fs::read(case.path.with_extension("out")).context("cannot read the .out file")?;
    let expected = text_of(&expected);
    ensure!(
        actual == expected,
        "wrong output (left is expected)\n{}",
        StrComparison::new(&expected, &actual)
    );
    Ok(())
}
