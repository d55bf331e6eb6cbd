//! Golden tests: a file names a command, and `NAME.golden` holds what the command must print and
//! exit with.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use goldenfile::Mint;
use libtest_mimic::Trial;

use crate::case::Case;
use crate::process::{Outcome, Run, command};
use crate::programs::{selfsame, sscc, stage1};

pub fn trials() -> Vec<Trial> {
    let (goldens, inputs): (Vec<_>, Vec<_>) =
        Case::all("golden").partition(|case| case.has_extension("golden"));
    let has_command = |case: &&Case| case.directive("command").is_some();
    let cases: Vec<_> = inputs.iter().filter(has_command).collect();
    let is_orphan = |golden: &&Case| cases.iter().all(|case| golden_path(case) != golden.path);
    let orphans = goldens.iter().filter(is_orphan).map(|golden| {
        golden.trial(golden.name(), |_, _| bail!("no file of this name has a `command:` line"))
    });
    let trials = cases.iter().map(|case| case.trial(case.name(), check));
    trials.chain(orphans).collect()
}

fn golden_path(case: &Case) -> PathBuf {
    case.path.with_extension("golden")
}

fn check(case: &Case, scratch: &Path) -> Result<()> {
    let words = case.directive("command").unwrap_or_default();
    let (name, arguments) = words.split_first().context("the command is empty")?;
    let out = scratch.join("out").display().to_string();
    let fill = |word: &String| word.replace("{}", case.file_name()).replace("{out}", &out);
    let outcome = command(program(name)?)
        .current_dir(case.folder())
        .args(arguments.iter().map(fill))
        .outcome()?;
    // The mint compares, or updates, when it is dropped.
    let mut mint = Mint::new(case.folder());
    let mut golden = mint.new_goldenfile(Path::new(case.file_name()).with_extension("golden"))?;
    Ok(golden.write_all(transcript(&outcome).replace(&out, "{out}").as_bytes())?)
}

fn program(name: &str) -> Result<PathBuf> {
    match name {
        "sscc" => sscc(),
        "stage1" => stage1(),
        "selfsame" => Ok(selfsame()),
        _ => bail!("the command must be sscc, stage1 or selfsame, not `{name}`"),
    }
}

fn transcript(outcome: &Outcome) -> String {
    let mut text = outcome.stdout.clone();
    if !outcome.stderr.is_empty() {
        text += &format!("--- stderr\n{}", outcome.stderr);
    }
    text + &format!("--- status {}\n", outcome.code())
}
