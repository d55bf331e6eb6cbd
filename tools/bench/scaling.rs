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

/// A program that is one item many times over, with its number in place of each `#` and the
/// number before it, or `_`, in place of each `@`.
struct Input {
    name: &'static str,
    count: usize,
    opening: &'static str,
    item: &'static str,
    between: &'static str,
    /// Follows all items, once for each, from the last to the first.
    unwinding: &'static str,
    closing: &'static str,
}

const INPUTS: [Input; 11] = [
    Input {
        name: "functions",
        count: 30_000,
        opening: "int g(int);",
        item: "int f#(int x, int y) { return x > # ? g(x + y) * # : y - x; }",
        between: "",
        unwinding: "",
        closing: "",
    },
    Input {
        name: "branches",
        count: 30_000,
        opening: "int g(int); int f(int *p, int x, int y) {",
        item: "if (p[# % 64] > x) y += g(x ^ #); else x += y;",
        between: "",
        unwinding: "",
        closing: "return x + y; }",
    },
    Input {
        name: "cases",
        count: 30_000,
        opening: "int g(int); int f(int x, int y) { switch (x) {",
        item: "case # * 3: y = g(y + #); break;",
        between: "",
        unwinding: "",
        closing: "} return y; }",
    },
    Input {
        name: "entries",
        count: 300_000,
        opening: "struct { int key; const char *name; } table[] = {",
        item: "{#, \"entry #\"},",
        between: "",
        unwinding: "",
        closing: "};",
    },
    Input {
        name: "rungs of a goto ladder",
        count: 10_000,
        opening: "int g(int); void h(int); int f(void) { int e = 0;",
        item: "int v# = g(#); if (v# < 0) { e = #; goto fail#; }",
        between: "",
        unwinding: "fail#: h(v#);",
        closing: "return e; }",
    },
    Input {
        name: "chained always_inline functions",
        count: 10_000,
        opening: "int g(int); static int f_(int x) { return g(x); }",
        item: "static inline __attribute__((always_inline)) int f#(int x) { return f@(x + #) ^ g(x); }",
        between: "",
        unwinding: "",
        closing: "int f(int x) { return f@(x); }",
    },
    Input {
        name: "nested loops",
        count: 2_000,
        opening: "int g(int); int f(int n, int *a) { int s = 0;",
        item: "for (int i# = 0; i# < n; i#++) { s += a[i#];",
        between: "",
        unwinding: "s = g(s); }",
        closing: "return s; }",
    },
    Input {
        name: "members",
        count: 30_000,
        opening: "struct record {",
        item: "int m#;",
        between: "}; void f(struct record *to, struct record *from) {",
        unwinding: "to->m# = from->m#;",
        closing: "}",
    },
    Input {
        name: "reads of a constant table",
        count: 30_000,
        opening: "static const struct { int key; } table[] = {",
        item: "{#},",
        between: "}; int keys[] = {",
        unwinding: "table[#].key,",
        closing: "};",
    },
    Input {
        name: "locals",
        count: 30_000,
        opening: "void g(int *); void f(void) {",
        item: "int v#; g(&v#);",
        between: "",
        unwinding: "",
        closing: "}",
    },
    Input {
        name: "cleanups with returns",
        count: 10_000,
        opening: "int g(int); void release(int *); int f(void) {",
        item: "__attribute__((cleanup(release))) int v# = g(#); if (v#) return #;",
        between: "",
        unwinding: "",
        closing: "return 0; }",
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

fn numbered(text: &str, number: usize) -> String {
    let before = number.checked_sub(1).map_or("_".into(), |before| before.to_string());
    text.replace('#', &number.to_string()).replace('@', &before)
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
            writeln!(file, "{}", numbered(self.item, number))?;
        }
        writeln!(file, "{}", self.between)?;
        for number in (0..count).rev().filter(|_| !self.unwinding.is_empty()) {
            writeln!(file, "{}", numbered(self.unwinding, number))?;
        }
        writeln!(file, "{}", numbered(self.closing, count))?;
        file.flush()
    }
}
