//! The command lines of the chain, and the folder in which they run.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use selfsame::Job;

use super::binary::Binary;
use super::source::{SELFHOST, STAGE1, Source};
use crate::embedded::LIBRARY_INCLUDE_DIRS;
use crate::targets::{Target, host};
use crate::{output, process};

/// A miscompiled stage may never end; a sound one needs a small part of this, even interpreted
/// and emulated.
const TIME_LIMIT: Duration = Duration::from_secs(1800);

const FULL_C: &[&str] = &["-std=gnu23", "-I", SELFHOST];
/// stage1 knows no other way to work, but sscc must be told.
const WITHOUT_HOST: &[&str] = &["-static", "-nostdinc", "-nostdlib"];

/// What a compiler of the chain can be asked to build.
#[derive(Clone, Copy)]
pub enum Recipe {
    /// stage1, by a stage1.
    Stage1,
    /// The whole compiler with so many of the extensions, by a stage1.
    FirstSscc(usize),
    /// The same, by a compiler on the rung below.
    NextSscc(usize),
    /// The whole compiler with all extensions, optimized, by itself.
    OptimizedSscc,
    /// The same, to run on a given target.
    SsccFor(&'static Target),
}

/// A folder with a copy of the source, into which stages are built.
pub struct Workshop<'a> {
    pub source: &'a Source,
    folder: &'a Path,
    /// The words of an emulator's command, through which the stages are started.
    runner: Vec<OsString>,
}

impl<'a> Workshop<'a> {
    /// Sets up in `folder`, which must be empty and absolute.
    pub fn new(source: &'a Source, folder: &'a Path) -> Result<Workshop<'a>> {
        let workshop = Workshop { source, folder, runner: Vec::new() };
        source.copy_to(&workshop.source_root())?;
        Ok(workshop)
    }

    /// The same place, for compilers that must be started through an emulator.
    pub fn through(&self, runner: Vec<OsString>) -> Workshop<'a> {
        Workshop { runner, ..*self }
    }

    pub fn source_root(&self) -> PathBuf {
        self.folder.join("source")
    }

    /// Builds stage1 with stage0, which is part of this program, or else with the interpreter.
    pub fn seed(&self, name: &str) -> Result<Binary> {
        if !host().has_stage0 {
            return self.interpret(name);
        }
        let job = Job {
            sources: self.source.stage1_files(),
            include_dirs: stage1_include_dirs().map(PathBuf::from).collect(),
            ..Job::default()
        };
        let bytes = selfsame::compile(self.source, &job)?;
        let path = self.folder.join(name);
        output::write(&path, &bytes, output::EXECUTABLE)?;
        Binary::read(name, &path)
    }

    /// Has stage1's source, run by the reference interpreter, build stage1.
    pub fn interpret(&self, name: &str) -> Result<Binary> {
        let mut command = self.command(&env::current_exe()?);
        command.arg("interpret").args(stage1_include_flags());
        command.args(self.source.stage1_files()).arg("--").args(self.arguments(Recipe::Stage1));
        self.run(name, "the interpreter", &mut command)
    }

    fn command(&self, program: &Path) -> Command {
        let Some((emulator, options)) = self.runner.split_first() else {
            return isolated(program);
        };
        let mut command = isolated(Path::new(emulator));
        command.args(options).arg(program);
        command
    }

    /// Builds `name` with a compiler of the chain.
    pub fn build(&self, name: &str, builder: &Binary, recipe: Recipe) -> Result<Binary> {
        let mut command = self.command(&builder.path);
        self.run(name, &builder.name, command.args(self.arguments(recipe)))
    }

    /// Builds `name` with any command that takes `-o`. Its diagnostics go straight to the user.
    pub fn run(&self, name: &str, builder: &str, command: &mut Command) -> Result<Binary> {
        let path = self.folder.join(name);
        command.arg("-o").arg(&path).current_dir(self.source_root());
        run_tool(command).with_context(|| format!("{builder} could not build {name}"))?;
        Binary::read(name, &path)
    }

    pub fn arguments(&self, recipe: Recipe) -> Vec<OsString> {
        let source = self.source;
        let (flags, extension_count): (&[&[&str]], _) = match recipe {
            Recipe::Stage1 => (&[], None),
            Recipe::FirstSscc(count) => (&[FULL_C], Some(count)),
            Recipe::NextSscc(count) => (&[FULL_C, WITHOUT_HOST], Some(count)),
            Recipe::OptimizedSscc | Recipe::SsccFor(_) => {
                (&[FULL_C, WITHOUT_HOST, &["-O2"]], Some(source.ladder.extensions.len()))
            }
        };
        let files =
            extension_count.map_or_else(|| source.stage1_files(), |count| source.sscc_files(count));
        let registry = extension_count.map(|count| source.ladder.registry_flag(count));
        let flags = stage1_include_flags().chain(flags.concat()).map(OsString::from);
        let target = match recipe {
            Recipe::SsccFor(target) => Some(format!("--target={}", target.triple)),
            _ => None,
        };
        let flags = flags.chain(registry.into_iter().chain(target).map(OsString::from));
        flags.chain(files.into_iter().map(OsString::from)).collect()
    }
}

fn stage1_include_dirs() -> impl Iterator<Item = &'static str> {
    [STAGE1].into_iter().chain(LIBRARY_INCLUDE_DIRS)
}

pub fn stage1_include_flags() -> impl Iterator<Item = &'static str> {
    stage1_include_dirs().flat_map(|folder| ["-I", folder])
}

/// A command whose environment holds nothing that could change what it builds.
pub fn isolated(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.env_clear();
    command.envs(env::var_os("NO_COLOR").map(|value| ("NO_COLOR", value)));
    command
}

/// Runs a command that must succeed, and whose standard output is of no use.
pub fn run_tool(command: &mut Command) -> Result<()> {
    command.stdin(Stdio::null()).stdout(Stdio::null());
    match process::run_within(TIME_LIMIT, command).context("cannot start it")? {
        Some(status) if status.success() => Ok(()),
        Some(status) => bail!("{status}"),
        None => bail!("stopped after {} seconds", TIME_LIMIT.as_secs()),
    }
}
