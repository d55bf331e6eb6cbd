//! The checks. Each returns a phrase that says what it found to hold, or fails with the reason.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, bail};

use super::roots::Root;
use crate::chain::binary::Binary;
use crate::chain::sums::{self, Sum};
use crate::chain::workshop::{Recipe, Workshop, isolated, run_tool};
use crate::chain::{Chain, SSCC, STAGE1, STAGE1_SELF, STAGE4, plan, source};
use crate::embedded::is_library_source;
use crate::input;
use crate::scratch::Scratch;
use crate::targets::{TARGETS, Target, host};

pub const CROSS: &str = "cross";
pub const INTERPRETED: &str = "interpreted";
pub const REPRODUCIBLE: &str = "reproducible";
pub const ROOT: &str = "root";

/// How another compiler builds stage1, against the host's C library.
const ROOT_FLAGS: [&str; 5] = ["-std=c11", "-w", "-D_POSIX_C_SOURCE=200809L", "-I", source::STAGE1];

/// Settings that would show in the output if any stage took notice of them.
const ODD_ENVIRONMENT: [(&str, &str); 5] = [
    ("LC_ALL", "tr_TR.UTF-8"),
    ("TZ", "Pacific/Chatham"),
    ("SOURCE_DATE_EPOCH", "86400"),
    ("HOME", "/nonexistent"),
    ("USER", "somebody"),
];
const ODD_FOLDER: &str = "another folder é";
const WITH_ODD_UMASK: [&str; 3] = ["-c", "umask 077 && exec \"$@\"", "sh"];

/// A chain that has been built, and the place where it was.
pub struct Subject<'a> {
    pub workshop: &'a Workshop<'a>,
    pub chain: &'a Chain,
}

impl Subject<'_> {
    pub fn fixpoint(&self, pair: (&str, &str)) -> Result<String> {
        self.chain.ensure_fixpoint(pair)?;
        Ok(format!("{} = {}", pair.0, pair.1))
    }

    pub fn compiler(&self, path: &Path) -> Result<String> {
        let given = Binary::read(&path.display().to_string(), path)?;
        self.chain.stage(STAGE4).ensure_same(&given)?;
        Ok(format!("{} = {STAGE4}", given.name))
    }

    pub fn expect(&self, list: &Path) -> Result<String> {
        let read = || sums::parse(&input::read_text(list)?);
        let sums = read().with_context(|| format!("cannot read {}", list.display()))?;
        for sum in &sums {
            self.ensure_sum(sum, list)?;
        }
        let names: Vec<_> = sums.iter().map(|sum| sum.path.as_str()).collect();
        Ok(format!("the hashes of {} are as listed", names.join(", ")))
    }

    fn ensure_sum(&self, sum: &Sum, list: &Path) -> Result<()> {
        let is_listed =
            |target: &&Target| Path::new(&sum.path).ends_with(Path::new(target.triple).join(SSCC));
        let foreign =
            TARGETS.iter().find(is_listed).map(|target| self.sscc_for(target)).transpose()?;
        // A list made by hand may say `build/stage4` or `sscc`: the last name is what counts.
        let name = Path::new(&sum.path).file_name();
        let own = self.chain.products().find(|(path, _)| Path::new(path).file_name() == name);
        let Some(built) = foreign.as_ref().or(own.map(|(_, binary)| binary)) else {
            bail!("the chain makes no file {}", sum.path);
        };
        if built.sha256() == sum.sha256 {
            return Ok(());
        }
        // If the listed file is still there, it can tell where the difference is.
        let beside = list.with_file_name(&sum.path);
        let listed = Binary::read(&beside.display().to_string(), &beside).ok();
        if let Some(listed) = listed.filter(|listed| listed.sha256() == sum.sha256) {
            built.ensure_same(&listed)?;
        }
        let (name, actual) = (&built.name, built.sha256());
        bail!("{name} has the hash {actual}, not {}", sum.sha256)
    }

    /// Compares all that stage1 builds, and not just stage1-self, because a tampered stage1 could build itself
    /// faithfully and strike only at the code that is not its own.
    pub fn root(&self, number: usize, root: &Root) -> Result<String> {
        let path = root.path.as_ref();
        let path = path.with_context(|| format!("there is no program {}", root.name))?;
        let mut files = self.workshop.source.stage1_files();
        files.retain(|file| !is_library_source(file));
        let mut command = Command::new(path);
        command.args(ROOT_FLAGS).args(files);
        let name = |stage: &str| format!("{stage}-from-root{number}");
        let stage1 = self.workshop.run(&name(STAGE1), &root.name, &mut command)?;
        let mut steps = plan(&self.workshop.source.ladder);
        steps.retain(|step| step.builder == STAGE1 || matches!(step.recipe, Recipe::FirstSscc(_)));
        for step in &steps {
            let built = self.workshop.build(&name(&step.name), &stage1, step.recipe)?;
            self.chain.stage(&step.name).ensure_same(&built)?;
        }
        let names: Vec<_> = steps.into_iter().map(|step| step.name).collect();
        Ok(format!("leads to the same {}", names.join(" and ")))
    }

    pub fn reproducible(&self) -> Result<String> {
        let scratch = Scratch::new()?;
        let folder = scratch.path().join(ODD_FOLDER);
        self.workshop.source.copy_to(&folder)?;
        let mut again = isolated(Path::new("/bin/sh"));
        again.args(WITH_ODD_UMASK).arg(env::current_exe()?);
        again.args(["bootstrap", "--source", ".", "--out", "out"]);
        for path in self.workshop.source.added_extensions() {
            again.arg("--extension").arg(path);
        }
        again.current_dir(&folder).envs(ODD_ENVIRONMENT);
        let errors = scratch.path().join("errors");
        run_tool(again.stderr(Stdio::from(fs::File::create(&errors)?)))
            .with_context(|| last_line(&errors))
            .context("the second run failed")?;
        for (path, first) in self.chain.products() {
            let name = format!("the second run's {path}");
            first.ensure_same(&Binary::read(&name, &folder.join("out").join(path))?)?;
        }
        self.ignores_environment(STAGE1_SELF, Recipe::Stage1)?;
        self.ignores_environment(STAGE4, Recipe::OptimizedSscc)?;
        Ok("the same bytes from another folder, environment, locale and umask".to_owned())
    }

    /// The chain hides the environment from its stages, but a user who runs one does not.
    fn ignores_environment(&self, stage: &str, recipe: Recipe) -> Result<()> {
        let compiler = self.chain.stage(stage);
        let mut command = isolated(&compiler.path);
        command.envs(ODD_ENVIRONMENT);
        command.args(self.workshop.arguments(recipe));
        let name = format!("{stage}-in-another-environment");
        compiler.ensure_same(&self.workshop.run(&name, stage, &mut command)?)
    }

    pub fn interpreted(&self) -> Result<String> {
        let built = self.workshop.interpret("stage1-interpreted")?;
        self.chain.stage(STAGE1_SELF).ensure_same(&built)?;
        Ok(format!("stage1's source, interpreted, builds {STAGE1_SELF}"))
    }

    fn sscc_for(&self, target: &'static Target) -> Result<Binary> {
        let name = format!("sscc-for-{}", target.triple);
        self.workshop.build(&name, self.chain.stage(STAGE4), Recipe::SsccFor(target))
    }

    /// The sscc for another processor, run in its emulator, builds both compilers as stage4 does.
    pub fn cross(&self, target: &'static Target, emulator: &Path) -> Result<String> {
        let foreign = self.sscc_for(target)?;
        let emulated = self.workshop.through(vec![emulator.into()]);
        for (expected, goal) in [(&foreign, target), (self.chain.stage(STAGE4), host())] {
            let name = format!("{}-built-on-{}", expected.name, target.triple);
            expected.ensure_same(&emulated.build(&name, &foreign, Recipe::SsccFor(goal))?)?;
        }
        Ok(format!("the sscc for {} builds itself and {STAGE4}", target.triple))
    }
}

fn last_line(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.lines().last().unwrap_or_default().to_owned()
}
