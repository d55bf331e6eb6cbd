//! The values of integer constants, character constants and string literals (6.4.4, 6.4.5).

use crate::diagnostic::{Error, Result, fail, refuse};
use crate::token::Token;
use crate::types::Integer::{self, *};

/// Returns the value and the type of an integer constant.
pub fn integer(token: &Token) -> Result<(i64, Integer)> {
    let text = token.text.to_ascii_lowercase();
    let (radix, rest, exponent) = match text.strip_prefix("0x") {
        Some(rest) => (16, rest, 'p'),
        None => (if text.starts_with('0') { 8 } else { 10 }, &*text, 'e'),
    };
    let is_digit = |character: char| character.is_digit(radix.max(10));
    let (digits, suffix) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(rest.len()));
    if suffix.starts_with(['.', exponent]) {
        refuse!(token.position, "floating point");
    }
    if text.starts_with("0b") {
        refuse!(token.position, "binary constants");
    }
    let is_mixed_case = token.text.contains("lL") || token.text.contains("Ll");
    let Some(types) = suffix_types(suffix).filter(|_| !digits.is_empty() && !is_mixed_case) else {
        fail!(token.position, "'{}' is not an integer constant", token.text);
    };
    if radix == 8 && digits.contains(['8', '9']) {
        fail!(token.position, "'{}' begins with 0 but is not octal", token.text);
    }
    let may_be_unsigned = radix != 10 || suffix.contains('u');
    let mut types = types.iter().filter(|integer| integer.is_signed() || may_be_unsigned);
    let value = u64::from_str_radix(digits, radix).ok();
    let typed = value.and_then(|v| Some((v as i64, *types.find(|ty| ty.holds(v.into()))?)));
    typed.ok_or_else(|| Error::at(token.position, "this constant is too large for its type"))
}

/// Returns the types that a constant with `suffix` may have, in order of preference.
fn suffix_types(suffix: &str) -> Option<&'static [Integer]> {
    Some(match suffix {
        "" => &[Int, UnsignedInt, Long, UnsignedLong],
        "u" => &[UnsignedInt, UnsignedLong],
        "l" => &[Long, UnsignedLong],
        "ul" | "lu" => &[UnsignedLong],
        "ll" => &[LongLong, UnsignedLongLong],
        "ull" | "llu" => &[UnsignedLongLong],
        _ => return None,
    })
}

pub fn character(token: &Token) -> Result<i64> {
    match string(token)?[..] {
        [] => fail!(token.position, "this character constant is empty"),
        [byte] => Ok(Char.wrap(byte.into())),
        _ => Err(Error::outside_core(token.position, "character constants of several bytes")),
    }
}

/// Returns the bytes between the quotes, with escape sequences replaced.
pub fn string(token: &Token) -> Result<Vec<u8>> {
    if !token.text.starts_with(['"', '\'']) {
        refuse!(token.position, "wide or Unicode literals");
    }
    let mut rest = &token.text[1..token.text.len() - 1];
    let mut bytes = Vec::new();
    while let Some(character) = take(&mut rest) {
        bytes.push(if character == '\\' { escape(token, &mut rest)? } else { character as u8 });
    }
    Ok(bytes)
}

fn take(text: &mut &str) -> Option<char> {
    let character = text.chars().next()?;
    *text = &text[character.len_utf8()..];
    Some(character)
}

fn escape(token: &Token, rest: &mut &str) -> Result<u8> {
    if rest.starts_with(|character: char| character.is_digit(8)) {
        return numeric_escape(token, rest, 8, 3);
    }
    Ok(match take(rest).unwrap_or_default() {
        'a' => 0x07,
        'b' => 0x08,
        'f' => 0x0c,
        'n' => b'\n',
        'r' => b'\r',
        't' => b'\t',
        'v' => 0x0b,
        'x' => numeric_escape(token, rest, 16, usize::MAX)?,
        plain @ ('\\' | '\'' | '"' | '?') => plain as u8,
        'u' | 'U' => refuse!(token.position, "universal character names"),
        'e' => return Err(Error::outside_core(token.position, r"GNU extensions ('\e')")),
        other => fail!(token.position, "unknown escape sequence '\\{}'", other.escape_debug()),
    })
}

fn numeric_escape(token: &Token, rest: &mut &str, radix: u32, most_digits: usize) -> Result<u8> {
    let length = rest.chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    let digits;
    (digits, *rest) = rest.split_at(length);
    let wrong = |_| Error::at(token.position, "this escape sequence is not the value of a byte");
    u8::from_str_radix(digits, radix).map_err(wrong)
}
