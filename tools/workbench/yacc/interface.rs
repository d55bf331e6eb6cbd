//! The names and types that a parser shares with the rest of the program.

use std::collections::HashSet;
use std::path::Path;

use super::Parser;
use super::grammar::{END, ERROR, Symbol, UNDEFINED};
use super::settings::{Parameter, Purity, ValueType};
use crate::workbench::generator::{Cursor, Source, Span, Writer, identifiers, is_identifier};

impl Parser<'_> {
    /// What the external functions and variables begin with.
    pub fn prefix(&self) -> &str {
        let settings = &self.file.settings;
        settings.name_prefix.as_deref().unwrap_or(self.type_prefix())
    }

    /// What the types and constants begin with, in its own case.
    pub fn type_prefix(&self) -> &str {
        self.file.settings.api_prefix.as_deref().unwrap_or("yy")
    }

    pub fn include_guard(&self, header: &Path) -> String {
        let name = format!("YY_{}_{}_INCLUDED", self.prefix(), header.display()).to_uppercase();
        name.replace(|character: char| !character.is_ascii_alphanumeric(), "_")
    }

    /// Maps the names that the skeleton and the user's code use to those with the prefixes.
    pub fn write_renames(&self, writer: &mut Writer) {
        let settings = &self.file.settings;
        let mut names = vec!["parse", "lex", "error", "debug"];
        if settings.purity == Purity::Impure {
            names.extend(["lval", "char", "nerrs"]);
            names.extend(settings.has_locations.then_some("lloc"));
        }
        for name in names.iter().filter(|_| self.prefix() != "yy") {
            writer.line(format_args!("#define yy{name} {}{name}", self.prefix()));
        }
        let types = ["STYPE", "LTYPE"].map(|name| (name, self.type_prefix().to_uppercase() + name));
        let tokens =
            ["EMPTY", "EOF", "UNDEF", "error"].map(|name| (name, self.reserved_token(name)));
        for (name, renamed) in types.into_iter().chain(tokens) {
            if renamed != format!("YY{name}") {
                writer.line(format_args!("#define YY{name} {renamed}"));
            }
        }
    }

    /// What is `YY` and `ending` when there are no prefixes.
    fn reserved_token(&self, ending: &str) -> String {
        format!("{}{}{ending}", self.file.settings.token_prefix, self.type_prefix().to_uppercase())
    }

    /// The tokens that have a name in C, with their codes.
    fn named_tokens(&self) -> impl Iterator<Item = (String, u32)> {
        let tokens = self.file.grammar.symbols.iter().filter(|symbol| symbol.name != "error");
        tokens.filter_map(|token| Some((self.c_name(token)?, token.code?)))
    }

    fn c_name(&self, symbol: &Symbol) -> Option<String> {
        let prefix =
            if symbol.code.is_some() { self.file.settings.token_prefix.as_str() } else { "" };
        is_identifier(&symbol.name).then(|| format!("{prefix}{}", symbol.name))
    }

    pub fn write_enumerators(&self, writer: &mut Writer) {
        let code = |token: usize| self.file.grammar.symbols[token].code.unwrap_or_default();
        let reserved = [("EOF", END), ("error", ERROR), ("UNDEF", UNDEFINED)];
        let reserved = reserved.map(|(name, token)| (self.reserved_token(name), code(token)));
        writer.line(format_args!("  {} = -2,", self.reserved_token("EMPTY")));
        for (name, code) in reserved.into_iter().chain(self.named_tokens()) {
            writer.line(format_args!("  {name} = {code},"));
        }
    }

    /// POSIX wants a macro for each token, but one that is named like a member would break that.
    pub fn write_token_macros(&self, writer: &mut Writer) {
        let mut members: HashSet<_> = match &self.file.settings.value_type {
            ValueType::FromTags => return,
            ValueType::Union(bodies) => {
                bodies.iter().flat_map(|body| identifiers(self.source, body)).collect()
            }
            _ => HashSet::new(),
        };
        members.extend(self.all_code().iter().flat_map(|code| selected_members(self.source, code)));
        for (name, code) in self.named_tokens() {
            if !members.contains(name.as_bytes()) {
                writer.line(format_args!("#define {name} {code}"));
            }
        }
    }

    pub fn write_union_members(&self, writer: &mut Writer) {
        if let ValueType::Union(bodies) = &self.file.settings.value_type {
            return writer.all_code(bodies);
        }
        writer.line("  char yynothing;");
        for (id, symbol) in self.file.grammar.symbols.iter().enumerate() {
            if let Some(tag) = &symbol.tag {
                writer.line(format_args!("  {tag} {};", self.member_name(id)));
            }
        }
    }

    fn member_name(&self, id: usize) -> String {
        let symbol = &self.file.grammar.symbols[id];
        let name = self.c_name(symbol).filter(|_| symbol.code.is_some());
        name.unwrap_or_else(|| format!("yysymbol_{id}"))
    }

    /// A member of the union that is made from the tags.
    pub fn member_of_type(&self, tag: &str) -> Option<String> {
        let mut symbols = self.file.grammar.symbols.iter();
        let id = symbols.position(|symbol| symbol.tag.as_deref() == Some(tag))?;
        Some(self.member_name(id))
    }

    pub fn lex_parameters(&self) -> Vec<Parameter> {
        let settings = &self.file.settings;
        let mut parameters = Vec::new();
        if settings.purity != Purity::Impure {
            parameters.push(parameter("YYSTYPE *", "&yylval"));
            parameters.extend(settings.has_locations.then(|| parameter("YYLTYPE *", "&yylloc")));
        }
        [parameters, settings.lex_parameters.clone()].concat()
    }

    /// The parameters of `yyerror` that come before the message.
    pub fn error_parameters(&self) -> Vec<Parameter> {
        let settings = &self.file.settings;
        let gets_location = match settings.purity {
            Purity::Impure => false,
            Purity::Pure => !settings.parse_parameters.is_empty(),
            Purity::Full => true,
        };
        let location =
            (gets_location && settings.has_locations).then(|| parameter("YYLTYPE *", "&yylloc"));
        location.into_iter().chain(settings.parse_parameters.clone()).collect()
    }
}

/// The names that follow `.`, `->` or C++'s `::` in `code`.
fn selected_members<'a>(source: &'a Source, code: &Span) -> Vec<&'a [u8]> {
    let (mut cursor, mut names) = (Cursor::new(source, code.start), Vec::new());
    while cursor.offset < code.end {
        if [".", "->", "::"].iter().any(|selector| cursor.eat(selector)) {
            names.push(source.bytes(&cursor.word()));
        } else if cursor.step_over_c().is_err() {
            break;
        }
    }
    names
}

pub fn parameter(declaration: &str, argument: &str) -> Parameter {
    Parameter { declaration: declaration.to_owned(), name: argument.to_owned() }
}

/// The list between the parentheses of a prototype.
pub fn declarations(parameters: &[Parameter]) -> String {
    let list: Vec<_> = parameters.iter().map(|parameter| parameter.declaration.as_str()).collect();
    if list.is_empty() { "void".to_owned() } else { list.join(", ") }
}
