//! `selfsame crosscheck`: runs a C program in every way there is, and compares what it does.
//!
//! `engine` builds and runs the program, `behaviour` compares two runs, and `blame` finds the part
//! of the compiler at which a difference comes in.

mod behaviour;
mod blame;
mod engine;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::LazyLock;

use anyhow::{Result, bail};
use clap::{Args, Parser};

use crate::oracles::ir;
use crate::program::Program;
use crate::scratch::Scratch;
use crate::table::{Align, table};
use crate::targets::{self, Target};
use crate::terminal;
use behaviour::Behaviour;
pub use behaviour::Ending;
pub use blame::explain as blame;
pub use engine::{Bench, Engine, Level, Outcome};

/// Where `selfsame bootstrap` leaves the compiler.
const BUILT_SSCC: &str = "build/bin/sscc";

/// The processor that programs are built for.
#[derive(Args, Clone)]
pub struct Destination {
    /// Build for this target, and run in its emulator if it is not the host
    #[arg(long, value_name = "TRIPLE", value_parser = targets::find)]
    target: Option<&'static Target>,
    /// A selfsame that is built for the target, to interpret the IR there
    #[arg(long, value_name = "FILE", requires = "target")]
    interpreter: Option<PathBuf>,
}

impl Destination {
    fn target(&self) -> &'static Target {
        self.target.unwrap_or(targets::host())
    }

    pub fn is_host(&self) -> bool {
        self.target() == targets::host()
    }

    fn sscc_flag(&self) -> Option<String> {
        self.target.map(|target| format!("--target={}", target.triple))
    }
}

#[derive(Parser)]
pub struct Options {
    #[command(flatten)]
    pub program: Program,
    #[command(flatten)]
    libraries: ir::Libraries,
    #[command(flatten)]
    pub destination: Destination,
    /// The compiler to check [default: build/bin/sscc, or else sscc on the PATH]
    #[arg(long, value_name = "FILE")]
    pub sscc: Option<PathBuf>,
    /// Also build the program with this compiler
    #[arg(long, value_name = "CC")]
    pub reference: Option<PathBuf>,
    /// Pass a flag, such as -std=c99, to the compilers
    #[arg(long = "flag", value_name = "FLAG", allow_hyphen_values = true)]
    pub flags: Vec<OsString>,
    /// Pass a flag, such as --disable-pass=inline, to sscc alone
    #[arg(long = "sscc-flag", value_name = "FLAG", allow_hyphen_values = true)]
    pub sscc_flags: Vec<OsString>,
    /// Pass a flag, such as -fsanitize=undefined, to the reference compiler alone
    #[arg(long = "reference-flag", value_name = "FLAG", allow_hyphen_values = true)]
    #[arg(requires = "reference")]
    pub reference_flags: Vec<OsString>,
    /// Give each run this file as its standard input, which is otherwise empty
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The time limit for each build and each run
    #[arg(long, visible_alias = "time-limit", value_name = "SECONDS", default_value_t = 60)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub timeout: u32,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
}

impl Options {
    /// The options of a command line that names only this file.
    pub fn of_file(source: PathBuf) -> Options {
        Options::parse_from([PathBuf::from("crosscheck"), source])
    }

    fn sscc(&self) -> &Path {
        self.sscc.as_deref().unwrap_or(usual_sscc())
    }

    /// In order of trust, since each is compared with the first that runs.
    pub fn engines(&self) -> Vec<Engine> {
        let own = [Level::Plain, Level::Optimized]
            .map(|level| [Engine::Ir(level), Engine::Native(level)]);
        let reference = self.reference.as_ref().map(|_| Engine::Reference);
        reference.into_iter().chain([Engine::Core]).chain(own.into_iter().flatten()).collect()
    }
}

/// What became of the program under each engine.
pub struct Results(Vec<(Engine, Outcome)>);

impl Results {
    pub fn gather(bench: &Bench, engines: &[Engine]) -> Result<Results> {
        let outcomes = engines.iter().map(|&engine| Ok((engine, bench.run(engine, None)?)));
        outcomes.collect::<Result<_>>().map(Results)
    }

    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.0.iter().map(|(_, outcome)| outcome)
    }

    /// The first engine that could not run the program, with its summary and its messages.
    pub fn failure(&self) -> Option<(Engine, &str, &str)> {
        self.0.iter().find_map(|(engine, outcome)| match outcome {
            Outcome::Failed { summary, messages } => Some((*engine, &**summary, &**messages)),
            _ => None,
        })
    }

    fn of(&self, wanted: Engine) -> Option<&Behaviour> {
        self.runs().find(|(engine, _)| *engine == wanted).map(|(_, behaviour)| behaviour)
    }

    pub fn runs(&self) -> impl Iterator<Item = (Engine, &Behaviour)> {
        self.0.iter().filter_map(|(engine, outcome)| Some((*engine, outcome.behaviour()?)))
    }

    pub fn table(&self, bench: &Bench) -> String {
        let standard = self.runs().next().map(|(_, behaviour)| behaviour);
        let row = |(engine, outcome): &(Engine, Outcome)| {
            let (result, detail) = match outcome {
                Outcome::Ran(behaviour) if behaviour.ending == Ending::TimeLimit => {
                    ("FAILED", behaviour.to_string())
                }
                Outcome::Ran(behaviour) if Some(behaviour) == standard => {
                    ("agrees", behaviour.to_string())
                }
                Outcome::Ran(behaviour) => ("DIFFERS", behaviour.to_string()),
                Outcome::TooSlow(seconds) => ("skipped", format!("not done within {seconds} s")),
                Outcome::Skipped(reason) => ("skipped", reason.clone()),
                Outcome::Failed { summary, .. } => ("FAILED", summary.clone()),
            };
            [bench.name(*engine), result.to_owned(), detail]
        };
        table(
            [("Engine", Align::Left), ("Result", Align::Left), ("Detail", Align::Left)],
            self.0.iter().map(row),
        )
    }
}

pub fn run(options: Options) -> Result<ExitCode> {
    let scratch = Scratch::new()?;
    let bench = Bench::new(&options, scratch.path())?;
    let results = Results::gather(&bench, &options.engines())?;
    terminal::show_result(results.table(&bench))?;
    judge(&bench, &results)?;
    terminal::show_result(format!("All {} runs agree.", results.runs().count()))?;
    Ok(ExitCode::SUCCESS)
}

fn judge(bench: &Bench, results: &Results) -> Result<()> {
    if let Some((engine, summary, messages)) = results.failure() {
        terminal::show_progress(messages.trim_end());
        bail!("{}: {summary}", bench.name(engine));
    }
    let mut runs = results.runs();
    let (first, standard) = runs.next().expect("a native run is never skipped");
    if let Some((other, behaviour)) = runs.find(|(_, behaviour)| *behaviour != standard) {
        terminal::show_result(format!(
            "\n{}",
            standard.contrast(&bench.name(first), behaviour, &bench.name(other))
        ))?;
        blame(bench, results)?.iter().try_for_each(terminal::show_result)?;
        bail!("the runs disagree");
    } else if standard.ending == Ending::TimeLimit {
        bail!("no run ended within the time limit, which --timeout sets");
    }
    Ok(())
}

/// The compiler to run when the command line names none: the one built in the working folder, or in
/// the checkout whose target/release has this program, or else the one on the PATH.
pub fn usual_sscc() -> &'static Path {
    static FOUND: LazyLock<PathBuf> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        let folders = [Path::new("")].into_iter().chain(program.ancestors().nth(3));
        let built = folders.map(|folder| folder.join(BUILT_SSCC)).find(|path| path.is_file());
        built.unwrap_or_else(|| "sscc".into())
    });
    &FOUND
}
