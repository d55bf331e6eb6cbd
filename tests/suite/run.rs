//! Run tests: `NAME.c` must exit 0 and print `NAME.out`, under every engine that can run it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use libtest_mimic::Trial;

use crate::case::{Case, trial};
use crate::engine::{AARCH64_ENGINES, CLANG, ENGINES, Engine, Job, crosscheck, engine};
use crate::plain;
use crate::process::text_of;
use crate::toolchain::Toolchain;

/// stage1 takes no `-std`.
const C23_ENGINES: [&str; 3] = ["clang-19", "sscc-O0", "sscc-O2"];

/// The extension of the expected output, where AArch64 has its own.
const AARCH64_OUTPUT: &str = "aarch64.out";

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for case in Case::all("run").filter(|case| case.has_extension("c")) {
        let engines = engines_for(&case);
        trials.extend(plain::trials(&case));
        trials.extend(
            engines.iter().map(|engine| under_engine(&case, engine, Toolchain::Host, "out")),
        );
        trials.extend(on_aarch64(&case, &engines));
        if engines.iter().filter(|engine| engine.name.starts_with("sscc-")).count() == 2 {
            let name = format!("{}::crosscheck", case.name());
            trials.push(case.trial(name, |case, scratch| with_job(case, scratch, crosscheck)));
        }
    }
    trials
}

/// A test runs there at each level at which it runs on the host, unless it names its targets.
fn on_aarch64(case: &Case, host_engines: &[&Engine]) -> Vec<Trial> {
    if case.directive("targets").is_some_and(|names| !names.iter().any(|name| name == "aarch64")) {
        return Vec::new();
    }
    let has_own_output = case.path.with_extension(AARCH64_OUTPUT).exists();
    let applies = |engine: &&Engine| match engine.name.replace("aarch64", "sscc").as_str() {
        "sscc-gcc" => has_own_output,
        name => host_engines.iter().any(|engine| engine.name == name),
    };
    let extension = if has_own_output { AARCH64_OUTPUT } else { "out" };
    let engines = AARCH64_ENGINES.iter().filter(applies);
    engines.map(|engine| under_engine(case, engine, Toolchain::Aarch64, extension)).collect()
}

fn under_engine(
    case: &Case,
    engine: &'static Engine,
    toolchain: Toolchain,
    extension: &'static str,
) -> Trial {
    let mut needs = case.directive("needs").unwrap_or_default();
    needs.extend(toolchain.needs());
    needs.extend((engine.name == CLANG.name).then(|| CLANG.name.to_owned()));
    let (name, case) = (format!("{}::{}", case.name(), engine.name), case.clone());
    trial(name, &needs, move |scratch| {
        let expected = fs::read(case.path.with_extension(extension));
        let expected = text_of(&expected.context("cannot read the .out file")?);
        with_job(&case, scratch, |job| engine.expect(job, &expected))
    })
}

fn engines_for(case: &Case) -> Vec<&'static Engine> {
    let is_c23 = case.name().starts_with("run/c23/");
    let for_c23 = || is_c23.then(|| C23_ENGINES.map(String::from).into());
    let Some(names) = case.directive("engines").or_else(for_c23) else {
        let is_core = case.name().starts_with("run/core/");
        let can_run = |engine: &&Engine| is_core || !engine.takes_only_core;
        return ENGINES.iter().filter(can_run).collect();
    };
    // Wherever sscc runs, it also does by way of the IR's text.
    let by_text =
        names.iter().filter_map(|name| Some(format!("text-{}", name.strip_prefix("sscc-")?)));
    let names: Vec<_> = names.iter().cloned().chain(by_text).collect();
    let named =
        |name: &String| engine(name).unwrap_or_else(|error| panic!("{}: {error}", case.name()));
    names.iter().map(named).collect()
}

fn with_job(case: &Case, scratch: &Path, check: impl FnOnce(&Job) -> Result<()>) -> Result<()> {
    check(&Job { source: &case.path, flags: &case.directive("flags").unwrap_or_default(), scratch })
}
