//! The `selfsame` command, which drives and checks the chain. Each subcommand is a module with
//! its `Options` and a `run` function.

mod bootstrap;
mod chain;
mod compile;
mod embedded;
mod input;
mod oracles;
mod output;
mod process;
mod program;
mod scratch;
mod signals;
mod table;
mod targets;
mod terminal;
mod verify;
mod workbench;

use std::process::ExitCode;

use clap::Parser;

use oracles::{crosscheck, interpret, ir, random};
use workbench::{explain, lex, yacc};

/// Builds a C compiler from a small Rust seed, and checks the result.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Run the chain from the seed to sscc, the C compiler
    Bootstrap(bootstrap::Options),
    /// Run every check that the binaries are what the source says
    Verify(verify::Options),
    /// Compile a Core program with stage0
    Compile(compile::Options),
    /// Run a Core program in the reference interpreter, which stops at undefined behaviour
    Interpret(interpret::Options),
    /// Run a C program interpreted and compiled, and compare
    Crosscheck(crosscheck::Options),
    /// Look for wrong code with random programs
    Hunt(random::Options),
    /// Run the IR that `sscc --emit=ir` prints
    InterpretIr(ir::Options),
    /// Show what becomes of a .c, .y or .l file, as a page or as JSON
    Explain(explain::Options),
    /// Make a scanner in C from patterns, as lex and flex do
    Lex(lex::Options),
    /// Make a parser in C from a grammar, as yacc and bison do
    Yacc(yacc::Options),
}

fn main() -> ExitCode {
    signals::report_exhaustion();
    let command = Command::parse();
    // An interpreted program runs in this process, and must meet signals as it would in its own.
    match command {
        Command::Interpret(_) => {}
        Command::InterpretIr(_) => signals::leave_aborts_alone(),
        _ => signals::report_oversized_files(),
    }
    let result = match command {
        Command::Bootstrap(options) => bootstrap::run(options),
        Command::Verify(options) => verify::run(options),
        Command::Compile(options) => compile::run(options),
        Command::Interpret(options) => interpret::run(options),
        Command::Crosscheck(options) => crosscheck::run(options),
        Command::Hunt(options) => random::run(options),
        Command::InterpretIr(options) => ir::run(options),
        Command::Explain(options) => explain::run(options),
        Command::Lex(options) => lex::run(options),
        Command::Yacc(options) => yacc::run(options),
    };
    result.unwrap_or_else(|error| {
        terminal::show_error(&error);
        ExitCode::FAILURE
    })
}
