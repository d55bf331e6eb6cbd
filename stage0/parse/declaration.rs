//! Declarations (6.7) and definitions (6.9): gives each declared name its meaning and its storage.

use super::Parser;
use super::declarator::Declarator;
use super::scope::Meaning;
use super::specifier::Specifiers;
use crate::check::constant;
use crate::diagnostic::{Error, Result, fail, refuse};
use crate::link::conflict;
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token};
use crate::tree::{Data, Definition, Expression, Operation, Statement, Symbol, SymbolId, Type};

/// A function or an object with linkage, as one translation unit sees it.
pub struct Linked {
    pub symbol: SymbolId,
    pub ty: Type,
    position: Position,
    is_internal: bool,
    is_defined: bool,
    /// Declared as by `int x;`, which defines it unless a later declaration does.
    is_tentative: bool,
}

impl Parser<'_> {
    pub(super) fn at_declaration(&self) -> bool {
        self.tokens.at(Keyword::StaticAssert) || self.begins_specifiers(self.tokens.peek())
    }

    pub(super) fn declaration(&mut self) -> Result<()> {
        if self.static_assertion()? {
            return Ok(());
        }
        let specifiers = self.specifiers()?;
        let mut is_first = true;
        while !self.tokens.at(Semicolon) && (is_first || self.tokens.accept(Comma)) {
            self.tokens.begin_expression();
            let (name, declarator) = self.named_declarator(&specifiers.ty)?;
            if is_first && self.tokens.at(LeftBrace) && declarator.parameters.is_some() {
                return self.function_definition(&specifiers, &name, declarator);
            }
            self.declare(&name, declarator.ty, specifiers.storage)?;
            is_first = false;
        }
        self.tokens.expect(Semicolon)
    }

    /// Reads a `_Static_assert`, if one comes next.
    pub(super) fn static_assertion(&mut self) -> Result<bool> {
        let position = self.tokens.position();
        if !self.tokens.accept(Keyword::StaticAssert) {
            return Ok(false);
        }
        self.tokens.expect(LeftParen)?;
        let holds = self.constant_expression()? != 0;
        self.tokens.refuse(RightParen, "C23 features (an assertion without a message)")?;
        self.tokens.expect(Comma)?;
        let message = self.until(RightParen, Self::string)?;
        if !holds {
            fail!(position, "this assertion fails: {}", String::from_utf8_lossy(&message));
        }
        self.tokens.expect(Semicolon).map(|()| true)
    }

    fn declare(&mut self, name: &Token, ty: Type, storage: Option<Keyword>) -> Result<()> {
        let (is_global, is_function) = (self.scopes.is_at_file_level(), ty.signature().is_some());
        match storage {
            Some(Keyword::Typedef) => self.declare_typedef(name, ty),
            _ if is_function => self.declare_linked(name, ty, storage).map(drop),
            _ if is_global => self.global_variable(name, ty, storage),
            Some(Keyword::Extern) => self.declare_linked(name, ty, storage).map(drop),
            Some(Keyword::Static) => self.static_variable(name, ty),
            _ => self.automatic_variable(name, ty),
        }
    }

    fn declare_typedef(&mut self, name: &Token, ty: Type) -> Result<()> {
        match self.scopes.ordinary.find_in_this_scope(name) {
            Some(Meaning::Typedef(earlier)) if earlier.is_compatible(&ty) => Ok(()),
            _ => self.scopes.ordinary.bind(name, Meaning::Typedef(ty)),
        }
    }

    fn declare_linked(
        &mut self,
        name: &Token,
        ty: Type,
        storage: Option<Keyword>,
    ) -> Result<&mut Linked> {
        let is_internal = storage == Some(Keyword::Static) && self.scopes.is_at_file_level();
        if let Some(storage) = storage.filter(|&storage| storage != Keyword::Extern && !is_internal)
        {
            fail!(name.position, "'{}' cannot be '{storage}' here", name.text);
        } else if !matches!(self.scopes.ordinary.find_in_this_scope(name), Some(Meaning::Linked)) {
            self.scopes.ordinary.bind(name, Meaning::Linked)?;
        }
        let linked = match self.linked.remove(&name.text) {
            Some(earlier) => earlier.redeclared(name, ty, storage)?,
            None => self.first_declaration(name, ty, is_internal)?,
        };
        Ok(self.linked.entry(name.text.clone()).or_insert(linked))
    }

    fn first_declaration(&mut self, name: &Token, ty: Type, is_internal: bool) -> Result<Linked> {
        let position = name.position;
        let symbol = match is_internal {
            true => self.linker.add(Some(name.text.clone()), ty.clone(), position),
            false => self.linker.external(&name.text, &ty, position)?,
        };
        Ok(Linked { symbol, ty, position, is_internal, is_defined: false, is_tentative: false })
    }

    fn global_variable(&mut self, name: &Token, ty: Type, storage: Option<Keyword>) -> Result<()> {
        let has_initializer = self.tokens.at(Assign);
        let linked = self.declare_linked(name, ty, storage)?;
        linked.is_tentative |= storage != Some(Keyword::Extern);
        linked.is_defined |= has_initializer;
        if has_initializer {
            let (symbol, ty) = (linked.symbol, linked.ty.clone());
            let ty = self.define_object(symbol, &ty, name.position)?;
            self.linked.entry(name.text.clone()).and_modify(|linked| linked.ty = ty);
        }
        Ok(())
    }

    fn static_variable(&mut self, name: &Token, ty: Type) -> Result<()> {
        let symbol = self.linker.add(Some(name.text.clone()), ty.clone(), name.position);
        self.scopes.ordinary.bind(name, Meaning::Static(symbol))?;
        self.define_object(symbol, &ty, name.position).map(drop)
    }

    /// Defines a static object by the initializer that may come next, and returns its full type.
    fn define_object(&mut self, symbol: SymbolId, ty: &Type, position: Position) -> Result<Type> {
        let first_use = self.uses.len();
        let (ty, values) = match self.tokens.accept(Assign) {
            true => self.initializer(ty, position)?,
            false => (sized(ty, position)?.clone(), Vec::new()),
        };
        let data = Data { is_read_only: ty.is_const(), ..constant::data(&values)? };
        let defined = self.definition(symbol, (&ty, position), Definition::Data(data), first_use);
        self.linker.define(symbol, defined).map(|()| ty)
    }

    pub(super) fn define_tentative_objects(&mut self) -> Result<()> {
        let linked = std::mem::take(&mut self.linked).into_values();
        for object in linked.filter(|linked| linked.is_tentative && !linked.is_defined) {
            self.define_object(object.symbol, &object.ty, object.position)?;
        }
        Ok(())
    }

    fn automatic_variable(&mut self, name: &Token, ty: Type) -> Result<()> {
        let local = self.body.add_local(Some(name), &ty, name.position);
        self.scopes.ordinary.bind(name, Meaning::Local(local))?;
        if !self.tokens.accept(Assign) {
            self.body.emit(Statement::Declare(local));
            return sized(&ty, name.position).map(drop);
        }
        let (ty, mut values) = self.initializer(&ty, name.position)?;
        self.body.function.locals[local].ty = ty.clone();
        let operation = match values.pop_if(|_| ty.scalar().is_some()) {
            Some((_, value)) => Operation::Assign {
                place: self.body.reference(local, name.position).into(),
                value: value.into(),
            },
            None => Operation::Initialize(local, values),
        };
        self.body.emit(Statement::Evaluate(Expression::new(operation, ty, name.position)));
        Ok(())
    }

    fn function_definition(
        &mut self,
        specifiers: &Specifiers,
        name: &Token,
        declarator: Declarator,
    ) -> Result<()> {
        if !self.scopes.is_at_file_level() {
            refuse!(name.position, "GNU extensions (a nested function)");
        }
        let linked = self.declare_linked(name, declarator.ty.clone(), specifiers.storage)?;
        let is_inline = specifiers.is_inline && !linked.is_internal && !linked.is_defined;
        linked.is_defined = true;
        let (symbol, first_use) = (linked.symbol, self.uses.len());
        let function = Definition::Function(self.function_body(name, &declarator)?);
        let defined = self.definition(symbol, (&declarator.ty, name.position), function, first_use);
        self.linker.define(symbol, Symbol { is_inline, ..defined })
    }
}

impl Linked {
    fn redeclared(self, name: &Token, ty: Type, storage: Option<Keyword>) -> Result<Linked> {
        let inherits =
            storage == Some(Keyword::Extern) || storage.is_none() && ty.signature().is_some();
        if !ty.is_compatible(&self.ty) {
            return Err(conflict(&name.text, (&ty, name.position), (&self.ty, self.position)));
        } else if !inherits && self.is_internal != storage.is_some() {
            let message = format!("'{}' is static in one declaration only", name.text);
            let error = Error::at(name.position, message);
            return Err(error.with_note(self.position, "the earlier declaration is here"));
        }
        Ok(if ty.is_open_array() { self } else { Linked { ty, ..self } })
    }
}

/// Checks that `ty` can be the type of an object that is defined at `position`.
pub fn sized(ty: &Type, position: Position) -> Result<&Type> {
    if !ty.is_complete() {
        fail!(position, "the size of '{ty}' is unknown");
    }
    Ok(ty)
}
