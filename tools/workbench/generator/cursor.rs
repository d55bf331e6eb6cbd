//! A place in a source file, with the moves that both input languages need: above all, stepping
//! over C code without being misled by its strings and comments.

use anyhow::Result;

use super::{Source, Span};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub source: &'a Source,
    pub offset: usize,
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn is_identifier(name: &str) -> bool {
    name.bytes().all(is_word_byte) && name.starts_with(|first: char| !first.is_ascii_digit())
}

/// The words of the C code in `span`, outside its strings and comments.
pub fn identifiers<'a>(source: &'a Source, span: &Span) -> Vec<&'a [u8]> {
    let mut cursor = Cursor::new(source, span.start);
    let mut words = Vec::new();
    while cursor.offset < span.end {
        let word = cursor.word();
        if !word.is_empty() {
            words.push(source.bytes(&word));
        } else if cursor.step_over_c().is_err() {
            break;
        }
    }
    words
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, offset: usize) -> Cursor<'a> {
        Cursor { source, offset }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.source.text[self.offset..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    pub fn bump(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.offset += 1)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.offset += if is_there { text.len() } else { 0 };
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        match self.eat(text) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("'{text}'"))),
        }
    }

    pub fn unexpected(&self, expected: &str) -> anyhow::Error {
        self.source.unexpected(self.offset, expected)
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Span {
        let start = self.offset;
        self.offset += self.rest().iter().take_while(|byte| wanted(**byte)).count();
        start..self.offset
    }

    pub fn word(&mut self) -> Span {
        self.take_while(is_word_byte)
    }

    /// Skips white space within the line.
    pub fn skip_blanks(&mut self) -> Span {
        self.take_while(|byte| b" \t\x0b\x0c".contains(&byte))
    }

    /// Takes what is left of the line, and skips the newline.
    pub fn rest_of_line(&mut self) -> Span {
        let line = self.take_while(|byte| byte != b'\n');
        self.bump();
        line
    }

    /// Takes at most `most` digits as a number, which sticks at the greatest value.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let mut value = None;
        for _ in 0..most {
            let Some(digit) = self.peek().and_then(|byte| char::from(byte).to_digit(radix)) else {
                break;
            };
            let shifted = value.unwrap_or(0_u32).saturating_mul(radix);
            value = Some(shifted.saturating_add(digit));
            self.offset += 1;
        }
        value
    }

    /// Takes one byte of a literal, which may be written as one of C's escapes.
    pub fn literal_byte(&mut self) -> Result<u8> {
        let start = self.offset;
        let is_escape = self.eat("\\");
        if is_escape && let Some(value) = self.numeric_escape() {
            let too_great = |_| self.source.error(start, "this escape is greater than 255");
            return u8::try_from(value).map_err(too_great);
        }
        let Some(byte) = self.peek().filter(|byte| *byte != b'\n') else {
            return Err(self.unexpected("a character"));
        };
        self.offset += 1;
        let control = b"abtnvfr".iter().position(|letter| is_escape && *letter == byte);
        Ok(control.map_or(byte, |index| b'\x07' + index as u8))
    }

    fn numeric_escape(&mut self) -> Option<u32> {
        if matches!(self.rest(), [b'x', digit, ..] if digit.is_ascii_hexdigit()) {
            self.offset += 1;
            return self.number(16, 2);
        }
        self.number(8, 3)
    }

    /// Skips a comment of either kind, if one begins here, up to a newline that ends it.
    pub fn skip_comment(&mut self) -> Result<bool> {
        let start = self.offset;
        if self.eat("//") {
            self.take_while(|byte| byte != b'\n');
        } else if self.eat("/*") {
            let length = self.rest().windows(2).position(|pair| pair == b"*/");
            let unclosed = || self.source.error(start, "this comment has no closing */");
            self.offset += length.ok_or_else(unclosed)? + 2;
        }
        Ok(self.offset > start)
    }

    /// Steps over a comment, a string, a character constant or else one byte.
    pub fn step_over_c(&mut self) -> Result<()> {
        if !self.skip_comment()?
            && let Some(quote @ (b'"' | b'\'')) = self.bump()
        {
            self.skip_quoted(quote);
        }
        Ok(())
    }

    /// A quote with no partner on its line is left for the C compiler to judge.
    fn skip_quoted(&mut self, quote: u8) {
        let mut ahead = *self;
        loop {
            match ahead.peek() {
                None | Some(b'\n') => return,
                Some(b'\\') => ahead.skip_escape(),
                Some(byte) if byte == quote => return self.offset = ahead.offset + 1,
                Some(_) => ahead.offset += 1,
            }
        }
    }

    /// Skips a backslash and what it escapes. Blanks may stand between a splice and its newline.
    pub fn skip_escape(&mut self) {
        self.bump();
        if self.skip_blanks().is_empty() || self.sees("\n") {
            self.bump();
        }
    }

    /// Takes the C block that begins here, with its braces.
    pub fn braced_code(&mut self) -> Result<Span> {
        let start = self.offset;
        let mut depth = 0;
        loop {
            match self.peek() {
                Some(b'{') => depth += 1,
                Some(b'}') => depth -= 1,
                Some(_) => {}
                None => return Err(self.source.error(start, "this '{' has no closing '}'")),
            }
            self.step_over_c()?;
            if depth == 0 {
                return Ok(start..self.offset);
            }
        }
    }

    /// Takes the `%{ ... %}` that begins here, and returns the code inside.
    pub fn verbatim_code(&mut self) -> Result<Span> {
        let start = self.offset;
        self.expect("%{")?;
        while !self.eat("%}") {
            if self.peek().is_none() {
                return Err(self.source.error(start, "this %{ has no closing %}"));
            }
            self.step_over_c()?;
        }
        Ok(start + 2..self.offset - 2)
    }
}
