//! The tokens of a grammar file.

use anyhow::Result;

use crate::workbench::generator::{Cursor, Source, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name,
    Character(u8),
    /// A string literal, with its value.
    Text(Vec<u8>),
    Number(u32),
    /// `<type>`
    Tag,
    /// `[name]`
    Label,
    /// `{ ... }`
    Code,
    /// `%{ ... %}`; the token's span is the code inside.
    Verbatim,
    /// `%name`, in its modern spelling.
    Directive(String),
    /// `%%`
    Separator,
    /// One of `:`, `|`, `;` and `=`.
    Mark(u8),
    End,
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    /// The span less the brackets at its ends.
    pub fn inside(&self) -> Span {
        self.span.start + 1..self.span.end - 1
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character(_) | Kind::Text(_))
    }
}

const OLD_SPELLINGS: [(&str, &str); 8] = [
    ("term", "token"),
    ("0", "token"),
    ("binary", "nonassoc"),
    ("2", "nonassoc"),
    ("<", "left"),
    (">", "right"),
    ("=", "prec"),
    ("header", "defines"),
];

/// Splits the file up to its second `%%`, and returns the tokens and the code after them.
pub fn tokenize(source: &Source) -> Result<(Vec<Token>, Option<Span>)> {
    let mut cursor = Cursor::new(source, 0);
    let mut tokens = Vec::new();
    let mut is_in_rules = false;
    loop {
        let mut token = next_token(&mut cursor)?;
        let has_epilogue = token.kind == Kind::Separator && is_in_rules;
        is_in_rules |= token.kind == Kind::Separator;
        if has_epilogue || token.kind == Kind::End {
            token.kind = Kind::End;
            tokens.push(token);
            return Ok((tokens, has_epilogue.then_some(cursor.offset..source.text.len())));
        }
        tokens.push(token);
    }
}

fn next_token(cursor: &mut Cursor) -> Result<Token> {
    skip_space(cursor)?;
    let start = cursor.offset;
    if cursor.sees("%{") {
        let (kind, span) = (Kind::Verbatim, cursor.verbatim_code()?);
        return Ok(Token { kind, span });
    }
    let kind = match cursor.peek() {
        None => Kind::End,
        Some(b'%') => directive(cursor)?,
        Some(b'{') => cursor.braced_code().map(|_| Kind::Code)?,
        Some(b'\'') => character(cursor)?,
        Some(b'"') => Kind::Text(quoted(cursor, "\"")?),
        Some(b'<') => tag(cursor)?,
        Some(b'[') => label(cursor)?,
        Some(b'0'..=b'9') => number(cursor)?,
        Some(mark @ (b':' | b'|' | b';' | b'=')) => {
            cursor.bump();
            Kind::Mark(mark)
        }
        Some(b'_') if cursor.eat("_(") => translated_text(cursor)?,
        Some(first) if first != b'-' && !cursor.take_while(is_name_byte).is_empty() => Kind::Name,
        Some(_) => return Err(stray(cursor)),
    };
    let span = start..cursor.offset;
    Ok(Token { kind, span })
}

fn stray(cursor: &Cursor) -> anyhow::Error {
    let advice = match cursor.peek() {
        _ if cursor.sees("->") => "a rule is written 'name: symbols ;'",
        Some(b'#') => "C code belongs between %{ and %}",
        Some(b'}') => "no '{' is open",
        Some(b'!'..=b'~') => "a character that is a token needs single quotes",
        _ => return cursor.unexpected("a symbol, a directive or an action"),
    };
    let found = cursor.source.describe_character(cursor.offset);
    cursor.source.error(cursor.offset, format!("stray {found}: {advice}"))
}

/// Old grammars put commas between symbols, so those are space too.
fn skip_space(cursor: &mut Cursor) -> Result<()> {
    loop {
        cursor.take_while(|byte| byte.is_ascii_whitespace() || b"\x0b,".contains(&byte));
        if cursor.sees("#line ") {
            cursor.rest_of_line();
        } else if !cursor.skip_comment()? {
            return Ok(());
        }
    }
}

pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_.-".contains(&byte)
}

fn directive(cursor: &mut Cursor) -> Result<Kind> {
    let (source, start) = (cursor.source, cursor.offset);
    cursor.bump();
    if cursor.eat("%") {
        return Ok(Kind::Separator);
    }
    let has_gap = !cursor.skip_blanks().is_empty();
    if !["<", ">", "="].iter().any(|sign| cursor.eat(sign)) {
        cursor.take_while(is_name_byte);
    }
    let name = source.string(&(start + 1..cursor.offset)).replace('_', "-");
    let name = name.trim_start();
    if name.is_empty() && cursor.sees("}") {
        return Err(source.error(start, "this %} has no opening %{"));
    }
    if has_gap && (!name.is_empty() || cursor.sees("{") || cursor.sees("%")) {
        let next = cursor.peek().filter(|_| name.is_empty()).map(char::from);
        let meant = next.map_or(name.to_owned(), String::from);
        return Err(source.error(start, format!("no blank may follow '%': write %{meant}")));
    }
    if name.is_empty() {
        return Err(cursor.unexpected("a directive's name after '%'"));
    }
    let modern = OLD_SPELLINGS.iter().find(|(old, _)| *old == name);
    Ok(Kind::Directive(modern.map_or(name, |(_, new)| new).to_owned()))
}

fn quoted(cursor: &mut Cursor, quote: &str) -> Result<Vec<u8>> {
    let start = cursor.offset;
    cursor.expect(quote)?;
    let mut bytes = Vec::new();
    while !cursor.eat(quote) {
        if cursor.sees("\n") {
            return Err(cursor
                .source
                .unclosed(start..cursor.offset, char::from(quote.as_bytes()[0])));
        }
        bytes.push(cursor.literal_byte()?);
    }
    Ok(bytes)
}

fn character(cursor: &mut Cursor) -> Result<Kind> {
    let (source, start) = (cursor.source, cursor.offset);
    let problem = match quoted(cursor, "'")?[..] {
        [0] => "'\\0' cannot be a token: 0 means the end of the input",
        [byte] => return Ok(Kind::Character(byte)),
        _ if source.lookalike(start + 1).is_some() => {
            return Err(source.unexpected(start + 1, "a character of one byte"));
        }
        _ => "a character token is exactly one byte; declare a longer one with %token",
    };
    Err(source.error(start, problem))
}

/// `_("text")` marks an alias for translation, which is the program's business.
fn translated_text(cursor: &mut Cursor) -> Result<Kind> {
    let text = quoted(cursor, "\"")?;
    cursor.expect(")")?;
    Ok(Kind::Text(text))
}

fn tag(cursor: &mut Cursor) -> Result<Kind> {
    cursor.bump();
    cursor.take_while(|byte| !b">\n".contains(&byte));
    cursor.expect(">")?;
    Ok(Kind::Tag)
}

fn label(cursor: &mut Cursor) -> Result<Kind> {
    cursor.bump();
    if cursor.take_while(is_name_byte).is_empty() {
        return Err(cursor.unexpected("a name after '['"));
    }
    cursor.expect("]")?;
    Ok(Kind::Label)
}

fn number(cursor: &mut Cursor) -> Result<Kind> {
    let radix = if cursor.eat("0x") || cursor.eat("0X") { 16 } else { 10 };
    let value = cursor.number(radix, usize::MAX);
    value.map(Kind::Number).ok_or_else(|| cursor.unexpected("a digit"))
}
