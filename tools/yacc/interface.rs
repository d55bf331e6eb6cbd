//! The names and types that a parser shares with the rest of the program.

use std::path::Path;

use super::Parser;
use super::grammar::{END, ERROR, Symbol, UNDEFINED};
use super::settings::{Parameter, Purity, ValueType};
use crate::generator::{Span, Writer, identifiers, is_identifier};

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
        let prefix = self.type_prefix().to_uppercase();
        for name in
            ["STYPE", "LTYPE", "EMPTY", "EOF", "UNDEF", "error"].iter().filter(|_| prefix != "YY")
        {
            writer.line(format_args!("#define YY{name} {prefix}{name}"));
        }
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
        let prefix = self.type_prefix().to_uppercase();
        let code = |token: usize| self.file.grammar.symbols[token].code.unwrap_or_default();
        let reserved = [("EOF", END), ("error", ERROR), ("UNDEF", UNDEFINED)];
        let reserved = reserved.map(|(name, token)| (format!("{prefix}{name}"), code(token)));
        writer.line(format_args!("  {prefix}EMPTY = -2,"));
        for (name, code) in reserved.into_iter().chain(self.named_tokens()) {
            writer.line(format_args!("  {name} = {code},"));
        }
    }

    /// POSIX wants a macro for each token, but one that is named like a member would break that.
    pub fn write_token_macros(&self, writer: &mut Writer) {
        let members: Vec<_> = match &self.file.settings.value_type {
            ValueType::FromTags => return,
            ValueType::Union(bodies) => {
                bodies.iter().flat_map(|body| identifiers(self.source, body)).collect()
            }
            _ => Vec::new(),
        };
        for (name, code) in self.named_tokens() {
            if !members.contains(&name.as_bytes()) {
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

    /// Declares `yylex` and `yyerror` if the user's code plainly does not. Old grammars leave that
    /// out, and no one signature suits them all, so a definition in the file lends its own.
    pub fn write_missing_prototypes(&self, writer: &mut Writer) {
        let code = &self.file.settings.code;
        let parts = [
            &code.top,
            &code.before_union,
            &code.requires,
            &code.provides,
            &code.after_union,
            &code.unqualified,
        ];
        let prologue: Vec<Span> = parts.into_iter().flatten().cloned().collect();
        let epilogue = code.epilogue.as_slice();
        let message = parameter("const char *", "");
        let functions = [
            ("int", "lex", self.lex_parameters()),
            ("void", "error", [self.error_parameters(), vec![message]].concat()),
        ];
        for (result, name, parameters) in functions {
            let names = [format!("yy{name}"), format!("{}{name}", self.prefix())];
            if self.mentions(&prologue, &names) || self.includes_own_files(&prologue) {
                continue;
            }
            let usual = format!("{result} yy{name}({})", declarations(&parameters));
            let prototype = match self.definition_head(epilogue, &names) {
                Some(head) => head,
                None if name == "error" && self.includes_own_files(epilogue) => None,
                None => Some(usual),
            };
            prototype.inspect(|prototype| writer.line(format_args!("{prototype};")));
        }
    }

    fn mentions(&self, code: &[Span], names: &[String]) -> bool {
        let mut words = code.iter().flat_map(|span| identifiers(self.source, span));
        words.any(|word| names.iter().any(|name| name.as_bytes() == word))
    }

    /// Whether `code` includes a file of the program's, which could declare anything.
    fn includes_own_files(&self, code: &[Span]) -> bool {
        let is_own = |line: &str| {
            let included = line.trim_start_matches(['#', ' ', '\t']).strip_prefix("include");
            included.is_some_and(|name| !name.contains(".tab.h") && !is_standard_header(name))
        };
        code.iter().any(|span| self.source.string(span).lines().any(is_own))
    }

    /// If `code` defines one of the functions `names`: its prototype, if that can be told.
    fn definition_head(&self, code: &[Span], names: &[String]) -> Option<Option<String>> {
        let text: String = code.iter().map(|span| self.source.string(span)).collect();
        let (start, name) = names.iter().flat_map(|name| text.match_indices(name.as_str())).find(
            |(start, name)| {
                let line = &text[text[..*start].rfind('\n').map_or(0, |end| end + 1)..*start];
                let is_call = text[start + name.len()..].trim_start().starts_with('(');
                is_call
                    && line.split_whitespace().all(is_specifier)
                    && (line.is_empty() || !line.trim().is_empty())
            },
        )?;
        let mut specifiers: Vec<_> =
            text[..start].split_whitespace().rev().take_while(|word| is_specifier(word)).collect();
        specifiers.reverse();
        let (parameters, after) = text[start + name.len()..].split_once(')')?;
        // An old-style definition names its parameters here and declares them after.
        let parameters =
            if after.trim_start().starts_with(['{', ';', '/']) { parameters } else { "(" };
        let has_result = specifiers.contains(&"int") || specifiers.contains(&"void");
        let result = if has_result { "" } else { "int " };
        let head = format!("{} {result}{name}{parameters})", specifiers.join(" "));
        Some((!parameters.contains('/')).then(|| head.trim_start().to_owned()))
    }
}

fn is_specifier(word: &str) -> bool {
    ["static", "extern", "inline", "int", "void"].contains(&word)
}

/// Whether `name` is one of the C library's headers that grammars include.
fn is_standard_header(name: &str) -> bool {
    const STEMS: &str = "assert ctype errno float inttypes limits malloc math setjmp signal stdarg \
                         stdbool stddef stdint stdio stdlib string strings time unistd";
    let stem = name.trim_start_matches([' ', '\t', '<', '"']).split(".h").next();
    STEMS.split(' ').any(|known| Some(known) == stem)
}

fn parameter(declaration: &str, argument: &str) -> Parameter {
    Parameter { declaration: declaration.to_owned(), name: argument.to_owned() }
}

/// The list between the parentheses of a prototype.
pub fn declarations(parameters: &[Parameter]) -> String {
    let list: Vec<_> = parameters.iter().map(|parameter| parameter.declaration.as_str()).collect();
    if list.is_empty() { "void".to_owned() } else { list.join(", ") }
}
