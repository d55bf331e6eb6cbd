//! Runs sscc, and splits what it prints into lines that know their source line.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Serialize;

use crate::terminal;

/// A line of some listing, with the line of the user's file that it came from.
#[derive(Clone, PartialEq, Serialize)]
pub struct Line {
    pub text: String,
    pub line: Option<usize>,
}

/// A line of `--emit=tokens` or `--emit=ast`. A place is a line and a column in the user's file.
pub struct Placed {
    pub place: Option<(usize, usize)>,
    pub text: String,
}

/// A function in the IR's text form.
#[derive(Clone, Default)]
pub struct Dump {
    /// The pass that it follows, if any.
    pub after: String,
    pub lines: Vec<Line>,
    /// The values that have been given registers, with those.
    pub registers: Vec<(Line, String)>,
    pub frame: Vec<String>,
}

pub type ByFunction<T> = HashMap<String, Vec<T>>;

pub struct Compiler<'a> {
    pub sscc: &'a Path,
    pub file: &'a Path,
    pub flags: &'a [OsString],
}

impl Compiler<'_> {
    /// What sscc prints to standard output and to standard error.
    fn run(&self, flags: &[&str]) -> Result<[String; 2]> {
        let mut command = Command::new(self.sscc);
        command.args(self.flags).args(flags).args(["-o", "-", "-x", "c"]).arg(self.file);
        let advice = "`selfsame bootstrap` builds it, and --sscc says where it is";
        let output = command
            .output()
            .with_context(|| format!("cannot run {} ({advice})", self.sscc.display()))?;
        let texts = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if !output.status.success() || !flags.contains(&"-w") && !texts[1].is_empty() {
            terminal::show_progress(texts[1].trim_end());
        }
        ensure!(output.status.success(), "{} does not compile", self.file.display());
        Ok(texts)
    }

    /// This also shows the file's warnings; the other listings leave them out.
    pub fn tree(&self) -> Result<Vec<Placed>> {
        Ok(self.placed(&self.run(&["--emit=ast"])?[0]))
    }

    pub fn tokens(&self) -> Result<Vec<Placed>> {
        Ok(self.placed(&self.run(&["-w", "--emit=tokens"])?[0]))
    }

    pub fn ir(&self, level: &str) -> Result<ByFunction<Dump>> {
        Ok(self.dumps(&self.run(&["-w", "-g", level, "--emit=ir"])?[0]))
    }

    /// By function: its assembly, and its IR after each pass and then after register allocation.
    pub fn code(&self) -> Result<(ByFunction<Line>, ByFunction<Dump>)> {
        let [assembly, dumps] =
            self.run(&["-w", "-g", "-O2", "-S", "--print-after=all", "--print-registers"])?;
        Ok((self.assembly(&assembly), self.dumps(&dumps)))
    }

    /// What follows the user's file's name and a colon in `place`.
    fn within_file<'t>(&self, place: &'t str) -> Option<&'t str> {
        place.strip_prefix(&*self.file.to_string_lossy())?.strip_prefix(':')
    }

    fn placed(&self, listing: &str) -> Vec<Placed> {
        let place = |place| {
            let (line, column) = self.within_file(place)?.split_once(':')?;
            line.parse().ok().zip(column.parse().ok())
        };
        let lines = listing.lines().filter_map(|line| line.split_once('\t'));
        lines.map(|(first, text)| Placed { place: place(first), text: text.to_owned() }).collect()
    }

    fn dumps(&self, listing: &str) -> ByFunction<Dump> {
        let mut dumps: Vec<(String, Dump)> = Vec::new();
        let (mut after, mut is_inside) = ("", false);
        for text in listing.lines() {
            if let Some(head) = text.strip_prefix("function @") {
                let name = own_name(head.split('(').next().unwrap_or_default());
                dumps.push((name, Dump { after: after.to_owned(), ..Dump::default() }));
                is_inside = true;
            }
            after = text.strip_prefix("; after ").unwrap_or(after);
            if let Some((_, dump)) = dumps.last_mut() {
                dump.frame.extend(text.strip_prefix("; frame ").map(str::to_owned));
                if is_inside {
                    self.add_instruction(dump, text);
                }
            }
            is_inside &= !text.starts_with('}');
        }
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        dumps.into_iter().for_each(|(name, dump)| by_name.entry(name).or_default().push(dump));
        by_name
    }

    fn add_instruction(&self, dump: &mut Dump, text: &str) {
        let (text, place) = without_origin(text);
        let (text, registers) = text.rsplit_once(" ; in ").unwrap_or((&text, ""));
        let line = Line {
            text: text.to_owned(),
            line: self.within_file(&place).and_then(|line| line.parse().ok()),
        };
        dump.registers
            .extend((!registers.is_empty()).then(|| (line.clone(), registers.to_owned())));
        dump.lines.push(line);
    }

    /// Leaves out the directives that only unwinders and debuggers read.
    fn assembly(&self, listing: &str) -> ByFunction<Line> {
        let mut functions = HashMap::new();
        let (mut lines, mut line, mut own_file) = (Vec::new(), None, None);
        let mut name = None;
        for text in listing.lines() {
            match text.split_whitespace().collect::<Vec<_>>()[..] {
                [".type", symbol, "@function"] => {
                    (name, line) = (Some(own_name(symbol.trim_end_matches(','))), None)
                }
                [".cfi_endproc"] => {
                    functions.extend(name.take().map(|name| (name, std::mem::take(&mut lines))))
                }
                [".file", number, ..] if text.ends_with(&quoted_for_assembler(self.file)) => {
                    own_file = Some(number)
                }
                [".loc", file, number, ..] => {
                    line = number.parse().ok().filter(|_| Some(file) == own_file)
                }
                [first, ..] if name.is_some() && !first.starts_with(".cfi") && first != ".file" => {
                    lines.push(Line {
                        text: text.replacen('\t', "  ", 1),
                        line: line.filter(|_| !first.ends_with(':')),
                    });
                }
                _ => {}
            }
        }
        functions
    }
}

/// A line of IR less what only sscc's own reader needs, which would make every listing differ from
/// the front end's; and the `FILE:LINE` that it cites.
fn without_origin(text: &str) -> (String, String) {
    let remarks = text.rfind('"').unwrap_or(0);
    let (code, remarks) =
        text.split_at(text[remarks..].find(" ; ").map_or(text.len(), |at| remarks + at));
    let (code, place) = code.rsplit_once(" at \"").unwrap_or((code, ""));
    let (path, numbers) = place.split_once("\":").unwrap_or_default();
    let place = format!("{}:{}", unescaped(path), numbers.split(':').next().unwrap_or_default());
    if code.starts_with("  slot ") {
        let name = code.split('"').nth(1).map(|name| format!(" ; {}", unescaped(name)));
        let words: Vec<_> =
            code.split_whitespace().take("slot $N size N align N".split(' ').count()).collect();
        (format!("  {}{}", words.join(" "), name.unwrap_or_default()), String::new())
    } else if code.starts_with("function ") {
        (
            format!("{} {{", code.trim_end_matches(" {").trim_end_matches(" optimized")),
            String::new(),
        )
    } else if code == "}" {
        (code.to_owned(), String::new())
    } else {
        (format!("{code}{remarks}"), place)
    }
}

/// The C name of a symbol, which may be quoted with escapes, or have a number after a dot.
fn own_name(symbol: &str) -> String {
    unescaped(symbol.split('.').next().unwrap_or_default().trim_matches('"'))
}

/// The contents of a string of the IR.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut name = Vec::from(pieces.next().unwrap_or_default());
    for (digits, rest) in pieces.filter_map(|piece| piece.split_at_checked(2)) {
        name.extend(u8::from_str_radix(digits, 16).into_iter().chain(rest.bytes()));
    }
    String::from_utf8_lossy(&name).into_owned()
}

fn quoted_for_assembler(path: &Path) -> String {
    let spell = |byte: &u8| match byte {
        b' '..=b'~' if !b"\"\\".contains(byte) => char::from(*byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!(" \"{}\"", path.as_os_str().as_encoded_bytes().iter().map(spell).collect::<String>())
}

/// Splits a line of IR so that each name of a value or a block is a piece of its own.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let code =
        if text.trim_start().starts_with("assembly") { text.split('"').next() } else { Some(text) };
    code.unwrap_or_default().split([' ', ',', '(', ')', ':']).filter(|piece| !piece.is_empty())
}

/// Whether `piece` is a `sigil` and a number, as `%7` and `b2` are.
pub fn is_name(piece: &str, sigil: char) -> bool {
    piece.strip_prefix(sigil).is_some_and(|number| number.parse::<usize>().is_ok())
}
