//! Each pass of the optimizer, run alone, keeps what a random unit of IR does in the interpreter.
//!
//! One unit is written as IR, in shapes that the front end never makes, and is called with every pair
//! of boundary values. The other is a program of `selfsame hunt`, stopped somewhere in the pipeline.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::ir::{self, BOUNDARIES, ENTRY_COUNT};
use crate::process::{Run, command};
use crate::programs::{selfsame, sscc};

/// Calls the random unit, which shows what it does through its results, `observe` and `memory`.
const CALLER: &str = r#"int printf(const char *, ...);
unsigned long hash, memory[8];
void observe(unsigned long value) { hash = (hash ^ value) * 0x100000001b3 + (hash >> 29); }
static void try(const char *name, long (*entry)(long, int)) {
  static const long values[] = {BOUNDARIES};
  for (int i = 0; i < sizeof values / sizeof *values; i++)
    for (int j = 0; j < sizeof values / sizeof *values; j++)
      observe(entry(values[i], values[j]));
  for (int i = 0; i < 8; i++)
    observe(memory[i]);
  printf("%s %lx\n", name, hash);
}
#define TRY(entry) long entry(long, int); try(#entry, entry);
"#;

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let calls: String = (0..ENTRY_COUNT).map(|entry| format!("TRY(entry{entry}) ")).collect();
    let values = BOUNDARIES.map(|value| format!("{value:#x}")).join(", ");
    let main = format!("int main(void) {{ {calls}}}\n");
    fs::write(folder.join("caller.c"), CALLER.replace("BOUNDARIES", &values) + &main)?;
    compile(folder, &["--emit=ir", "caller.c", "-o", "caller.ir"])?;
    fs::write(folder.join("written.ir"), ir::unit(rng))?;
    let result_count = try_each_pass(folder, "written.ir", &["caller.ir"])?;
    ensure!(result_count > 1, "no pass has changed written.ir");

    let program = program_without_assembly(rng)?;
    fs::write(folder.join("program.c"), program)?;
    let limit = format!("--pass-limit={}", rng.u32(..200));
    compile(folder, &["-w", "-O2", &limit, "--emit=ir", "program.c", "-o", "compiled.ir"])?;
    try_each_pass(folder, "compiled.ir", &[]).map(drop)
}

/// The interpreter cannot run assembly.
fn program_without_assembly(rng: &mut Rng) -> Result<String> {
    loop {
        let seed = rng.u32(..).to_string();
        let program = command(selfsame()).args(["hunt", "--print", "--seeds", &seed]).succeed()?;
        if !program.contains("__asm__") {
            return Ok(program);
        }
    }
}

fn compile(folder: &Path, arguments: &[&str]) -> Result<String> {
    command(sscc()?).current_dir(folder).args(arguments).succeed()
}

/// Returns how many different units the passes have made.
fn try_each_pass(folder: &Path, unit: &str, others: &[&str]) -> Result<usize> {
    let interpret = |unit: &str| {
        command(selfsame()).current_dir(folder).args(["interpret-ir", unit]).args(others).succeed()
    };
    let expected = interpret(unit)?;
    let mut texts = Vec::new();
    for pass in passes(folder)? {
        let only = format!("--run-passes={pass}");
        let text =
            compile(folder, &["-x", "ir", unit, &only, "--verify-each", "--emit=ir", "-o", "-"])?;
        if !texts.contains(&text) {
            fs::write(folder.join("after.ir"), &text)?;
            let found = interpret("after.ir").with_context(|| format!("{unit} after {pass}"))?;
            ensure!(
                found == expected,
                "{pass} changes {unit}, which printed\n{expected}and now\n{found}"
            );
            texts.push(text);
        }
    }
    Ok(texts.len())
}

/// Each name opens a line of `--time-passes`.
fn passes(folder: &Path) -> Result<Vec<String>> {
    let arguments = ["-O2", "--time-passes", "--emit=ir", "caller.c"];
    let listing =
        String::from_utf8(command(sscc()?).current_dir(folder).args(arguments).output()?.stderr)?;
    Ok(listing.lines().filter_map(|row| row.split(' ').next()).map(String::from).collect())
}
