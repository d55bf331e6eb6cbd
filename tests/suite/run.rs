//! Run tests: `NAME.c` must exit 0 and print `NAME.out`, under every engine that can run it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use libtest_mimic::Trial;
use pretty_assertions::StrComparison;

use crate::case::Case;
use crate::engine::{ENGINES, Engine, Job};
use crate::process::text_of;

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for case in Case::all("run").filter(|case| case.has_extension("c")) {
        for engine in engines_for(&case) {
            let name = format!("{}::{}", case.name(), engine.name);
            trials.push(case.trial(name, |case, scratch| check(case, engine, scratch)));
        }
    }
    trials
}

fn engines_for(case: &Case) -> Vec<&'static Engine> {
    let Some(names) = case.directive("engines") else {
        let is_core = case.name().starts_with("run/core/");
        let can_run = |engine: &&Engine| is_core || !engine.takes_only_core;
        return ENGINES.iter().filter(can_run).collect();
    };
    let named = |name: &String| {
        let engine = ENGINES.iter().find(|engine| engine.name == name);
        engine.unwrap_or_else(|| panic!("{}: there is no engine `{name}`", case.name()))
    };
    names.iter().map(named).collect()
}

fn check(case: &Case, engine: &Engine, scratch: &Path) -> Result<()> {
    let expected =
        fs::read(case.path.with_extension("out")).context("cannot read the .out file")?;
    let expected = text_of(&expected);
    let actual = (engine.run)(&Job {
        source: &case.path,
        flags: &case.directive("flags").unwrap_or_default(),
        scratch,
    })?;
    ensure!(
        actual == expected,
        "wrong output (left is expected)\n{}",
        StrComparison::new(&expected, &actual)
    );
    Ok(())
}
