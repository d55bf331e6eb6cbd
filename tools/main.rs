//! The `selfsame` command, which drives and checks the chain. Each subcommand is a module with
//! its `Options` and a `run` function.

mod embedded;

use std::process::ExitCode;

use clap::Parser;

/// Builds a C compiler from a small Rust seed, and checks the result.
#[derive(Parser)]
#[command(version)]
enum Command {}

fn main() -> ExitCode {
    match Command::parse() {}
}
