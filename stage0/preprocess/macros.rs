//! Macro definition and replacement (6.10.3).
//!
//! The tokens still to be read are a stack. A macro's name is replaced by pushing its expansion on
//! top of a marker, so that rescanning sees the rest of the text too. Until the marker comes off
//! the stack the macro is active, and any mention of it is frozen for good.

use super::{line_cursor, number};
use crate::cursor::Cursor;
use crate::diagnostic::{Error, Result, fail, refuse};
use crate::lex::scan;
use crate::source::{Position, Sources};
use crate::token::{Punctuator::*, Token, TokenKind, join, spell};
use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

const NESTING_LIMIT: usize = 1000;
/// The most bytes of tokens that macros may handle in one translation unit.
const WORK_LIMIT: usize = 20_000_000;
const VARIADIC: &str = "__VA_ARGS__";

struct Macro {
    position: Position,
    /// Absent for an object-like macro. A final `...` is the parameter `__VA_ARGS__`.
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
    is_active: Cell<bool>,
}

impl Macro {
    fn parameter(&self, token: &Token) -> Option<usize> {
        self.parameters.as_ref()?.iter().position(|name| *name == token.text)
    }

    fn is_variadic(&self) -> bool {
        self.parameters.iter().flatten().any(|name| &**name == VARIADIC)
    }

    fn is_stringizer(&self, token: &Token) -> bool {
        token.is(Hash) && self.parameters.is_some()
    }

    fn check_body(&self) -> Result<()> {
        for (index, token) in self.body.iter().enumerate() {
            let next = self.body.get(index + 1);
            if self.is_stringizer(token) && next.and_then(|next| self.parameter(next)).is_none() {
                fail!(token.position, "'#' must be followed by a parameter");
            } else if token.is(HashHash) && (index == 0 || next.is_none()) {
                fail!(token.position, "'##' needs a token on either side");
            } else if &*token.text == VARIADIC && !self.is_variadic() {
                fail!(token.position, "{VARIADIC} is only for macros that take '...'");
            } else if &*token.text == "__VA_OPT__" {
                refuse!(token.position, "C23 features ('__VA_OPT__')");
            }
        }
        Ok(())
    }
}

enum Pending {
    Token(Token),
    EndOf(Rc<Macro>),
}

#[derive(Default)]
pub struct Macros {
    table: HashMap<Rc<str>, Rc<Macro>>,
    nesting: usize,
    work: usize,
}

impl Macros {
    pub fn is_defined(&self, name: &Token) -> bool {
        self.table.contains_key(&name.text) || matches!(&*name.text, "__FILE__" | "__LINE__")
    }

    pub fn undefine(&mut self, name: &Token) {
        self.table.remove(&name.text);
    }

    pub fn define(&mut self, directive: &Token, operands: &[Token]) -> Result<()> {
        let mut line = line_cursor(directive, operands.to_vec());
        let name = line.advance();
        if !name.is_word() || &*name.text == "defined" {
            return Err(name.unexpected("the name of a macro"));
        }
        let takes_arguments = !line.peek().follows_space && line.accept(LeftParen);
        let parameters = takes_arguments.then(|| parameters(&mut line)).transpose()?;
        let rest = std::iter::repeat_with(|| line.advance());
        let body = rest.take_while(|token| !token.is(TokenKind::End)).collect();
        let new = Macro { position: name.position, parameters, body, is_active: Cell::new(false) };
        new.check_body()?;
        if let Some(old) = self.table.get(&name.text)
            && (old.parameters != new.parameters || join(&old.body) != join(&new.body))
        {
            let error = Error::at(name.position, format!("macro '{}' is redefined", name.text));
            return Err(error.with_note(old.position, "the earlier definition is here"));
        }
        self.table.insert(name.text, Rc::new(new));
        Ok(())
    }

    /// Returns `tokens` with all macros replaced.
    pub fn expand(&mut self, tokens: &[Token], sources: &Sources) -> Result<Vec<Token>> {
        let mut input: Vec<Pending> = tokens.iter().rev().cloned().map(Pending::Token).collect();
        let mut output = Vec::with_capacity(tokens.len());
        while let Some((token, definition)) = self.take(&mut input) {
            match definition {
                Some(called) if called.parameters.is_none() || is_call(&input) => {
                    let arguments = self.arguments(&token, &called, &mut input)?;
                    let expansion = self.substitute(&token, &called, &arguments, sources)?;
                    called.is_active.set(true);
                    input.push(Pending::EndOf(called));
                    input.extend(expansion.into_iter().rev().map(Pending::Token));
                }
                _ => output.push(replace_builtin(token, sources)),
            }
        }
        Ok(output)
    }

    /// Takes the next token, with the macro that it may call.
    fn take(&self, input: &mut Vec<Pending>) -> Option<(Token, Option<Rc<Macro>>)> {
        loop {
            match input.pop()? {
                Pending::EndOf(ended) => ended.is_active.set(false),
                Pending::Token(mut token) => {
                    let named = token.is_word().then(|| self.table.get(&token.text)).flatten();
                    token.is_frozen |= named.is_some_and(|named| named.is_active.get());
                    let callable = named.filter(|_| !token.is_frozen).cloned();
                    return Some((token, callable));
                }
            }
        }
    }

    fn arguments(
        &mut self,
        name: &Token,
        called: &Macro,
        input: &mut Vec<Pending>,
    ) -> Result<Vec<Vec<Token>>> {
        let Some(wanted) = called.parameters.as_ref().map(Vec::len) else { return Ok(vec![]) };
        let most = if called.is_variadic() { wanted } else { usize::MAX };
        let Some(mut arguments) = self.split_arguments(input, most) else {
            fail!(name.position, "the call of macro '{}' has no closing ')'", name.text);
        };
        if wanted == 0 && arguments[0].is_empty() {
            arguments.remove(0);
        } else if called.is_variadic() && arguments.len() + 1 == wanted {
            arguments.push(vec![]);
        }
        if arguments.len() != wanted {
            let given = arguments.len();
            fail!(name.position, "macro '{}' takes {wanted} argument(s), not {given}", name.text);
        }
        arguments.iter().try_for_each(|argument| self.charge(argument, name))?;
        Ok(arguments)
    }

    /// Reads a list in parentheses, and cuts it at its commas into at `most` so many parts.
    fn split_arguments(&self, input: &mut Vec<Pending>, most: usize) -> Option<Vec<Vec<Token>>> {
        self.take(input)?;
        let (mut arguments, mut depth) = (vec![vec![]], 0);
        loop {
            let (token, _) = self.take(input)?;
            depth += i32::from(token.is(LeftParen)) - i32::from(token.is(RightParen));
            if depth < 0 {
                return Some(arguments);
            } else if depth == 0 && token.is(Comma) && arguments.len() < most {
                arguments.push(vec![]);
            } else {
                arguments.last_mut()?.push(token);
            }
        }
    }

    /// Returns the body of a macro with its parameters replaced, and `#` and `##` applied.
    fn substitute(
        &mut self,
        name: &Token,
        called: &Macro,
        arguments: &[Vec<Token>],
        sources: &Sources,
    ) -> Result<Vec<Token>> {
        let mut output: Vec<Token> = Vec::new();
        let mut body = called.body.iter().peekable();
        let mut operand_start = 0; // Where the left operand of a `##` begins; it may be empty.
        let mut is_pasted = false;
        while let Some(token) = body.next() {
            let stringized = body.next_if(|_| called.is_stringizer(token));
            let is_pasting = body.next_if(|next| next.is(HashHash)).is_some();
            let argument = called.parameter(stringized.unwrap_or(token)).map(|i| &arguments[i]);
            let mut piece = match argument {
                Some(argument) if stringized.is_some() => vec![stringize(argument, name.position)?],
                Some(argument) if is_pasted || is_pasting => argument.clone(),
                Some(argument) => self.expand_argument(name, argument, sources)?,
                None => vec![Token { position: name.position, ..token.clone() }],
            };
            self.charge(&piece, name)?;
            set_spacing(&mut piece, token.follows_space);
            if !is_pasted {
                operand_start = output.len();
            } else if let ([.., left], [_, ..]) = (&mut output[operand_start..], &piece[..]) {
                *left = paste(left, &piece.remove(0), name.position)?;
                self.charge(std::slice::from_ref(left), name)?;
            }
            output.extend(piece);
            is_pasted = is_pasting;
        }
        set_spacing(&mut output, name.follows_space);
        Ok(output)
    }

    fn expand_argument(
        &mut self,
        name: &Token,
        argument: &[Token],
        sources: &Sources,
    ) -> Result<Vec<Token>> {
        if self.nesting == NESTING_LIMIT {
            fail!(name.position, "macro calls are nested more than {NESTING_LIMIT} deep");
        }
        self.nesting += 1;
        let expanded = self.expand(argument, sources);
        self.nesting -= 1;
        expanded
    }

    fn charge(&mut self, tokens: &[Token], name: &Token) -> Result<()> {
        self.work += tokens.iter().map(|token| token.text.len() + 1).sum::<usize>();
        if self.work > WORK_LIMIT {
            fail!(name.position, "macros expand to more than {WORK_LIMIT} bytes");
        }
        Ok(())
    }
}

/// Reads the parameters of a definition, from after the opening parenthesis.
fn parameters(line: &mut Cursor) -> Result<Vec<Rc<str>>> {
    let mut names: Vec<Rc<str>> = Vec::new();
    while !line.accept(RightParen) {
        if !names.is_empty() {
            line.expect(Comma)?;
        }
        let name = line.advance();
        if name.is(Ellipsis) {
            names.push(VARIADIC.into());
            return line.expect(RightParen).map(|()| names);
        } else if !name.is_word() {
            return Err(name.unexpected("the name of a parameter"));
        } else if line.at(Ellipsis) {
            refuse!(name.position, "GNU extensions (a named '...')");
        } else if names.contains(&name.text) {
            fail!(name.position, "there are two parameters named '{}'", name.text);
        }
        names.push(name.text);
    }
    Ok(names)
}

fn is_call(input: &[Pending]) -> bool {
    let next = input.iter().rev().find(|pending| matches!(pending, Pending::Token(_)));
    matches!(next, Some(Pending::Token(token)) if token.is(LeftParen))
}

fn set_spacing(tokens: &mut [Token], follows_space: bool) {
    if let Some(first) = tokens.first_mut() {
        first.follows_space = follows_space;
    }
}

fn replace_builtin(token: Token, sources: &Sources) -> Token {
    let file = || sources.file_of(token.position);
    let value = match &*token.text {
        "__LINE__" => number(file().line_of(token.position), token.position),
        "__FILE__" => Token::quoting(file().path.as_os_str().as_encoded_bytes(), token.position),
        _ => return token,
    };
    Token { follows_space: token.follows_space, ..value }
}

fn stringize(argument: &[Token], position: Position) -> Result<Token> {
    let escape = |token: &Token| match token.kind {
        TokenKind::String | TokenKind::Character => {
            Token { text: token.text.replace('\\', r"\\").replace('"', "\\\"").into(), ..*token }
        }
        _ => token.clone(),
    };
    let escaped: Vec<Token> = argument.iter().map(escape).collect();
    single_token(&[b"\"", &join(&escaped)[..], b"\""].concat(), position)
}

fn paste(left: &Token, right: &Token, position: Position) -> Result<Token> {
    if left.is(Comma) {
        refuse!(position, "GNU extensions (', ## __VA_ARGS__')");
    }
    let pasted = single_token(&left.bytes().chain(right.bytes()).collect::<Vec<_>>(), position)?;
    Ok(Token { follows_space: left.follows_space, ..pasted })
}

fn single_token(bytes: &[u8], position: Position) -> Result<Token> {
    let (kind, length) = scan(bytes);
    if length != bytes.len() {
        let text = String::from_utf8_lossy(bytes);
        fail!(position, "this macro makes '{text}', which is not a token");
    }
    Ok(Token::new(kind, &spell(bytes), position))
}
