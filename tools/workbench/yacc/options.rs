//! yacc's command line, with bison's additions.

use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use clap::Args;

use super::automaton::Method;
use super::settings::{Settings, Severity, check_skeleton};
use crate::workbench::generator::parse_prefix;

#[derive(Args)]
#[command(version, args_override_self = true)]
pub struct Options {
    /// The grammar
    #[arg(value_name = "FILE.y")]
    pub(super) grammar: PathBuf,
    /// Also write a header, y.tab.h
    #[arg(short = 'd')]
    wants_header: bool,
    /// Also write a header, to FILE if that is given
    #[arg(short = 'H', long = "defines", alias = "header", value_name = "FILE")]
    #[arg(require_equals = true)]
    header: Option<Option<PathBuf>>,
    /// Also describe the states and conflicts in y.output
    #[arg(short = 'v', long = "verbose")]
    wants_report: bool,
    /// The same as -v, unless THINGS is none
    #[arg(short, long, value_name = "THINGS")]
    report: Option<String>,
    /// Write that description to FILE
    #[arg(long, value_name = "FILE")]
    report_file: Option<PathBuf>,
    /// Keep the symbols' locations, even if no action uses them
    #[arg(long)]
    locations: bool,
    /// Compile in the trace that yydebug turns on
    #[arg(short = 't', long = "debug")]
    has_trace: bool,
    /// Keep the symbols' names in yytname
    #[arg(short = 'k', long)]
    token_table: bool,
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
    /// The same as %define, which it overrides
    #[arg(short = 'D', long, short_alias = 'F', alias = "force-define")]
    #[arg(value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// How to build the table [default: lalr]
    #[arg(long)]
    method: Option<Method>,
    /// Make conflicts errors (error, error=conflicts-sr) or pass over them (none, no-conflicts-rr)
    #[arg(short = 'W', long, value_name = "CATEGORY")]
    warnings: Vec<String>,
    /// With syntax-only, write no file
    #[arg(short, long, value_name = "FEATURES")]
    feature: Vec<String>,
    #[arg(short = 'L', long, short_alias = 'S', alias = "skeleton", hide = true)]
    language: Vec<String>,
    #[arg(long = "color", hide = true, require_equals = true)]
    _color: Option<Option<String>>,
    #[arg(short, long, short_alias = 'x', aliases = ["xml", "html"], hide = true)]
    #[arg(require_equals = true)]
    graph: Option<Option<PathBuf>>,
}

impl Options {
    pub(super) fn apply_to(self, settings: &mut Settings) -> Result<()> {
        if self.graph.is_some() {
            bail!(
                "--graph, --xml and --html are not supported: `selfsame explain` draws a grammar"
            );
        }
        self.language
            .iter()
            .try_for_each(|name| check_skeleton(name))
            .map_err(|text| anyhow!(text))?;
        self.define.iter().try_for_each(|definition| define(settings, definition))?;
        words(&self.warnings).for_each(|word| warn(&mut settings.conflict_severities, word));
        settings.writes_nothing = words(&self.feature).any(|word| word == "syntax-only");
        settings.wants_header |= self.wants_header || self.header.is_some();
        settings.wants_report |=
            self.wants_report || self.report.is_some_and(|what| what != "none");
        settings.has_locations |= self.locations;
        settings.has_trace |= self.has_trace;
        settings.has_token_table |= self.token_table;
        settings.omits_line_marks |= self.omits_line_marks;
        settings.header_path = self.header.flatten().or(settings.header_path.take());
        settings.report_path = self.report_file;
        settings.output_path = self.output.or(settings.output_path.take());
        settings.file_prefix = self.file_prefix.or(settings.file_prefix.take());
        settings.name_prefix = self.name_prefix.or(settings.name_prefix.take());
        settings.method = self.method.or(settings.method);
        Ok(())
    }
}

fn words(lists: &[String]) -> impl Iterator<Item = &str> {
    lists.iter().flat_map(|list| list.split(','))
}

fn define(settings: &mut Settings, definition: &str) -> Result<()> {
    let (variable, value) = definition.split_once('=').unwrap_or((definition, ""));
    let braced = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let value = braced.unwrap_or(value.trim_matches('"')).trim().to_owned();
    let applied = settings.define(variable, value, braced.is_some());
    applied.map_err(|problem| anyhow!("-D{definition}: {problem}"))
}

/// Only the categories of conflicts can be changed. The other warnings are always on.
fn warn(severities: &mut [Severity; 2], word: &str) {
    for (severity, kind) in severities.iter_mut().zip(["conflicts-sr", "conflicts-rr"]) {
        let names =
            |prefix| word.strip_prefix(prefix).is_some_and(|rest| rest == kind || rest == "all");
        *severity = match *severity {
            Severity::Warning if word == "error" => Severity::Error,
            Severity::Error if word == "no-error" || names("no-error=") => Severity::Warning,
            Severity::Silent if names("") => Severity::Warning,
            _ if names("error=") => Severity::Error,
            _ if word == "none" || names("no-") => Severity::Silent,
            same => same,
        };
    }
}
