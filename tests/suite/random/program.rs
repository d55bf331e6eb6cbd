//! The seed, its interpreter and stage1 print what gcc does for a random Core program. They cannot take
//! the programs of `selfsame hunt`, which does this job for sscc.
//!
//! The programs keep many variables alive across loops, switches, jumps and calls, and reach the
//! same memory by several ways. Expressions have no effects, every loop has its own counter and a
//! function calls only earlier ones, so each program has one meaning and comes to an end.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::expression::{INTEGER_TYPES, constant, expression};
use super::{compare, one_in, pick};

const FUNCTION_COUNT: usize = 8;
const MOST_PARAMETERS: usize = 9;
const MOST_LOCALS: usize = 16;
const NESTING: u32 = 3;

const PRELUDE: &str = r#"#include <stdio.h>
typedef struct { short low; unsigned char tag; int cells[2]; long wide; } Record;
static Record shared = {1, 2, {3, 4}, 5};
static int table[8] = {1, -2, 3, -4, 5, -6, 7, -8};
static unsigned long hash;
static int calls_left = 300;
static void mix(unsigned long value) { hash = (hash ^ value) * 0x100000001b3 + (hash >> 29); }
static Record turned(Record record) {
  return (Record){(short)record.wide, record.tag, {record.cells[1], record.low}, record.cells[0]};
}
"#;

/// Objects that every function has besides its own scalars; `I` stands for any integer.
const MEMORY: [&str; 12] = [
    "table[I & 7]",
    "table[3]",
    "((unsigned char *)table)[I & 31]",
    "*cursor",
    "shared.low",
    "shared.wide",
    "own.tag",
    "own.low",
    "own.wide",
    "own.cells[1]",
    "either->cells[I & 1]",
    "either->tag",
];
const MEMORY_SETUP: &str = "Record own = shared, *either = &shared;\nint *cursor = table;\n";
const MEMORY_STATEMENTS: [&str; 7] = [
    "cursor = &table[I & 7];",
    "cursor = &either->cells[I & 1];",
    "either = I & 1 ? &own : &shared;",
    "own = shared;",
    "shared = turned(own);",
    "own = turned(own);",
    "mix(I);",
];

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let mut writer = Writer {
        rng,
        arities: Vec::new(),
        scalars: Vec::new(),
        counters: Vec::new(),
        label_count: 0,
    };
    let functions: String = (0..FUNCTION_COUNT).map(|_| writer.function()).collect();
    let program = format!("{PRELUDE}{functions}{}", writer.main());
    compare(&program, None, &["gcc", "interpreter", "stage0", "stage1-libc", "stage1"], folder)
}

struct Writer<'a> {
    rng: &'a mut Rng,
    /// The number of parameters of each function written so far.
    arities: Vec<usize>,
    scalars: Vec<String>,
    /// The counters of the enclosing loops, which may be read but not assigned.
    counters: Vec<String>,
    label_count: usize,
}

impl Writer<'_> {
    fn main(&mut self) -> String {
        let mut body = String::new();
        for (number, &arity) in self.arities.iter().enumerate() {
            let arguments: Vec<_> = (0..arity).map(|_| constant(self.rng)).collect();
            body += &format!("mix(f{number}({}));\n", arguments.join(", "));
            body += "printf(\"%lx %d %ld\\n\", hash, table[3], shared.wide);\n";
        }
        format!("int main(void) {{\n{body}return 0;\n}}\n")
    }

    fn function(&mut self) -> String {
        self.scalars.clear();
        let arity = self.rng.usize(1..=MOST_PARAMETERS);
        let parameters: Vec<_> = (0..arity).map(|_| self.declare()).collect();
        let mut body = MEMORY_SETUP.to_owned();
        for _ in 0..self.rng.usize(..=MOST_LOCALS) {
            let value = self.value();
            body += &format!("{} = {value};\n", self.declare());
        }
        body += &(self.statements(NESTING) + &self.statements(NESTING));
        body.extend(self.scalars.iter().map(|name| format!("mix({name});\n")));
        body += &format!("return {};\n", self.value());
        let (result, number) = (pick(self.rng, &INTEGER_TYPES), self.arities.len());
        self.arities.push(arity);
        let parameters = parameters.join(", ");
        format!("static {result} f{number}({parameters}) {{\n{body}}}\n")
    }

    fn declare(&mut self) -> String {
        let name = format!("v{}", self.scalars.len());
        self.scalars.push(name.clone());
        format!("{} {name}", pick(self.rng, &INTEGER_TYPES))
    }

    fn statements(&mut self, depth: u32) -> String {
        let count = self.rng.usize(1..=4);
        (0..count).map(|_| self.statement(depth) + "\n").collect()
    }

    fn block(&mut self, depth: u32) -> String {
        format!("{{\n{}}}", self.statements(depth - 1))
    }

    fn statement(&mut self, depth: u32) -> String {
        match self.rng.u32(..if depth == 0 { 8 } else { 14 }) {
            0 => self.call(),
            1 => self.exit(),
            2 => fill(self.rng, &MEMORY_STATEMENTS, &self.scalars),
            3..8 => self.assignment(),
            8 => format!("if ({}) {}", self.value(), self.block(depth)),
            9 => {
                let (condition, taken) = (self.value(), self.block(depth));
                format!("if ({condition}) {taken} else {}", self.block(depth))
            }
            10 => self.switch(depth),
            11 => self.forward_jump(depth),
            _ => self.counted_loop(depth),
        }
    }

    fn assignment(&mut self) -> String {
        let (target, value) = (object(self.rng, &self.scalars), self.value());
        match pick(self.rng, &["=", "=", "^=", "|=", "+=", "-=", "*=", ">>="]) {
            ">>=" => format!("{target} >>= {value} & 7;"),
            wrapping @ ("+=" | "-=" | "*=") => format!("{target} {wrapping} 1ul * {value};"),
            operator => format!("{target} {operator} {value};"),
        }
    }

    fn call(&mut self) -> String {
        if self.arities.is_empty() {
            return self.assignment();
        }
        let callee = self.rng.usize(..self.arities.len());
        let arguments: Vec<_> = (0..self.arities[callee]).map(|_| self.value()).collect();
        let (target, arguments) = (pick(self.rng, &self.scalars), arguments.join(", "));
        format!("if (calls_left-- > 0) {target} = f{callee}({arguments});")
    }

    fn exit(&mut self) -> String {
        let way = if self.counters.is_empty() {
            format!("return {}", self.value())
        } else {
            pick(self.rng, &["break", "continue"]).to_owned()
        };
        format!("if (({} & 7) == 5) {way};", self.value())
    }

    fn counted_loop(&mut self, depth: u32) -> String {
        let counter = format!("i{depth}");
        let counter_type = pick(self.rng, &["int", "unsigned", "long", "signed char"]);
        let bound = match self.rng.bool() {
            true => self.rng.u32(..7).to_string(),
            false => format!("({} & 3)", self.value()),
        };
        self.counters.push(counter.clone());
        let body = self.block(depth);
        self.counters.pop();
        let clauses = match self.rng.bool() {
            true => format!("0; {counter} < {bound}; {counter}++"),
            false => format!("{bound}; {counter}-- > 0;"),
        };
        format!("for ({counter_type} {counter} = {clauses}) {body}")
    }

    fn switch(&mut self, depth: u32) -> String {
        let spacing = pick(self.rng, &[1, 1, 3, 1000]);
        let mut text = format!("switch ((int)({} % 8) * {spacing}) {{\n", self.value());
        for case in -3..8 {
            if self.rng.bool() {
                let ending = pick(self.rng, &["", " break;", " break;"]);
                let statement = self.statement(depth - 1);
                text += &format!("case {}: {statement}{ending}\n", case * spacing);
            }
        }
        format!("{text}default: {}\n}}", self.statement(0))
    }

    /// Jumps into the middle of another branch, which structured statements never do.
    fn forward_jump(&mut self, depth: u32) -> String {
        self.label_count += 1;
        let label = format!("label{}", self.label_count);
        let (first, second) = (self.value(), self.value());
        let (before, after) = (self.block(depth), self.block(depth));
        format!("{{ if ({first}) goto {label}; if ({second}) {{ {before} {label}: {after} }} }}")
    }

    fn value(&mut self) -> String {
        let readable = [self.scalars.as_slice(), &self.counters].concat();
        let depth = self.rng.u32(..3);
        expression(self.rng, depth, &|rng| match one_in(rng, 5) {
            true => constant(rng),
            false => object(rng, &readable),
        })
    }
}

fn object(rng: &mut Rng, scalars: &[String]) -> String {
    match one_in(rng, 4) {
        true => format!("({})", fill(rng, &MEMORY, scalars)),
        false => pick(rng, scalars),
    }
}

fn fill(rng: &mut Rng, forms: &[&str], scalars: &[String]) -> String {
    pick(rng, forms).replace('I', &pick(rng, scalars))
}
