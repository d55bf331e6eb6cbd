//! Property tests: C programs made from a seed. A few fixed seeds run by default, and
//! `SEEDS=FIRST-LAST` asks for others. The files of a failed case are kept in `build/random/`.

mod binary128;
mod expression;
mod folding;
mod ir;
mod linking;
mod literals;
mod passes;
mod program;
mod records;
mod shape;
mod signatures;

use std::ops::RangeInclusive;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::case::trial;
use crate::engine::{Job, engine};
use crate::programs::root;
use crate::toolchain::Toolchain::{Aarch64, Host};

const DEFAULT_SEEDS: RangeInclusive<u64> = 1..=3;
const DEFAULT_EMULATED_SEEDS: RangeInclusive<u64> = 1..=1;

/// Makes programs in the given folder and checks them.
type Property = fn(&mut Rng, &Path) -> Result<()>;

const PROPERTIES: [(&str, Property); 10] = [
    ("folding", folding::check),
    ("linking", linking::check),
    ("literals", literals::check),
    ("passes", passes::check),
    ("program", program::check),
    ("records", |rng, folder| records::check(rng, folder, Host)),
    ("signatures", |rng, folder| signatures::check(rng, folder, Host)),
    ("aarch64/binary128", binary128::check),
    ("aarch64/records", |rng, folder| records::check(rng, folder, Aarch64)),
    ("aarch64/signatures", |rng, folder| signatures::check(rng, folder, Aarch64)),
];

pub fn trials() -> Vec<Trial> {
    let with_seeds = |(name, property)| seeds(name).map(move |seed| seeded(name, property, seed));
    PROPERTIES.into_iter().flat_map(with_seeds).collect()
}

fn is_emulated(name: &str) -> bool {
    name.starts_with("aarch64/")
}

fn seeds(name: &str) -> RangeInclusive<u64> {
    let parse = |text: String| {
        let (first, last) = text.split_once('-').unwrap_or((&text, &text));
        Some(first.parse().ok()?..=last.parse().ok()?)
    };
    let usual = if is_emulated(name) { DEFAULT_EMULATED_SEEDS } else { DEFAULT_SEEDS };
    env::var("SEEDS").map_or(usual, |text| parse(text).expect("SEEDS is a number or FIRST-LAST"))
}

fn seeded(name: &str, property: Property, seed: u64) -> Trial {
    let mut needs = if is_emulated(name) { Aarch64 } else { Host }.needs();
    needs.extend(name.ends_with("records").then(|| "clang-19".to_owned()));
    let name = format!("random/{name}/{seed}");
    let folder = root().join("build").join(&name);
    trial(name, &needs, move |_| {
        fs::create_dir_all(&folder)?;
        property(&mut Rng::with_seed(seed), &folder)
            .with_context(|| format!("the files are in {}", folder.display()))?;
        Ok(fs::remove_dir_all(&folder)?)
    })
}

/// Checks that each of the engines prints `expected` for the program, or else what the first prints.
fn compare(program: &str, expected: Option<String>, engines: &[&str], folder: &Path) -> Result<()> {
    let job = Job { source: &folder.join("program.c"), flags: &[], scratch: folder };
    fs::write(job.source, program)?;
    let (expected, engines) = match expected {
        Some(expected) => (expected, engines),
        None => ((engine(engines[0])?.run)(&job)?, &engines[1..]),
    };
    for name in engines {
        let outcome = engine(name)?.expect(&job, &expected);
        outcome.with_context(|| format!("under {name}"))?;
    }
    Ok(())
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

fn one_in(rng: &mut Rng, odds: u32) -> bool {
    rng.u32(..odds) == 0
}
