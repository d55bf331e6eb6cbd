//! Splits what sscc prints into lines that know where in the user's file they came from.

use std::collections::HashMap;
use std::path::Path;

use indexmap::IndexSet;
use serde::Serialize;

use crate::workbench::explain::page::Origin;

/// A line of some listing.
#[derive(Clone, PartialEq, Serialize)]
pub struct Line {
    pub text: String,
    #[serde(flatten)]
    pub origin: Origin,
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
    /// After register allocation, every instruction.
    pub allocations: Vec<Allocation>,
    /// The functions whose code it has, each with the line of the outermost call.
    pub inlined: IndexSet<(String, usize)>,
    pub frame: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct Allocation {
    #[serde(flatten)]
    pub instruction: Line,
    /// The registers and spill slots that hold its value at one time or another.
    pub places: Vec<String>,
    /// The C variable that has this value.
    pub variable: Option<String>,
}

pub type ByFunction<T> = HashMap<String, Vec<T>>;

/// Reads listings about the file at this path.
pub struct Reader<'a>(pub &'a Path);

impl Reader<'_> {
    /// What follows the user's file's name and a colon in `place`.
    fn within_file<'t>(&self, place: &'t str) -> Option<&'t str> {
        place.strip_prefix(&*self.0.to_string_lossy())?.strip_prefix(':')
    }

    /// Reads `FILE:LINE`. For inlined code, `FILE:LINE inlines NAME from ` precedes that for each
    /// call, and the functions' names are returned too.
    fn origin<'t>(&self, place: &'t str) -> (Origin, Vec<&'t str>) {
        let line = |place| self.within_file(place)?.parse().ok();
        let (mut rest, mut inlined_at, mut names) = (place, Vec::new(), Vec::new());
        while let Some((call, after)) = rest.split_once(" inlines ")
            && let Some((name, inner)) = after.split_once(" from ")
        {
            inlined_at.extend(line(call));
            names.push(name);
            rest = inner;
        }
        (Origin { line: line(rest), inlined_at }, names)
    }

    pub fn placed(&self, listing: &str) -> Vec<Placed> {
        let place = |place| {
            let (line, column) = self.within_file(place)?.split_once(':')?;
            line.parse().ok().zip(column.parse().ok())
        };
        let lines = listing.lines().filter_map(|line| line.split_once('\t'));
        lines.map(|(first, text)| Placed { place: place(first), text: text.to_owned() }).collect()
    }

    pub fn dumps(&self, listing: &str) -> ByFunction<Dump> {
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
        let (text, variable) = text.rsplit_once(" ; holds ").unwrap_or((&text, ""));
        let (text, places) = text.rsplit_once(" ; in ").unwrap_or((text, ""));
        let (origin, names) = self.origin(&place);
        if let Some(&call) = origin.inlined_at.first() {
            dump.inlined.extend(names.into_iter().map(|name| (own_name(name), call)));
        }
        if dump.after == "register allocation" {
            dump.allocations.push(Allocation {
                instruction: Line { text: text.trim().to_owned(), origin: origin.clone() },
                places: places.split_whitespace().map(str::to_owned).collect(),
                variable: (!variable.is_empty()).then(|| variable.to_owned()),
            });
        }
        dump.lines.push(Line { text: text.to_owned(), origin });
    }

    /// Leaves out the directives that only unwinders and debuggers read.
    pub fn assembly(&self, listing: &str) -> ByFunction<Line> {
        let (mut functions, mut files) = (HashMap::new(), HashMap::new());
        let (mut name, mut lines, mut origin) = (None, Vec::new(), Origin::default());
        for text in listing.lines() {
            match text.split_whitespace().collect::<Vec<_>>()[..] {
                [".type", symbol, "@function" | "%function"] => {
                    name = Some(own_name(symbol.trim_end_matches(',')));
                    origin = Origin::default();
                }
                [".cfi_endproc"] => {
                    functions.extend(name.take().map(|name| (name, std::mem::take(&mut lines))))
                }
                [".file", number, ..] => drop(files.insert(number, quoted_path(text))),
                [".loc", file, line, ..] => {
                    let path = files.get(file).map_or("", String::as_str);
                    origin = self.origin(&format!("{path}:{line}")).0;
                }
                [first, ..] if name.is_some() && !first.starts_with(".cfi") => {
                    let origin =
                        if first.ends_with(':') { Origin::default() } else { origin.clone() };
                    lines.push(Line { text: text.replacen('\t', "  ", 1), origin });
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
    let place = format!("{}:{}", ir_string(path), numbers.split(':').next().unwrap_or_default());
    if code.starts_with("  slot ") {
        let name = code.split('"').nth(1).map(|name| format!(" ; {}", ir_string(name)));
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
    ir_string(symbol.split('.').next().unwrap_or_default().trim_matches('"'))
}

/// The contents of a string of the IR.
fn ir_string(text: &str) -> String {
    unescaped(text, 2, 16)
}

/// The string that a `.file` directive ends with.
fn quoted_path(directive: &str) -> String {
    unescaped(directive.split('"').nth(1).unwrap_or_default(), 3, 8)
}

/// In `text`, a backslash and so many `digits` stand for a byte.
fn unescaped(text: &str, digits: usize, radix: u32) -> String {
    let mut pieces = text.split('\\');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for (code, rest) in pieces.filter_map(|piece| piece.split_at_checked(digits)) {
        bytes.extend(u8::from_str_radix(code, radix).into_iter().chain(rest.bytes()));
    }
    String::from_utf8_lossy(&bytes).into_owned()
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
