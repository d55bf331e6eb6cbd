//! The grammar of expressions (6.5), from the loosest operators to the tightest. What each operator
//! means is left to [`operators`].

use super::Parser;
use super::declaration::sized;
use super::scope::{Meaning, unknown};
use crate::check::{constant, integer_constant, operators};
use crate::diagnostic::{Error, Result, fail};
use crate::literal;
use crate::operator::Operator;
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token, TokenKind};
use crate::tree::{Arithmetic, Comparison, Data, Expression, Integer, Operation, Type};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expression> {
        let mut left = self.assignment()?;
        while self.tokens.at(Comma) {
            let position = self.tokens.advance().position;
            left = operators::comma(left, self.assignment()?, position)?;
        }
        Ok(left)
    }

    pub(super) fn constant_expression(&mut self) -> Result<i128> {
        self.tokens.begin_expression();
        constant::integer(&self.conditional()?)
    }

    pub(super) fn assignment(&mut self) -> Result<Expression> {
        let left = self.conditional()?;
        let operator = Arithmetic::of_assignment(self.tokens.peek());
        if operator.is_none() && !self.tokens.at(Assign) {
            return Ok(left);
        }
        let position = self.tokens.advance().position;
        let right = self.nested(Self::assignment)?;
        match operator {
            Some(operator) => operators::update(operator, left, right, false, position),
            None => operators::assign(left, right, position),
        }
    }

    fn conditional(&mut self) -> Result<Expression> {
        let condition = self.binary(0)?;
        let position = self.tokens.position();
        if !self.tokens.accept(Question) {
            return Ok(condition);
        }
        self.tokens.refuse(Colon, "GNU extensions ('?:' without a middle operand)")?;
        let then = self.nested(|parser| parser.until(Colon, Self::expression))?;
        operators::conditional(condition, then, self.nested(Self::conditional)?, position)
    }

    /// Reads operands joined by operators that bind tighter than `floor`.
    fn binary(&mut self, floor: u8) -> Result<Expression> {
        let mut left = self.cast()?;
        while let Some((operator, precedence)) = Operator::of(self.tokens.peek())
            && precedence > floor
        {
            let position = self.tokens.advance().position;
            left = operators::binary(operator, left, self.binary(precedence)?, position)?;
        }
        Ok(left)
    }

    fn at_parenthesized_type(&self) -> bool {
        self.tokens.at(LeftParen) && self.begins_specifiers(self.tokens.peek_second())
    }

    fn cast(&mut self) -> Result<Expression> {
        self.tokens.count_operand()?;
        self.nested(|parser| {
            if !parser.at_parenthesized_type() {
                return parser.unary();
            }
            let position = parser.tokens.position();
            let ty = parser.parenthesized(Self::type_name)?;
            match parser.tokens.at(LeftBrace) {
                true => parser.compound_literal(&ty, position),
                false => parser.cast()?.cast(&ty, position),
            }
        })
    }

    fn compound_literal(&mut self, ty: &Type, position: Position) -> Result<Expression> {
        let first_use = self.uses.len();
        let (ty, values) = self.initializer(ty, position)?;
        let literal = if self.scopes.is_at_file_level() {
            let data = Data { is_read_only: ty.is_const(), ..constant::data(&values)? };
            self.literal_object(ty, position, data, first_use)?
        } else {
            let local = self.body.add_local(None, &ty, position);
            Expression::new(Operation::Initialize(local, values), ty, position)
        };
        self.postfix(literal)
    }

    fn unary(&mut self) -> Result<Expression> {
        let token = self.tokens.advance();
        let at = token.position;
        let number = |value| integer_constant(value, Integer::Int, at);
        let TokenKind::Punctuator(punctuator) = token.kind else {
            return match token.kind {
                TokenKind::Keyword(Keyword::Sizeof) => self.size_of(at),
                _ => self.primary(token).and_then(|primary| self.postfix(primary)),
            };
        };
        match punctuator {
            Plus => Ok(self.cast()?.promoted()?.0),
            Minus => operators::arithmetic(Arithmetic::Subtract, number(0), self.cast()?, at),
            Tilde => operators::arithmetic(Arithmetic::Xor, self.cast()?, number(-1), at),
            Not => operators::compare(Comparison::Equal, self.cast()?.condition()?, number(0), at),
            Increment => operators::step(Arithmetic::Add, self.cast()?, false, at),
            Decrement => operators::step(Arithmetic::Subtract, self.cast()?, false, at),
            Star => operators::dereference(self.cast()?, at),
            Ampersand => self.cast().and_then(|place| self.address_of(place, at)),
            AndAnd => Err(Error::outside_core(at, "GNU extensions (the address of a label)")),
            _ => self.primary(token).and_then(|primary| self.postfix(primary)),
        }
    }

    fn address_of(&mut self, place: Expression, position: Position) -> Result<Expression> {
        if !place.is_lvalue() {
            fail!(position, "only a variable, a function or another lvalue has an address");
        } else if let Operation::Local(local) = place.operation {
            self.body.function.locals[local].is_in_memory = true;
        }
        Ok(place.address())
    }

    fn size_of(&mut self, position: Position) -> Result<Expression> {
        let first_use = self.uses.len();
        let ty = if self.at_parenthesized_type() {
            let ty = self.parenthesized(Self::type_name)?;
            if self.tokens.at(LeftBrace) { self.compound_literal(&ty, position)?.ty } else { ty }
        } else {
            self.cast()?.ty
        };
        self.uses.truncate(first_use); // The operand is never evaluated.
        Ok(size_constant(sized(&ty, position)?.size(), position))
    }

    fn postfix(&mut self, mut operand: Expression) -> Result<Expression> {
        while let TokenKind::Punctuator(
            punctuator @ (LeftBracket | LeftParen | Dot | Arrow | Increment | Decrement),
        ) = self.tokens.peek().kind
        {
            self.tokens.count_operand()?;
            let at = self.tokens.advance().position;
            operand = match punctuator {
                LeftBracket => self.subscript(operand, at)?,
                LeftParen => self.call(operand)?,
                Dot => operators::member(operand, &self.tokens.identifier()?)?,
                Arrow => operators::member(
                    operators::dereference(operand, at)?,
                    &self.tokens.identifier()?,
                )?,
                Increment => operators::step(Arithmetic::Add, operand, true, at)?,
                _ => operators::step(Arithmetic::Subtract, operand, true, at)?,
            };
        }
        Ok(operand)
    }

    fn subscript(&mut self, array: Expression, at: Position) -> Result<Expression> {
        let index = self.until(RightBracket, Self::expression)?;
        let pointer = operators::binary(Operator::Arithmetic(Arithmetic::Add), array, index, at)?;
        operators::dereference(pointer, at)
    }

    fn call(&mut self, callee: Expression) -> Result<Expression> {
        let (position, callee) = (callee.position, Box::new(callee.value()?));
        let mut arguments = Vec::new();
        let mut has_more = !self.tokens.at(RightParen);
        while has_more {
            arguments.push(self.assignment()?);
            has_more = self.tokens.accept(Comma);
        }
        self.tokens.expect(RightParen)?;
        let (arguments, ty) = operators::call(&callee.ty, arguments, position)?;
        let result = ty.record().map(|_| self.body.add_local(None, &ty, position));
        Ok(Expression::new(Operation::Call { callee, arguments, result }, ty, position))
    }

    fn primary(&mut self, token: Token) -> Result<Expression> {
        let position = token.position;
        match token.kind {
            TokenKind::Identifier => self.name(&token),
            TokenKind::Number => {
                literal::integer(&token).map(|(value, ty)| integer_constant(value, ty, position))
            }
            TokenKind::Character => {
                Ok(integer_constant(literal::character(&token)?, Integer::Int, position))
            }
            TokenKind::String => {
                let mut bytes = literal::string(&token)?;
                if self.tokens.at(TokenKind::String) {
                    bytes.extend(self.string()?);
                }
                self.string_object(bytes, Integer::Char.into(), position)
            }
            TokenKind::Punctuator(LeftParen) => {
                self.tokens.refuse(LeftBrace, "GNU extensions (a statement expression)")?;
                self.until(RightParen, Self::expression)
            }
            TokenKind::Punctuator(LeftBracket) if self.tokens.at(LeftBracket) => {
                Err(Error::outside_core(position, "C23 features (attributes)"))
            }
            _ => self.builtin(&token),
        }
    }

    fn name(&mut self, name: &Token) -> Result<Expression> {
        let (symbol, ty) = match self.scopes.ordinary.find(name) {
            None => return Err(unknown(name, "variable or function")),
            Some(Meaning::Typedef(_)) => return Err(name.unexpected("an expression")),
            Some(&Meaning::Enumerator(value)) => {
                return Ok(integer_constant(value, Integer::Int, name.position));
            }
            Some(&Meaning::Local(local)) => return Ok(self.body.reference(local, name.position)),
            Some(&Meaning::Static(symbol)) => (symbol, &self.linker.symbols[symbol].ty),
            Some(Meaning::Linked) => (self.linked[&name.text].symbol, &self.linked[&name.text].ty),
        };
        Ok(self.reference(symbol, ty.clone(), name.position))
    }

    /// Reads adjacent string literals, and returns their bytes without a terminator.
    pub(super) fn string(&mut self) -> Result<Vec<u8>> {
        if !self.tokens.at(TokenKind::String) {
            return Err(self.tokens.peek().unexpected("a string"));
        }
        let mut bytes = Vec::new();
        while self.tokens.at(TokenKind::String) {
            bytes.extend(literal::string(&self.tokens.advance())?);
        }
        Ok(bytes)
    }

    pub(super) fn string_object(
        &mut self,
        bytes: Vec<u8>,
        element: Type,
        position: Position,
    ) -> Result<Expression> {
        let ty = element.array(Some(bytes.len() + 1));
        let data = Data { bytes, addresses: Vec::new(), is_read_only: true };
        self.literal_object(ty, position, data, self.uses.len())
    }
}

pub fn size_constant(size: usize, position: Position) -> Expression {
    integer_constant(size as i64, Integer::UnsignedLong, position)
}
