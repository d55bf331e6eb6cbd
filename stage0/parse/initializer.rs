//! Initializers (6.7.9), flattened into values at offsets.
//!
//! Inside a pair of braces, a *path* leads from the braces' own object down to the part that the
//! next value is for. A designator sets the path; a value with its braces left out deepens it; and
//! after each value it moves on to the next part, climbing out of aggregates that are full.

use super::Parser;
use super::declaration::sized;
use super::declarator::array_of;
use crate::check::{integer_constant, operators};
use crate::diagnostic::{Error, Result, fail};
use crate::source::Position;
use crate::token::{Punctuator::*, Token, TokenKind};
use crate::tree::{Expression, Integer, Record, Type, TypeKind};
use crate::types::SIZE_LIMIT;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// The object being initialized, or a part of it.
#[derive(Clone)]
struct Part {
    ty: Type,
    offset: usize,
}

/// Aggregates, each within the last, with the index of the part of each that is meant.
type Path = Vec<(Part, usize)>;

impl Part {
    fn child(&self, index: usize) -> Option<Part> {
        let (ty, offset) = match &self.ty.kind {
            TypeKind::Array(element, length) => {
                let length = length.unwrap_or(SIZE_LIMIT / element.size());
                (index < length).then(|| (&**element, index * element.size()))?
            }
            TypeKind::Record(record) => {
                record.members().get(index).map(|member| (&member.ty, member.offset))?
            }
            _ => (index == 0).then_some((&self.ty, 0))?,
        };
        ty.is_complete().then(|| Part { ty: ty.clone(), offset: self.offset + offset })
    }

    fn is_union(&self) -> bool {
        self.ty.record().is_some_and(|record| record.is_union)
    }

    fn takes_string(&self) -> bool {
        let element = self.ty.element().and_then(Type::integer);
        element.is_some_and(|integer| integer.size() == 1 && integer != Integer::Bool)
    }
}

fn target(path: &Path) -> Option<Part> {
    path.last().and_then(|(aggregate, index)| aggregate.child(*index))
}

fn advance(path: &mut Path) {
    while let Some((aggregate, index)) = path.last_mut() {
        *index = if aggregate.is_union() { usize::MAX } else { *index + 1 };
        if target(path).is_some() || path.len() == 1 {
            return;
        }
        path.pop();
    }
}

/// The values so far. A later one replaces those that it overlaps.
#[derive(Default)]
struct Values {
    by_offset: BTreeMap<usize, Expression>,
    /// The member that each union holds, by the union's offset and type.
    union_members: HashMap<(usize, *const Record), usize>,
    /// The end of the last part that has been mentioned.
    extent: usize,
}

impl Values {
    fn clear(&mut self, part: &Part) {
        let end = part.offset + part.ty.size();
        self.extent = self.extent.max(end);
        while let Some((&offset, value)) = self.by_offset.range(..end).next_back()
            && offset + value.ty.size() > part.offset
        {
            self.by_offset.remove(&offset);
        }
    }

    fn set(&mut self, part: &Part, value: Expression) -> Result<()> {
        self.clear(part);
        self.by_offset.insert(part.offset, value.assigned_to(&part.ty)?);
        Ok(())
    }

    /// Forgets what each union on the path held, if that was another of its members.
    fn select(&mut self, path: &Path) {
        for (part, index) in path {
            if let Some(record) = part.ty.record().filter(|record| record.is_union)
                && self.union_members.insert((part.offset, Rc::as_ptr(record)), *index)
                    != Some(*index)
            {
                self.clear(part);
            }
        }
    }

    fn set_string(&mut self, part: &Part, bytes: &[u8], position: Position) -> Result<()> {
        if !part.ty.is_open_array() && bytes.len() > part.ty.size() {
            fail!(position, "this string is too long for '{}'", part.ty);
        }
        self.clear(part);
        for (index, &byte) in bytes.iter().chain(&[0]).enumerate() {
            if let Some(element) = part.child(index) {
                self.set(&element, integer_constant(byte.into(), Integer::Int, position))?;
            }
        }
        Ok(())
    }
}

/// One item of an initializer that is not in braces.
enum Item {
    String(Vec<u8>, Position),
    Value(Expression),
}

impl Parser<'_> {
    /// Reads the initializer of an object. Returns its type, with the length of an array filled in,
    /// and the values in order of their offsets.
    pub(super) fn initializer(
        &mut self,
        ty: &Type,
        position: Position,
    ) -> Result<(Type, Vec<(usize, Expression)>)> {
        if !ty.is_open_array() {
            sized(ty, position)?;
        }
        let (whole, mut values) = (Part { ty: ty.clone(), offset: 0 }, Values::default());
        if self.tokens.at(LeftBrace) {
            self.braced(&whole, &mut values)?;
        } else {
            let item = self.item()?;
            self.store(&whole, item, &mut values)?;
        }
        let ty = match ty.element().filter(|_| ty.is_open_array()) {
            Some(element) => {
                array_of(element.clone(), Some(values.extent.div_ceil(element.size())), position)?
            }
            None => ty.clone(),
        };
        Ok((ty, values.by_offset.into_iter().collect()))
    }

    fn braced(&mut self, whole: &Part, values: &mut Values) -> Result<()> {
        self.tokens.expect(LeftBrace)?;
        self.tokens.refuse(RightBrace, "C23 features (an empty initializer)")?;
        values.clear(whole);
        let mut path = vec![(whole.clone(), 0)];
        if whole.takes_string() && self.tokens.look_past(TokenKind::String).is_some_and(ends_item) {
            let item = self.item()?;
            self.store(whole, item, values)?;
            self.tokens.accept(Comma);
            return self.tokens.expect(RightBrace);
        }
        loop {
            self.tokens.begin_expression();
            self.designation(&mut path)?;
            self.element(&mut path, values)?;
            advance(&mut path);
            if !self.tokens.accept(Comma) || self.tokens.at(RightBrace) {
                return self.tokens.expect(RightBrace);
            }
        }
    }

    fn element(&mut self, path: &mut Path, values: &mut Values) -> Result<()> {
        let position = self.tokens.position();
        let excess = |path: &Path| {
            Error::at(position, format!("there is no room in '{}' for this value", path[0].0.ty))
        };
        let mut part = target(path).ok_or_else(|| excess(path))?;
        if self.tokens.at(LeftBrace) {
            values.select(path);
            return self.nested(|parser| parser.braced(&part, values));
        }
        let item = self.item()?;
        while !item.fills(&part) {
            path.push((part, 0));
            part = target(path).ok_or_else(|| excess(path))?;
        }
        values.select(path);
        self.store(&part, item, values)
    }

    fn item(&mut self) -> Result<Item> {
        let position = self.tokens.position();
        match self.tokens.look_past(TokenKind::String).is_some_and(ends_item) {
            true => Ok(Item::String(self.string()?, position)),
            false => Ok(Item::Value(self.assignment()?.value()?)),
        }
    }

    fn store(&mut self, part: &Part, item: Item, values: &mut Values) -> Result<()> {
        match item {
            Item::String(bytes, position) if part.takes_string() => {
                values.set_string(part, &bytes, position)
            }
            Item::String(bytes, position) => {
                values.set(part, self.string_object(bytes, Integer::Char.into(), position)?)
            }
            Item::Value(value) => values.set(part, value),
        }
    }

    fn designation(&mut self, path: &mut Path) -> Result<()> {
        if !self.tokens.at(Dot) && !self.tokens.at(LeftBracket) {
            return Ok(());
        }
        let mut part = path[0].0.clone();
        path.clear();
        while self.tokens.at(Dot) || self.tokens.at(LeftBracket) {
            let position = self.tokens.position();
            self.designator(part, path)?;
            part = target(path)
                .ok_or_else(|| Error::at(position, "this designates nothing within the object"))?;
        }
        self.tokens.expect(Assign)
    }

    fn designator(&mut self, mut part: Part, path: &mut Path) -> Result<()> {
        let opener = self.tokens.advance();
        if opener.is(LeftBracket) {
            if part.ty.element().is_none() {
                fail!(opener.position, "'{}' is not an array", part.ty);
            }
            let index = self.constant_expression()?;
            self.tokens.refuse(Ellipsis, "GNU extensions (a range of elements)")?;
            path.push((part, usize::try_from(index).unwrap_or(usize::MAX)));
            return self.tokens.expect(RightBracket);
        }
        let name = self.tokens.identifier()?;
        operators::find_member(&part.ty, &name)?;
        while let Some(record) = part.ty.record().cloned()
            && let Some(index) = record.index_of(&name.text)
        {
            let anonymous = part.child(index).filter(|_| record.members()[index].name.is_none());
            path.push((part, index));
            let Some(anonymous) = anonymous else { break };
            part = anonymous;
        }
        Ok(())
    }
}

fn ends_item(token: &Token) -> bool {
    token.is(Comma) || token.is(RightBrace) || token.is(Semicolon)
}

impl Item {
    /// Tells whether the item is for all of `part`, and not just for its first member or element.
    fn fills(&self, part: &Part) -> bool {
        part.ty.scalar().is_some()
            || match self {
                Item::String(..) => part.takes_string(),
                Item::Value(value) => value.ty.is_compatible(&part.ty.unqualified()),
            }
    }
}
