//! What `%option` and the command line can set.

use std::path::PathBuf;

use crate::workbench::generator::parse_prefix;

#[derive(Default)]
pub struct Settings {
    pub ignores_case: bool,
    pub counts_lines: bool,
    pub lacks_yywrap: bool,
    pub lacks_default_rule: bool,
    pub lacks_unistd: bool,
    pub has_main: bool,
    pub has_stack: bool,
    pub has_trace: bool,
    pub has_text_array: bool,
    pub may_reject: bool,
    /// Whether `REJECT` in the code is only a name of the program's.
    pub denies_reject: bool,
    pub reads_unbuffered: bool,
    pub sets_streams_early: bool,
    pub is_verbose: bool,
    pub is_reentrant: bool,
    pub takes_value: bool,
    pub takes_location: bool,
    pub is_quiet: bool,
    pub omits_line_marks: bool,
    pub writes_to_stdout: bool,
    /// Whether input is read by lines, if that is not left to `isatty`.
    pub is_interactive: Option<bool>,
    /// The functions that the scanner must not define.
    pub omitted: Vec<String>,
    /// From `-D`, each as `#define` takes it.
    pub macros: Vec<String>,
    pub prefix: Option<String>,
    pub extra_type: Option<String>,
    pub output_path: Option<PathBuf>,
    pub header_path: Option<PathBuf>,
}

/// The options that are on or off, as `Settings::switch` knows them.
pub const SWITCHES: &str = "case-insensitive caseless case-sensitive caseful yylineno yywrap default \
                            unistd main stack debug array pointer reject reentrant bison-bridge \
                            bison-locations warn line stdout always-interactive never-interactive \
                            read stdinit verbose";
/// These choose among flex's kinds of table, ask for reports on them, or ask for what always holds.
pub const WITHOUT_EFFECT: &str = "7bit 8bit align ansi-definitions ansi-prototypes backup batch ecs \
                              fast full interactive meta-ecs perf-report trace hex yymore";
pub const OMISSIBLE: &str = "input unput yyalloc yyrealloc yyfree yy_push_state yy_pop_state \
                         yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string";
pub const UNSUPPORTED: &str = "c++ yyclass lex-compat posix-compat posix tables-file tables-verify";

impl Settings {
    /// Applies `%option name` or `%option name="value"`.
    pub fn apply(&mut self, name: &str, value: Option<String>) -> Result<(), String> {
        let name = &*name.to_lowercase();
        let is_known = match (name, value) {
            _ if is_among(name, UNSUPPORTED) => {
                return Err(format!("%option {name} is not supported"));
            }
            (_, Some(value)) => self.set_value(name, value)?,
            ("prefix" | "extra-type" | "outfile" | "header" | "header-file", None) => {
                return Err(format!("%option {name} needs a value: {name}=\"...\""));
            }
            (_, None) => {
                self.switch(name, true)
                    || name.strip_prefix("no").is_some_and(|name| self.switch(name, false))
            }
        };
        if is_known { Ok(()) } else { Err(format!("unknown %option {name}")) }
    }

    fn set_value(&mut self, name: &str, value: String) -> Result<bool, String> {
        match name {
            "prefix" => self.prefix = Some(parse_prefix(&value)?),
            "extra-type" => self.extra_type = Some(value),
            "outfile" => self.output_path = Some(value.into()),
            "header" | "header-file" => self.header_path = Some(value.into()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn switch(&mut self, name: &str, is_on: bool) -> bool {
        let is_accessor = name.starts_with("yyget_") || name.starts_with("yyset_");
        match name {
            "case-insensitive" | "caseless" => self.ignores_case = is_on,
            "case-sensitive" | "caseful" => self.ignores_case = !is_on,
            "yylineno" => self.counts_lines = is_on,
            "yywrap" => self.lacks_yywrap = !is_on,
            "default" => self.lacks_default_rule = !is_on,
            "unistd" => self.lacks_unistd = !is_on,
            "main" => (self.has_main, self.lacks_yywrap) = (is_on, self.lacks_yywrap || is_on),
            "stack" => self.has_stack = is_on,
            "debug" => self.has_trace = is_on,
            "array" => self.has_text_array = is_on,
            "pointer" => self.has_text_array = !is_on,
            "reject" => (self.may_reject, self.denies_reject) = (is_on, !is_on),
            "read" => self.reads_unbuffered = is_on,
            "stdinit" => self.sets_streams_early = is_on,
            "verbose" => self.is_verbose = is_on,
            "reentrant" => self.is_reentrant = is_on,
            "bison-bridge" => self.takes_value = is_on,
            "bison-locations" => {
                (self.takes_location, self.takes_value) = (is_on, self.takes_value || is_on)
            }
            "warn" => self.is_quiet = !is_on,
            "line" => self.omits_line_marks = !is_on,
            "stdout" => self.writes_to_stdout = is_on,
            "always-interactive" => self.is_interactive = is_on.then_some(true),
            "never-interactive" => self.is_interactive = is_on.then_some(false),
            _ if is_accessor || is_among(name, OMISSIBLE) => {
                self.omitted.extend((!is_on).then(|| name.to_owned()))
            }
            _ => return is_among(name, WITHOUT_EFFECT),
        }
        true
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|other| other == name)
}
