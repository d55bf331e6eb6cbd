//! `selfsame hunt`: looks for wrong code with random programs.
//!
//! `c` makes a program from a seed, as a `tree`. `trial` runs it interpreted, at `-O0` and at `-O2`.
//! If the runs disagree, `reduce` cuts the program down, and crosscheck names the part to blame.

mod c;
mod flags;
mod probe;
mod reduce;
mod seeds;
mod tree;
mod trial;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::{Context, Result, ensure};
use clap::Args;
use fastrand::Rng;

use crate::oracles::crosscheck::{self, Destination, Engine, Level};
use crate::{output, terminal};
use flags::Flags;
use seeds::Seeds;
use tree::{Node, lay_out};
use trial::{Symptom, Trial, Verdict};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    seeds: Seeds,
    #[command(flatten)]
    destination: Destination,
    /// The compiler to check [default: build/bin/sscc, or else sscc on the PATH]
    #[arg(long, visible_alias = "sscc", value_name = "FILE")]
    compiler: Option<PathBuf>,
    /// Also build a sample of the programs with this compiler
    #[arg(long, value_name = "CC")]
    reference: Option<PathBuf>,
    /// Pass a flag, such as -fsanitize=undefined, to the reference compiler
    #[arg(long = "reference-flag", value_name = "FLAG", allow_hyphen_values = true)]
    #[arg(requires = "reference")]
    reference_flags: Vec<OsString>,
    /// The sample is the seeds that are multiples of this number
    #[arg(long, value_name = "N", default_value_t = 50, requires = "reference")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    sample: u64,
    /// Where to keep the programs that fail
    #[arg(long, value_name = "DIR", default_value = "build/hunt")]
    out: PathBuf,
    /// Keep a program that fails as it is
    #[arg(long)]
    no_reduce: bool,
    /// Print the programs, and run nothing
    #[arg(long)]
    print: bool,
    /// The time limit for each build and each run
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
}

struct Hunt<'a> {
    options: &'a Options,
    compiler: &'a Path,
    flags: Vec<flags::Flag>,
    passes: Vec<String>,
    missing: Vec<c::Feature>,
    interpreted_count: AtomicU64,
    sampled_count: AtomicU64,
}

pub fn run(options: Options) -> Result<ExitCode> {
    if options.print {
        for seed in options.seeds.range() {
            terminal::show_result(lay_out(&c::program(&mut Rng::with_seed(seed), &[]).text()))?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let compiler = options.compiler.as_deref().unwrap_or(crosscheck::usual_sscc());
    let hunt = Hunt {
        options: &options,
        compiler,
        passes: probe::passes(compiler)?,
        flags: probe::accepted_flags(compiler)?,
        missing: probe::missing_features(compiler)?,
        interpreted_count: 0.into(),
        sampled_count: 0.into(),
    };
    let tally = options.seeds.check_each(|seed, folder| hunt.check(seed, folder))?;
    terminal::show_result(format!(
        "{tally}; {} were interpreted, and {} built by a reference compiler.",
        hunt.interpreted_count.into_inner(),
        hunt.sampled_count.into_inner()
    ))?;
    ensure!(tally.failed == 0, "the programs that fail are in {}", options.out.display());
    Ok(ExitCode::SUCCESS)
}

impl Hunt<'_> {
    /// Says whether all engines agree on the program of a seed.
    fn check(&self, seed: u64, folder: &Path) -> Result<bool> {
        let mut rng = Rng::with_seed(seed);
        let program = c::program(&mut rng, &self.missing);
        let flags = Flags::random(&mut rng, &self.flags, &self.passes);
        let trial = self.trial(seed, &flags, folder);
        let mut symptom = trial.run(&program)?;
        if symptom.has(Verdict::TimedOut) {
            symptom = trial.run(&program)?; // The machine may have been busy.
        }
        self.interpreted_count.fetch_add((!symptom.has(Verdict::Skipped)).into(), Relaxed);
        self.sampled_count.fetch_add(trial.options.reference.is_some().into(), Relaxed);
        if symptom.is_failure() {
            self.report(seed, &flags, &trial, program, &symptom)?;
        }
        Ok(!symptom.is_failure())
    }

    fn trial<'a>(&self, seed: u64, flags: &Flags, folder: &'a Path) -> Trial<'a> {
        let mut options = crosscheck::Options::of_file(folder.join("random.c"));
        options.sscc = Some(self.compiler.to_owned());
        options.reference =
            self.options.reference.clone().filter(|_| seed.is_multiple_of(self.options.sample));
        options.flags = flags.common.iter().map(OsString::from).collect();
        options.sscc_flags = flags.own.iter().map(OsString::from).collect();
        options.reference_flags = self.options.reference_flags.clone();
        options.destination = self.options.destination.clone();
        options.timeout = self.options.timeout;
        let reference = options.reference.as_ref().map(|_| Engine::Reference);
        // Interpreting the optimizer's result costs a second optimization, so it is done less often.
        let interpreted = if seed % 4 == 3 { Level::Optimized } else { Level::Plain };
        let compiled = if options.destination.is_host() { Engine::Direct } else { Engine::Native };
        let own = [compiled(Level::Plain), compiled(Level::Optimized), Engine::Ir(interpreted)];
        Trial { options, engines: reference.into_iter().chain(own).collect(), folder }
    }

    fn report(
        &self,
        seed: u64,
        flags: &Flags,
        trial: &Trial,
        mut program: Node,
        symptom: &Symptom,
    ) -> Result<()> {
        let mut path = self.keep(&format!("{seed}.c"), flags, &program)?;
        // Each step towards a program that never ends would take the whole time limit.
        if !self.options.no_reduce && !symptom.has(Verdict::TimedOut) {
            program =
                reduce::reduce(program, &mut |candidate| Ok(trial.run(candidate)?.0 == symptom.0))?;
            path = self.keep(&format!("{seed}-reduced.c"), flags, &program)?;
        }
        let (source, kept) = (trial.options.program.sources[0].display(), path.display());
        let explanation = trial.explain(&program)?.replace(&source.to_string(), &kept.to_string());
        Ok(terminal::show_result(format!("Seed {seed} fails: {kept}\n{explanation}\n"))?)
    }

    fn keep(&self, name: &str, flags: &Flags, program: &Node) -> Result<PathBuf> {
        let (folder, path) = (&self.options.out, self.options.out.join(name));
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        let text = format!("// flags: {flags}\n{}", lay_out(&program.text()));
        output::write(&path, text.as_bytes(), output::TEXT)?;
        Ok(path)
    }
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

fn one_in(rng: &mut Rng, odds: u32) -> bool {
    rng.u32(..odds) == 0
}
