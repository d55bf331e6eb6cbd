//! Reads the pattern of a rule. A `{name}` is read where it was defined, so its errors point there.

use std::collections::HashMap;

use anyhow::{Error, Result};

use super::regex::{ByteSet, Regex};
use crate::workbench::generator::{Cursor, Span};

/// How deep parentheses, definitions and repetitions may nest.
const DEPTH_LIMIT: usize = 200;
/// The most NFA states for all the patterns together.
pub const SIZE_LIMIT: usize = 1_000_000;

pub type Definitions = HashMap<String, Span>;

#[derive(Clone)]
pub struct Pattern {
    /// Whether it begins with `^`.
    pub is_anchored: bool,
    pub head: Regex,
    /// The trailing context.
    pub tail: Option<Regex>,
}

impl Pattern {
    /// The head and the tail together, which is what the automaton must see.
    pub fn whole(&self) -> Regex {
        Regex::Sequence([&self.head].into_iter().chain(&self.tail).cloned().collect())
    }
}

pub fn read(cursor: &mut Cursor, definitions: &Definitions, ignores_case: bool) -> Result<Pattern> {
    let mut reader = Reader {
        cursor: *cursor,
        end: cursor.source.text.len(),
        definitions,
        flags: Flags { ignores_case, ..Flags::default() },
        expanding: Vec::new(),
        depth: 0,
        atoms: 0,
        is_anchored: false,
        is_last: true,
        ends_line: false,
    };
    let pattern = reader.pattern()?;
    cursor.offset = reader.cursor.offset;
    Ok(pattern)
}

pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-".contains(&byte)
}

/// What `(?isx:...)` sets.
#[derive(Clone, Copy, Default)]
struct Flags {
    ignores_case: bool,
    dot_takes_newline: bool,
    ignores_space: bool,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    /// Where the definition being read ends.
    end: usize,
    definitions: &'a Definitions,
    flags: Flags,
    expanding: Vec<String>,
    depth: usize,
    atoms: usize,
    is_anchored: bool,
    /// Whether the pattern ends where the text being read does, so that `$` is an anchor there.
    is_last: bool,
    ends_line: bool,
}

impl Reader<'_> {
    fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        self.cursor.source.error(offset, message)
    }

    fn pattern(&mut self) -> Result<Pattern> {
        self.is_anchored = self.cursor.eat("^");
        let head = self.choice()?;
        let mut tail = self.cursor.eat("/").then(|| self.choice()).transpose()?;
        if self.ends_line {
            let newline = Regex::Byte(ByteSet::from_iter([b'\n']));
            tail = Some(Regex::Sequence(tail.into_iter().chain([newline]).collect()));
        }
        self.finish()?;
        Ok(Pattern { is_anchored: self.is_anchored, head, tail })
    }

    fn finish(&self) -> Result<()> {
        let problem = match self.cursor.peek() {
            _ if self.is_at_end(self.cursor.offset) => return Ok(()),
            Some(b')') => "this ')' has no opening '('",
            _ => "a pattern may have one '/', at its top level; write \"/\" for the character",
        };
        Err(self.error(self.cursor.offset, problem))
    }

    fn is_at_end(&self, offset: usize) -> bool {
        offset >= self.end || b" \t\n".contains(&self.cursor.source.text[offset])
    }

    fn choice(&mut self) -> Result<Regex> {
        let mut choices = vec![self.sequence()?];
        while self.cursor.eat("|") {
            choices.push(self.sequence()?);
        }
        Ok(if choices.len() == 1 { choices.remove(0) } else { Regex::Choice(choices) })
    }

    fn sequence(&mut self) -> Result<Regex> {
        let mut parts = Vec::new();
        loop {
            self.skip_ignored()?;
            let offset = self.cursor.offset;
            if self.is_at_end(offset) || ["|", ")", "/"].iter().any(|mark| self.cursor.sees(mark)) {
                break;
            }
            if self.is_last && self.is_at_end(offset + 1) && self.cursor.eat("$") {
                self.ends_line = true;
            } else {
                parts.push(self.repetition()?);
            }
        }
        match parts.len() {
            0 if self.cursor.sees("/") => Err(self.error(
                self.cursor.offset,
                "'/' needs a pattern before it; write \"/\" for the character",
            )),
            0 => Err(self.cursor.unexpected("a pattern")),
            _ => Ok(Regex::Sequence(parts)),
        }
    }

    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            let start = self.cursor.offset;
            if self.cursor.eat("(?#") {
                self.cursor.take_while(|byte| byte != b')');
                self.cursor.expect(")")?;
            }
            if self.flags.ignores_space && self.cursor.offset < self.end {
                self.cursor.take_while(|byte| byte.is_ascii_whitespace());
                if self.cursor.sees("/*") {
                    self.cursor.skip_comment()?;
                }
            }
            if self.cursor.offset == start {
                return Ok(());
            }
        }
    }

    fn repetition(&mut self) -> Result<Regex> {
        let depth = self.depth;
        let mut regex = self.atom()?;
        while let Some((least, most)) = self.bounds()? {
            self.descend()?;
            regex = Regex::Repeat(regex.into(), least, most);
        }
        self.depth = depth;
        Ok(regex)
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        match self.depth > DEPTH_LIMIT {
            true => Err(self.error(
                self.cursor.offset,
                format!("this pattern is over the limit of {DEPTH_LIMIT} levels"),
            )),
            false => Ok(()),
        }
    }

    fn bounds(&mut self) -> Result<Option<(usize, Option<usize>)>> {
        self.skip_ignored()?;
        let start = self.cursor.offset;
        for (mark, bounds) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.cursor.eat(mark) {
                return Ok(Some(bounds));
            }
        }
        if !matches!(self.cursor.rest(), [b'{', b'0'..=b'9', ..]) {
            return Ok(None);
        }
        self.cursor.bump();
        let least = self.count().unwrap_or_default();
        let most = if self.cursor.eat(",") { self.count() } else { Some(least) };
        self.cursor.expect("}")?;
        match most {
            Some(most) if most < least => {
                Err(self.error(start, "these counts are in the wrong order"))
            }
            _ => Ok(Some((least, most))),
        }
    }

    fn count(&mut self) -> Option<usize> {
        self.cursor.skip_blanks();
        self.cursor.number(10, usize::MAX).map(|count| count as usize)
    }

    fn atom(&mut self) -> Result<Regex> {
        let start = self.cursor.offset;
        match self.cursor.peek() {
            Some(b'(') => self.group(),
            Some(b'{') => self.definition(),
            Some(b'"') => self.string(),
            Some(b'[') => self.class_expression().and_then(|set| self.one_of(set)),
            Some(b'.') => {
                self.cursor.bump();
                let newline = (!self.flags.dot_takes_newline).then_some(b'\n');
                self.one_of(ByteSet::from_iter(newline).complement())
            }
            Some(mark @ (b'*' | b'+' | b'?')) => {
                let mark = char::from(mark);
                Err(self.error(
                    start,
                    format!("'{mark}' has nothing to repeat; write \"{mark}\" for the character"),
                ))
            }
            _ => {
                self.warn_of_lookalike();
                self.literal()
            }
        }
    }

    /// Any byte may stand in a pattern, so a pasted curly quote or wide blank is no error.
    fn warn_of_lookalike(&self) {
        let (source, offset) = (self.cursor.source, self.cursor.offset);
        if source.lookalike(offset).is_some() {
            let found = source.describe_character(offset);
            source.warn(offset, format!("this pattern has an unquoted {found}"));
        }
    }

    fn one_of(&mut self, set: ByteSet) -> Result<Regex> {
        self.atoms += 1;
        match self.atoms > SIZE_LIMIT {
            true => Err(self.error(
                self.cursor.offset,
                format!("this pattern is over the limit of {SIZE_LIMIT} NFA states"),
            )),
            false => Ok(Regex::Byte(set)),
        }
    }

    fn literal(&mut self) -> Result<Regex> {
        let set = ByteSet::from_iter([self.cursor.literal_byte()?]);
        self.one_of(self.cased(set))
    }

    fn cased(&self, set: ByteSet) -> ByteSet {
        if self.flags.ignores_case { set.in_both_cases() } else { set }
    }

    fn string(&mut self) -> Result<Regex> {
        let start = self.cursor.offset;
        self.cursor.bump();
        let mut parts = Vec::new();
        while !self.cursor.eat("\"") {
            if self.cursor.sees("\n") {
                return Err(self.cursor.source.unclosed(start..self.cursor.offset, '"'));
            }
            parts.push(self.literal()?);
        }
        Ok(Regex::Sequence(parts))
    }

    fn group(&mut self) -> Result<Regex> {
        let (start, outer) = (self.cursor.offset, (self.flags, self.is_last));
        self.cursor.bump();
        self.descend()?;
        if self.cursor.eat("?") {
            self.group_flags()?;
        }
        self.is_last = false;
        let regex = self.choice()?;
        if !self.cursor.eat(")") {
            self.finish()?;
            return Err(
                self.error(start, "this '(' has no closing ')' before the pattern ends at a blank")
            );
        }
        (self.flags, self.is_last) = outer;
        Ok(regex)
    }

    fn group_flags(&mut self) -> Result<()> {
        let mut value = true;
        while !self.cursor.eat(":") {
            match self.cursor.peek() {
                Some(b'-') => value = false,
                Some(b'i') => self.flags.ignores_case = value,
                Some(b's') => self.flags.dot_takes_newline = value,
                Some(b'x') => self.flags.ignores_space = value,
                _ => {
                    return Err(self.cursor.unexpected("one of the flags i, s and x, or ':'"));
                }
            }
            self.cursor.bump();
        }
        Ok(())
    }

    fn definition(&mut self) -> Result<Regex> {
        let start = self.cursor.offset;
        self.cursor.bump();
        let name = self.cursor.source.string(&self.cursor.take_while(is_name_byte));
        if name.is_empty() || !self.cursor.eat("}") {
            let message = "'{' begins a {name} or a count; write \"{\" for the character, and a \
                           blank before an action";
            return Err(self.error(start, message));
        }
        match self.definitions.get(&name) {
            None => Err(self.error(start, format!("undefined name {{{name}}}"))),
            Some(_) if self.expanding.contains(&name) => {
                Err(self.error(start, format!("{{{name}}} is defined by way of itself")))
            }
            Some(span) => {
                self.expanding.push(name);
                let regex = self.expand(span)?;
                self.expanding.pop();
                Ok(regex)
            }
        }
    }

    /// Reads a definition as if it stood in parentheses, but for anchors at the pattern's ends.
    fn expand(&mut self, span: &Span) -> Result<Regex> {
        self.descend()?;
        let outer = (self.cursor, self.end, self.is_last);
        self.is_last &= self.is_at_end(self.cursor.offset);
        (self.cursor.offset, self.end) = (span.start, span.end);
        self.is_anchored |= self.atoms == 0 && self.cursor.eat("^");
        let regex = self.choice()?;
        self.finish()?;
        self.cursor.skip_blanks();
        if self.cursor.offset < self.end && !self.cursor.skip_comment()? {
            let message =
                "a blank has ended this definition already; write \" \" for the character";
            return Err(self.error(self.cursor.offset, message));
        }
        (self.cursor, self.end, self.is_last) = outer;
        Ok(regex)
    }

    fn class_expression(&mut self) -> Result<ByteSet> {
        let mut set = self.class()?;
        loop {
            if self.cursor.eat("{-}") {
                set = set.without(self.class()?);
            } else if self.cursor.eat("{+}") {
                set = set.union(self.class()?);
            } else {
                return Ok(set);
            }
        }
    }

    fn class(&mut self) -> Result<ByteSet> {
        let start = self.cursor.offset;
        self.cursor.expect("[")?;
        let is_negated = self.cursor.eat("^");
        let mut set = ByteSet::default();
        loop {
            if self.cursor.sees("\n") {
                return Err(self.cursor.source.unclosed(start..self.cursor.offset, ']'));
            }
            set = set.union(self.class_member()?);
            if self.cursor.eat("]") {
                let set = self.cased(set);
                return Ok(if is_negated { set.complement() } else { set });
            }
        }
    }

    fn class_member(&mut self) -> Result<ByteSet> {
        let start = self.cursor.offset;
        if let Some(set) = self.named_class()? {
            return Ok(set);
        }
        let first = self.cursor.literal_byte()?;
        let is_range = !self.cursor.sees("-]") && !self.cursor.sees("-\n") && self.cursor.eat("-");
        let last = if is_range { self.cursor.literal_byte()? } else { first };
        match first <= last {
            true => Ok((first..=last).collect()),
            false => {
                Err(self.error(start, "this range runs backwards; put '-' last for the character"))
            }
        }
    }

    fn named_class(&mut self) -> Result<Option<ByteSet>> {
        let mut ahead = self.cursor;
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let is_negated = ahead.eat("^");
        let name = ahead.source.string(&ahead.word());
        if name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        let unknown = || self.error(self.cursor.offset, format!("unknown class [:{name}:]"));
        let set = self.cased(posix_class(&name.to_lowercase()).ok_or_else(unknown)?);
        self.cursor = ahead;
        Ok(Some(if is_negated { set.complement() } else { set }))
    }
}

fn posix_class(name: &str) -> Option<ByteSet> {
    let is_member: fn(&u8) -> bool = match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| b" \t".contains(byte),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| (b' '..=b'~').contains(byte),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| b" \t\n\x0b\x0c\r".contains(byte),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    Some(ByteSet::of(|byte| is_member(&byte)))
}
