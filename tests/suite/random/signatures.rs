//! sscc and gcc agree on the calling convention. Functions with random signatures are written to
//! one file and their callers to another; each compiler builds one side, and then they swap.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::one_in;
use super::shape::Shape;
use crate::process::Run;
use crate::toolchain::Toolchain;

const FUNCTION_COUNT: usize = 60;
/// Enough to run out of both kinds of registers.
const MOST_ARGUMENTS: usize = 18;
const NESTING: u32 = 2;

const PRELUDE: &str = r#"#include <stdarg.h>
int printf(const char *, ...);
#define CHECK(test) if (!(test)) printf("%s:%d: %s\n", __FILE__, __LINE__, #test)
"#;
const ALL_IS_WELL: &str = "done\n";

/// An argument or a result, with a constant for each of its scalars.
struct Value {
    name: String,
    shape: Shape,
    constants: Vec<String>,
}

impl Value {
    fn random(rng: &mut Rng, name: String, header: &mut Vec<String>) -> Value {
        let shape = Shape::random(rng, NESTING, header);
        let leaves = shape.leaves.iter();
        Value { name, constants: leaves.map(|leaf| leaf.random_value(rng)).collect(), shape }
    }

    fn declaration(&self) -> String {
        format!("{} {}", self.shape.name, self.name)
    }

    fn per_scalar(&self, line: impl Fn(String, &str) -> String) -> String {
        let pairs = self.shape.leaves.iter().zip(&self.constants);
        let lines = pairs.map(|(leaf, constant)| line(self.name.clone() + &leaf.path, constant));
        lines.collect()
    }

    fn definition(&self) -> String {
        let stores = self.per_scalar(|scalar, constant| format!("  {scalar} = {constant};\n"));
        format!("  {};\n{stores}", self.declaration())
    }

    fn checks(&self) -> String {
        self.per_scalar(|scalar, constant| format!("  CHECK({scalar} == {constant});\n"))
    }
}

struct Signature {
    name: String,
    result: Value,
    arguments: Vec<Value>,
    /// How many of the arguments are named, if the function is variadic.
    named_count: Option<usize>,
}

impl Signature {
    fn random(rng: &mut Rng, number: usize, header: &mut Vec<String>) -> Signature {
        let arguments: Vec<_> = (0..rng.usize(1..=MOST_ARGUMENTS))
            .map(|index| Value::random(rng, format!("a{index}"), header))
            .collect();
        // va_start is undefined after a parameter whose type would be promoted.
        let named_count = rng.usize(1..=arguments.len());
        let last = &arguments[named_count - 1].shape;
        let is_variadic = one_in(rng, 2) && last.promoted_name() == last.name;
        Signature {
            name: format!("f{number}"),
            result: Value::random(rng, "result".to_owned(), header),
            arguments,
            named_count: is_variadic.then_some(named_count),
        }
    }

    fn prototype(&self) -> String {
        let named = &self.arguments[..self.named_count.unwrap_or(self.arguments.len())];
        let mut parameters: Vec<_> = named.iter().map(Value::declaration).collect();
        parameters.extend(self.named_count.map(|_| "...".to_owned()));
        let parameters = parameters.join(", ");
        format!("{} {}({parameters})", self.result.shape.name, self.name)
    }

    fn callee(&self) -> String {
        let fetches = self.named_count.map(|count| self.fetches(count));
        let mut body = fetches.unwrap_or_default();
        body.extend(self.arguments.iter().map(Value::checks));
        body += &self.result.definition();
        format!("{} {{\n{body}  return result;\n}}\n", self.prototype())
    }

    fn fetches(&self, named_count: usize) -> String {
        let mut text = format!("  va_list list;\n  va_start(list, a{});\n", named_count - 1);
        for value in &self.arguments[named_count..] {
            let (declaration, promoted) = (value.declaration(), value.shape.promoted_name());
            text += &format!("  {declaration} = va_arg(list, {promoted});\n");
        }
        text + "  va_end(list);\n"
    }

    fn caller(&self) -> String {
        let definitions: String = self.arguments.iter().map(Value::definition).collect();
        let names: Vec<_> = self.arguments.iter().map(|value| &*value.name).collect();
        let (name, result) = (&self.name, &self.result);
        let call = format!("  {} = {name}({});\n", result.declaration(), names.join(", "));
        let checks = result.checks();
        format!("void call_{name}(void) {{\n{definitions}{call}{checks}}}\n")
    }
}

pub fn check(rng: &mut Rng, folder: &Path, toolchain: Toolchain) -> Result<()> {
    write_sources(rng, folder)?;
    let in_folder = |mut command: Command, arguments: &[&str]| {
        command.current_dir(folder).args(arguments).succeed()
    };
    for (ours, theirs) in [("callers.c", "callees.c"), ("callees.c", "callers.c")] {
        in_folder(toolchain.gcc(), &["-w", "-c", theirs, "-o", "gcc.o"])?;
        for level in ["-O0", "-O2"] {
            let side = || format!("with {ours} built by sscc {level}");
            in_folder(toolchain.sscc()?, &[level, "--verify-each", ours, "gcc.o", "-o", "program"])
                .with_context(side)?;
            let output = in_folder(toolchain.start("./program"), &[]).with_context(side)?;
            ensure!(output == ALL_IS_WELL, "{}:\n{output}", side());
        }
    }
    Ok(())
}

fn write_sources(rng: &mut Rng, folder: &Path) -> Result<()> {
    let mut types = Vec::new();
    let signatures: Vec<_> =
        (0..FUNCTION_COUNT).map(|number| Signature::random(rng, number, &mut types)).collect();
    let each = |part: fn(&Signature) -> String| signatures.iter().map(part).collect::<String>();
    let prototypes = each(|signature| signature.prototype() + ";\n");
    let header = format!("{PRELUDE}{}\n{prototypes}", types.join("\n"));
    let calls = each(|signature| format!("  call_{}();\n", signature.name));
    let main = format!("int main(void) {{\n{calls}  printf({ALL_IS_WELL:?});\n}}\n");
    let (callees, callers) = (each(Signature::callee), each(Signature::caller));
    fs::write(folder.join("callees.c"), format!("{header}{callees}"))?;
    fs::write(folder.join("callers.c"), format!("{header}{callers}{main}"))?;
    Ok(())
}
