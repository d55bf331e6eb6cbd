//! `selfsame bootstrap`: runs the chain and installs its products.
//!
//! All work is done in a scratch folder inside the output folder. Only when both fixpoints hold
//! are the products renamed into place, so a failed or interrupted run changes nothing.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::chain::binary::Binary;
use crate::chain::source::{Selection, Source};
use crate::chain::workshop::{Recipe, Workshop};
use crate::chain::{Chain, FIXPOINTS, SSCC, STAGE4, Stage, sums};
use crate::output;
use crate::scratch::Scratch;
use crate::signals;
use crate::table::Align::{Left, Right};
use crate::table::table;
use crate::targets::{self, Target};
use crate::terminal::{show_progress, show_result};

const SCRATCH_NAME: &str = ".selfsame-partial";

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Where to put the stages, bin/sscc and SHA256SUMS
    #[arg(long, value_name = "DIR", default_value = "build", overrides_with = "out")]
    out: PathBuf,
    /// Also leave TRIPLE/bin/sscc, which runs on that target
    #[arg(long, value_name = "TRIPLE", value_parser = targets::find)]
    target: Option<&'static Target>,
    /// Start the stages through this command, if this program itself runs in an emulator
    #[arg(long, value_name = "COMMAND", value_delimiter = ' ')]
    runner: Vec<OsString>,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let source = Source::load(&options.selection)?;
    let _lock =
        lock(&options.out).with_context(|| format!("cannot build in {}", options.out.display()))?;
    let scratch = Scratch::at(&options.out.join(SCRATCH_NAME))?;
    let workshop = Workshop::new(&source, scratch.path())?.through(options.runner);
    let mut chain = Chain::build(&workshop)?;
    for fixpoint in FIXPOINTS {
        chain.ensure_fixpoint(fixpoint).context("no fixpoint")?;
    }
    let foreign = options.target.map(|target| build_for(target, &workshop, &chain)).transpose()?;
    let mut products: Vec<_> = chain.products().map(|(path, it)| (path.to_owned(), it)).collect();
    let foreign_product = options.target.zip(foreign.as_ref());
    products.extend(
        foreign_product.map(|(target, it)| (format!("{}/{SSCC}", target.triple), &it.binary)),
    );
    install(&products, &scratch.path().join("products"), &options.out)?;
    chain.stages.extend(foreign);
    show_result(summary(&chain, &options.out))?;
    Ok(ExitCode::SUCCESS)
}

fn build_for(target: &'static Target, workshop: &Workshop, chain: &Chain) -> Result<Stage> {
    show_progress(format!("{STAGE4} builds sscc for {}", target.triple));
    let start = Instant::now();
    let binary = workshop.build(target.triple, chain.stage(STAGE4), Recipe::SsccFor(target))?;
    Ok(Stage { binary, builder: STAGE4.to_owned(), time: start.elapsed() })
}

/// Creates the output folder and makes other runs wait until the result is dropped.
fn lock(out: &Path) -> Result<File> {
    ensure!(out.is_dir() || !out.exists(), "it is not a folder");
    fs::create_dir_all(out)?;
    let folder = File::open(out)?;
    match folder.try_lock() {
        Err(TryLockError::WouldBlock) => {
            show_progress(format!("waiting for another run in {}", out.display()));
            folder.lock()?;
        }
        result => result?,
    }
    Ok(folder)
}

/// Does all that can fail, such as filling the disk, before the first product is replaced.
fn install(products: &[(String, &Binary)], staging: &Path, out: &Path) -> Result<()> {
    let sums = sums::format(products);
    let files: Vec<_> = products
        .iter()
        .map(|(name, binary)| (name.as_str(), binary.bytes.as_slice(), output::EXECUTABLE))
        .chain([(sums::FILE_NAME, sums.as_bytes(), output::TEXT)])
        .collect();
    for &(name, bytes, mode) in &files {
        output::ensure_no_input(&out.join(name))?;
        make_room(&staging.join(name))?;
        make_room(&out.join(name))?;
        output::write(&staging.join(name), bytes, mode)?;
    }
    signals::uninterrupted(|| {
        files.iter().try_for_each(|(name, ..)| {
            let path = out.join(name);
            fs::rename(staging.join(name), &path).with_context(|| cannot_write(&path))
        })
    })
}

fn make_room(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "{}: it is a folder", cannot_write(path));
    fs::create_dir_all(path.parent().unwrap_or(path)).with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn summary(chain: &Chain, out: &Path) -> String {
    let columns =
        [("Stage", Left), ("Built by", Left), ("Bytes", Right), ("Time", Right), ("SHA-256", Left)];
    let row = |stage: &Stage| {
        [
            stage.binary.name.clone(),
            stage.builder.clone(),
            stage.binary.bytes.len().to_string(),
            format!("{:.2} s", stage.time.as_secs_f64()),
            stage.binary.sha256(),
        ]
    };
    let fixpoints = FIXPOINTS.map(|(first, second)| format!("{first} = {second}"));
    format!(
        "{}\n\nFixpoints: {}\nThe compiler is {}",
        table(columns, chain.stages.iter().map(row)),
        fixpoints.join(", "),
        out.join(SSCC).display()
    )
}
