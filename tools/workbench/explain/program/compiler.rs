//! Runs sscc for each of its listings.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::listing::{ByFunction, Dump, Line, Placed, Reader};
use crate::{input, process, terminal};

pub struct Compiler<'a> {
    pub sscc: &'a Path,
    pub file: &'a Path,
    pub flags: &'a [OsString],
}

impl Compiler<'_> {
    /// What sscc prints to standard output and to standard error.
    fn run(&self, flags: &[&str]) -> Result<[String; 2]> {
        let mut command = Command::new(self.sscc);
        command.args(self.flags).args(flags).args(["-o", "-", "-x", "c"]).arg(self.file);
        let advice = "`selfsame bootstrap` builds it, and --sscc says where it is";
        let output = process::tie_to_this_process(&mut command)
            .output()
            .with_context(|| format!("cannot run {} ({advice})", self.sscc.display()))?;
        let texts = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if !output.status.success() || !flags.contains(&"-w") && !texts[1].is_empty() {
            terminal::show_progress(texts[1].trim_end());
        }
        ensure!(output.status.success(), "{} does not compile", self.file.display());
        Ok(texts)
    }

    /// Notes sscc and the headers as inputs, so that the page cannot be written over one.
    pub fn note_inputs(&self) -> Result<()> {
        let [rule, _] = self.run(&["-w", "-M"])?;
        let rule = rule.replace("\\ ", "\0").replace("\\#", "#").replace("$$", "$");
        rule.split_whitespace().for_each(|word| input::note(Path::new(&word.replace('\0', " "))));
        input::note(self.sscc);
        Ok(())
    }

    /// This also shows the file's warnings; the other listings leave them out.
    pub fn tree(&self) -> Result<Vec<Placed>> {
        Ok(Reader(self.file).placed(&self.run(&["--emit=ast"])?[0]))
    }

    pub fn tokens(&self) -> Result<Vec<Placed>> {
        Ok(Reader(self.file).placed(&self.run(&["-w", "--emit=tokens"])?[0]))
    }

    pub fn ir(&self, level: &str) -> Result<ByFunction<Dump>> {
        Ok(Reader(self.file)
            .dumps(&self.run(&["-w", "-g", level, "--track-origins", "--emit=ir"])?[0]))
    }

    /// By function: its assembly, and its IR after each pass and then after register allocation.
    pub fn code(&self) -> Result<(ByFunction<Line>, ByFunction<Dump>)> {
        let listings = ["--track-origins", "--print-after=all", "--print-registers"];
        let [assembly, dumps] = self.run(&[&["-w", "-g", "-O2", "-S"][..], &listings].concat())?;
        Ok((Reader(self.file).assembly(&assembly), Reader(self.file).dumps(&dumps)))
    }
}
