//! `selfsame lex`: makes a scanner in C from patterns and their actions.
//!
//! The patterns become an NFA, a DFA, a minimal DFA and compressed tables, which fill in the
//! skeleton `scanner.c.in` together with the actions.

pub mod dfa;
mod emit;
mod flags;
pub mod minimize;
pub mod nfa;
pub mod pattern;
pub mod reader;
pub mod regex;
pub mod scanner;
pub mod settings;
mod tables;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow};
use clap::Args;

use crate::output;
use crate::workbench::generator::{Source, parse_prefix};
use emit::Emitter;
use flags::OptionFlags;
use reader::ScannerFile;
use scanner::Scanner;
use settings::Settings;

#[derive(Args)]
#[command(version, args_override_self = true)]
#[command(
    after_help = "Any %option that takes no value is also a flag, as in --stack or --nounistd."
)]
pub struct Options {
    /// The rules, in files that are read as one text; standard input by default
    #[arg(value_name = "FILE.l", default_value = "-", hide_default_value = true)]
    rules: Vec<PathBuf>,
    /// Write the scanner to FILE in place of lex.yy.c
    #[arg(short, long, value_name = "FILE")]
    outfile: Option<PathBuf>,
    /// Write the scanner to standard output
    #[arg(short = 't', long)]
    stdout: bool,
    /// Also write a header to FILE
    #[arg(long, alias = "header", value_name = "FILE")]
    header_file: Option<PathBuf>,
    /// Match letters in either case
    #[arg(short = 'i', long)]
    case_insensitive: bool,
    /// Begin the external names with PREFIX in place of yy
    #[arg(short = 'P', long, value_parser = parse_prefix)]
    prefix: Option<String>,
    /// Count lines in yylineno
    #[arg(long)]
    yylineno: bool,
    /// Keep the scanner's state in a yyscan_t
    #[arg(short = 'R', long)]
    reentrant: bool,
    /// Do not call yywrap at the end of the input
    #[arg(long)]
    noyywrap: bool,
    /// Stop at text that no rule matches, and do not copy it
    #[arg(short = 's', long)]
    nodefault: bool,
    /// Report each match on standard error as the scanner runs
    #[arg(short, long)]
    debug: bool,
    /// Write no #line marks
    #[arg(short = 'L', long)]
    noline: bool,
    /// Give no warnings about the rules
    #[arg(short = 'w', long)]
    nowarn: bool,
    /// Print the sizes of the automaton
    #[arg(short, long)]
    verbose: bool,
    /// Define a macro at the top of the scanner
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
    /// Accepted without effect, as are -c, -7, -8, -B, -F, -I, -T, -b, -f and -p
    #[arg(short = 'n', short_alias = 'c')]
    _no_effect: bool,
    #[arg(short = 'C', hide = true)]
    compression: Vec<String>,
    #[command(flatten)]
    other_flags: OptionFlags,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let source = Source::read_all(&options.rules)?;
    let mut file = reader::read(&source, options.settings()?)?;
    file.settings.prefix = options.prefix.or(file.settings.prefix);
    file.settings.output_path = options.outfile.or(file.settings.output_path);
    file.settings.header_path = options.header_file.or(file.settings.header_path);
    let scanner = Scanner::new(&source, &file)?;
    if !file.settings.is_quiet {
        warn_of_idle_rules(&source, &file, &scanner);
    }
    if file.settings.is_verbose {
        let (rules, dfa) = (file.rules.len(), &scanner.dfa);
        let (states, classes) = (dfa.moves.len() - 1, dfa.classes.count);
        crate::terminal::show_progress(format!(
            "{rules} rules, {states} states, {classes} classes of bytes"
        ));
    }
    write(&file.settings, &Emitter::new(&source, &file, &scanner))?;
    Ok(ExitCode::SUCCESS)
}

impl Options {
    fn settings(&self) -> Result<Settings> {
        let mut settings = Settings {
            ignores_case: self.case_insensitive,
            counts_lines: self.yylineno,
            is_reentrant: self.reentrant,
            lacks_yywrap: self.noyywrap,
            lacks_default_rule: self.nodefault,
            has_trace: self.debug,
            omits_line_marks: self.noline,
            is_quiet: self.nowarn,
            writes_to_stdout: self.stdout,
            is_verbose: self.verbose,
            reads_unbuffered: self.compression.iter().any(|letters| letters.contains('r')),
            macros: self.defines.iter().map(|define| as_macro(define)).collect(),
            ..Settings::default()
        };
        for name in &self.other_flags.0 {
            settings.apply(name, None).map_err(|problem| anyhow!("--{name}: {problem}"))?;
        }
        Ok(settings)
    }
}

fn as_macro(define: &str) -> String {
    let (name, value) = define.split_once('=').unwrap_or((define, "1"));
    format!("{name} {value}")
}

fn warn_of_idle_rules(source: &Source, file: &ScannerFile, scanner: &Scanner) {
    let is_matchable = scanner.matchable_rules(file);
    for (rule, is_matchable) in file.rules.iter().zip(&is_matchable) {
        if rule.conditions.is_empty() {
            source.warn(
                rule.span.start,
                "this rule can never match: every start condition has its own <<EOF>>",
            );
        } else if rule.pattern.is_some() && !is_matchable {
            source.warn(
                rule.span.start,
                "this rule can never match: earlier rules take all the text that it would",
            );
        }
    }
    if let Some(last) = file.rules.last()
        && file.settings.lacks_default_rule
        && !file.settings.may_reject
        && is_matchable[file.rules.len()]
    {
        source
            .warn(last.span.start, "there is no default rule, and some text matches none of these");
    }
}

fn write(settings: &Settings, emitter: &Emitter) -> Result<()> {
    let usual = || format!("lex.{}.c", settings.prefix.as_deref().unwrap_or("yy")).into();
    let mut files = Vec::new();
    if let Some(path) = &settings.header_path {
        files.push((path.clone(), emitter.fill(emit::HEADER, path)?));
    }
    if settings.writes_to_stdout {
        let path = settings.output_path.as_deref().unwrap_or(Path::new("<stdout>"));
        let written = io::stdout().write_all(&emitter.fill(emit::SCANNER, path)?);
        written.context("cannot write to standard output")?;
    } else {
        let path = settings.output_path.clone().unwrap_or_else(usual);
        files.push((path.clone(), emitter.fill(emit::SCANNER, &path)?));
    }
    output::write_texts(&files)
}
