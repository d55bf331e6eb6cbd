//! Script tests: `NAME.sh` is run by bash in an empty folder, and must exit 0.

use std::path::Path;

use anyhow::Result;
use libtest_mimic::Trial;

use crate::case::Case;
use crate::process::{Run, command_within};
use crate::programs::{root, selfsame, sscc, stage1};

const SCRIPT_SECONDS: u32 = 400;

pub fn trials() -> Vec<Trial> {
    Case::all("script")
        .filter(|case| case.has_extension("sh"))
        .map(|case| case.trial(case.name(), check))
        .collect()
}

fn check(case: &Case, scratch: &Path) -> Result<()> {
    command_within(SCRIPT_SECONDS, "bash")
        .arg(&case.path)
        .current_dir(scratch)
        .env("ROOT", root())
        .env("SELFSAME", selfsame())
        .env("STAGE1", stage1()?)
        .env("SSCC", sscc()?)
        .succeed()?;
    Ok(())
}
