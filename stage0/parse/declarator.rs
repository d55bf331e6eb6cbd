//! Declarators (6.7.6): the part of a declaration that has the name, and wraps the base type in
//! pointers, arrays and functions.
//!
//! A declarator reads from the name outward, while its type is built from the base inward. So the
//! steps are collected first, and then applied in reverse.

use super::Parser;
use super::scope::Meaning;
use crate::check::constant;
use crate::diagnostic::{Error, Result, fail};
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token, TokenKind};
use crate::types::{Qualifiers, SIZE_LIMIT, Signature, Type, TypeKind};

pub struct Declarator {
    pub name: Option<Token>,
    pub ty: Type,
    /// Present if the declarator itself, and no typedef, makes the name a function.
    pub parameters: Option<Vec<Declarator>>,
}

enum Step {
    Pointer(Qualifiers),
    Array(Option<usize>),
    Function { parameters: Vec<Declarator>, is_variadic: bool, is_old_style: bool },
}

type Steps = Vec<(Step, Position)>;

impl Parser<'_> {
    pub(super) fn type_name(&mut self) -> Result<Type> {
        let base = self.plain_specifiers(None)?.ty;
        let declarator = self.declarator(&base)?;
        declarator.name.map_or(Ok(declarator.ty), |name| Err(name.unexpected("')'")))
    }

    pub(super) fn named_declarator(&mut self, base: &Type) -> Result<(Token, Declarator)> {
        let declarator = self.declarator(base)?;
        let name =
            declarator.name.clone().ok_or_else(|| self.tokens.peek().unexpected("a name"))?;
        Ok((name, declarator))
    }

    fn declarator(&mut self, base: &Type) -> Result<Declarator> {
        let mut steps = Steps::new();
        let name = self.steps(&mut steps)?;
        let start = Declarator { name, ty: base.clone(), parameters: None };
        steps.into_iter().rev().try_fold(start, |outer, (step, at)| outer.apply(step, at))
    }

    /// Adds the steps from the name outward, and returns the name.
    fn steps(&mut self, steps: &mut Steps) -> Result<Option<Token>> {
        self.nested(|parser| {
            let position = parser.tokens.position();
            if !parser.tokens.accept(Star) {
                let name = parser.direct_declarator(steps)?;
                return parser.suffixes(steps).map(|()| name);
            }
            let pointer = Step::Pointer(parser.qualifiers());
            let name = parser.steps(steps)?;
            steps.push((pointer, position));
            Ok(name)
        })
    }

    fn direct_declarator(&mut self, steps: &mut Steps) -> Result<Option<Token>> {
        let second = self.tokens.peek_second();
        if self.tokens.at(LeftParen) && !second.is(RightParen) && !self.begins_specifiers(second) {
            return self.parenthesized(|parser| parser.steps(steps));
        }
        Ok(self.tokens.at(TokenKind::Identifier).then(|| self.tokens.advance()))
    }

    fn suffixes(&mut self, steps: &mut Steps) -> Result<()> {
        let position = self.tokens.position();
        let step = if self.tokens.accept(LeftBracket) {
            Step::Array(self.until(RightBracket, Self::array_length)?)
        } else if self.tokens.accept(LeftParen) {
            self.scopes.open();
            let step = self.until(RightParen, Self::parameter_list)?;
            self.scopes.close();
            step
        } else {
            return Ok(());
        };
        steps.push((step, position));
        self.nested(|parser| parser.suffixes(steps))
    }

    fn array_length(&mut self) -> Result<Option<usize>> {
        // In a parameter these only make promises, which stage0 has no use for.
        while self.qualifiers() != Qualifiers::default() || self.tokens.accept(Keyword::Static) {}
        self.tokens.refuse(LeftBracket, "C23 features (attributes)")?;
        let position = self.tokens.position();
        let variable = || Error::outside_core(position, "variable-length arrays");
        if self.tokens.at(RightBracket) {
            return Ok(None);
        } else if self.tokens.at(Star) && self.tokens.peek_second().is(RightBracket) {
            return Err(variable());
        }
        match constant::integer(&self.assignment()?.promoted()?.0).map_err(|_| variable())? {
            0 => Err(Error::outside_core(position, "GNU extensions (an array of length 0)")),
            length => usize::try_from(length)
                .map(Some)
                .map_err(|_| Error::at(position, "the length of an array cannot be negative")),
        }
    }

    fn parameter_list(&mut self) -> Result<Step> {
        let is_old_style = self.tokens.at(RightParen);
        let mut parameters = Vec::new();
        let mut has_more = !is_old_style;
        while has_more && (parameters.is_empty() || !self.tokens.at(Ellipsis)) {
            parameters.push(self.parameter()?);
            has_more = self.tokens.accept(Comma);
        }
        let is_variadic = has_more && self.tokens.accept(Ellipsis);
        if matches!(&parameters[..], [only] if only.ty.is_void() && only.name.is_none() && !is_variadic)
        {
            parameters.clear();
        }
        Ok(Step::Function { parameters, is_variadic, is_old_style })
    }

    fn parameter(&mut self) -> Result<Declarator> {
        let base = self.plain_specifiers(Some(Keyword::Register))?.ty;
        let mut parameter = self.declarator(&base)?;
        if let Some(element) = parameter.ty.element() {
            parameter.ty = element.clone().pointer();
        } else if parameter.ty.signature().is_some() {
            parameter.ty = parameter.ty.pointer();
        }
        if let Some(name) = &parameter.name {
            let local = self.body.add_local(Some(name), &parameter.ty, name.position);
            self.scopes.ordinary.bind(name, Meaning::Local(local))?;
        }
        Ok(parameter)
    }
}

impl Declarator {
    fn apply(self, step: Step, position: Position) -> Result<Declarator> {
        let (ty, parameters) = match step {
            Step::Pointer(qualifiers) => (self.ty.pointer().qualified(qualifiers), None),
            Step::Array(length) => (array_of(self.ty, length, position)?, None),
            Step::Function { parameters, is_variadic, is_old_style } => {
                let (result, types) = (self.ty.unqualified(), parameters.iter());
                let types = types.map(|parameter| parameter.ty.unqualified()).collect();
                let signature = Signature { result, parameters: types, is_variadic, is_old_style };
                (function_of(signature, position)?, Some(parameters))
            }
        };
        Ok(Declarator { name: self.name, ty, parameters })
    }
}

pub fn array_of(element: Type, length: Option<usize>, position: Position) -> Result<Type> {
    if !element.is_complete() {
        fail!(position, "an array cannot have elements of type '{element}', whose size is unknown");
    } else if length.is_some_and(|length| length > SIZE_LIMIT / element.size()) {
        fail!(position, "this array is larger than {SIZE_LIMIT} bytes");
    }
    Ok(element.array(length))
}

fn function_of(signature: Signature, position: Position) -> Result<Type> {
    if signature.result.element().is_some() || signature.result.signature().is_some() {
        fail!(position, "a function cannot return '{}'", signature.result);
    } else if signature.parameters.iter().any(Type::is_void) {
        fail!(position, "a parameter cannot be 'void'");
    }
    Ok(TypeKind::Function(signature.into()).into())
}
