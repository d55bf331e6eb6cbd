//! The ways to run a C program.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use pretty_assertions::StrComparison;

use crate::process::{Run, command};
use crate::programs::{root, selfsame, sscc, stage1};
use crate::toolchain::Toolchain::{self, Aarch64};

const SYSTEM_INCLUDES: [&str; 2] = ["/usr/include/x86_64-linux-gnu", "/usr/include"];
const CHAIN_INCLUDES: [&str; 3] = ["stage1", "stage1/include", "stage1/libc/include"];
const EXECUTABLE: &str = "./program";

/// A C program of one file, and the folder to build and run it in.
pub struct Job<'a> {
    pub source: &'a Path,
    /// For the engines that take gcc's flags.
    pub flags: &'a [String],
    pub scratch: &'a Path,
}

pub struct Engine {
    pub name: &'static str,
    pub takes_only_core: bool,
    /// Builds and runs the program, which must exit 0, and returns what it prints.
    pub run: fn(&Job) -> Result<String>,
}

pub static ENGINES: [Engine; 9] = [
    full("gcc", |job| job.run_built_by(Path::new("gcc"), &["-w"])),
    core("interpreter", interpret),
    core("stage0", run_by_stage0),
    core("stage1-libc", run_by_stage1_alone),
    full("stage1", run_by_stage1_and_gcc),
    full("sscc-O0", |job| job.run_built_by(&sscc()?, &["-O0"])),
    full("sscc-O2", |job| job.run_built_by(&sscc()?, &["-O2", "--verify-each"])),
    full("text-O0", |job| run_from_text(job, "-O0")),
    full("text-O2", |job| run_from_text(job, "-O2")),
];

/// Confirms the expected output in place of gcc 12, which has too little of C23.
pub static CLANG: Engine = full("clang-19", |job| job.run_built_by(Path::new(CLANG.name), &["-w"]));

/// The first confirms an expected output that is the target's own.
pub static AARCH64_ENGINES: [Engine; 3] = [
    full("aarch64-gcc", |job| job.run_on(Aarch64, Aarch64.gcc(), &["-w"])),
    full("aarch64-O0", |job| job.run_on(Aarch64, Aarch64.sscc()?, &["-O0"])),
    full("aarch64-O2", |job| job.run_on(Aarch64, Aarch64.sscc()?, &["-O2", "--verify-each"])),
];

const fn full(name: &'static str, run: fn(&Job) -> Result<String>) -> Engine {
    Engine { name, takes_only_core: false, run }
}

const fn core(name: &'static str, run: fn(&Job) -> Result<String>) -> Engine {
    Engine { takes_only_core: true, ..full(name, run) }
}

pub fn engine(name: &str) -> Result<&'static Engine> {
    let found =
        ENGINES.iter().chain([&CLANG]).chain(&AARCH64_ENGINES).find(|engine| engine.name == name);
    found.with_context(|| format!("there is no engine `{name}`"))
}

impl Engine {
    pub fn expect(&self, job: &Job, expected: &str) -> Result<()> {
        let actual = (self.run)(job)?;
        ensure!(
            actual == expected,
            "wrong output (left is expected)\n{}",
            StrComparison::new(expected, &actual)
        );
        Ok(())
    }
}

impl Job<'_> {
    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = command(program.as_ref());
        command.current_dir(self.scratch);
        command
    }

    fn build_and_run(&self, build: &mut Command) -> Result<String> {
        build.args(["-o", EXECUTABLE]).succeed()?;
        self.command(EXECUTABLE).succeed()
    }

    fn run_built_by(&self, compiler: &Path, options: &[&str]) -> Result<String> {
        self.run_on(Toolchain::Host, command(compiler), options)
    }

    fn run_on(&self, toolchain: Toolchain, mut build: Command, options: &[&str]) -> Result<String> {
        let flags = self.flags.iter().filter(|flag| toolchain.takes(flag));
        build.current_dir(self.scratch).args(options).arg(self.source).args(flags);
        build.args(["-lm", "-o", EXECUTABLE]).succeed()?;
        toolchain.start(EXECUTABLE).current_dir(self.scratch).succeed()
    }
}

fn interpret(job: &Job) -> Result<String> {
    let mut run = job.command(selfsame());
    run.arg("interpret").arg(job.source).succeed()
}

/// Has `selfsame crosscheck` find that all ways agree. Only a program with threads, assembly or a
/// backtrace may keep the IR interpreter from running.
pub fn crosscheck(job: &Job) -> Result<()> {
    const EXCUSES: [&str; 3] = ["starts threads", "assembly", "walks the stack"];
    let mut run = job.command(selfsame());
    run.args(["crosscheck", "-lm", "--sscc"]).arg(sscc()?).arg(job.source);
    let (libraries, flags): (Vec<_>, Vec<_>) =
        job.flags.iter().partition(|it| it.starts_with("-l"));
    let flags = flags.into_iter().flat_map(|flag| ["--flag", flag]);
    let table = run.args(libraries).args(flags).succeed()?;
    let mut rows = table.lines().filter(|row| row.starts_with("interpreted IR")).peekable();
    let is_sound = |row: &str| row.contains("agrees") || EXCUSES.iter().any(|it| row.contains(it));
    ensure!(rows.peek().is_some() && rows.all(is_sound), "the IR was not run:\n{table}");
    Ok(())
}

/// Builds the program from its IR's text, which must be the same when read and printed again.
fn run_from_text(job: &Job, level: &str) -> Result<String> {
    let sscc = sscc()?;
    let print = || {
        let mut print = job.command(&sscc);
        print.args(["-w", "-g", "--emit=ir"]);
        print
    };
    let first = print().arg(level).arg(job.source).args(job.flags).succeed()?;
    fs::write(job.scratch.join("program.ir"), &first)?;
    let second = print().arg("program.ir").succeed()?;
    ensure!(first == second, "the text has changed\n{}", StrComparison::new(&first, &second));
    let job = Job { source: Path::new("program.ir"), ..*job };
    job.run_built_by(&sscc, &[level, "--verify-each"])
}

fn run_by_stage0(job: &Job) -> Result<String> {
    job.build_and_run(job.command(selfsame()).arg("compile").arg(job.source))
}

fn run_by_stage1_alone(job: &Job) -> Result<String> {
    let mut build = job.command(stage1()?);
    build.args(include_flags(&CHAIN_INCLUDES)).arg(job.source);
    for entry in fs::read_dir(root().join("stage1/libc"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "c") {
            build.arg(path);
        }
    }
    job.build_and_run(&mut build)
}

fn run_by_stage1_and_gcc(job: &Job) -> Result<String> {
    job.command(stage1()?)
        .args(include_flags(&["stage1/include"]))
        .args(include_flags(&SYSTEM_INCLUDES))
        .arg(job.source)
        .args(["-c", "-o", "program.o"])
        .succeed()?;
    let mut link = job.command("gcc");
    job.build_and_run(link.args(["-no-pie", "program.o", "-lm"]).args(job.flags))
}

fn include_flags(folders: &[&str]) -> Vec<OsString> {
    let flag = |folder: &&str| ["-I".into(), root().join(folder).into()];
    folders.iter().flat_map(flag).collect()
}
