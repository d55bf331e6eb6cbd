//! `selfsame explain`: shows what becomes of a C file, a grammar or a scanner's rules.
//!
//! Each kind of file has a folder, which gathers *facts* and draws a page from them alone. The JSON
//! is those facts as they are, so the two always agree.

mod drawing;
mod grammar;
mod page;
mod program;
mod scanner;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::error::ErrorKind;
use maud::Markup;
use serde::Serialize;

use crate::oracles::crosscheck::usual_sscc;
use crate::workbench::generator::Source;
use crate::{output, terminal};

#[derive(Args)]
pub struct Options {
    /// A .c, .y or .l file
    #[arg(value_parser = PathBufValueParser::new().try_map(Subject::of))]
    file: Subject,
    /// Write to PAGE [default: the file's name and .html; standard output with --json]
    #[arg(short, long, value_name = "PAGE")]
    output: Option<PathBuf>,
    /// Give the facts as JSON
    #[arg(long)]
    json: bool,
    /// Tokens for a grammar to parse, or text for a scanner to scan
    #[arg(long, allow_hyphen_values = true)]
    input: Option<String>,
    /// The compiler for a C file [default: build/bin/sscc, or else sscc on the PATH]
    #[arg(long, value_name = "FILE")]
    sscc: Option<PathBuf>,
    /// Search DIR for a C file's headers
    #[arg(short = 'I', value_name = "DIR")]
    include_dirs: Vec<OsString>,
    /// Define a macro for a C file
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<OsString>,
    /// Further flags for sscc
    #[arg(last = true)]
    flags: Vec<OsString>,
}

impl Options {
    fn compiler_flags(&self) -> Vec<OsString> {
        let include_dirs =
            self.include_dirs.iter().flat_map(|folder| ["-I".into(), folder.clone()]);
        let defines = self.defines.iter().flat_map(|define| ["-D".into(), define.clone()]);
        include_dirs.chain(defines).chain(self.flags.clone()).collect()
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Program,
    Grammar,
    Scanner,
}

#[derive(Clone)]
struct Subject {
    path: PathBuf,
    kind: Kind,
}

impl Subject {
    fn of(path: PathBuf) -> Result<Subject, &'static str> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let kind = match extension.to_str() {
            Some("c") => Kind::Program,
            Some("y" | "yy" | "yacc") => Kind::Grammar,
            Some("l" | "ll" | "lex" | "flex") => Kind::Scanner,
            _ => return Err("the name must end in .c, .y or .l"),
        };
        Ok(Subject { path, kind })
    }
}

/// All that is told about a file.
trait Facts: Serialize {
    fn page(&self, title: &str) -> Markup;
}

pub fn run(options: Options) -> Result<ExitCode> {
    let source = Source::read(&options.file.path)?;
    let input = options.input.as_deref();
    match options.file.kind {
        Kind::Program if input.is_some() => {
            let message = "--input is for a .y or .l file\n";
            clap::Error::raw(ErrorKind::ArgumentConflict, message).exit()
        }
        Kind::Program => {
            let sscc = options.sscc.as_deref().unwrap_or(usual_sscc());
            write(&program::facts(&source, sscc, &options.compiler_flags())?, &source, &options)?;
        }
        Kind::Grammar => write(&grammar::facts(&source, input)?, &source, &options)?,
        Kind::Scanner => write(&scanner::facts(&source, input)?, &source, &options)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn write(facts: &impl Facts, source: &Source, options: &Options) -> Result<()> {
    let title = source.path.file_name().unwrap_or_default().to_string_lossy();
    let text = match options.json {
        true => serde_json::to_string_pretty(facts)?,
        false => facts.page(&title).into_string(),
    };
    match &options.output {
        Some(path) if path == Path::new("-") => terminal::show_result(text)?,
        None if options.json => terminal::show_result(text)?,
        Some(path) => output::write_texts(&[(path.clone(), (text + "\n").into())])?,
        None => {
            output::write_texts(&[(format!("{title}.html").into(), (text + "\n").into())])?;
            terminal::show_progress(format!("wrote {title}.html"));
        }
    }
    Ok(())
}
