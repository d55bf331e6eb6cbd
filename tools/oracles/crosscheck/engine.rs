//! The ways to build and run a program.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use super::Options;
use super::behaviour::{Behaviour, Ending};
use crate::oracles::interpret::{BEYOND_THE_INTERPRETER, UNDEFINED_STATUS};
use crate::oracles::ir::CANNOT_INTERPRET;
use crate::process::run_within;
use crate::program::DiskAndLibrary;

/// No run may write a larger file, so one that prints for ever cannot fill the disk.
const LARGEST_FILE: u64 = 1 << 30;
const OWN_ERROR: &str = "selfsame: error: ";
const ERROR_MARK: &str = ": error: ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Reference,
    /// The reference interpreter.
    Core,
    Ir(Level),
    Native(Level),
    /// The same code from `sscc -run`, which takes one process and not three. It is for a program of
    /// one file that should succeed, since a failed run looks like a failed build.
    Direct(Level),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Plain,
    Optimized,
}

impl Level {
    fn flag(self) -> &'static str {
        if self == Level::Plain { "-O0" } else { "-O2" }
    }
}

pub enum Outcome {
    Ran(Behaviour),
    Skipped(String),
    /// An interpreter was not done within so many seconds.
    TooSlow(u32),
    Failed {
        summary: String,
        messages: String,
    },
}

impl Outcome {
    pub fn behaviour(&self) -> Option<&Behaviour> {
        if let Outcome::Ran(behaviour) = self { Some(behaviour) } else { None }
    }
}

/// One run of one of the optimizer's passes, as `--list-pass-runs` gives it.
pub struct PassRun {
    /// An index into the program's files.
    pub unit: usize,
    pub number: usize,
    pub pass: String,
    pub function: String,
}

/// A program, and a folder to build it in.
pub struct Bench<'a> {
    options: &'a Options,
    folder: &'a Path,
}

impl<'a> Bench<'a> {
    pub fn new(options: &'a Options, folder: &'a Path) -> Result<Bench<'a>> {
        let cannot_read = |path: &Path| format!("cannot read {}", path.display());
        for source in &options.program.sources {
            File::open(source).with_context(|| cannot_read(source))?;
        }
        // The input may be a pipe, which can be read only once.
        let input =
            options.input.as_ref().map(|path| fs::read(path).with_context(|| cannot_read(path)));
        fs::write(folder.join("input"), input.transpose()?.unwrap_or_default())?;
        Ok(Bench { options, folder })
    }

    pub fn sources(&self) -> &[PathBuf] {
        &self.options.program.sources
    }

    fn reference(&self) -> &Path {
        self.options.reference.as_deref().expect("this engine is used only if there is one")
    }

    pub fn name(&self, engine: Engine) -> String {
        match engine {
            Engine::Reference => self.reference().display().to_string(),
            Engine::Core => "reference interpreter".to_owned(),
            Engine::Ir(level) => format!("interpreted IR {}", level.flag()),
            Engine::Native(level) | Engine::Direct(level) => format!("native {}", level.flag()),
        }
    }

    /// Builds and runs the program. The optimizer does just the runs in `passes`, if that is given.
    pub fn run(&self, engine: Engine, passes: Option<&[PassRun]>) -> Result<Outcome> {
        let executable = self.folder.join("program");
        let destination = &self.options.destination;
        let start = || destination.target().command(&executable, self.options.program.name());
        let (builds, mut program) = match engine {
            Engine::Core if !destination.is_host() => {
                return Ok(skipped("it does not run for another target"));
            }
            Engine::Ir(_) if !destination.is_host() && destination.interpreter.is_none() => {
                return Ok(skipped("another target needs --interpreter"));
            }
            Engine::Core => return self.interpret_core(),
            Engine::Direct(level) => return self.run_directly(level),
            Engine::Reference => {
                let compiler = self.compiler(self.reference(), &self.options.reference_flags);
                (vec![self.link(compiler, self.sources(), &executable)], start())
            }
            Engine::Ir(level) => {
                let (builds, units) = self.translations(level, passes, "--emit=ir", "ir");
                (builds, self.ir_interpreter(&units)?)
            }
            Engine::Native(level) => {
                let (mut builds, objects) = self.translations(level, passes, "-c", "o");
                builds.push(self.link(self.sscc(), &objects, &executable));
                (builds, start())
            }
        };
        for mut build in builds {
            let (Behaviour { ending, .. }, messages) =
                self.observe(&mut build).with_context(|| cannot_start(&build))?;
            if ending != Ending::Status(0) {
                return Ok(Outcome::Failed {
                    summary: format!("the build failed ({ending})"),
                    messages,
                });
            }
        }
        let (behaviour, messages) = self
            .observe(program.args(&self.options.arguments))
            .with_context(|| format!("cannot start {}", program.get_program().display()))?;
        Ok(if matches!(engine, Engine::Ir(_)) {
            self.interpreted(behaviour, &messages, CANNOT_INTERPRET)
        } else {
            Outcome::Ran(behaviour)
        })
    }

    fn run_directly(&self, level: Level) -> Result<Outcome> {
        let mut command = self.sscc();
        command.args([level.flag(), "-lm", "-run"]).args(self.sources());
        let (behaviour, messages) =
            self.observe(&mut command).with_context(|| cannot_start(&command))?;
        Ok(match behaviour.ending {
            Ending::Status(0) | Ending::TimeLimit => Outcome::Ran(behaviour),
            ending => Outcome::Failed { summary: ending.to_string(), messages },
        })
    }

    /// Lists all that the optimizer does to the program, in order.
    pub fn pass_runs(&self) -> Result<Vec<PassRun>> {
        let mut runs = Vec::new();
        let (builds, _) = self.translations(Level::Optimized, None, "--emit=ir", "ir");
        for (unit, mut build) in builds.into_iter().enumerate() {
            let (_, listing) = self.observe(build.args(["-w", "--list-pass-runs"]))?;
            runs.extend(listing.lines().filter_map(|line| {
                let mut words = line.splitn(3, ' ');
                Some(PassRun {
                    unit,
                    number: words.next()?.parse().ok()?,
                    pass: words.next()?.into(),
                    function: words.next()?.into(),
                })
            }));
        }
        Ok(runs)
    }

    fn compiler(&self, compiler: &Path, own_flags: &[OsString]) -> Command {
        let mut command = Command::new(compiler);
        command.args(self.options.program.flags()).args(&self.options.flags).args(own_flags);
        command
    }

    fn sscc(&self) -> Command {
        let mut command = self.compiler(self.options.sscc(), &self.options.sscc_flags);
        command.args(self.options.destination.sscc_flag());
        command
    }

    fn link(&self, mut command: Command, inputs: &[PathBuf], executable: &Path) -> Command {
        command
            .args(inputs)
            .arg("-o")
            .arg(executable)
            .args(self.options.libraries.flags())
            .arg("-lm");
        for folder in &self.options.libraries.folders {
            command.arg(
                [OsString::from("-Wl,-rpath,"), folder.into()].into_iter().collect::<OsString>(),
            );
        }
        command
    }

    /// Returns the commands that translate each file, and the files that they write.
    fn translations(
        &self,
        level: Level,
        passes: Option<&[PassRun]>,
        action: &str,
        extension: &str,
    ) -> (Vec<Command>, Vec<PathBuf>) {
        let translation = |(unit, source)| {
            let last_run = |passes: &[PassRun]| {
                passes.iter().rfind(|run| run.unit == unit).map_or(0, |run| run.number)
            };
            let output = self.folder.join(format!("{unit}.{extension}"));
            let mut command = self.sscc();
            command
                .args([level.flag(), action])
                .args(passes.map(|passes| format!("--pass-limit={}", last_run(passes))));
            command.arg(source).arg("-o").arg(&output);
            (command, output)
        };
        self.sources().iter().enumerate().map(translation).unzip()
    }

    fn ir_interpreter(&self, units: &[PathBuf]) -> Result<Command> {
        let destination = &self.options.destination;
        let interpreter = destination.interpreter.clone().map_or_else(env::current_exe, Ok)?;
        fs::metadata(&interpreter)
            .with_context(|| format!("cannot read {}", interpreter.display()))?;
        let mut command = destination.target().command(&interpreter, "selfsame");
        command.arg("interpret-ir").args(units).args(self.options.libraries.flags());
        command.arg("--name").arg(self.options.program.name()).arg("--");
        Ok(command)
    }

    fn interpret_core(&self) -> Result<Outcome> {
        let program = &self.options.program;
        if let Err(error) = selfsame::with_program(&DiskAndLibrary, &program.job(), |_| ()) {
            let error = error.to_string();
            let reason =
                error.lines().next().and_then(|line| line.split("; ").next()).unwrap_or_default();
            return Ok(Outcome::Skipped(format!(
                "not Core: {}",
                reason.replacen(ERROR_MARK, ": ", 1)
            )));
        } else if let Some(flag) = self.options.flags.iter().find(|flag| may_change_meaning(flag)) {
            return Ok(Outcome::Skipped(format!("it cannot follow {}", flag.display())));
        }
        let mut command = Command::new(env::current_exe()?);
        command.arg("interpret").args(program.flags()).args(&program.sources).arg("--");
        let (behaviour, messages) = self.observe(command.args(&self.options.arguments))?;
        if behaviour.ending == Ending::Status(UNDEFINED_STATUS) && messages.contains(ERROR_MARK) {
            return Ok(Outcome::Failed {
                summary: "the program has undefined behaviour".to_owned(),
                messages,
            });
        }
        Ok(self.interpreted(behaviour, &messages, BEYOND_THE_INTERPRETER))
    }

    /// An interpreter may give up, with a reason after `mark`, or be too slow. Neither says anything
    /// about the program.
    fn interpreted(&self, behaviour: Behaviour, messages: &str, mark: &str) -> Outcome {
        match (
            behaviour.ending,
            messages.split_once(mark).and_then(|(_, rest)| rest.lines().next()),
        ) {
            (Ending::TimeLimit, _) => Outcome::TooSlow(self.options.timeout),
            (Ending::Status(1), Some(reason)) => Outcome::Skipped(reason.to_owned()),
            (Ending::Status(1), None) if messages.starts_with(OWN_ERROR) => Outcome::Failed {
                summary: "the interpreter failed".to_owned(),
                messages: messages.to_owned(),
            },
            _ => Outcome::Ran(behaviour),
        }
    }

    /// Runs a command, and returns what it did and what it wrote to standard error.
    fn observe(&self, command: &mut Command) -> Result<(Behaviour, String)> {
        let [input, output, messages] =
            ["input", "output", "messages"].map(|name| self.folder.join(name));
        command
            .stdin(File::open(input)?)
            .stdout(File::create(&output)?)
            .stderr(File::create(&messages)?);
        // SAFETY: the closure makes only system calls.
        unsafe { command.pre_exec(limit_files) };
        let ending =
            Ending::from(run_within(Duration::from_secs(self.options.timeout.into()), command)?);
        let output = if ending == Ending::TimeLimit { Vec::new() } else { fs::read(output)? };
        Ok((
            Behaviour { ending, output },
            String::from_utf8_lossy(&fs::read(messages)?).into_owned(),
        ))
    }
}

fn skipped(reason: &str) -> Outcome {
    Outcome::Skipped(reason.to_owned())
}

fn may_change_meaning(flag: &OsStr) -> bool {
    !["-w", "-W", "-g", "--verify-each"]
        .iter()
        .any(|start| flag.as_encoded_bytes().starts_with(start.as_bytes()))
}

/// A limit that is lower already stays as it is.
fn limit_files() -> std::io::Result<()> {
    for (resource, size) in [(libc::RLIMIT_FSIZE, LARGEST_FILE), (libc::RLIMIT_CORE, 0)] {
        // SAFETY: the pointer is to a whole `rlimit`.
        unsafe { libc::setrlimit(resource, &libc::rlimit { rlim_cur: size, rlim_max: size }) };
    }
    Ok(())
}

fn cannot_start(command: &Command) -> String {
    format!(
        "cannot start {}; `selfsame bootstrap` builds sscc, and --sscc and --reference name the compilers",
        command.get_program().display()
    )
}
