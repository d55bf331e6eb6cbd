//! Fills in the skeletons of the scanner and its header.

use std::path::Path;

use anyhow::Result;

use super::reader::{Rule, ScannerFile};
use super::scanner::{Cut, Scanner};
use super::tables::Tables;
use crate::workbench::generator::{Skeleton, Source, Writer};

pub const SCANNER: &str = include_str!("scanner.c.in");
pub const HEADER: &str = include_str!("header.h.in");
const INTERFACE: &str = include_str!("interface.h.in");
const BUFFERS: &str = include_str!("buffers.c.in");

const FUNCTIONS: &str = "lex lex_destroy restart _create_buffer _delete_buffer _flush_buffer \
                         _switch_to_buffer push_buffer_state pop_buffer_state _scan_buffer \
                         _scan_bytes _scan_string alloc realloc free";

/// A variable that has functions to get and set it: their ending, its type and its name.
type Variable = (&'static str, &'static str, &'static str);

pub struct Emitter<'a> {
    source: &'a Source,
    file: &'a ScannerFile,
    scanner: &'a Scanner,
    tables: Tables,
}

impl<'a> Emitter<'a> {
    pub fn new(source: &'a Source, file: &'a ScannerFile, scanner: &'a Scanner) -> Emitter<'a> {
        Emitter { source, file, scanner, tables: Tables::new(&scanner.dfa) }
    }

    /// The text of the file `path`.
    pub fn fill(&self, skeleton: &str, path: &Path) -> Result<Vec<u8>> {
        let has_marks = !self.file.settings.omits_line_marks;
        let mut writer = Writer::new(self.source, has_marks.then_some(path));
        writer.line("/* Made by selfsame lex. Edit the rules, not this file. */\n");
        writer.expand(skeleton, self)?;
        Ok(writer.finish())
    }

    fn prefix(&self) -> &str {
        self.file.settings.prefix.as_deref().unwrap_or("yy")
    }

    fn variables(&self) -> Vec<Variable> {
        let settings = &self.file.settings;
        let mut variables = vec![
            ("in", "FILE *", "yyin"),
            ("out", "FILE *", "yyout"),
            ("text", "char *", "yytext"),
            ("leng", "int ", "yyleng"),
            ("lineno", "int ", "yylineno"),
            ("debug", "int ", "yy_flex_debug"),
        ];
        if settings.is_reentrant {
            variables
                .extend([("extra", "YY_EXTRA_TYPE ", "yyextra"), ("column", "int ", "yycolumn")]);
            variables.extend(settings.takes_value.then_some(("lval", "YYSTYPE *", "yylval")));
            variables.extend(settings.takes_location.then_some(("lloc", "YYLTYPE *", "yylloc")));
        }
        variables
    }

    /// The functions that get and set the variables: each one's name, head and body.
    fn accessors(&self) -> Vec<(String, String, String)> {
        let (only, last) = (self.value("only"), self.value("last"));
        let mut accessors = Vec::new();
        for (ending, kind, variable) in self.variables() {
            let (get, set) = (format!("yyget_{ending}"), format!("yyset_{ending}"));
            accessors.push((
                get.clone(),
                format!("{kind}{get}({only})"),
                format!("return {variable};"),
            ));
            if !["text", "leng"].contains(&ending) {
                accessors.push((
                    set.clone(),
                    format!("void {set}({kind}yy_new{last})"),
                    format!("{variable} = yy_new;"),
                ));
            }
        }
        accessors.retain(|(name, ..)| !self.file.settings.omitted.contains(name));
        accessors
    }

    /// The external names, which the prefix changes.
    fn renamed(&self) -> Vec<String> {
        let settings = &self.file.settings;
        let mut names: Vec<_> = FUNCTIONS.split(' ').map(|ending| format!("yy{ending}")).collect();
        names.extend(self.accessors().into_iter().map(|(name, ..)| name));
        names.extend((!settings.lacks_yywrap).then(|| "yywrap".to_owned()));
        match settings.is_reentrant {
            true => names.extend(["yylex_init", "yylex_init_extra"].map(str::to_owned)),
            false => names.extend(self.variables().iter().map(|(.., name)| (*name).to_owned())),
        }
        names.retain(|_| self.prefix() != "yy");
        names
    }

    fn lex_parameters(&self) -> String {
        let settings = &self.file.settings;
        let parameters = [
            (settings.takes_value, "YYSTYPE *yylval_param"),
            (settings.takes_location, "YYLTYPE *yylloc_param"),
            (settings.is_reentrant, "yyscan_t yyscanner"),
        ];
        let present: Vec<_> =
            parameters.iter().filter(|(is_taken, _)| *is_taken).map(|(_, text)| *text).collect();
        if present.is_empty() { "void".to_owned() } else { present.join(", ") }
    }

    fn write_cuts(&self, writer: &mut Writer) {
        for (number, cut) in (1..).zip(&self.scanner.cuts) {
            let end = match cut {
                None => continue,
                Some(Cut::KeepFirst(length)) => format!("yy_begin + {length}"),
                Some(Cut::DropLast(length)) => format!("yy_end - {length}"),
                Some(Cut::Search(start)) => format!("yy_end_of_head({start}, yy_begin, yy_end)"),
            };
            writer.line(format_args!("    case {number}:\n      yy_end = {end};\n      break;"));
        }
    }

    fn write_actions(&self, writer: &mut Writer) {
        let mut has_pattern = false;
        for (number, rule) in (1..).zip(&self.file.rules) {
            self.write_labels(writer, number, rule);
            has_pattern |= rule.pattern.is_some();
            if let Some(action) = &rule.action {
                if std::mem::take(&mut has_pattern) {
                    writer.line("      YY_USER_ACTION");
                }
                // The braces let an action begin with a declaration.
                writer.line("      {");
                writer.code(action);
                writer.line("      }\n      YY_BREAK");
            }
            writer.all_code(&rule.code_after);
        }
    }

    fn write_labels(&self, writer: &mut Writer, number: usize, rule: &Rule) {
        if rule.pattern.is_some() {
            return writer.line(format_args!("    case {number}:"));
        }
        for condition in &rule.conditions {
            let name = &self.file.conditions.keys()[*condition];
            writer.line(format_args!("    case YY_STATE_EOF({condition}): /* {name} */"));
        }
    }

    /// Writes a table with an entry for no rule, each rule and the default rule.
    fn write_rule_table(
        &self,
        writer: &mut Writer,
        [comment, name]: [&str; 2],
        entry: impl Fn(&Rule) -> usize,
        default: usize,
    ) {
        let entries = self.file.rules.iter().map(entry);
        writer.table(comment, name, [0].into_iter().chain(entries).chain([default]));
    }
}

impl Skeleton for Emitter<'_> {
    fn holds(&self, condition: &str) -> bool {
        let settings = &self.file.settings;
        let mut cuts = self.scanner.cuts.iter().flatten();
        let mut patterns = self.file.rules.iter().flat_map(|rule| &rule.pattern);
        match condition {
            "reentrant" => settings.is_reentrant,
            "value" => settings.takes_value,
            "location" => settings.takes_location,
            "array" => settings.has_text_array,
            "lines" => settings.counts_lines,
            "reject" => settings.may_reject,
            "stack" => settings.has_stack,
            "trace" => settings.has_trace,
            "read" => settings.reads_unbuffered,
            "stdinit" => settings.sets_streams_early,
            "main" => settings.has_main,
            "yywrap" => !settings.lacks_yywrap,
            "default_rule" => !settings.lacks_default_rule,
            "unistd" => !settings.lacks_unistd,
            "isatty" => settings.is_interactive.is_none(),
            "fileno" => settings.is_interactive.is_none() || settings.reads_unbuffered,
            "anchors" => patterns.any(|pattern| pattern.is_anchored),
            "cuts" => cuts.next().is_some(),
            "searches" => cuts.any(|cut| matches!(cut, Cut::Search(_))),
            _ => {
                let function = condition
                    .strip_prefix("defines ")
                    .expect("the skeleton's conditions are known");
                !settings.omitted.iter().any(|name| name == function)
            }
        }
    }

    fn value(&self, name: &str) -> String {
        let settings = &self.file.settings;
        let either = |reentrant: &str, plain: &str| {
            if settings.is_reentrant { reentrant } else { plain }.to_owned()
        };
        match name {
            "yy" => self.prefix().to_owned(),
            "only" => either("yyscan_t yyscanner", "void"),
            "last" => either(", yyscan_t yyscanner", ""),
            "pass_only" => either("yyscanner", ""),
            "pass" => either(", yyscanner", ""),
            "use" => either(" (void)yyscanner;", ""),
            "extra_type" => settings.extra_type.as_deref().unwrap_or("void *").to_owned(),
            "lex_parameters" => self.lex_parameters(),
            "interactive" => u8::from(settings.is_interactive == Some(true)).to_string(),
            "trace" => u8::from(settings.has_trace).to_string(),
            "default_rule" => (self.file.rules.len() + 1).to_string(),
            "first_closed" => self.tables.first_closed.to_string(),
            "zero_class" => self.tables.zero_class().to_string(),
            _ => unreachable!("the skeleton asks for the value {name}"),
        }
    }

    fn insert(&self, part: &str, writer: &mut Writer) -> Result<()> {
        let file = self.file;
        match part {
            "top" => writer.all_code(&file.top),
            "macros" => file
                .settings
                .macros
                .iter()
                .for_each(|text| writer.line(format_args!("#define {text}"))),
            "prologue" => writer.all_code(&file.prologue),
            "local_code" => writer.all_code(&file.local_code),
            "epilogue" => writer.all_code(file.epilogue.as_slice()),
            "interface" => writer.expand(INTERFACE, self)?,
            "buffers" => writer.expand(BUFFERS, self)?,
            "renames" => self.renamed().iter().for_each(|name| {
                writer.line(format_args!("#define {name} {}{}", self.prefix(), &name[2..]))
            }),
            "undo_renames" => {
                self.renamed().iter().for_each(|name| writer.line(format_args!("#undef {name}")))
            }
            "accessor_prototypes" => self
                .accessors()
                .iter()
                .for_each(|(_, head, _)| writer.line(format_args!("{head};"))),
            "accessors" => self
                .accessors()
                .iter()
                .for_each(|(_, head, body)| writer.line(format_args!("{head} {{ {body} }}"))),
            "conditions" => (0..)
                .zip(file.conditions.keys())
                .for_each(|(number, name)| writer.line(format_args!("#define {name} {number}"))),
            "tables" => self.tables.write(writer, file.settings.may_reject),
            "newline_table" => {
                let has_newline = |rule: &Rule| {
                    rule.pattern.iter().any(|pattern| pattern.head.may_contain(b'\n')).into()
                };
                self.write_rule_table(
                    writer,
                    ["For each rule, whether its text may hold a newline.", "yy_spans_lines"],
                    has_newline,
                    1,
                );
            }
            "line_table" => {
                let line = |rule: &Rule| self.source.line(rule.span.start);
                self.write_rule_table(
                    writer,
                    ["For each rule, its line.", "yy_rule_line"],
                    line,
                    0,
                );
            }
            "cuts" => self.write_cuts(writer),
            "actions" => self.write_actions(writer),
            _ => unreachable!("the skeleton asks for the part {part}"),
        }
        Ok(())
    }
}
