//! Says where two executables differ, in terms of their sections and functions.
//!
//! The first byte that differs is seldom the one to look at: when one function grows, the file's
//! header changes, and so does every call across that function. So the search goes from the most
//! telling sign to the least: a symbol whose size differs, the contents of a section, any byte.

use std::collections::HashMap;

use object::{File, Object, ObjectSection, ObjectSymbol, Section, Symbol, SymbolKind};

/// Returns a phrase such as "in .text, in function main at offset 0x12", or `None` if the files
/// are the same.
pub fn first_difference(left: &[u8], right: &[u8]) -> Option<String> {
    let offset = first_mismatch(left, right)?;
    let by_structure = || {
        let (left, right) = (File::parse(left).ok()?, File::parse(right).ok()?);
        in_symbol_sizes(&left, &right).or_else(|| in_sections(&left, &right))
    };
    Some(by_structure().unwrap_or_else(|| format!("at file offset {offset:#x}")))
}

fn first_mismatch(left: &[u8], right: &[u8]) -> Option<usize> {
    let common = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    (common < left.len().max(right.len())).then_some(common)
}

fn in_symbol_sizes(left: &File, right: &File) -> Option<String> {
    // Static symbols of several files may share a name: those pair up in order.
    let mut namesakes: HashMap<_, Vec<_>> = HashMap::new();
    for symbol in symbols_by_address(right).into_iter().rev() {
        let name = symbol.name().ok()?;
        namesakes.entry(name).or_default().push(symbol);
    }
    symbols_by_address(left).into_iter().find_map(|symbol| {
        let other = namesakes.get_mut(symbol.name().ok()?)?.pop()?;
        if symbol.size() == other.size() {
            return None;
        }
        let offset = first_mismatch(contents(left, &symbol)?, contents(right, &other)?)?;
        let place = describe(&section_of(left, &symbol)?, &symbol, offset as u64);
        let sizes = format!("{} bytes against {}", symbol.size(), other.size());
        Some(format!("{place} ({sizes})"))
    })
}

fn in_sections(left: &File, right: &File) -> Option<String> {
    left.sections().find_map(|section| {
        let name = section.name().ok()?;
        let other = right.section_by_name(name)?;
        let offset = first_mismatch(section.data().ok()?, other.data().ok()?)? as u64;
        let address = section.address() + offset;
        let holder = left.symbols().find(|symbol| {
            let distance = address.checked_sub(symbol.address());
            symbol.section_index() == Some(section.index())
                && distance.is_some_and(|distance| distance < symbol.size())
        });
        Some(match holder {
            Some(symbol) => describe(&section, &symbol, address - symbol.address()),
            None => format!("in {name} at offset {offset:#x}"),
        })
    })
}

fn describe(section: &Section, symbol: &Symbol, offset: u64) -> String {
    let kind = match symbol.kind() {
        SymbolKind::Text => "function",
        _ => "object",
    };
    let section = section.name().unwrap_or("?");
    let name = symbol.name().unwrap_or("?");
    format!("in {section}, in {kind} {name} at offset {offset:#x}")
}

fn symbols_by_address<'data, 'file>(file: &'file File<'data>) -> Vec<Symbol<'data, 'file>> {
    let mut symbols: Vec<_> = file.symbols().filter(|symbol| symbol.size() > 0).collect();
    symbols.sort_by_key(Symbol::address);
    symbols
}

fn section_of<'data, 'file>(
    file: &'file File<'data>,
    symbol: &Symbol,
) -> Option<Section<'data, 'file>> {
    file.section_by_index(symbol.section_index()?).ok()
}

fn contents<'data>(file: &File<'data>, symbol: &Symbol) -> Option<&'data [u8]> {
    let section = section_of(file, symbol)?;
    section.data_range(symbol.address(), symbol.size()).ok()?
}
