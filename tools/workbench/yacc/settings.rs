//! All that a grammar file says besides its symbols and rules, and the directives that say it.

use std::path::PathBuf;

use anyhow::Result;

use super::automaton::Method;
use super::reader::Reader;
use super::table::Defaults;
use super::token::Kind;
use crate::workbench::generator::{Span, is_identifier, parse_prefix};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Purity {
    #[default]
    Impure,
    Pure,
    /// As `Pure`, and `yyerror` gets the location even when there is no `%parse-param`.
    Full,
}

#[derive(Clone, Default)]
pub enum ValueType {
    /// `int`, unless the program defines the macro `YYSTYPE`.
    #[default]
    Unstated,
    /// The bodies of `%union`, without their braces.
    Union(Vec<Span>),
    Named(String),
    /// The tags are types, and the union is made from them.
    FromTags,
}

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum ErrorReports {
    #[default]
    Simple,
    /// They name the token that was found and those that were expected.
    Verbose,
    /// The same, and an alias never has its quotes.
    Detailed,
    /// The program's `yyreport_syntax_error` makes them.
    Custom,
}

/// What conflicts of one kind bring about, when no `%expect` speaks of them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Silent,
    #[default]
    Warning,
    Error,
}

#[derive(Clone)]
pub struct Parameter {
    pub declaration: String,
    pub name: String,
}

/// The user's code, by the place where it goes.
#[derive(Default)]
pub struct Code {
    pub top: Vec<Span>,
    pub before_union: Vec<Span>,
    pub requires: Vec<Span>,
    pub provides: Vec<Span>,
    pub after_union: Vec<Span>,
    pub unqualified: Vec<Span>,
    pub initial_action: Option<Span>,
    pub epilogue: Option<Span>,
}

#[derive(Default)]
pub struct Settings {
    pub code: Code,
    pub value_type: ValueType,
    pub union_name: Option<String>,
    pub location_type: Option<String>,
    pub has_locations: bool,
    pub purity: Purity,
    pub parse_parameters: Vec<Parameter>,
    pub lex_parameters: Vec<Parameter>,
    /// Replaces `yy` in the names of functions and variables.
    pub name_prefix: Option<String>,
    /// Replaces `yy` in those names, and in the names of types too.
    pub api_prefix: Option<String>,
    pub token_prefix: String,
    pub symbol_prefix: Option<String>,
    pub has_raw_codes: bool,
    pub error_reports: ErrorReports,
    /// Lookahead correction: no rule is reduced on a token that will turn out to be wrong.
    pub has_lac: bool,
    pub has_trace: bool,
    pub has_token_table: bool,
    pub omits_line_marks: bool,
    pub lacks_default_precedence: bool,
    pub method: Option<Method>,
    pub defaults: Option<Defaults>,
    /// How many conflicts of each kind are expected, and where the file says so.
    pub expected_shift_reduce: Option<(usize, usize)>,
    pub expected_reduce_reduce: Option<(usize, usize)>,
    /// For shift/reduce and for reduce/reduce conflicts.
    pub conflict_severities: [Severity; 2],
    pub wants_header: bool,
    pub wants_report: bool,
    pub writes_nothing: bool,
    pub header_path: Option<PathBuf>,
    pub report_path: Option<PathBuf>,
    pub output_path: Option<PathBuf>,
    pub file_prefix: Option<PathBuf>,
}

impl Settings {
    /// How many shift/reduce and reduce/reduce conflicts the file expects, and where it says so.
    pub fn expected_conflicts(&self) -> Option<([usize; 2], usize)> {
        let stated = [self.expected_shift_reduce, self.expected_reduce_reduce];
        let (_, offset) = stated.into_iter().flatten().next()?;
        Some((stated.map(|stated| stated.map_or(0, |(count, _)| count)), offset))
    }

    /// Applies `%define variable value`.
    pub(super) fn define(
        &mut self,
        variable: &str,
        value: String,
        is_braced: bool,
    ) -> Result<(), String> {
        let variable = variable.replace('_', "-");
        match (variable.as_str(), value.as_str()) {
            ("api.pure", "" | "true") => self.purity = Purity::Pure,
            ("api.pure", "full") => self.purity = Purity::Full,
            ("api.pure", "false") => self.purity = Purity::Impure,
            ("api.value.type", "union") if !is_braced => self.value_type = ValueType::FromTags,
            ("api.value.type", "union-directive") => {}
            ("api.value.type", _) if value != "variant" && !value.is_empty() => {
                self.value_type = ValueType::Named(value);
            }
            ("api.value.union.name", _) => self.union_name = Some(value),
            ("api.location.type", _) => self.location_type = Some(value),
            ("api.token.prefix", _) => self.token_prefix = value,
            ("api.token.raw", "" | "true" | "false") => self.has_raw_codes = value != "false",
            ("api.symbol.prefix", _) => self.symbol_prefix = Some(value),
            ("api.prefix", _) => self.api_prefix = Some(parse_prefix(&value)?),
            ("parse.error", "simple") => self.error_reports = ErrorReports::Simple,
            ("parse.error", "verbose") => self.error_reports = ErrorReports::Verbose,
            ("parse.error", "detailed") => self.error_reports = ErrorReports::Detailed,
            ("parse.error", "custom") => self.error_reports = ErrorReports::Custom,
            ("parse.lac", "full" | "none") => self.has_lac = value == "full",
            ("parse.trace", "" | "true" | "false") => self.has_trace = value != "false",
            ("locations", "" | "true" | "false") => self.has_locations = value != "false",
            ("lr.type", "lalr") => self.method = Some(Method::Lalr),
            ("lr.type", "canonical-lr") => self.method = Some(Method::Lr1),
            ("lr.default-reduction", "most") => self.defaults = Some(Defaults::Most),
            ("lr.default-reduction", "consistent") => self.defaults = Some(Defaults::Consistent),
            ("lr.default-reduction", "accepting") => self.defaults = Some(Defaults::Accepting),
            // These ask for what the parsers do anyway, or for checks of the generator itself.
            ("api.push-pull", "pull") | ("lr.keep-unreachable-state", "false") => {}
            ("api.header.include" | "parse.assert", _) => {}
            _ => {
                let setting = format!("%define {variable} {value}");
                return Err(format!("{} is not supported", setting.trim_end()));
            }
        }
        Ok(())
    }
}

/// Checks the name of a language or of one of bison's skeletons.
pub(super) fn check_skeleton(name: &str) -> Result<(), String> {
    match name {
        "c" | "C" | "yacc.c" => Ok(()),
        _ => Err(format!("\"{name}\" is not supported: parsers are in C")),
    }
}

const UNSUPPORTED: [&str; 5] =
    ["glr-parser", "nondeterministic-parser", "dprec", "merge", "include"];

impl Reader<'_> {
    /// Reads the arguments of the directive `%name`, which stands at `offset`.
    pub(super) fn setting(&mut self, name: &str, offset: usize) -> Result<()> {
        match name {
            "code" => self.qualified_code()?,
            "union" => self.union()?,
            "define" => self.define()?,
            "initial-action" => self.settings.code.initial_action = Some(self.code()?.span),
            "param" | "parse-param" | "lex-param" => self.parameters(name)?,
            "expect" => self.settings.expected_shift_reduce = Some((self.count()?, offset)),
            "expect-rr" => self.settings.expected_reduce_reduce = Some((self.count()?, offset)),
            "name-prefix" => {
                let prefix = parse_prefix(&self.text()?);
                self.settings.name_prefix =
                    Some(prefix.map_err(|problem| self.source.error(offset, problem))?);
            }
            "output" => self.settings.output_path = Some(self.text()?.into()),
            "file-prefix" => self.settings.file_prefix = Some(self.text()?.into()),
            "defines" => {
                self.settings.wants_header = true;
                if matches!(self.peek().kind, Kind::Text(_)) {
                    self.settings.header_path = Some(self.text()?.into());
                }
            }
            "language" | "skeleton" => {
                let checked = check_skeleton(&self.text()?);
                checked
                    .map_err(|problem| self.source.error(offset, format!("%{name} {problem}")))?;
            }
            "require" => drop(self.text()?),
            _ => self.switch(name, offset)?,
        }
        Ok(())
    }

    fn switch(&mut self, name: &str, offset: usize) -> Result<()> {
        let settings = &mut self.settings;
        match name {
            "locations" => settings.has_locations = true,
            "pure-parser" => settings.purity = Purity::Pure,
            "error-verbose" => settings.error_reports = ErrorReports::Verbose,
            "debug" => settings.has_trace = true,
            "verbose" => settings.wants_report = true,
            "token-table" => settings.has_token_table = true,
            "no-lines" => settings.omits_line_marks = true,
            "default-prec" => settings.lacks_default_precedence = false,
            "no-default-prec" => settings.lacks_default_precedence = true,
            "yacc" | "fixed-output-files" => {}
            _ => return Err(self.refuse_directive(name, offset)),
        }
        Ok(())
    }

    pub(super) fn refuse_directive(&self, name: &str, offset: usize) -> anyhow::Error {
        let message = match name {
            "prec" | "empty" => format!("%{name} belongs in a rule"),
            "option" => "%option belongs in a scanner, not in a grammar".to_owned(),
            _ if UNSUPPORTED.contains(&name) => format!("%{name} is not supported"),
            _ => format!("unknown directive %{name}"),
        };
        self.source.error(offset, message)
    }

    fn qualified_code(&mut self) -> Result<()> {
        let offset = self.peek().span.start;
        let qualifier = self.take(Kind::Name).map(|name| self.source.string(&name.span));
        let span = self.code()?.inside();
        let code = &mut self.settings.code;
        match qualifier.as_deref() {
            None => code.unqualified.push(span),
            Some("top") => code.top.push(span),
            Some("requires") => code.requires.push(span),
            Some("provides") => code.provides.push(span),
            Some(other) => {
                let message =
                    format!("%code {other} is not supported: use top, requires or provides");
                return Err(self.source.error(offset, message));
            }
        }
        Ok(())
    }

    fn union(&mut self) -> Result<()> {
        if let Some(name) = self.take(Kind::Name) {
            self.settings.union_name = Some(self.source.string(&name.span));
        }
        let members = self.code()?.inside();
        match &mut self.settings.value_type {
            ValueType::Union(bodies) => bodies.push(members),
            other => *other = ValueType::Union(vec![members]),
        }
        Ok(())
    }

    fn parameters(&mut self, directive: &str) -> Result<()> {
        loop {
            let span = self.code()?.inside();
            let declaration = self.source.string(&span).trim().to_owned();
            let Some(name) = declared_name(&declaration) else {
                return Err(self.source.error(span.start, "this parameter has no name"));
            };
            let parameter = Parameter { declaration, name };
            if directive != "lex-param" {
                self.settings.parse_parameters.push(parameter.clone());
            }
            if directive != "parse-param" {
                self.settings.lex_parameters.push(parameter);
            }
            if self.peek().kind != Kind::Code {
                return Ok(());
            }
        }
    }

    fn define(&mut self) -> Result<()> {
        let name = self.expect(Kind::Name, "a variable after %define")?.span;
        let is_braced = self.peek().kind == Kind::Code;
        let value = self.definition_value()?;
        let applied = self.settings.define(&self.source.string(&name), value, is_braced);
        applied.map_err(|problem| self.source.error(name.start, problem))
    }

    fn definition_value(&mut self) -> Result<String> {
        let span = match self.peek().kind {
            Kind::Text(_) => return self.text(),
            Kind::Code => self.advance().inside(),
            Kind::Name if !self.sees_rule() => self.advance().span,
            _ => 0..0,
        };
        Ok(self.source.string(&span).trim().to_owned())
    }

    fn text(&mut self) -> Result<String> {
        self.take(Kind::Mark(b'='));
        let Kind::Text(text) = self.peek().kind.clone() else {
            return Err(self.unexpected("a string in double quotes"));
        };
        self.advance();
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    fn count(&mut self) -> Result<usize> {
        let Kind::Number(count) = self.peek().kind else {
            return Err(self.unexpected("a number"));
        };
        self.advance();
        Ok(count as usize)
    }
}

/// The name that a C declaration declares: its last word before any bounds or parameters.
fn declared_name(declaration: &str) -> Option<String> {
    let code = declaration.split("/*").find(|piece| !piece.trim().is_empty())?;
    let head = code.split([')', '[']).next()?;
    let mut words = head.rsplit(|character: char| !character.is_alphanumeric() && character != '_');
    words.find(|word| is_identifier(word)).map(str::to_owned)
}
