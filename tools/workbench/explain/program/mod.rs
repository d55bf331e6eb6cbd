//! The facts about a C file: what each of its functions is at each phase of sscc.

mod changes;
mod compiler;
mod flow;
mod inlining;
mod listing;
mod render;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::workbench::explain::page::Origin;
use crate::workbench::generator::Source;
use changes::ChangedLine;
use compiler::Compiler;
use flow::Flow;
use inlining::{Caller, Callers};
use listing::{Allocation, Dump, Line, Placed, pieces};

/// The page has every line some dozens of times.
const LINE_LIMIT: usize = 10_000;

#[derive(Serialize)]
pub struct ProgramFacts {
    functions: Vec<FunctionFacts>,
}

/// What a function does not live to become is empty: it may be unused, or inlined everywhere.
#[derive(Serialize)]
struct FunctionFacts {
    name: String,
    source: Vec<Line>,
    tokens: Vec<Token>,
    tree: Vec<Line>,
    ir: Vec<Line>,
    /// The runs of passes that changed something.
    passes: Vec<Pass>,
    optimized_ir: Vec<Line>,
    /// Of the function's last IR.
    flow: Flow,
    registers: Vec<Allocation>,
    /// From the highest address down.
    frame: Vec<FramePart>,
    assembly: Vec<Line>,
    inlined_into: Vec<Caller>,
}

#[derive(Serialize)]
struct Token {
    kind: String,
    text: String,
    line: usize,
}

#[derive(Serialize)]
struct Pass {
    name: String,
    changes: Vec<ChangedLine>,
}

#[derive(Serialize)]
struct FramePart {
    offset: i64,
    base: String,
    size: u64,
    contents: String,
}

pub fn facts(source: &Source, sscc: &Path, flags: &[OsString]) -> Result<ProgramFacts> {
    let is_short = source.line(source.text.len()) <= LINE_LIMIT;
    ensure!(is_short, "{} is over the limit of {LINE_LIMIT} lines", source.path.display());
    let compiler = Compiler { sscc, file: &source.path, flags };
    let (tree, tokens) = (compiler.tree()?, compiler.tokens()?);
    compiler.note_inputs()?;
    let (mut first, mut last) = (compiler.ir("-O0")?, compiler.ir("-O2")?);
    let (mut assembly, mut dumps) = compiler.code()?;
    let (mut functions, mut unread) = (Vec::new(), &tokens[..]);
    let (mut callers, mut symbols) = (Callers::default(), Vec::new());
    for nodes in tree.chunk_by(|_, next| next.text.starts_with(' ')) {
        let Some((name, symbol)) = names_of_function(&nodes[0]) else {
            continue;
        };
        let Some(definition) = take_definition(&mut unread, name, &nodes[nodes.len() - 1]) else {
            continue;
        };
        let [ir, optimized_ir] = [&mut first, &mut last].map(|all| {
            all.remove(symbol).into_iter().flatten().flat_map(|dump| dump.lines).collect::<Vec<_>>()
        });
        let mut dumps = dumps.remove(symbol).unwrap_or_default();
        let allocated = dumps.pop_if(|dump| !dump.frame.is_empty()).unwrap_or_default();
        callers.add(name, dumps.iter().flat_map(|dump| &dump.inlined));
        symbols.push(symbol);
        let own_tokens = own_tokens(definition);
        functions.push(FunctionFacts {
            name: name.to_owned(),
            source: source_lines(source, &own_tokens),
            tokens: own_tokens,
            tree: nodes[..nodes.len() - 1]
                .iter()
                .map(|node| Line {
                    text: node.text.clone(),
                    origin: Origin::at(node.place.map(|(line, _)| line)),
                })
                .collect(),
            passes: passes(&ir, &dumps, &optimized_ir),
            flow: Flow::of(if optimized_ir.is_empty() {
                dumps.last().map_or(&ir, |dump| &dump.lines)
            } else {
                &optimized_ir
            }),
            ir,
            optimized_ir,
            frame: frame(&allocated.frame),
            registers: registers(allocated.allocations),
            assembly: assembly.remove(symbol).unwrap_or_default(),
            inlined_into: Vec::new(),
        });
    }
    for (function, symbol) in functions.iter_mut().zip(symbols) {
        function.inlined_into = callers.take(symbol);
    }
    Ok(ProgramFacts { functions })
}

/// If `node` is a function of the user's file: its name in C, and in the assembly.
fn names_of_function(node: &Placed) -> Option<(&str, &str)> {
    let (names, _) = node.text.strip_prefix("function ")?.split_once(" : ")?;
    node.place.map(|_| names.split_once(" as ").unwrap_or((names, names)))
}

/// Takes the tokens that define a function, whose tree closes with the node `end`. Places alone do
/// not tell, since all that a macro makes has the same.
fn take_definition<'a>(
    unread: &mut &'a [Placed],
    name: &str,
    end: &Placed,
) -> Option<&'a [Placed]> {
    let (mut boundary, mut start, mut depth) = (0, None, 0_usize);
    for (index, token) in unread.iter().enumerate() {
        let text = token.text.split_once('\t')?.1;
        let closes = matches!(text, "}" | "%>");
        depth = (depth + usize::from(matches!(text, "{" | "<%"))).saturating_sub(closes.into());
        match start {
            _ if depth > 0 => {}
            Some(start) if closes && token.place == end.place => {
                return Some(&unread.split_off(..=index)?[start..]);
            }
            _ if text == name => start = Some(boundary),
            _ if text == ";" || token.place.is_none() => boundary = index + 1,
            _ => {}
        }
    }
    None
}

fn own_tokens(tokens: &[Placed]) -> Vec<Token> {
    let token = |token: &Placed| {
        let (kind, text) = token.text.split_once('\t')?;
        Some(Token { kind: kind.to_owned(), text: text.to_owned(), line: token.place?.0 })
    };
    tokens.iter().filter_map(token).collect()
}

fn source_lines(source: &Source, tokens: &[Token]) -> Vec<Line> {
    let numbers =
        tokens.first().map_or(1, |token| token.line)..=tokens.last().map_or(0, |token| token.line);
    let lines = (1..)
        .zip(source.text.split(|byte| *byte == b'\n'))
        .filter(|(number, _)| numbers.contains(number));
    lines
        .map(|(number, text)| Line {
            text: String::from_utf8_lossy(text).into_owned(),
            origin: Origin::at(Some(number)),
        })
        .collect()
}

fn passes(first: &[Line], dumps: &[Dump], last: &[Line]) -> Vec<Pass> {
    let stages = dumps.iter().map(|dump| (dump.after.as_str(), &dump.lines[..]));
    let mut before = first;
    let runs =
        stages.chain((!last.is_empty()).then_some(("finish", last))).filter_map(|(name, after)| {
            let before = std::mem::replace(&mut before, after);
            (before != after)
                .then(|| Pass { name: name.to_owned(), changes: changes::between(before, after) })
        });
    runs.filter(|pass| !pass.changes.is_empty()).collect()
}

/// The values that have a place. A variable that has been widened is what its wide value, which has
/// the place, is truncated to.
fn registers(mut values: Vec<Allocation>) -> Vec<Allocation> {
    let mut wide_variables = HashMap::new();
    for value in &values {
        if let (Some(variable), [_, _, _, "truncate", wide, ..]) =
            (&value.variable, &pieces(&value.instruction.text).collect::<Vec<_>>()[..])
        {
            wide_variables.insert((*wide).to_owned(), variable.clone());
        }
    }
    values.retain(|value| !value.places.is_empty());
    for value in values.iter_mut().filter(|value| value.variable.is_none()) {
        let name = pieces(&value.instruction.text).next().unwrap_or_default();
        value.variable = wide_variables.remove(name);
    }
    values
}

fn frame(lines: &[String]) -> Vec<FramePart> {
    let part = |line: &String| {
        let (offset, rest) = line.split_once('(')?;
        let (base, rest) = rest.split_once(") ")?;
        let (size, contents) = rest.split_once(' ')?;
        Some(FramePart {
            offset: offset.parse().ok()?,
            base: base.to_owned(),
            size: size.parse().ok()?,
            contents: contents.to_owned(),
        })
    };
    let mut parts: Vec<_> = lines.iter().filter_map(part).collect();
    parts.sort_by_key(|part| -part.offset);
    parts
}
