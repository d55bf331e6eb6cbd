//! An input file, cleaned of the ways in which editors save text, and messages about places in it.
//!
//! The text stays a string of bytes, so that comments and strings in any code page pass through to
//! the generated file as they are.

use std::fs;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, ensure};
use selfsame::{Diagnostic, Location};

use crate::{input, terminal};

/// A part of [`Source::text`].
pub type Span = Range<usize>;

/// The most bytes that an input file may have.
const SIZE_LIMIT: u64 = 64 << 20;

/// Characters that word processors and input methods put in place of ASCII ones.
const LOOKALIKES: [(&str, char); 6] = [
    ("\u{a0}\u{2002}\u{2003}\u{2009}\u{202f}\u{3000}", ' '),
    ("\u{2018}\u{2019}", '\''),
    ("\u{201c}\u{201d}", '"'),
    ("\u{2010}\u{2013}\u{2014}\u{2212}", '-'),
    ("\u{2223}\u{2502}", '|'),
    ("\u{37e}", ';'),
];
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

pub struct Source {
    /// Of the first file.
    pub path: PathBuf,
    /// Has no byte-order mark and no carriage returns, and ends with a newline.
    pub text: Vec<u8>,
    line_starts: Vec<usize>,
    /// Each with the offset at which its text begins.
    files: Vec<(usize, PathBuf)>,
}

impl Source {
    /// Reads the file at `path`, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Source> {
        Source::read_all(&[path])
    }

    /// Reads one or more files as a single text.
    pub fn read_all(paths: &[impl AsRef<Path>]) -> Result<Source> {
        let (mut text, mut files) = (Vec::new(), Vec::new());
        for path in paths {
            let (name, bytes) = read_file(path.as_ref())?;
            files.push((text.len(), name.to_owned()));
            text.extend(input::plain_text(&bytes));
        }
        let ends = text.iter().enumerate().filter(|(_, byte)| **byte == b'\n');
        let line_starts = [0].into_iter().chain(ends.map(|(end, _)| end + 1));
        let line_starts = line_starts.filter(|start| *start < text.len()).collect();
        Ok(Source { path: files[0].1.clone(), text, line_starts, files })
    }

    fn file_at(&self, offset: usize) -> &(usize, PathBuf) {
        &self.files[self.files.partition_point(|(start, _)| *start <= offset) - 1]
    }

    pub fn path_at(&self, offset: usize) -> &Path {
        &self.file_at(offset).1
    }

    /// Cuts `span` where it goes from one file into the next.
    pub fn by_file(&self, span: &Span) -> Vec<Span> {
        let starts = self.files.iter().map(|(start, _)| *start);
        let cuts = starts.filter(|start| span.start < *start && *start < span.end);
        let bounds: Vec<_> = [span.start].into_iter().chain(cuts).chain([span.end]).collect();
        bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    pub fn bytes(&self, span: &Span) -> &[u8] {
        &self.text[span.clone()]
    }

    pub fn string(&self, span: &Span) -> String {
        String::from_utf8_lossy(self.bytes(span)).into_owned()
    }

    /// The line of the byte at `offset`, counted from 1 in its file.
    pub fn line(&self, offset: usize) -> usize {
        self.line_index(offset) - self.line_index(self.file_at(offset).0) + 1
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= offset) - 1
    }

    /// What stands before `offset` on its line.
    pub fn line_before(&self, offset: usize) -> &[u8] {
        &self.text[self.line_starts[self.line_index(offset)]..offset]
    }

    fn locate(&self, offset: usize) -> Location {
        let offset = offset.min(self.text.len() - 1);
        let before = self.line_before(offset);
        let mut lines = self.text[offset - before.len()..].split(|byte| *byte == b'\n');
        Location {
            path: self.path_at(offset).to_owned(),
            line: self.line(offset),
            column: String::from_utf8_lossy(before).chars().count() + 1,
            text: String::from_utf8_lossy(lines.next().unwrap_or_default()).into_owned(),
        }
    }

    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        Diagnostic::new(Some(self.locate(offset)), message).into()
    }

    pub fn warn(&self, offset: usize, message: impl Into<String>) {
        let warning = Diagnostic::new(Some(self.locate(offset)), message).into_warning();
        terminal::show_error(&warning.into());
    }

    /// Fails with all of `problems`, if there are any, in the order of their places.
    pub fn refuse_all(&self, mut problems: Vec<(usize, String)>) -> Result<()> {
        problems.sort();
        let Some((offset, message)) = problems.pop() else {
            return Ok(());
        };
        for (offset, message) in problems {
            terminal::show_error(&self.error(offset, message));
        }
        Err(self.error(offset, message))
    }

    /// The error for a character that is not what was `expected`.
    pub fn unexpected(&self, offset: usize, expected: &str) -> Error {
        let found = self.describe_character(offset);
        self.error(offset, format!("expected {expected}, found {found}"))
    }

    /// The error for what opens at the start of `span` and lacks its `closer` within it.
    pub fn unclosed(&self, span: Span, closer: char) -> Error {
        let opener = self.describe_character(span.start);
        match span.clone().find(|offset| self.lookalike(*offset) == Some(closer)) {
            Some(offset) => self.unexpected(offset, &format!("a closing {closer}")),
            None => self
                .error(span.start, format!("this {opener} has no closing '{closer}' on its line")),
        }
    }

    fn character(&self, offset: usize) -> Option<char> {
        let bytes = self.text.get(offset..self.text.len().min(offset + 4))?;
        bytes.utf8_chunks().next()?.valid().chars().next()
    }

    /// The ASCII character that the one at `offset` was probably meant to be.
    pub fn lookalike(&self, offset: usize) -> Option<char> {
        let character = self.character(offset)?;
        if ('\u{ff01}'..='\u{ff5e}').contains(&character) {
            return char::from_u32(character as u32 - FULL_WIDTH_OFFSET);
        }
        let mut groups = LOOKALIKES.iter();
        Some(groups.find(|(group, _)| group.contains(character))?.1)
    }

    pub fn describe_character(&self, offset: usize) -> String {
        let Some(byte) = self.text.get(offset) else {
            return "the end of the file".to_owned();
        };
        match (self.character(offset), self.lookalike(offset)) {
            (Some('\n'), _) => "the end of the line".to_owned(),
            (Some(found @ ' '..='~'), _) => format!("'{found}'"),
            (Some(found), Some(meant)) => {
                format!("'{found}' (U+{:04X}); did you mean '{meant}'?", found as u32)
            }
            (Some(found), _) if found.is_control() => format!("U+{:04X}", found as u32),
            (Some(found), _) => format!("'{found}' (U+{:04X})", found as u32),
            (None, _) => format!("the byte 0x{byte:02X}"),
        }
    }
}

/// A file's name for messages, and its bytes.
fn read_file(path: &Path) -> Result<(&Path, Vec<u8>)> {
    let is_standard_input = path == Path::new("-");
    input::note(if is_standard_input { Path::new("/dev/stdin") } else { path });
    let (name, bytes) = match is_standard_input {
        true => (Path::new("<stdin>"), read_limited(io::stdin())),
        false => (path, fs::File::open(path).map_err(Error::from).and_then(read_limited)),
    };
    Ok((name, bytes.with_context(|| format!("cannot read {}", name.display()))?))
}

fn read_limited(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    let fits = bytes.len() as u64 <= SIZE_LIMIT;
    ensure!(fits, "it is over the limit of {} MiB", SIZE_LIMIT >> 20);
    Ok(bytes)
}
