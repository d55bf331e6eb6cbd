//! Runs one program under crosscheck's engines, and says how it fails.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::tree::{Node, lay_out};
use crate::oracles::crosscheck::{self, Bench, Ending, Engine, Outcome, Results};

/// What one engine made of a program, in so little detail that it stays the same during a reduction.
#[derive(PartialEq)]
pub enum Verdict {
    Agrees,
    Skipped,
    Differs,
    TimedOut,
    /// The build or the run ended badly. This has the last message, without names and numbers.
    Failed(String),
}

pub struct Symptom(pub Vec<Verdict>);

impl Symptom {
    pub fn is_failure(&self) -> bool {
        self.0.iter().any(|verdict| !matches!(verdict, Verdict::Agrees | Verdict::Skipped))
    }

    pub fn has(&self, verdict: Verdict) -> bool {
        self.0.contains(&verdict)
    }
}

/// The compilers and flags for one seed, and a folder to work in.
pub struct Trial<'a> {
    pub options: crosscheck::Options,
    pub engines: Vec<Engine>,
    pub folder: &'a Path,
}

impl Trial<'_> {
    fn bench(&self, program: &Node) -> Result<Bench<'_>> {
        fs::write(&self.options.program.sources[0], lay_out(&program.text()))?;
        Bench::new(&self.options, self.folder)
    }

    pub fn run(&self, program: &Node) -> Result<Symptom> {
        let results = Results::gather(&self.bench(program)?, &self.engines)?;
        let standard =
            results.runs().map(|(_, run)| run).find(|run| run.ending == Ending::Status(0));
        let verdict = |outcome: &Outcome| match outcome {
            Outcome::Ran(run) if Some(run) == standard => Verdict::Agrees,
            Outcome::Ran(run) if run.ending == Ending::TimeLimit => Verdict::TimedOut,
            Outcome::Ran(_) => Verdict::Differs,
            Outcome::TooSlow(_) => Verdict::TimedOut,
            Outcome::Skipped(_) => Verdict::Skipped,
            Outcome::Failed { messages, .. } => Verdict::Failed(gist(messages)),
        };
        Ok(Symptom(results.outcomes().map(verdict).collect()))
    }

    /// What crosscheck says of the program: a table of the engines, and the part that is to blame.
    pub fn explain(&self, program: &Node) -> Result<String> {
        let bench = self.bench(program)?;
        let mut engines = self.options.engines();
        engines.retain(|engine| *engine != Engine::Core);
        let results = Results::gather(&bench, &engines)?;
        let findings = match results.failure() {
            Some((_, _, messages)) => {
                messages.lines().filter(|line| line.contains("error: ")).map(String::from).collect()
            }
            None => crosscheck::blame(&bench, &results)?,
        };
        Ok(format!("{}\n{}", results.table(&bench), findings.join("\n")))
    }
}

fn gist(messages: &str) -> String {
    let error = messages.lines().find_map(|line| line.split_once("error: "));
    let words = error.map_or("", |(_, message)| message).split(' ');
    words.filter(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic())).collect()
}
