//! Writes a C file from a skeleton, tables and the user's code, with `#line` marks around the last.
//!
//! A skeleton is C with three kinds of line that are not copied: `@if CONDITION` (or `!CONDITION`),
//! with `@else` and `@end`; `@@ comment`; and `@insert PART`. Within a line, `@name@` stands for a
//! value.

use std::fmt::Display;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::Result;

use super::{Source, Span};

const LINE_WIDTH: usize = 100;

/// What fills in a skeleton.
pub trait Skeleton {
    fn holds(&self, condition: &str) -> bool;
    fn value(&self, name: &str) -> String;
    fn insert(&self, part: &str, writer: &mut Writer) -> Result<()>;
}

pub struct Writer<'a> {
    source: &'a Source,
    /// The name of the file being written, if it is to have `#line` marks.
    marked_as: Option<&'a Path>,
    text: Vec<u8>,
    /// How many lines there are in how many bytes of `text`, as last counted.
    counted: (usize, usize),
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a Source, marked_as: Option<&'a Path>) -> Writer<'a> {
        Writer { source, marked_as, text: Vec::new(), counted: (0, 0) }
    }

    pub fn finish(self) -> Vec<u8> {
        self.text
    }

    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("a vector takes all that is written");
    }

    pub fn expand(&mut self, template: &str, skeleton: &dyn Skeleton) -> Result<()> {
        let mut conditions: Vec<bool> = Vec::new();
        for line in template.lines() {
            let is_wanted = !conditions.contains(&false);
            match line.split_once(' ').unwrap_or((line, "")) {
                ("@if", condition) => conditions.push(match condition.strip_prefix('!') {
                    Some(negated) => !skeleton.holds(negated),
                    None => skeleton.holds(condition),
                }),
                ("@else", _) => *conditions.last_mut().expect("an @if is open") ^= true,
                ("@end", _) => drop(conditions.pop()),
                ("@@", _) => {}
                ("@insert", part) if is_wanted => skeleton.insert(part, self)?,
                _ if is_wanted => self.line(with_values(line, skeleton)),
                _ => {}
            }
        }
        Ok(())
    }

    /// Copies the user's code.
    pub fn code(&mut self, span: &Span) {
        for part in self.source.by_file(span) {
            self.rewritten_code(part.start, self.source.bytes(&part));
        }
    }

    pub fn all_code(&mut self, spans: &[Span]) {
        spans.iter().for_each(|span| self.code(span));
    }

    /// Writes `code` in place of the user's at `offset`, so that errors in it point there.
    pub fn rewritten_code(&mut self, offset: usize, code: &[u8]) {
        self.mark(self.source.line(offset), self.source.path_at(offset));
        if self.marked_as.is_some() && !code.starts_with(b"\n") {
            let before = self.source.line_before(offset).iter().take(LINE_WIDTH);
            let blank = |byte: &u8| if *byte == b'\t' { b'\t' } else { b' ' };
            self.text.extend(before.map(blank));
        }
        self.text.extend(code);
        if !code.ends_with(b"\n") {
            self.text.push(b'\n');
        }
        if let Some(path) = self.marked_as {
            let next_line = self.line_count() + 2;
            self.mark(next_line, path);
        }
    }

    fn mark(&mut self, line: usize, path: &Path) {
        if self.marked_as.is_some() {
            let name = c_string(path.as_os_str().as_bytes());
            self.line(format_args!("#line {line} {name}"));
        }
    }

    fn line_count(&mut self) -> usize {
        let (lines, length) = self.counted;
        let more = self.text[length..].iter().filter(|byte| **byte == b'\n');
        self.counted = (lines + more.count(), self.text.len());
        self.counted.0
    }

    /// Defines a constant array of the narrowest type that holds `values`.
    pub fn table<T>(&mut self, comment: &str, name: &str, values: impl IntoIterator<Item = T>)
    where
        T: TryInto<i32>,
    {
        let narrowed = |value: T| value.try_into().ok().expect("the limits keep entries small");
        let values: Vec<i32> = values.into_iter().map(narrowed).collect();
        let element = match (values.iter().min(), values.iter().max()) {
            (Some(0..), Some(..=255)) => "unsigned char",
            (Some(-127..), Some(..=127)) => "signed char",
            (Some(0..), Some(..=65535)) => "unsigned short",
            (Some(-32767..), Some(..=32767)) => "short",
            _ => "int",
        };
        self.array(comment, &format!("{element} {name}"), values);
    }

    /// Defines a constant array whose element type and name are in `declaration`.
    pub fn array<T: Display>(&mut self, comment: &str, declaration: &str, items: Vec<T>) {
        self.line(format_args!("/* {comment} */"));
        self.line(format_args!("static const {declaration}[] = {{"));
        let mut line = String::from(" ");
        for item in items {
            let item = format!(" {item},");
            if line.len() + item.len() > LINE_WIDTH && line.len() > 1 {
                self.line(&line);
                line.truncate(1);
            }
            line += &item;
        }
        self.line(format_args!("{line}\n}};\n"));
    }
}

fn with_values(line: &str, skeleton: &dyn Skeleton) -> String {
    let fill = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.to_owned(),
        _ => skeleton.value(piece),
    };
    line.split('@').enumerate().map(fill).collect()
}

/// Spells `bytes` as a string literal of C.
pub fn c_string(bytes: &[u8]) -> String {
    let mut literal = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => literal.extend(['\\', byte.into()]),
            b'?' if literal.ends_with('?') => literal += "\\?", // No trigraph may form.
            b' '..=b'~' => literal.push(byte.into()),
            _ => literal += &format!("\\{byte:03o}"),
        }
    }
    literal + "\""
}
