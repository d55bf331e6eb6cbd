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
mod names;
mod options;
mod prototypes;
pub mod reader;
mod report;
pub mod sets;
pub mod settings;
mod shared;
mod symbols;
pub mod table;
mod token;
mod useful;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;

use crate::output;
use crate::workbench::generator::Source;
use automaton::{Method, Numbering, State};
use reader::GrammarFile;
use sets::Sets;
use settings::Settings;
use table::{Defaults, Row};

pub use options::Options;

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
    options.apply_to(&mut file.settings)?;
    if file.settings.has_raw_codes {
        symbols::assign_raw_codes(&mut file.grammar, &source)?;
    }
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
    files.retain(|_| !settings.writes_nothing);
    output::write_texts(&files)?;
    verdict.map(|()| ExitCode::SUCCESS)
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
    let named = |path: &Option<PathBuf>, usual| path.clone().unwrap_or(usual);
    [code, named(&settings.header_path, header), named(&settings.report_path, report)]
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
