//! Gives every symbol an address, and writes a static ELF executable with a symbol table.
//!
//! The file is loaded as it lies, so an address is a file offset plus [`BASE`]. One segment has the
//! headers, the code and the constants; a second has the variables.

use crate::diagnostic::{Result, fail};
use crate::generate::Code;
use crate::tree::{Data, Definition, Program, SymbolId, WORD};
use crate::types::SIZE_LIMIT;
use std::ops::Range;

const BASE: usize = 0x40_0000;
const PAGE: usize = 0x1000;

const FILE_HEADER_SIZE: usize = 64;
const SEGMENT_HEADER_SIZE: usize = 56;
const SECTION_HEADER_SIZE: usize = 64;
const SYMBOL_SIZE: usize = 24;
const SEGMENT_COUNT: usize = 3;
const CODE_OFFSET: usize = FILE_HEADER_SIZE + SEGMENT_COUNT * SEGMENT_HEADER_SIZE;

/// The sections, by their index in the file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Text = 1,
    Constants,
    Variables,
    Zeros,
    Symbols,
    Names,
}

/// The name, type and flags of each section.
const SECTIONS: [(&str, usize, usize); 6] = {
    let (program_bits, symbol_table, string_table, no_bits) = (1, 2, 3, 8);
    let (write, allocate, execute) = (1, 2, 4);
    [
        (".text", program_bits, allocate | execute),
        (".rodata", program_bits, allocate),
        (".data", program_bits, allocate | write),
        (".bss", no_bits, allocate | write),
        (".symtab", symbol_table, 0),
        (".strtab", string_table, 0),
    ]
};

/// Appends little-endian fields, each given as its size and its value.
fn put(bytes: &mut Vec<u8>, fields: &[(usize, usize)]) {
    fields.iter().for_each(|&(size, value)| bytes.extend(&value.to_le_bytes()[..size]));
}

fn section_of(data: &Data) -> Section {
    match data {
        Data { is_read_only: true, .. } => Section::Constants,
        Data { bytes, .. } if bytes.is_empty() => Section::Zeros,
        _ => Section::Variables,
    }
}

struct Image<'a> {
    program: &'a Program,
    bytes: Vec<u8>,
    /// Indexed by symbol.
    addresses: Vec<usize>,
    /// The file offsets of the sections so far.
    sections: Vec<Range<usize>>,
    symbols: Vec<u8>,
    names: Vec<u8>,
}

pub fn executable(program: &Program, code: Code) -> Result<Vec<u8>> {
    let mut image = Image {
        program,
        bytes: vec![0; CODE_OFFSET],
        addresses: vec![0; program.symbols.len()],
        sections: Vec::new(),
        symbols: vec![0; SYMBOL_SIZE],
        names: vec![0],
    };
    image.add_code(&code);
    image.add_data(Section::Constants, WORD)?;
    image.add_data(Section::Variables, PAGE)?;
    image.add_data(Section::Zeros, WORD)?;
    image.resolve(&code);
    let section_headers = image.add_tables();
    let headers = [file_header(section_headers), image.segment_headers()].concat();
    image.bytes[..CODE_OFFSET].copy_from_slice(&headers);
    Ok(image.bytes)
}

impl<'a> Image<'a> {
    fn objects(&self) -> impl Iterator<Item = (SymbolId, &'a Data)> + use<'a> {
        let program = self.program;
        program.reachable.iter().filter_map(|&id| match &program.symbols[id].definition {
            Some(Definition::Data(data)) => Some((id, data)),
            _ => None,
        })
    }

    fn add_name(&mut self, name: &str) -> usize {
        self.names.extend(name.bytes().chain([0]));
        self.names.len() - name.len() - 1
    }

    fn add_symbol(&mut self, name: &str, section: Section, offsets: Range<usize>) {
        let (name, kind) = (self.add_name(name), if section == Section::Text { 2 } else { 1 });
        put(&mut self.symbols, &[(4, name), (2, kind), (2, section as usize)]);
        put(&mut self.symbols, &[(8, BASE + offsets.start), (8, offsets.len())]);
    }

    fn locate(&mut self, id: SymbolId, section: Section, offsets: Range<usize>) {
        self.addresses[id] = BASE + offsets.start;
        if let Some(name) = &self.program.symbols[id].name {
            self.add_symbol(name, section, offsets);
        }
    }

    fn add_section(&mut self, contents: &[u8]) {
        let start = self.align(WORD);
        self.bytes.extend(contents);
        self.sections.push(start..self.bytes.len());
    }

    fn align(&mut self, alignment: usize) -> usize {
        self.bytes.resize(self.bytes.len().next_multiple_of(alignment), 0);
        self.bytes.len()
    }

    fn add_code(&mut self, code: &Code) {
        self.add_section(&code.bytes);
        let entry = CODE_OFFSET..CODE_OFFSET + code.functions[0].1.start;
        self.add_symbol("_start", Section::Text, entry);
        for (id, range) in &code.functions {
            self.locate(*id, Section::Text, CODE_OFFSET + range.start..CODE_OFFSET + range.end);
        }
    }

    fn add_data(&mut self, section: Section, alignment: usize) -> Result<()> {
        let start = self.align(alignment);
        let mut end = start;
        for (id, data) in self.objects().filter(|(_, data)| section_of(data) == section) {
            let symbol = &self.program.symbols[id];
            let offset = end.next_multiple_of(symbol.ty.alignment());
            end = offset + symbol.ty.size();
            if end > SIZE_LIMIT {
                fail!(symbol.position, "with this, the program is larger than {SIZE_LIMIT} bytes");
            } else if section != Section::Zeros {
                self.bytes.resize(end, 0);
                self.bytes[offset..][..data.bytes.len()].copy_from_slice(&data.bytes);
            }
            self.locate(id, section, offset..end);
        }
        self.sections.push(start..end);
        Ok(())
    }

    /// Fills in the addresses that the code and the data mention.
    fn resolve(&mut self, code: &Code) {
        for &(field, symbol) in &code.references {
            let address = (self.addresses[symbol] as u32).to_le_bytes();
            self.bytes[CODE_OFFSET + field..][..address.len()].copy_from_slice(&address);
        }
        for (id, data) in self.objects() {
            for &(offset, target) in &data.addresses {
                let word = &mut self.bytes[self.addresses[id] - BASE + offset..];
                let word: &mut [u8; WORD] =
                    word.first_chunk_mut().expect("it is within the object");
                *word =
                    usize::from_le_bytes(*word).wrapping_add(self.addresses[target]).to_le_bytes();
            }
        }
    }

    /// Adds the symbols, the names and the section headers, and returns the offset of those.
    fn add_tables(&mut self) -> usize {
        let names = SECTIONS.map(|(name, ..)| self.add_name(name));
        let symbol_count = self.symbols.len() / SYMBOL_SIZE;
        for table in [std::mem::take(&mut self.symbols), std::mem::take(&mut self.names)] {
            self.add_section(&table);
        }
        let start = self.align(WORD);
        self.bytes.extend([0; SECTION_HEADER_SIZE]);
        for (index, range) in self.sections.iter().enumerate() {
            let (bytes, (_, kind, flags)) = (&mut self.bytes, SECTIONS[index]);
            let address = if flags == 0 { 0 } else { BASE + range.start };
            let (link, locals, entry_size) = match index + 1 == Section::Symbols as usize {
                true => (Section::Names as usize, symbol_count, SYMBOL_SIZE),
                false => (0, 0, 0),
            };
            put(bytes, &[(4, names[index]), (4, kind), (8, flags), (8, address), (8, range.start)]);
            put(bytes, &[(8, range.len()), (4, link), (4, locals), (8, WORD), (8, entry_size)]);
        }
        start
    }

    fn segment_headers(&self) -> Vec<u8> {
        let (load, stack) = (1, 0x6474_e551);
        let (execute, write, read) = (1, 2, 4);
        let range = |section: Section| &self.sections[section as usize - 1];
        let (constants, zeros) = (range(Section::Constants), range(Section::Zeros));
        let segments: [_; SEGMENT_COUNT] = [
            (load, read | execute, 0, constants.end, constants.end),
            (load, read | write, range(Section::Variables).start, zeros.start, zeros.end),
            (stack, read | write, 0, 0, 0),
        ];
        let mut bytes = Vec::new();
        for (kind, flags, start, file_end, end) in segments {
            let address = BASE + start;
            put(&mut bytes, &[(4, kind), (4, flags), (8, start), (8, address), (8, address)]);
            put(&mut bytes, &[(8, file_end - start), (8, end - start), (8, PAGE)]);
        }
        bytes
    }
}

fn file_header(section_headers: usize) -> Vec<u8> {
    let (executable, x86_64, version) = (2, 62, 1);
    let mut bytes = b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0".to_vec(); // 64 bits, little-endian.
    put(&mut bytes, &[(2, executable), (2, x86_64), (4, version), (8, BASE + CODE_OFFSET)]);
    put(&mut bytes, &[(8, FILE_HEADER_SIZE), (8, section_headers), (4, 0), (2, FILE_HEADER_SIZE)]);
    put(&mut bytes, &[(2, SEGMENT_HEADER_SIZE), (2, SEGMENT_COUNT), (2, SECTION_HEADER_SIZE)]);
    put(&mut bytes, &[(2, SECTIONS.len() + 1), (2, Section::Names as usize)]);
    bytes
}
