//! Declares `yylex` and `yyerror` where the user's code plainly does not.
//!
//! Many grammars leave those declarations out, which C99 does not allow. No one signature suits
//! them all, so a definition in the file lends its own, and in doubt nothing is declared.

use super::Parser;
use super::interface::{declarations, parameter};
use crate::workbench::generator::{Span, Writer, identifiers};

/// The headers that grammars include, and that are known to declare neither function.
const STANDARD_HEADERS: &str = "assert ctype errno float inttypes limits malloc math setjmp signal \
                                stdarg stdbool stddef stdint stdio stdlib string strings time \
                                unistd";

impl Parser<'_> {
    pub fn write_missing_prototypes(&self, writer: &mut Writer) {
        let error_parameters =
            [self.error_parameters(), vec![parameter("const char *", "")]].concat();
        for (result, name, parameters) in
            [("int", "lex", self.lex_parameters()), ("void", "error", error_parameters)]
        {
            let usual = format!("{result} yy{name}({})", declarations(&parameters));
            if let Some(prototype) = self.missing_prototype(name, usual) {
                writer.line(format_args!("{prototype};"));
            }
        }
    }

    fn missing_prototype(&self, name: &str, usual: String) -> Option<String> {
        let names = [format!("yy{name}"), format!("{}{name}", self.prefix())];
        let (prologue, epilogue) = (self.prologue(), self.file.settings.code.epilogue.as_slice());
        if self.uses_any(&prologue, &names) || self.includes_own_files(&prologue) {
            return None;
        }
        let text: String = epilogue.iter().map(|span| self.source.string(span)).collect();
        let mut uses = names.iter().flat_map(|name| text.match_indices(name.as_str()));
        // The scanner that an epilogue includes has the usual yylex, but may have any yyerror.
        let is_in_doubt = name == "error"
            && (self.includes_own_files(epilogue) || self.uses_any(&self.all_code(), &names));
        uses.find_map(|(start, name)| {
            head_of_definition(&text[..start], name, &text[start + name.len()..])
        })
        .or((!is_in_doubt).then_some(usual))
    }

    fn prologue(&self) -> Vec<Span> {
        let code = &self.file.settings.code;
        let parts = [
            &code.top,
            &code.before_union,
            &code.requires,
            &code.provides,
            &code.after_union,
            &code.unqualified,
        ];
        parts.into_iter().flatten().cloned().collect()
    }

    pub fn all_code(&self) -> Vec<Span> {
        let actions = self.file.grammar.rules.iter().flat_map(|rule| &rule.action);
        let later = actions.map(|action| &action.code).chain(&self.file.settings.code.epilogue);
        self.prologue().into_iter().chain(later.cloned()).collect()
    }

    pub fn uses_any(&self, code: &[Span], names: &[impl AsRef<[u8]>]) -> bool {
        let mut words = code.iter().flat_map(|span| identifiers(self.source, span));
        words.any(|word| names.iter().any(|name| name.as_ref() == word))
    }

    /// Whether `code` includes a file of the program's, which could declare anything.
    fn includes_own_files(&self, code: &[Span]) -> bool {
        let is_own = |line: &str| {
            let included = line.trim_start_matches(['#', ' ', '\t']).strip_prefix("include");
            included.is_some_and(|name| !name.contains(".tab.h") && !is_standard_header(name))
        };
        code.iter().any(|span| self.source.string(span).lines().any(is_own))
    }
}

/// A prototype for the function `name`, if the text around the name defines or declares it.
fn head_of_definition(before: &str, name: &str, after: &str) -> Option<String> {
    let (parameters, rest) = after.trim_start().strip_prefix('(')?.split_once(')')?;
    let mut specifiers: Vec<_> =
        before.split_whitespace().rev().take_while(|word| is_specifier(word)).collect();
    specifiers.reverse();
    let next = rest.trim_start().chars().next()?;
    let begins_line = before.ends_with('\n') && (next == '{' || next.is_ascii_alphabetic());
    if !before.ends_with(char::is_whitespace) || specifiers.is_empty() && !begins_line {
        return None;
    }
    if !specifiers.contains(&"int") && !specifiers.contains(&"void") {
        specifiers.push("int");
    }
    // An old-style definition only names its parameters here.
    let parameters = if next.is_ascii_alphabetic() { "" } else { parameters };
    Some(format!("{} {name}({parameters})", specifiers.join(" ")))
}

fn is_specifier(word: &str) -> bool {
    ["static", "extern", "inline", "int", "void"].contains(&word)
}

fn is_standard_header(name: &str) -> bool {
    let stem = name.trim_start_matches([' ', '\t', '<', '"']).split(".h").next();
    STANDARD_HEADERS.split(' ').any(|known| Some(known) == stem)
}
