//! The parser: recursive descent from the tokens of a translation unit to checked definitions.
//!
//! Each submodule adds the methods for one part of the grammar to [`Parser`], named after the
//! standard's rules. Names are resolved and types are checked on the way, in the same pass.

mod builtin;
mod declaration;
mod declarator;
mod expression;
mod initializer;
mod scope;
mod specifier;
mod statement;

use crate::cursor::Cursor;
use crate::diagnostic::Result;
use crate::link::Linker;
use crate::source::Position;
use crate::token::{Punctuator, TokenKind};
use crate::tree::{Data, Definition, Expression, Operation, Symbol, SymbolId, Type};
use declaration::Linked;
use scope::Scopes;
use statement::Body;
use std::collections::BTreeMap;
use std::rc::Rc;

struct Parser<'a> {
    tokens: Cursor,
    linker: &'a mut Linker,
    scopes: Scopes,
    /// What this unit has said of each name with linkage, in whichever scope.
    linked: BTreeMap<Rc<str>, Linked>,
    /// The function being defined. Outside one, what is added to it is thrown away.
    body: Body,
    /// The symbols mentioned by the definitions that are still being read.
    uses: Vec<(SymbolId, Position)>,
}

/// Adds the definitions of one translation unit to `linker`.
pub fn translation_unit(tokens: Cursor, linker: &mut Linker) -> Result<()> {
    let (scopes, linked, body, uses) = Default::default();
    let mut parser = Parser { tokens, linker, scopes, linked, body, uses };
    while !parser.tokens.at(TokenKind::End) {
        if !parser.tokens.accept(Punctuator::Semicolon) {
            parser.declaration()?;
        }
    }
    parser.define_tentative_objects()
}

impl Parser<'_> {
    /// Follows a rule that may lead back to itself.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.tokens.enter()?;
        let result = rule(self);
        self.tokens.leave();
        result
    }

    /// Follows `rule`, which must be followed by `closer`.
    fn until<T>(
        &mut self,
        closer: Punctuator,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let result = rule(self)?;
        self.tokens.expect(closer)?;
        Ok(result)
    }

    fn parenthesized<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.tokens.expect(Punctuator::LeftParen)?;
        self.until(Punctuator::RightParen, rule)
    }

    fn reference(&mut self, symbol: SymbolId, ty: Type, position: Position) -> Expression {
        self.uses.push((symbol, position));
        Expression::new(Operation::Global(symbol), ty, position)
    }

    /// Returns a definition of `id`, which takes over the uses from `first_use` on.
    fn definition(
        &mut self,
        id: SymbolId,
        (ty, position): (&Type, Position),
        definition: Definition,
        first_use: usize,
    ) -> Symbol {
        Symbol {
            name: self.linker.symbols[id].name.clone(),
            ty: ty.clone(),
            position,
            definition: Some(definition),
            is_library: false,
            is_inline: false,
            uses: self.uses.split_off(first_use),
        }
    }

    /// Defines a static object that has no name, and returns it as a place.
    fn literal_object(
        &mut self,
        ty: Type,
        position: Position,
        data: Data,
        first_use: usize,
    ) -> Result<Expression> {
        let id = self.linker.add(None, ty.clone(), position);
        let defined = self.definition(id, (&ty, position), Definition::Data(data), first_use);
        self.linker.define(id, defined)?;
        Ok(self.reference(id, ty, position))
    }
}
