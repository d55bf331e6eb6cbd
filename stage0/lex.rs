//! The lexer: cuts cleaned source text into preprocessing tokens (6.4).
//!
//! It refuses almost nothing, because text that `#if` skips need not be C. What cannot be a token
//! becomes a stray one, which is reported if it reaches the parser.

use crate::diagnostic::{Result, fail};
use crate::source::Position;
use crate::token::{Punctuator, Token, TokenKind, spell};

const LONGEST_PUNCTUATOR: usize = 4;

/// Returns the tokens of `text`, which begins at `start`.
pub fn tokenize(text: &[u8], start: Position) -> Result<Vec<Token>> {
    if text.starts_with(b"\xff\xfe") || text.starts_with(b"\xfe\xff") {
        fail!(start, "this file is in UTF-16; save it as UTF-8, or compile it with sscc");
    }
    let mut tokens = Vec::new();
    let (mut offset, mut starts_line, mut follows_space) = (0, true, false);
    while offset < text.len() {
        let (rest, position) = (&text[offset..], start.advanced(offset));
        if let Some(length) = space(rest, position)? {
            starts_line |= rest[0] == b'\n';
            follows_space = true;
            offset += length;
            continue;
        }
        let (kind, length) = scan(rest);
        let token = Token::new(kind, &spell(&rest[..length]), position);
        tokens.push(Token { starts_line, follows_space, ..token });
        (offset, starts_line, follows_space) = (offset + length, false, false);
    }
    Ok(tokens)
}

/// Returns the length of the blank or comment that `text` begins with, if any.
fn space(text: &[u8], position: Position) -> Result<Option<usize>> {
    Ok(match text {
        [b' ' | b'\t'..=b'\r', ..] => Some(1),
        [b'/', b'/', ..] => Some(span(text, |byte| byte != b'\n')),
        [b'/', b'*', body @ ..] => match body.windows(2).position(|pair| pair == b"*/") {
            Some(length) => Some(length + "/**/".len()),
            None => fail!(position, "this comment is never closed"),
        },
        _ => None,
    })
}

/// Returns the kind and the length of the token that `text` begins with.
pub fn scan(text: &[u8]) -> (TokenKind, usize) {
    let token = match text {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Some((TokenKind::Number, number(text))),
        [b'"' | b'\'', ..] => quoted(text, 0),
        [b'L' | b'u' | b'U', b'"' | b'\'', ..] => quoted(text, 1),
        [b'u', b'8', b'"', ..] => quoted(text, 2),
        _ => None,
    };
    token.or_else(|| word(text)).or_else(|| punctuator(text)).unwrap_or_else(|| stray(text))
}

fn span(text: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| belongs(byte)).count()
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn word(text: &[u8]) -> Option<(TokenKind, usize)> {
    let word = str::from_utf8(&text[..span(text, is_word_byte)]).ok()?;
    (!word.is_empty()).then(|| (TokenKind::of_word(word), word.len()))
}

fn number(text: &[u8]) -> usize {
    let continues = |pair: &&[u8]| match **pair {
        [b'e' | b'E' | b'p' | b'P', b'+' | b'-'] | [_, b'.'] => true,
        _ => is_word_byte(pair[1]),
    };
    1 + text.windows(2).take_while(continues).count()
}

fn quoted(text: &[u8], prefix: usize) -> Option<(TokenKind, usize)> {
    let quote = text[prefix];
    let kind = if quote == b'"' { TokenKind::String } else { TokenKind::Character };
    let mut length = prefix + 1;
    loop {
        match *text.get(length)? {
            b'\n' => return None,
            b'\\' => length += 2,
            byte if byte == quote => return Some((kind, length + 1)),
            _ => length += 1,
        }
    }
}

fn punctuator(text: &[u8]) -> Option<(TokenKind, usize)> {
    (1..=LONGEST_PUNCTUATOR).rev().find_map(|length| {
        let spelling = str::from_utf8(text.get(..length)?).ok()?;
        Some((Punctuator::spelled(spelling)?.into(), length))
    })
}

fn stray(text: &[u8]) -> (TokenKind, usize) {
    let head = &text[..text.len().min(char::MAX.len_utf8())];
    let character = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    (TokenKind::Stray(character), character.map_or(1, char::len_utf8))
}
