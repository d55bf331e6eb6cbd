//! Fills in the skeletons of the parser and its header.

use std::path::Path;

use anyhow::Result;
use indexmap::IndexSet;

use super::Parser;
use super::grammar::{END, ERROR, Symbol, SymbolId, UNDEFINED};
use super::interface::declarations;
use super::settings::{ErrorReports, Parameter, Purity, ValueType};
use super::table::{Move, Row, distinct_moves};
use crate::workbench::generator::{self, Skeleton, Span, Writer, c_string, pack};

const PARSER: &str = include_str!("parser.c.in");
const ERRORS: &str = include_str!("errors.c.in");
const INTERFACE: &str = include_str!("interface.h.in");

struct Filling<'a> {
    parser: &'a Parser<'a>,
    header_path: &'a Path,
}

impl Parser<'_> {
    pub fn code(&self, path: &Path, header_path: &Path) -> Result<Vec<u8>> {
        self.file.grammar.rules.iter().for_each(|rule| self.check_default_action(rule));
        self.fill(PARSER, path, header_path)
    }

    pub fn header(&self, path: &Path) -> Result<Vec<u8>> {
        self.fill(INTERFACE, path, path)
    }

    fn fill(&self, skeleton: &str, path: &Path, header_path: &Path) -> Result<Vec<u8>> {
        let has_marks = !self.file.settings.omits_line_marks;
        let mut writer = Writer::new(self.source, has_marks.then_some(path));
        writer.line("/* Made by selfsame yacc. Edit the grammar, not this file. */\n");
        writer.expand(skeleton, &Filling { parser: self, header_path })?;
        Ok(writer.finish())
    }

    fn write_tables(&self, writer: &mut Writer) {
        let grammar = &self.file.grammar;
        let mut symbols_by_code = vec![UNDEFINED; self.greatest_code() + 1];
        for (id, token) in grammar.symbols[..grammar.token_count].iter().enumerate() {
            symbols_by_code[token.code.unwrap_or_default() as usize] = id;
        }
        writer.table(
            "The symbol for each code that yylex returns.",
            "yytranslate",
            symbols_by_code,
        );
        let lefts = grammar.rules.iter().map(|rule| rule.left - grammar.token_count);
        writer.table(
            "For each rule, its left side, counted from the first nonterminal.",
            "yyrule_left",
            lefts,
        );
        let lengths = grammar.rules.iter().map(|rule| rule.right.len());
        writer.table("For each rule, the length of its right side.", "yyrule_length", lengths);
        let mut entered_by = vec![END; self.rows.len()];
        for (token, next) in distinct_moves(&self.rows) {
            if let Move::Shift(target) = next {
                entered_by[target] = token;
            }
        }
        for &(symbol, target) in self.rows.iter().flat_map(|row| &row.gotos) {
            entered_by[target] = symbol;
        }
        writer.table("For each state, the symbol that leads to it.", "yystate_symbol", entered_by);
        self.write_move_tables(writer);
        self.write_goto_tables(writer);
    }

    fn write_move_tables(&self, writer: &mut Writer) {
        let encode = |&(token, next): &(SymbolId, Move)| match next {
            Move::Shift(target) => (token, target as i32),
            Move::Reduce(rule) => (token, -(rule as i32)),
            Move::Refuse => (token, 0),
        };
        let key = |row: &Row| (row.moves.clone(), row.default.is_some());
        let distinct: IndexSet<_> = self.rows.iter().map(key).collect();
        let rows = distinct.iter().map(|(moves, has_default)| -> generator::Row {
            let needed = moves.iter().filter(|(_, next)| *next != Move::Refuse || *has_default);
            needed.map(encode).collect()
        });
        let rows: Vec<_> = rows.collect();
        let packed = pack(&rows, self.file.grammar.token_count);
        let indices = self.rows.iter().filter_map(|row| distinct.get_index_of(&key(row)));
        let bases =
            indices.map(|index| if rows[index].is_empty() { 0 } else { packed.bases[index] + 1 });
        writer.table(
            "For each state, 1 + the start of its row of moves, or 0 if it needs no token.",
            "yymove_row",
            bases,
        );
        writer.table(
            "The moves: a state to shift to, a negated rule to reduce, or 0 for an error.",
            "yymove",
            packed.values,
        );
        writer.table("The token that each move is for.", "yymove_token", packed.checks);
        let defaults = self.rows.iter().map(|row| -(row.default.unwrap_or(0) as i32));
        writer.table(
            "For each state, its move on the tokens that its row lacks.",
            "yydefault_move",
            defaults,
        );
    }

    /// A goto that does not exist is never looked up, so these need no check.
    fn write_goto_tables(&self, writer: &mut Writer) {
        let grammar = &self.file.grammar;
        let encode =
            |&(symbol, target): &(SymbolId, usize)| (symbol - grammar.token_count, target as i32);
        let rows: Vec<_> =
            self.rows.iter().map(|row| row.gotos.iter().map(encode).collect()).collect();
        let packed = pack(&rows, grammar.symbols.len() - grammar.token_count);
        writer.table("For each state, the start of its row of gotos.", "yygoto_row", packed.bases);
        writer.table("The state that follows a nonterminal.", "yygoto", packed.values);
    }

    fn greatest_code(&self) -> usize {
        let codes = self.file.grammar.symbols.iter().filter_map(|symbol| symbol.code);
        codes.max().unwrap_or_default() as usize
    }

    fn write_actions(&self, writer: &mut Writer) -> Result<()> {
        let grammar = &self.file.grammar;
        for (id, rule) in grammar.rules.iter().enumerate() {
            if let Some(action) = &rule.action {
                writer
                    .line(format_args!("  case {id}: {}", comment(&grammar.spell_rule(id, None))));
                writer.rewritten_code(action.code.start, &self.rule_action(action)?);
                writer.line("    break;");
            }
        }
        Ok(())
    }

    fn write_handlers(
        &self,
        writer: &mut Writer,
        handler: fn(&Symbol) -> &Option<Span>,
    ) -> Result<()> {
        for (id, symbol) in self.file.grammar.symbols.iter().enumerate() {
            if let Some(code) = handler(symbol) {
                writer.line(format_args!("  case {id}: {}", comment(&symbol.name)));
                let rewritten =
                    self.lone_action(code, Some(symbol), ["(*yyvaluep)", "*yylocationp"])?;
                writer.rewritten_code(code.start, &rewritten);
                writer.line("    break;");
            }
        }
        Ok(())
    }
}

impl Skeleton for Filling<'_> {
    fn holds(&self, condition: &str) -> bool {
        let (grammar, settings) = (&self.parser.file.grammar, &self.parser.file.settings);
        match condition {
            "locations" => settings.has_locations,
            "location_type" => settings.location_type.is_some(),
            "pure" => settings.purity != Purity::Impure,
            "union" => matches!(settings.value_type, ValueType::Union(_) | ValueType::FromTags),
            "api_prefix" => settings.api_prefix.is_some(),
            "token_table" => {
                settings.has_token_table
                    || self.parser.uses_any(&self.parser.all_code(), &["yytname"])
            }
            "custom_errors" => settings.error_reports == ErrorReports::Custom,
            "lac" => settings.has_lac,
            "translations" => {
                grammar.symbols.iter().any(|symbol| self.parser.is_translated(symbol))
            }
            "printers" => grammar.symbols.iter().any(|symbol| symbol.printer.is_some()),
            _ => unreachable!("the skeleton asks for the condition {condition}"),
        }
    }

    fn value(&self, name: &str) -> String {
        let parser = self.parser;
        let (grammar, settings) = (&parser.file.grammar, &parser.file.settings);
        let location = |text: &str| {
            if settings.has_locations { text.to_owned() } else { String::new() }
        };
        let parameters = &settings.parse_parameters;
        match name {
            "yy" => parser.prefix().to_owned(),
            "api" => parser.type_prefix().to_owned(),
            "YY" => parser.type_prefix().to_uppercase(),
            "guard" => parser.include_guard(self.header_path),
            "trace" => u8::from(settings.has_trace).to_string(),
            "verbose_errors" => u8::from(settings.error_reports > ErrorReports::Simple).to_string(),
            "kind" => parser.kind_prefix().to_owned(),
            "nonterminal_count" => (grammar.symbols.len() - grammar.token_count).to_string(),
            "rule_count" => grammar.rules.len().to_string(),
            "state_count" => parser.rows.len().to_string(),
            "union_name" => {
                settings.union_name.clone().unwrap_or_else(|| self.value("YY") + "STYPE")
            }
            "value_type" => match &settings.value_type {
                ValueType::Named(name) => name.clone(),
                _ => "int".to_owned(),
            },
            "location_type" => settings.location_type.clone().unwrap_or_default(),
            "parameters" => declarations(parameters),
            "more_parameters" => {
                list(parameters, |parameter| format!(", {}", parameter.declaration))
            }
            "more_arguments" => list(parameters, |parameter| format!(", {}", parameter.name)),
            "use_parameters" => {
                location(" (void)yylocationp;")
                    + &list(parameters, |parameter| format!(" (void){};", parameter.name))
            }
            "location_parameter" => location(", YYLTYPE *yylocationp"),
            "location_argument" => location(", location"),
            "lex_arguments" => {
                list(&parser.lex_parameters(), |parameter| format!(", {}", parameter.name))
                    .trim_start_matches(", ")
                    .to_owned()
            }
            "error_arguments" => {
                list(&parser.error_parameters(), |parameter| format!("{}, ", parameter.name))
            }
            "token_count" => grammar.token_count.to_string(),
            "greatest_code" => parser.greatest_code().to_string(),
            "error_code" => grammar.symbols[ERROR].code.unwrap_or_default().to_string(),
            "final_state" => parser
                .rows
                .iter()
                .position(|row| row.default == Some(0))
                .map_or("-1".to_owned(), |state| state.to_string()),
            "state_type" => if parser.rows.len() <= 32767 { "short" } else { "int" }.to_owned(),
            "longest_name" => parser
                .plain_names()
                .take(grammar.token_count)
                .map(|name| name.len())
                .max()
                .unwrap_or(0)
                .to_string(),
            _ => unreachable!("the skeleton asks for the value {name}"),
        }
    }

    fn insert(&self, part: &str, writer: &mut Writer) -> Result<()> {
        let parser = self.parser;
        let (grammar, code) = (&parser.file.grammar, &parser.file.settings.code);
        match part {
            "top" => writer.all_code(&code.top),
            "before_union" => writer.all_code(&code.before_union),
            "requires" => writer.all_code(&code.requires),
            "provides" => writer.all_code(&code.provides),
            "after_union" => writer.all_code(&[&code.after_union[..], &code.unqualified].concat()),
            "epilogue" => writer.all_code(code.epilogue.as_slice()),
            "interface" => writer.expand(INTERFACE, self)?,
            "errors" => writer.expand(ERRORS, self)?,
            "symbol_kinds" => parser.write_symbol_kinds(writer),
            "renames" => parser.write_renames(writer),
            "enumerators" => parser.write_enumerators(writer),
            "token_macros" => parser.write_token_macros(writer),
            "union_members" => parser.write_union_members(writer),
            "prototypes" => parser.write_missing_prototypes(writer),
            "tables" => parser.write_tables(writer),
            "names" => writer.array(
                "The symbols' names.",
                "char *const yynames",
                parser.plain_names().map(|name| c_string(&name)).collect(),
            ),
            "translated" => {
                let marks = grammar.symbols.iter().enumerate();
                let marks =
                    marks.map(|(id, symbol)| id <= UNDEFINED || parser.is_translated(symbol));
                writer.table(
                    "For each symbol, whether its name is translated.",
                    "yyis_translated",
                    marks,
                );
            }
            "token_table" => {
                let names = parser.quoted_names().map(c_string).chain(["0".to_owned()]);
                writer.array(
                    "The symbols as the grammar spells them.",
                    "char *const yytname",
                    names.collect(),
                );
            }
            "rule_lines" => {
                let lines = grammar.rules.iter().map(|rule| parser.source.line(rule.offset));
                writer.table("For each rule, its line in the grammar.", "yyrule_line", lines);
            }
            "actions" => parser.write_actions(writer)?,
            "destructors" => parser.write_handlers(writer, |symbol| &symbol.destructor)?,
            "printers" => parser.write_handlers(writer, |symbol| &symbol.printer)?,
            "initial_action" => {
                if let Some(code) = &code.initial_action {
                    writer.rewritten_code(
                        code.start,
                        &parser.lone_action(code, None, ["yylval", "yylloc"])?,
                    );
                }
            }
            _ => unreachable!("the skeleton asks for the part {part}"),
        }
        Ok(())
    }
}

fn list(parameters: &[Parameter], spell: impl Fn(&Parameter) -> String) -> String {
    parameters.iter().map(spell).collect()
}

/// A C comment that says `text`, which may hold anything.
fn comment(text: &str) -> String {
    let text = text.replace('ε', "%empty").replace("*/", "*\\/").replace("/*", "/\\*");
    format!("/* {} */", text.replace("??", "?\\?"))
}
