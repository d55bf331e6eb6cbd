//! Declaration specifiers (6.7.1 to 6.7.4), with structures, unions and enumerations.

use super::Parser;
use super::scope::{Meaning, unknown};
use crate::diagnostic::{Error, Result, fail, refuse};
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token, TokenKind};
use crate::types::{Integer, Layout, Member, Qualifiers, Record, SIZE_LIMIT, Type, TypeKind};
use std::rc::Rc;

pub struct Specifiers {
    pub ty: Type,
    pub storage: Option<Keyword>,
    pub is_inline: bool,
    /// Whether the type is a structure or union that is defined here without a tag.
    is_anonymous_record: bool,
}

enum Role {
    Storage,
    Qualifier,
    Function,
    /// One of the words that combine into the name of a basic type.
    Word,
    /// Begins the name of a whole type.
    Type,
}

fn role(token: &Token) -> Option<(Keyword, Role)> {
    use Keyword::*;
    let TokenKind::Keyword(keyword) = token.kind else { return None };
    let role = match keyword {
        Typedef | Extern | Static | Auto | Register => Role::Storage,
        Const | Volatile | Restrict => Role::Qualifier,
        Inline | Noreturn => Role::Function,
        Void | Bool | Char | Short | Int | Long | Signed | Unsigned => Role::Word,
        Struct | Union | Enum | VaList => Role::Type,
        _ => return None,
    };
    Some((keyword, role))
}

/// `va_list` is an array, as in the System V ABI, so that code that suits one suits the other.
fn va_list_type() -> Type {
    Type::from(Integer::Char).pointer().array(Some(1))
}

/// Returns the type that words such as `long unsigned int` name, in any order.
fn basic_type(words: &[Keyword]) -> Option<Type> {
    use Integer::*;
    let count = |keyword| words.iter().filter(|&&word| word == keyword).count();
    let (plain, signed, unsigned) =
        match [Keyword::Char, Keyword::Short, Keyword::Long, Keyword::Int].map(count) {
            _ if words == [Keyword::Void] => return Some(TypeKind::Void.into()),
            _ if words == [Keyword::Bool] => return Some(Bool.into()),
            _ if count(Keyword::Void) + count(Keyword::Bool) > 0 => return None,
            [1, 0, 0, 0] => (Char, SignedChar, UnsignedChar),
            [0, 1, 0, 0 | 1] => (Short, Short, UnsignedShort),
            [0, 0, 0, 0 | 1] => (Int, Int, UnsignedInt),
            [0, 0, 1, 0 | 1] => (Long, Long, UnsignedLong),
            [0, 0, 2, 0 | 1] => (LongLong, LongLong, UnsignedLongLong),
            _ => return None,
        };
    match [Keyword::Signed, Keyword::Unsigned].map(count) {
        [0, 0] => Some(plain.into()),
        [1, 0] => Some(signed.into()),
        [0, 1] => Some(unsigned.into()),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn begins_specifiers(&self, token: &Token) -> bool {
        role(token).is_some()
            || token.is(TokenKind::Identifier) && self.scopes.typedef(token).is_some()
    }

    pub(super) fn qualifiers(&mut self) -> Qualifiers {
        let mut qualifiers = Qualifiers::default();
        while let Some((keyword, Role::Qualifier)) = role(self.tokens.peek()) {
            qualifiers.is_const |= keyword == Keyword::Const;
            qualifiers.is_volatile |= keyword == Keyword::Volatile;
            self.tokens.advance();
        }
        qualifiers
    }

    pub(super) fn specifiers(&mut self) -> Result<Specifiers> {
        let start = self.tokens.position();
        let (mut words, mut types, mut qualifiers) = (vec![], vec![], Qualifiers::default());
        let (mut storage, mut is_inline, mut is_anonymous_record) = (None, false, false);
        loop {
            qualifiers = qualifiers.union(self.qualifiers());
            let token = self.tokens.peek();
            match role(token) {
                Some((keyword, Role::Storage)) if storage.replace(keyword).is_some() => {
                    fail!(token.position, "a declaration may have only one storage class");
                }
                Some((keyword, Role::Word)) => words.push(keyword),
                Some((keyword, Role::Type)) => {
                    is_anonymous_record =
                        keyword != Keyword::Enum && self.tokens.peek_second().is(LeftBrace);
                    types.push(self.nested(|parser| parser.keyword_type(keyword))?);
                    continue;
                }
                Some((keyword, _)) => is_inline |= keyword == Keyword::Inline,
                None if !words.is_empty() || !types.is_empty() => break,
                None => types.push(self.typedef_name(storage)?),
            }
            self.tokens.advance();
        }
        let ty = if types.is_empty() {
            basic_type(&words)
        } else {
            types.pop().filter(|_| types.is_empty() && words.is_empty())
        };
        let ty = ty.ok_or_else(|| Error::at(start, "these words do not make up one type"))?;
        Ok(Specifiers { ty: ty.qualified(qualifiers), storage, is_inline, is_anonymous_record })
    }

    fn typedef_name(&self, storage: Option<Keyword>) -> Result<Type> {
        let (name, next) = (self.tokens.peek(), self.tokens.peek_second());
        let foreign = |feature| Err(Error::outside_core(name.position, feature));
        match self.scopes.typedef(name) {
            Some(ty) => Ok(ty.clone()),
            None if name.is(LeftBracket) && next.is(LeftBracket) => {
                foreign("C23 features (attributes)")
            }
            None if !name.is(TokenKind::Identifier) => Err(name.unexpected("a type")),
            None if next.is_word() || next.is(Star) || matches!(&*name.text, "asm" | "typeof") => {
                Err(unknown(name, "type"))
            }
            None if storage == Some(Keyword::Auto) => foreign("C23 features (type inference)"),
            None => foreign("old-style declarations (a name without a type)"),
        }
    }

    /// Reads specifiers where a storage class has no place, other than `allowed`.
    pub(super) fn plain_specifiers(&mut self, allowed: Option<Keyword>) -> Result<Specifiers> {
        let start = self.tokens.position();
        let specifiers = self.specifiers()?;
        match specifiers.storage {
            Some(storage) if Some(storage) != allowed => {
                fail!(start, "'{storage}' is not allowed here")
            }
            _ => Ok(specifiers),
        }
    }

    fn keyword_type(&mut self, keyword: Keyword) -> Result<Type> {
        self.tokens.advance();
        if keyword == Keyword::VaList {
            return Ok(va_list_type());
        }
        let tag = (!self.tokens.at(LeftBrace)).then(|| self.tokens.identifier()).transpose()?;
        match keyword {
            Keyword::Enum => self.enum_specifier(tag.as_ref()),
            _ => self.record_specifier(keyword == Keyword::Union, tag.as_ref()),
        }
    }

    fn record_specifier(&mut self, is_union: bool, tag: Option<&Token>) -> Result<Type> {
        let record = self.tagged_record(is_union, tag)?;
        let ty = Type::from(TypeKind::Record(record.clone()));
        let start = self.tokens.position();
        if self.tokens.accept(LeftBrace) && record.layout.set(self.members(is_union)?).is_err() {
            fail!(start, "'{ty}' is defined twice");
        }
        Ok(ty)
    }

    /// Finds the structure or union that `tag` stands for, or declares a new one (6.7.2.3).
    fn tagged_record(&mut self, is_union: bool, tag: Option<&Token>) -> Result<Rc<Record>> {
        let name = tag.map(|tag| tag.text.clone());
        let new = Rc::new(Record { is_union, tag: name, layout: Default::default() });
        let Some(tag) = tag else { return Ok(new) };
        let declares = self.tokens.at(LeftBrace) || self.tokens.at(Semicolon);
        let tags = &mut self.scopes.tags;
        match if declares { tags.find_in_this_scope(tag) } else { tags.find(tag) }.map(Type::record)
        {
            Some(Some(record)) if record.is_union == is_union => Ok(record.clone()),
            Some(_) => fail!(tag.position, "'{}' is the tag of another kind of type", tag.text),
            None => tags.bind(tag, TypeKind::Record(new.clone()).into()).map(|()| new),
        }
    }

    fn members(&mut self, is_union: bool) -> Result<Layout> {
        self.tokens.refuse(RightBrace, "GNU extensions (a structure without members)")?;
        let mut layout = Layout { alignment: 1, ..Layout::default() };
        while !self.tokens.at(RightBrace) {
            if !self.static_assertion()? {
                self.member_declaration(&mut layout, is_union)?;
            }
        }
        let end = self.tokens.advance().position;
        if layout.size == 0 {
            fail!(end, "a structure or union needs a member of known size");
        }
        Ok(Layout { size: layout.size.next_multiple_of(layout.alignment), ..layout })
    }

    fn member_declaration(&mut self, layout: &mut Layout, is_union: bool) -> Result<()> {
        let start = self.tokens.position();
        let specifiers = self.plain_specifiers(None)?;
        if specifiers.is_anonymous_record && self.tokens.accept(Semicolon) {
            return add_member(layout, is_union, None, specifiers.ty, start);
        }
        loop {
            self.tokens.refuse(Colon, "bit-fields")?;
            let (name, declarator) = self.named_declarator(&specifiers.ty)?;
            self.tokens.refuse(Colon, "bit-fields")?;
            add_member(layout, is_union, Some(name.text), declarator.ty, name.position)?;
            if !self.tokens.accept(Comma) {
                return self.tokens.expect(Semicolon);
            }
        }
    }

    fn enum_specifier(&mut self, tag: Option<&Token>) -> Result<Type> {
        if self.tokens.at(Colon) {
            refuse!(self.tokens.position(), "C23 features (an enumeration with a fixed type)");
        } else if let Some(tag) = tag.filter(|_| !self.tokens.at(LeftBrace)) {
            let ty = self.scopes.tags.find(tag).filter(|ty| ty.integer().is_some());
            return ty.cloned().ok_or_else(|| unknown(tag, "enumeration"));
        }
        self.tokens.expect(LeftBrace)?;
        let has_negative = self.until(RightBrace, Self::enumerators)? < 0;
        let ty = Type::from(if has_negative { Integer::Int } else { Integer::UnsignedInt });
        tag.map(|tag| self.scopes.tags.bind(tag, ty.clone())).transpose()?;
        Ok(ty)
    }

    /// Returns the least of the values.
    fn enumerators(&mut self) -> Result<i128> {
        let (mut value, mut least) = (-1, i128::MAX);
        loop {
            let name = self.tokens.identifier()?;
            value =
                if self.tokens.accept(Assign) { self.constant_expression()? } else { value + 1 };
            if !Integer::Int.holds(value) {
                refuse!(name.position, "enumerators beyond the range of 'int'");
            }
            self.scopes.ordinary.bind(&name, Meaning::Enumerator(value as i64))?;
            least = least.min(value);
            if !self.tokens.accept(Comma) || self.tokens.at(RightBrace) {
                return Ok(least);
            }
        }
    }
}

fn add_member(
    layout: &mut Layout,
    is_union: bool,
    name: Option<Rc<str>>,
    ty: Type,
    position: Position,
) -> Result<()> {
    let offset = if is_union { 0 } else { layout.size.next_multiple_of(ty.alignment()) };
    let member = Member { name, ty, offset };
    if !member.ty.is_complete() && (is_union || !member.ty.is_open_array()) {
        fail!(position, "a member cannot have the type '{}', whose size is unknown", member.ty);
    } else if layout.members.last().is_some_and(|last| last.ty.is_open_array()) {
        fail!(position, "no member may follow an array of unknown length");
    } else if let Some(name) = repeated_name(layout, &member) {
        fail!(position, "there are two members named '{name}'");
    } else if offset + member.ty.size() > SIZE_LIMIT {
        fail!(position, "this structure is larger than {SIZE_LIMIT} bytes");
    }
    layout.size = layout.size.max(offset + member.ty.size());
    layout.alignment = layout.alignment.max(member.ty.alignment());
    layout.has_const_member |= member.ty.has_const_part();
    layout.members.push(member);
    Ok(())
}

fn repeated_name<'a>(layout: &Layout, member: &'a Member) -> Option<&'a str> {
    match &member.name {
        Some(name) => layout.members.iter().any(|other| other.provides(name)).then_some(name),
        None => member.ty.record()?.members().iter().find_map(|inner| repeated_name(layout, inner)),
    }
}
