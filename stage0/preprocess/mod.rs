//! The preprocessor (6.10): turns a C file into the tokens of its translation unit.
//!
//! A file alternates between directives and runs of text. This module obeys the directives;
//! `macros` expands the text, and `condition` works out the value of an `#if`.

mod condition;
mod macros;

use crate::cursor::Cursor;
use crate::diagnostic::{Error, Result, fail, refuse};
use crate::lex::tokenize;
use crate::source::{Files, Position, Sources};
use crate::token::{Punctuator, Token, TokenKind, join};
use macros::Macros;
use std::collections::{BTreeSet, HashMap};
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

const INCLUDE_DEPTH_LIMIT: usize = 200;
const INCLUDE_COUNT_LIMIT: usize = 100_000;

const PREDEFINED: &str = "__STDC__ __STDC_HOSTED__ __STDC_VERSION__=201112L __STDC_NO_ATOMICS__ \
    __STDC_NO_COMPLEX__ __STDC_NO_THREADS__ __STDC_NO_VLA__ __SELFSAME_CORE__ __linux__ \
    __x86_64__ __LP64__";

/// The standard headers whose subject Core lacks.
const FOREIGN_HEADERS: &[&str] =
    &["complex.h", "fenv.h", "math.h", "setjmp.h", "tgmath.h", "threads.h", "uchar.h", "wchar.h"];

/// The tokens of a file. Two paths with the same bytes count as one file for `#pragma once`.
struct File {
    bytes: Rc<[u8]>,
    start: Position,
    tokens: Vec<Token>,
}

/// What lasts from one translation unit to the next: each file is read and cut up only once.
pub struct Preprocessor<'a> {
    files: &'a dyn Files,
    include_dirs: &'a [PathBuf],
    sources: &'a mut Sources,
    cache: HashMap<OsString, Option<Rc<File>>>,
    unit: Unit,
}

#[derive(Default)]
struct Unit {
    macros: Macros,
    included_once: BTreeSet<Rc<[u8]>>,
    include_depth: usize,
    include_count: usize,
    output: Vec<Token>,
}

/// An `#if` whose `#endif` is yet to come.
struct Conditional {
    position: Position,
    is_live: bool,
    /// No later branch may be taken: one has been, or the whole conditional is being skipped.
    is_settled: bool,
    has_else: bool,
}

impl<'a> Preprocessor<'a> {
    pub fn new(files: &'a dyn Files, dirs: &'a [PathBuf], sources: &'a mut Sources) -> Self {
        let (cache, unit) = Default::default();
        Preprocessor { files, include_dirs: dirs, sources, cache, unit }
    }

    pub fn translation_unit(&mut self, path: &Path, defines: &[String]) -> Result<Cursor> {
        for define in PREDEFINED.split(' ').chain(defines.iter().map(String::as_str)) {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            let text = format!("#define {name} {value}");
            let file = self.add_file(Path::new("<command line>"), text.into_bytes())?;
            self.process(&file)?;
        }
        let missing = || Error::unplaced(format!("cannot read {}: no such file", path.display()));
        let file = self.open(path, None)?.ok_or_else(missing)?;
        self.process(&file)?;
        Ok(Cursor::new(std::mem::take(&mut self.unit).output, file.start, "the end of the file"))
    }

    fn add_file(&mut self, path: &Path, bytes: Vec<u8>) -> Result<Rc<File>> {
        let source = self.sources.add(path, &bytes);
        let tokens = tokenize(&source.text, source.start)?;
        Ok(Rc::new(File { bytes: bytes.into(), start: source.start, tokens }))
    }

    /// Returns the file at `path`, or nothing if there is none.
    fn open(&mut self, path: &Path, wanted_at: Option<Position>) -> Result<Option<Rc<File>>> {
        if let Some(known) = self.cache.get(path.as_os_str()) {
            return Ok(known.clone());
        }
        let file = match self.files.read(path) {
            Ok(bytes) => Some(self.add_file(path, bytes)?),
            Err(error) => {
                let message = format!("cannot read {}: {error}", path.display());
                match (error.kind(), wanted_at) {
                    (ErrorKind::NotFound | ErrorKind::NotADirectory, _) => None,
                    (_, Some(position)) => return Err(Error::at(position, message)),
                    (_, None) => return Err(Error::unplaced(message)),
                }
            }
        };
        self.cache.insert(path.into(), file.clone());
        Ok(file)
    }

    fn process(&mut self, file: &File) -> Result<()> {
        let is_directive = |token: &Token| token.starts_line && token.is(Punctuator::Hash);
        let mut open: Vec<Conditional> = Vec::new();
        let mut rest = &file.tokens[..];
        while let [first, others @ ..] = rest {
            let ends =
                |token: &Token| is_directive(token) || token.starts_line && is_directive(first);
            let piece;
            (piece, rest) = rest.split_at(1 + others.iter().take_while(|t| !ends(t)).count());
            if is_directive(first) {
                self.directive(file, &piece[1..], &mut open)?;
            } else if is_live(&open) {
                let text = self.unit.macros.expand(piece, self.sources)?;
                self.unit.output.extend(text);
            }
        }
        match open.last() {
            Some(conditional) => fail!(conditional.position, "this conditional has no #endif"),
            None => Ok(()),
        }
    }

    fn directive(
        &mut self,
        file: &File,
        line: &[Token],
        open: &mut Vec<Conditional>,
    ) -> Result<()> {
        let [name, operands @ ..] = line else { return Ok(()) };
        match &*name.text {
            "if" | "ifdef" | "ifndef" => {
                let (position, is_settled) = (name.position, !is_live(open));
                open.push(Conditional { position, is_live: false, is_settled, has_else: false });
                self.branch(name, operands, open)?;
            }
            "elif" | "else" | "elifdef" | "elifndef" => self.branch(name, operands, open)?,
            "endif" if open.pop().is_none() => fail!(name.position, "#endif without #if"),
            _ if !is_live(open) => {}
            "endif" => expect_end(operands)?,
            "define" => self.unit.macros.define(name, operands)?,
            "undef" => self.unit.macros.undefine(macro_name(name, operands)?),
            "include" => self.include(name, operands)?,
            "error" => fail!(name.position, "#{}", String::from_utf8_lossy(&join(line))),
            "pragma" if join(operands) == b"once" => {
                self.unit.included_once.insert(file.bytes.clone());
            }
            "pragma" => refuse!(name.position, "#pragma other than once"),
            "line" | "warning" | "embed" | "include_next" => return Err(foreign(name)),
            _ => return Err(name.unexpected("the name of a directive")),
        }
        Ok(())
    }

    /// Begins a branch of the innermost conditional.
    fn branch(&mut self, name: &Token, operands: &[Token], open: &mut [Conditional]) -> Result<()> {
        let Some(conditional) = open.last_mut() else {
            fail!(name.position, "#{} without #if", name.text);
        };
        if conditional.has_else {
            fail!(name.position, "#{} after #else", name.text);
        }
        conditional.has_else = &*name.text == "else";
        conditional.is_live = !conditional.is_settled && self.holds(name, operands)?;
        conditional.is_settled |= conditional.is_live;
        Ok(())
    }

    fn holds(&mut self, name: &Token, operands: &[Token]) -> Result<bool> {
        let macros = &mut self.unit.macros;
        match &*name.text {
            "else" => expect_end(operands).map(|()| true),
            "ifdef" => Ok(macros.is_defined(macro_name(name, operands)?)),
            "ifndef" => Ok(!macros.is_defined(macro_name(name, operands)?)),
            "if" | "elif" => condition::holds(name, operands, macros, self.sources),
            _ => Err(foreign(name)),
        }
    }

    fn include(&mut self, directive: &Token, operands: &[Token]) -> Result<()> {
        let position = operands.first().unwrap_or(directive).position;
        let spelling = match operands {
            [first, ..] if first.is_word() => {
                join(&self.unit.macros.expand(operands, self.sources)?)
            }
            _ => join(operands),
        };
        let file = self.find_header(&spelling, position)?;
        if self.unit.included_once.contains(&file.bytes) {
            return Ok(());
        }
        self.unit.include_count += 1;
        if self.unit.include_depth == INCLUDE_DEPTH_LIMIT {
            fail!(position, "#include is nested more than {INCLUDE_DEPTH_LIMIT} deep");
        } else if self.unit.include_count > INCLUDE_COUNT_LIMIT {
            fail!(position, "more than {INCLUDE_COUNT_LIMIT} files are included");
        }
        self.unit.include_depth += 1;
        self.process(&file)?;
        self.unit.include_depth -= 1;
        Ok(())
    }

    fn find_header(&mut self, spelling: &[u8], position: Position) -> Result<Rc<File>> {
        let (name, own_folder) = match spelling {
            [b'"', name @ .., b'"'] => (name, self.sources.file_of(position).path.parent()),
            [b'<', name @ .., b'>'] => (name, None),
            _ => fail!(position, "#include expects \"FILE\" or <FILE>"),
        };
        let name = Path::new(OsStr::from_bytes(name));
        let folders = own_folder.into_iter().chain(self.include_dirs.iter().map(PathBuf::as_path));
        for path in folders.map(|folder| folder.join(name)).collect::<Vec<_>>() {
            if let Some(file) = self.open(&path, Some(position))? {
                return Ok(file);
            }
        }
        if FOREIGN_HEADERS.iter().any(|header| name == Path::new(header)) {
            return Err(Error::outside_core(position, format!("<{}>", name.display())));
        }
        let hint = if spelling[0] == b'<' { "; for the system's headers, use sscc" } else { "" };
        fail!(position, "cannot find {}{hint}", String::from_utf8_lossy(spelling))
    }
}

fn is_live(open: &[Conditional]) -> bool {
    open.last().is_none_or(|conditional| conditional.is_live)
}

fn foreign(directive: &Token) -> Error {
    Error::outside_core(directive.position, format!("#{}", directive.text))
}

fn expect_end(operands: &[Token]) -> Result<()> {
    operands.first().map_or(Ok(()), |extra| Err(extra.unexpected("the end of the line")))
}

/// Returns the one operand of a directive that takes the name of a macro.
fn macro_name<'t>(directive: &Token, operands: &'t [Token]) -> Result<&'t Token> {
    match operands {
        [name, rest @ ..] if name.is_word() => expect_end(rest).map(|()| name),
        _ => fail!(directive.position, "#{} expects the name of a macro", directive.text),
    }
}

/// Makes a cursor on what follows the name of a directive.
fn line_cursor(directive: &Token, operands: Vec<Token>) -> Cursor {
    Cursor::new(operands, directive.position, "the end of the line")
}

fn number(value: usize, position: Position) -> Token {
    Token::new(TokenKind::Number, &value.to_string(), position)
}
