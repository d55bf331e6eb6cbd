//! Tokens: what the lexer makes, the preprocessor rearranges and the parser reads.

use crate::diagnostic::Error;
use crate::source::Position;
use std::rc::Rc;

#[derive(Clone)]
pub struct Token {
    pub kind: TokenKind,
    /// The spelling, one `char` for each byte, since a literal may be in any encoding.
    pub text: Rc<str>,
    pub position: Position,
    pub starts_line: bool,
    pub follows_space: bool,
    /// Set on a macro's name met within its own expansion, which is never replaced (6.10.3.4).
    pub is_frozen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Identifier,
    Keyword(Keyword),
    /// A keyword that Core lacks; holds the name of its feature.
    Foreign(&'static str),
    Punctuator(Punctuator),
    Number,
    Character,
    String,
    /// A character that begins no token; an error unless the preprocessor drops it.
    Stray(Option<char>),
    End,
}

impl Token {
    pub fn new(kind: TokenKind, text: &str, position: Position) -> Token {
        let text = text.into();
        Token { kind, text, position, starts_line: false, follows_space: false, is_frozen: false }
    }

    /// Makes the string literal whose value is `bytes`.
    pub fn quoting(bytes: &[u8], position: Position) -> Token {
        let escaped = spell(bytes).replace('\\', r"\\").replace('"', "\\\"");
        Token::new(TokenKind::String, &format!("\"{escaped}\""), position)
    }

    pub fn is(&self, kind: impl Into<TokenKind>) -> bool {
        self.kind == kind.into()
    }

    /// Tells whether the token could name a macro.
    pub fn is_word(&self) -> bool {
        matches!(self.kind, TokenKind::Identifier | TokenKind::Keyword(_) | TokenKind::Foreign(_))
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.text.chars().map(|character| character as u8)
    }

    /// Returns the error for finding this token in place of what is `wanted`.
    pub fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.kind {
            TokenKind::Foreign(feature) => {
                return Error::outside_core(self.position, format!("{feature} ('{}')", self.text));
            }
            TokenKind::Stray(character) => return stray(self.position, character),
            TokenKind::End => self.text.to_string(),
            TokenKind::String => "a string".to_owned(),
            TokenKind::Character => "a character constant".to_owned(),
            _ => format!("'{}'", self.text),
        };
        Error::at(self.position, format!("expected {wanted} before {found}"))
    }
}

/// Turns bytes into the text of a token.
pub fn spell(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// Joins tokens as they were written, with one blank for any space between them.
pub fn join(tokens: &[Token]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for token in tokens {
        if token.follows_space && !bytes.is_empty() {
            bytes.push(b' ');
        }
        bytes.extend(token.bytes());
    }
    bytes
}

fn stray(position: Position, character: Option<char>) -> Error {
    let Some(character) = character else {
        return Error::at(position, "stray byte that is not UTF-8, outside a comment or string");
    };
    let name = format!("'{}' (U+{:04X})", character.escape_debug(), u32::from(character));
    let message = match (character, lookalike(character)) {
        ('"' | '\'', _) => format!("missing closing {character}"),
        (_, Some(' ')) => format!("stray {name}; did you mean a plain space?"),
        (_, Some(meant)) => format!("stray {name}; did you mean '{meant}'?"),
        _ if character.is_alphabetic() || character == '$' => {
            return Error::outside_core(position, format!("names with {name}"));
        }
        _ => format!("stray {name}"),
    };
    Error::at(position, message)
}

/// Returns the ASCII character that an editor or an input method replaced by `character`.
fn lookalike(character: char) -> Option<char> {
    const FULL_WIDTH_SHIFT: u32 = '！' as u32 - '!' as u32;
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - FULL_WIDTH_SHIFT),
        '‘' | '’' | '′' => Some('\''),
        '“' | '”' | '„' | '″' => Some('"'),
        '‐'..='—' | '−' => Some('-'),
        '\u{37e}' => Some(';'),
        '、' => Some(','),
        '。' => Some('.'),
        _ => character.is_whitespace().then_some(' '),
    }
}

/// Defines a kind of token by its spellings, of which the first is the usual one.
macro_rules! spelled {
    ($kind:ident { $($name:ident = $text:literal $(| $other:literal)*,)* }) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum $kind { $($name,)* }

        impl $kind {
            pub fn spelled(text: &str) -> Option<$kind> {
                match text {
                    $($text $(| $other)* => Some($kind::$name),)*
                    _ => None,
                }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str(match self { $($kind::$name => $text,)* })
            }
        }

        impl From<$kind> for TokenKind {
            fn from(kind: $kind) -> TokenKind {
                TokenKind::$kind(kind)
            }
        }
    };
}

spelled!(Keyword {
    Auto = "auto", Break = "break", Case = "case", Char = "char", Const = "const",
    Continue = "continue", Default = "default", Do = "do", Else = "else", Enum = "enum",
    Extern = "extern", For = "for", Goto = "goto", If = "if", Inline = "inline", Int = "int",
    Long = "long", Register = "register", Restrict = "restrict", Return = "return",
    Short = "short", Signed = "signed", Sizeof = "sizeof", Static = "static", Struct = "struct",
    Switch = "switch", Typedef = "typedef", Union = "union", Unsigned = "unsigned", Void = "void",
    Volatile = "volatile", While = "while", Alignof = "_Alignof", Bool = "_Bool",
    Noreturn = "_Noreturn", StaticAssert = "_Static_assert", FunctionName = "__func__",
    Offsetof = "__builtin_offsetof", VaList = "__builtin_va_list", VaStart = "__builtin_va_start",
    VaArg = "__builtin_va_arg", VaCopy = "__builtin_va_copy", VaEnd = "__builtin_va_end",
});

spelled!(Punctuator {
    LeftParen = "(", RightParen = ")", LeftBracket = "[" | "<:", RightBracket = "]" | ":>",
    LeftBrace = "{" | "<%", RightBrace = "}" | "%>", Dot = ".", Arrow = "->", Ellipsis = "...",
    Comma = ",", Semicolon = ";", Question = "?", Colon = ":", Hash = "#" | "%:",
    HashHash = "##" | "%:%:", Increment = "++", Decrement = "--", Tilde = "~", Not = "!",
    Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Ampersand = "&", Bar = "|",
    Caret = "^", ShiftLeft = "<<", ShiftRight = ">>", AndAnd = "&&", OrOr = "||",
    Less = "<", Greater = ">", LessEqual = "<=", GreaterEqual = ">=", Equal = "==", NotEqual = "!=",
    Assign = "=", PlusAssign = "+=", MinusAssign = "-=", StarAssign = "*=", SlashAssign = "/=",
    PercentAssign = "%=", AmpersandAssign = "&=", BarAssign = "|=", CaretAssign = "^=",
    ShiftLeftAssign = "<<=", ShiftRightAssign = ">>=",
});

impl TokenKind {
    pub fn of_word(word: &str) -> TokenKind {
        let keyword = Keyword::spelled(word).map(TokenKind::Keyword);
        let foreign = || foreign_feature(word).map(TokenKind::Foreign);
        keyword.or_else(foreign).unwrap_or(TokenKind::Identifier)
    }
}

const GNU_KEYWORDS: &str = "__attribute__ __attribute __asm__ __asm __typeof__ __typeof \
    __extension__ __int128 __int128_t __uint128_t __auto_type __label__ __inline __inline__ \
    __restrict __restrict__ __volatile__ __alignof__ __FUNCTION__ __PRETTY_FUNCTION__";

fn foreign_feature(word: &str) -> Option<&'static str> {
    Some(match word {
        "float" | "double" | "_Complex" | "_Imaginary" => "floating point",
        "_Generic" => "generic selection",
        "_Atomic" => "atomics",
        "_Thread_local" | "__thread" => "thread-local storage",
        "_Alignas" => "alignment specifiers",
        "_Pragma" => "pragma operator",
        "_BitInt" => "C23 features",
        _ if !word.starts_with("__") => return None,
        _ if GNU_KEYWORDS.split(' ').any(|keyword| keyword == word) => "GNU extensions",
        _ if word.starts_with("__builtin_") => "GNU builtins",
        _ if word.starts_with("__atomic_") || word.starts_with("__sync_") => "atomics",
        _ => return None,
    })
}
