//! Reads a unit: its data, aliases and declarations, and the first line of each function.

use std::collections::HashMap;
use std::env::consts::ARCH;
use std::iter::Enumerate;
use std::str::Lines;

use super::line::{Line, Result};
use super::{Content, Data, Linkage, Symbol, SymbolId, Unit, WORD};
use crate::targets::{TARGETS, host};

const LATEST_VERSION: i64 = 2;

pub struct Reader<'a> {
    lines: Enumerate<Lines<'a>>,
    pub line: Line<'a>,
    line_number: usize,
    pub version: i64,
    pub unit: Unit,
    symbol_ids: HashMap<String, SymbolId>,
}

/// Reads the text of a unit. An error is the number of a line and what is wrong there.
pub fn read(text: &str) -> std::result::Result<Unit, (usize, String)> {
    let (line_number, version, unit, symbol_ids) = Default::default();
    let mut reader = Reader {
        lines: text.lines().enumerate(),
        line: Line::new(""),
        line_number,
        version,
        unit,
        symbol_ids,
    };
    match reader.items() {
        Ok(()) => Ok(reader.unit),
        Err(problem) => Err((reader.line_number.max(1), problem)),
    }
}

impl Reader<'_> {
    /// Moves on from a line that has been read to its end. Returns whether there is another.
    fn next_line(&mut self) -> Result<bool> {
        self.line.end()?;
        for (index, text) in self.lines.by_ref() {
            (self.line, self.line_number) = (Line::new(text), index + 1);
            if !self.line.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the next line within braces. Returns whether there is one before the `}`.
    pub fn next_inner_line(&mut self) -> Result<bool> {
        if self.next_line()? {
            Ok(!self.line.accept("}"))
        } else {
            Err("expected '}' before the end of the text".into())
        }
    }

    fn items(&mut self) -> Result<()> {
        self.next_line()?;
        self.version = if self.line.accept("selfsame-ir") { self.line.integer()? } else { 0 };
        if !(1..=LATEST_VERSION).contains(&self.version) {
            return Err(format!("expected 'selfsame-ir' and a version from 1 to {LATEST_VERSION}"));
        }
        // Version 1 names no target, as there was only the first.
        if self.version == 1 && *host() != TARGETS[0] {
            return Err(format!(
                "this IR is for {}, and the interpreter runs on {ARCH}",
                TARGETS[0].triple
            ));
        }
        while self.next_line()? {
            match self.line.word() {
                "function" => self.function()?,
                "data" => self.data()?,
                "alias" => self.alias()?,
                "declare" => self.symbol().and_then(|symbol| self.attributes(symbol)).map(drop)?,
                "assembly" => {
                    self.unit.has_assembly |= !self.line.string()?.is_empty();
                    self.line.skip_origin()?;
                }
                "forbid" => _ = self.line.skip_rest(), // It is for a compiler to report.
                "target" => self.target()?,
                "type" => self.source_type()?,
                word => {
                    return Err(format!("expected a definition or a declaration, not '{word}'"));
                }
            }
        }
        Ok(())
    }

    fn target(&mut self) -> Result<()> {
        match self.line.word() {
            ARCH => Ok(()),
            other => Err(format!("this IR is for {other}, and the interpreter runs on {ARCH}")),
        }
    }

    /// Passes over the definition of a type, which only a debugger needs.
    fn source_type(&mut self) -> Result<()> {
        if self.line.skip_rest().ends_with('{') {
            while self.next_inner_line()? {
                self.line.skip_rest();
            }
        }
        Ok(())
    }

    pub fn symbol(&mut self) -> Result<SymbolId> {
        let symbols = &mut self.unit.symbols;
        Ok(*self.symbol_ids.entry(self.line.symbol_name()?).or_insert_with_key(|name| {
            symbols.push(Symbol { name: name.clone(), linkage: Linkage::Local });
            symbols.len() - 1
        }))
    }

    /// Sets the linkage of a symbol, and returns its section. With one thread and no shared
    /// libraries of its own, an interpreted program is not changed by the other attributes.
    pub fn attributes(&mut self, symbol: SymbolId) -> Result<Option<String>> {
        let line = &mut self.line;
        let linkages =
            [("local", Linkage::Local), ("global", Linkage::Global), ("weak", Linkage::Weak)];
        let Some(linkage) = line.choice(&linkages) else { return line.expected("a linkage") };
        line.choice(&[("internal", ()), ("hidden", ()), ("protected", ())]);
        line.choice(&["data", "function", "thread", "indirect"].map(|kind| (kind, ())));
        let is_common = line.accept("common") && linkage == Linkage::Global;
        self.unit.symbols[symbol].linkage = if is_common { Linkage::Common } else { linkage };
        line.skip_words_before(&["section", "align", "name", "at", "type"]);
        let section = line.accept("section").then(|| line.string()).transpose()?;
        Ok(section.map(|name| String::from_utf8_lossy(&name).into_owned()))
    }

    fn alias(&mut self) -> Result<()> {
        let alias = self.symbol()?;
        self.line.expect("=")?;
        let target = self.symbol()?;
        self.unit.aliases.push((alias, target));
        self.attributes(alias).map(drop)
    }

    fn data(&mut self) -> Result<()> {
        let (symbol, size, alignment) =
            (self.symbol()?, self.line.size_after("size")?, self.line.alignment()?);
        let mut data = Data {
            symbol,
            size,
            alignment,
            section: self.attributes(symbol)?,
            contents: Vec::new(),
        };
        if self.line.accept("name") {
            self.line.string()?;
            self.line.accept("within").then(|| self.line.symbol_name()).transpose()?;
        }
        self.line.skip_origin()?;
        self.line.expect("{")?;
        while self.next_inner_line()? {
            let offset = self.line.size_after("at")?;
            let (content, length) = self.content()?;
            if offset + length > size {
                return Err("this lies beyond the end of the data".into());
            }
            data.contents.push((offset, content));
        }
        self.unit.data.push(data);
        Ok(())
    }

    fn content(&mut self) -> Result<(Content, usize)> {
        if self.line.accept("bytes") {
            let bytes = self.line.string()?;
            let length = bytes.len();
            return Ok((Content::Bytes(bytes), length));
        }
        self.line.expect("address")?;
        let (symbol, addend) = (self.symbol()?, self.line.addend()?);
        let base = self.line.accept("minus").then(|| self.symbol()).transpose()?;
        match if base.is_some() { self.line.size_after("size")? } else { WORD } {
            size @ 1..=WORD => Ok((Content::Address { symbol, addend, base, size }, size)),
            size => Err(format!("an address cannot have {size} bytes")),
        }
    }
}
