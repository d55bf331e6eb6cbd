//! Source text and positions in it.
//!
//! Every file is cleaned once as it comes in, so that later phases see neither a byte-order mark,
//! nor carriage returns, nor line splices. The files share one range of offsets, which makes a
//! position a single number; its line and column are worked out only when someone asks.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// Where source files come from.
pub trait Files: Sync {
    /// Returns the bytes of the file at `path`.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
}

/// The files of the file system.
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }
}

/// A byte in one of the [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(usize);

impl Position {
    pub(crate) fn advanced(self, bytes: usize) -> Position {
        Position(self.0 + bytes)
    }
}

/// A position in the terms that people use.
#[derive(Clone, Debug)]
pub struct Location {
    pub path: PathBuf,
    /// Counts from 1.
    pub line: usize,
    /// Counts characters, from 1.
    pub column: usize,
    /// The whole line.
    pub text: String,
}

impl std::fmt::Display for Location {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}:{}:{}", self.path.display(), self.line, self.column)
    }
}

pub(crate) struct SourceFile {
    pub path: PathBuf,
    pub start: Position,
    pub text: Vec<u8>,
    /// Where each line of the file as it was saved begins in `text`.
    line_starts: Vec<usize>,
}

impl SourceFile {
    fn new(path: &Path, start: Position, bytes: &[u8]) -> SourceFile {
        let mut rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let mut file = SourceFile { path: path.into(), start, text: vec![], line_starts: vec![] };
        loop {
            let length = rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len());
            file.add_line(&rest[..length]);
            rest = match &rest[length..] {
                [] => return file,
                [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            };
        }
    }

    fn add_line(&mut self, line: &[u8]) {
        self.line_starts.push(self.text.len());
        match line.trim_ascii_end().strip_suffix(b"\\") {
            Some(spliced) => self.text.extend(spliced),
            None => self.text.extend(line.iter().chain(b"\n")),
        }
    }

    pub fn line_of(&self, position: Position) -> usize {
        self.line_starts.partition_point(|&start| self.start.advanced(start) <= position)
    }
}

/// All the files that have been read.
#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub(crate) fn add(&mut self, path: &Path, bytes: &[u8]) -> &SourceFile {
        let after = |file: &SourceFile| file.start.advanced(file.text.len() + 1);
        let start = self.files.last().map_or(Position(0), after);
        self.files.push(SourceFile::new(path, start, bytes));
        self.file_of(start)
    }

    pub(crate) fn file_of(&self, position: Position) -> &SourceFile {
        &self.files[self.files.partition_point(|file| file.start <= position) - 1]
    }

    /// Returns the path of the file that `position` is in.
    pub fn path_of(&self, position: Position) -> &Path {
        &self.file_of(position).path
    }

    /// Finds the file, line and column of `position`.
    pub fn locate(&self, position: Position) -> Location {
        let file = self.file_of(position);
        let line = file.line_of(position);
        let start = file.line_starts[line - 1];
        let end = file.line_starts.get(line).copied().unwrap_or(file.text.len());
        let before = String::from_utf8_lossy(&file.text[start..position.0 - file.start.0]);
        let text = String::from_utf8_lossy(&file.text[start..end]).trim_end().to_owned();
        Location { path: file.path.clone(), line, column: before.chars().count() + 1, text }
    }
}
