//! What a parser calls its symbols: in messages, in `yytname`, and as constants.

use super::Parser;
use super::grammar::{Symbol, UNDEFINED};
use super::settings::ErrorReports;
use crate::workbench::generator::{Cursor, Span, Writer, is_identifier};

impl Parser<'_> {
    /// Whether its alias is written `_("text")`.
    pub fn is_translated(&self, symbol: &Symbol) -> bool {
        symbol.alias.as_ref().is_some_and(|alias| self.source.text[..alias.start].ends_with(b"_("))
    }

    /// The names for `yytname`, where an alias has its quotes.
    pub fn quoted_names(&self) -> impl Iterator<Item = &[u8]> {
        let symbols = self.file.grammar.symbols.iter();
        symbols.map(|symbol| match (&symbol.alias, symbol.name.as_str()) {
            (Some(literal), _) => self.source.bytes(literal),
            (None, "$end") => b"\"end of file\"",
            (None, "$undefined") => b"\"invalid token\"",
            (None, name) => name.as_bytes(),
        })
    }

    /// The names for messages. Detailed ones have the text that an alias stands for. In the others
    /// it keeps its quotes if it has an apostrophe, a comma or an escape other than `\\`.
    pub fn plain_names(&self) -> impl Iterator<Item = Vec<u8>> {
        let is_detailed = self.file.settings.error_reports >= ErrorReports::Detailed;
        let could_mislead = |inside: &[u8]| {
            String::from_utf8_lossy(inside).replace("\\\\", "").contains(['\'', ',', '\\'])
        };
        let names = self.file.grammar.symbols.iter().zip(self.quoted_names());
        names.map(move |(symbol, name)| match name {
            [b'"', inside @ .., b'"'] if is_detailed || !could_mislead(inside) => {
                symbol.alias.as_ref().map_or_else(|| inside.to_vec(), |span| self.text_of(span))
            }
            _ => name.to_vec(),
        })
    }

    fn text_of(&self, literal: &Span) -> Vec<u8> {
        let mut cursor = Cursor::new(self.source, literal.start + 1);
        let next = || (cursor.offset < literal.end - 1).then(|| cursor.literal_byte().ok())?;
        std::iter::from_fn(next).collect()
    }

    /// What the enumerators of `yysymbol_kind_t` begin with.
    pub fn kind_prefix(&self) -> &str {
        self.file.settings.symbol_prefix.as_deref().unwrap_or("YYSYMBOL_")
    }

    /// A symbol whose name is no identifier goes by its number.
    pub fn write_symbol_kinds(&self, writer: &mut Writer) {
        let (grammar, prefix) = (&self.file.grammar, self.kind_prefix());
        let reserved = ["YYEOF", "YYerror", "YYUNDEF"];
        writer.line(format_args!("  {prefix}YYEMPTY = -2,"));
        for (id, symbol) in grammar.symbols.iter().enumerate() {
            let name = match id {
                ..=UNDEFINED => reserved[id].to_owned(),
                _ if id == grammar.token_count => "YYACCEPT".to_owned(),
                _ if is_identifier(&symbol.name) && !reserved.contains(&&*symbol.name) => {
                    symbol.name.clone()
                }
                _ => format!("{id}_"),
            };
            writer.line(format_args!("  {prefix}{name} = {id},"));
        }
    }
}
