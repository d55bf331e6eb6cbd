//! The test harness: every file under `tests/run`, `tests/reject`, `tests/golden` and
//! `tests/script` becomes a named case, as does each seed of a property test.
//! docs/testing.md describes each kind.

mod case;
mod engine;
mod golden;
mod plain;
mod process;
mod programs;
mod random;
mod reject;
mod run;
mod script;
mod toolchain;

use std::process::ExitCode;

use libtest_mimic::Arguments;

fn main() -> ExitCode {
    // The slow scripts come first, so that the quick cases fill the time beside them.
    let kinds = [script::trials, random::trials, run::trials, reject::trials, golden::trials];
    let trials = kinds.iter().flat_map(|trials| trials()).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
