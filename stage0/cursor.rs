//! A reading position in a list of tokens, for recursive descent.

use crate::diagnostic::{Error, Result, fail};
use crate::source::Position;
use crate::token::{Token, TokenKind};
use std::fmt::Display;

// Together these bound all recursion, both in the parser and in whatever walks the tree.
const NESTING_LIMIT: usize = 10_000;
const OPERAND_LIMIT: usize = 100_000;

pub struct Cursor {
    /// The last one is an end marker, which is never passed.
    tokens: Vec<Token>,
    index: usize,
    nesting: usize,
    operands: usize,
}

impl Cursor {
    /// `end` names what comes after the tokens, and `start` is where they would begin.
    pub fn new(mut tokens: Vec<Token>, start: Position, end: &str) -> Cursor {
        let position = tokens.last().map_or(start, |token| token.position);
        tokens.push(Token::new(TokenKind::End, end, position));
        Cursor { tokens, index: 0, nesting: 0, operands: 0 }
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.index]
    }

    pub fn peek_second(&self) -> &Token {
        self.tokens.get(self.index + 1).unwrap_or(self.peek())
    }

    /// Returns the token after a run of one or more of `kind`, if such a run comes next.
    pub fn look_past(&self, kind: TokenKind) -> Option<&Token> {
        self.tokens[self.index..].iter().find(|token| !token.is(kind)).filter(|_| self.at(kind))
    }

    pub fn position(&self) -> Position {
        self.peek().position
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        self.index += usize::from(token.kind != TokenKind::End);
        token
    }

    pub fn at(&self, kind: impl Into<TokenKind>) -> bool {
        self.peek().is(kind)
    }

    pub fn accept(&mut self, kind: impl Into<TokenKind>) -> bool {
        let is_there = self.at(kind);
        self.index += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, kind: impl Into<TokenKind> + Display + Copy) -> Result<()> {
        if self.accept(kind) { Ok(()) } else { Err(self.peek().unexpected(&format!("'{kind}'"))) }
    }

    pub fn identifier(&mut self) -> Result<Token> {
        let token = self.advance();
        if token.is(TokenKind::Identifier) { Ok(token) } else { Err(token.unexpected("a name")) }
    }

    /// Goes into a nested construct, until [`Cursor::leave`].
    pub fn enter(&mut self) -> Result<()> {
        self.nesting += 1;
        if self.nesting > NESTING_LIMIT {
            fail!(self.position(), "this is nested more than {NESTING_LIMIT} deep");
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub fn begin_expression(&mut self) {
        self.operands = 0;
    }

    pub fn count_operand(&mut self) -> Result<()> {
        self.operands += 1;
        if self.operands > OPERAND_LIMIT {
            fail!(self.position(), "this expression has more than {OPERAND_LIMIT} operands");
        }
        Ok(())
    }

    /// Refuses `feature` if the next token, which would begin it, is of `kind`.
    pub fn refuse(&self, kind: impl Into<TokenKind>, feature: &str) -> Result<()> {
        if self.at(kind) { Err(Error::outside_core(self.position(), feature)) } else { Ok(()) }
    }
}
