//! Checks that a compiler's time and memory grow in step with its input, on the kinds of huge
//! input that generators write.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::Options;
use crate::measure::{Cost, compiler_command};
use crate::table::Align::{Left, Right};
use crate::table::table;

const INPUT_GROWTH: usize = 10;
const MOST_COST_GROWTH: f64 = 15.0;

/// A program that is one item many times over, with its number in place of each `#`.
struct Input {
    name: &'static str,
    count: usize,
    opening: &'static str,
    item: &'static str,
    closing: &'static str,
}

const INPUTS: [Input; 4] = [
    Input {
        name: "functions",
        count: 30_000,
        opening: "int g(int);",
        item: "int f#(int x, int y) { return x > # ? g(x + y) * # : y - x; }",
        closing: "",
    },
    Input {
        name: "branches",
        count: 30_000,
        opening: "int g(int); int f(int *p, int x, int y) {",
        item: "if (p[# % 64] > x) y += g(x ^ #); else x += y;",
        closing: "return x + y; }",
    },
    Input {
        name: "cases",
        count: 30_000,
        opening: "int g(int); int f(int x, int y) { switch (x) {",
        item: "case # * 3: y = g(y + #); break;",
        closing: "} return y; }",
    },
    Input {
        name: "entries",
        count: 300_000,
        opening: "struct { int key; const char *name; } table[] = {",
        item: "{#, \"entry #\"},",
        closing: "};",
    },
];

pub fn run(options: &Options, scratch: &Path) -> Result<()> {
    let mut rows = Vec::new();
    let mut worst: f64 = 0.0;
    for input in &INPUTS {
        for compiler in &options.compilers {
            let cost = |count| input.measure(count, compiler, options.runs, scratch);
            let (small, large) = (cost(input.count / INPUT_GROWTH)?, cost(input.count)?);
            let time_growth = large.seconds / small.seconds;
            let memory_growth = large.mebibytes / small.mebibytes;
            worst = worst.max(time_growth).max(memory_growth);
            rows.push([
                format!("{} {}", input.count, input.name),
                compiler.clone(),
                format!("{:.3}", large.seconds),
                format!("{time_growth:.1}"),
                format!("{:.0}", large.mebibytes),
                format!("{memory_growth:.1}"),
            ]);
        }
    }
    println!("{}", report(rows));
    ensure!(
        worst <= MOST_COST_GROWTH,
        "{INPUT_GROWTH} times the input cost {worst:.1} times as much"
    );
    Ok(())
}

fn report(rows: Vec<[String; 6]>) -> String {
    let columns = [
        ("Input", Left),
        ("Compiler", Left),
        ("Time (s)", Right),
        ("Growth", Right),
        ("Memory (MiB)", Right),
        ("Growth", Right),
    ];
    table(columns, rows)
}

impl Input {
    fn measure(&self, count: usize, compiler: &str, runs: u32, scratch: &Path) -> Result<Cost> {
        let source = scratch.join("input.c");
        self.write(count, &source)?;
        let mut cost = Cost::UNKNOWN;
        for _ in 0..runs {
            let mut command = compiler_command(compiler)?;
            command.arg("-c").arg(&source);
            cost.measure(command.arg("-o").arg(scratch.join("input.o")))?;
        }
        Ok(cost)
    }

    /// Writes line by line: a child's peak memory is never reported below this process's own.
    fn write(&self, count: usize, path: &Path) -> io::Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        writeln!(file, "{}", self.opening)?;
        for number in 0..count {
            writeln!(file, "{}", self.item.replace('#', &number.to_string()))?;
        }
        writeln!(file, "{}", self.closing)?;
        file.flush()
    }
}
