//! `selfsame yacc`: makes an LR parser in C from a grammar.
//!
//! The file is read into a [`grammar::Grammar`]; its item sets become a table; and the table, with
//! the user's actions, fills in the skeleton `parser.c.in`.

mod actions;
pub mod automaton;
mod emit;
pub mod example;
pub mod grammar;
mod interface;
mod prototypes;
pub mod reader;
mod report;
pub mod sets;
mod settings;
mod symbols;
pub mod table;
mod token;
mod useful;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use crate::workbench::generator::{Source, parse_prefix};
use automaton::{Method, Numbering, State};
use reader::GrammarFile;
use sets::Sets;
use settings::Settings;
use table::{Defaults, Row};

#[derive(Args)]
#[command(version, args_override_self = true)]
pub struct Options {
    /// The grammar
    #[arg(value_name = "FILE.y")]
    grammar: PathBuf,
    /// Also write a header, y.tab.h
    #[arg(short = 'd')]
    wants_header: bool,
    /// Also write a header, to FILE if that is given
    #[arg(long = "defines", alias = "header", value_name = "FILE", require_equals = true)]
    header: Option<Option<PathBuf>>,
    /// Also describe the states and conflicts in y.output
    #[arg(short = 'v', long = "verbose")]
    wants_report: bool,
    /// The same as -v, whatever THINGS are
    #[arg(short, long, value_name = "THINGS")]
    report: Option<String>,
    /// Keep the symbols' locations, even if no action uses them
    #[arg(long)]
    locations: bool,
    /// Compile in the trace that yydebug turns on
    #[arg(short = 't', long = "debug")]
    has_trace: bool,
    /// Write no #line marks
    #[arg(short = 'l', long = "no-lines")]
    omits_line_marks: bool,
    /// Use POSIX's file names, as is the default
    #[arg(short = 'y', long = "yacc")]
    _is_posix: bool,
    /// Write the parser to FILE, and name the other files after it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Begin the files' names with PREFIX in place of y
    #[arg(short = 'b', long, value_name = "PREFIX")]
    file_prefix: Option<PathBuf>,
    /// Begin the external names with PREFIX in place of yy
    #[arg(short = 'p', long, value_name = "PREFIX", value_parser = parse_prefix)]
    name_prefix: Option<String>,
    /// How to build the table [default: lalr]
    #[arg(long)]
    method: Option<Method>,
    /// Accepted for bison's sake; the warnings are always on
    #[arg(short = 'W', value_name = "CATEGORY")]
    _warnings: Vec<String>,
}

/// A grammar with its automaton and table.
struct Parser<'a> {
    source: &'a Source,
    file: GrammarFile,
    states: Vec<State>,
    rows: Vec<Row>,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let source = Source::read(&options.grammar)?;
    let mut file = reader::read(&source)?;
    options.apply_to(&mut file.settings);
    let parser = Parser::new(&source, file)?;
    let settings = &parser.file.settings;
    let [code_path, header_path, report_path] = output_paths(settings);
    let code = parser.code(&code_path, &header_path)?;
    // The report is written even if there are unexpected conflicts, as it is what explains them.
    let verdict = parser.check_conflicts();
    parser.check_rules();
    let mut files = Vec::new();
    if settings.wants_report {
        files.push((report_path, parser.report().into_bytes()));
    }
    if verdict.is_ok() && settings.wants_header {
        files.push((header_path.clone(), parser.header(&header_path)?));
    }
    files.extend(verdict.is_ok().then_some((code_path, code)));
    source.write_outputs(&files)?;
    verdict.map(|()| ExitCode::SUCCESS)
}

impl Options {
    fn apply_to(self, settings: &mut Settings) {
        settings.wants_header |= self.wants_header || self.header.is_some();
        settings.wants_report |= self.wants_report || self.report.is_some();
        settings.has_locations |= self.locations;
        settings.has_trace |= self.has_trace;
        settings.omits_line_marks |= self.omits_line_marks;
        settings.header_path = self.header.flatten().or(settings.header_path.take());
        settings.output_path = self.output.or(settings.output_path.take());
        settings.file_prefix = self.file_prefix.or(settings.file_prefix.take());
        settings.name_prefix = self.name_prefix.or(settings.name_prefix.take());
        settings.method = self.method.or(settings.method);
    }
}

impl Parser<'_> {
    fn new(source: &Source, file: GrammarFile) -> Result<Parser<'_>> {
        let (grammar, settings) = (&file.grammar, &file.settings);
        let method = settings.method.unwrap_or(Method::Lalr);
        let states = automaton::build(grammar, &Sets::new(grammar), method, Numbering::Bison)
            .map_err(|message| source.error(grammar.rules[0].offset, message))?;
        // The point of LR(1) is to make no move on a wrong token that it can avoid.
        let usual = if method == Method::Lr1 { Defaults::Consistent } else { Defaults::Most };
        let rows = table::build(grammar, &states, settings.defaults.unwrap_or(usual));
        Ok(Parser { source, file, states, rows })
    }
}

/// The paths of the parser, the header and the report.
fn output_paths(settings: &Settings) -> [PathBuf; 3] {
    let code = settings.output_path.clone().unwrap_or_else(|| {
        let prefix = settings.file_prefix.as_deref().unwrap_or(Path::new("y"));
        with_suffix(prefix, ".tab.c")
    });
    let extension = code.extension().unwrap_or_default().to_string_lossy();
    let (stem, header_extension) = match extension.starts_with(['c', 'C']) {
        true => (code.with_extension(""), extension.replace('c', "h").replace('C', "H")),
        false => (code.clone(), "h".to_owned()),
    };
    let header = with_suffix(&stem, &format!(".{header_extension}"));
    let is_tab = stem.extension().is_some_and(|inner| inner == "tab");
    let report = with_suffix(&if is_tab { stem.with_extension("") } else { stem }, ".output");
    [code, settings.header_path.clone().unwrap_or(header), report]
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
