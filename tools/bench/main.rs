//! The benchmarks behind docs/performance.md, which `scripts/bench.sh` runs.

mod chart;
mod compare;
mod measure;
mod scaling;
#[path = "../table.rs"]
mod table;
mod workloads;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

/// Compares C compilers on real programs: the time to build them, and the time that they take.
#[derive(Parser)]
#[command(name = "bench.sh", bin_name = "scripts/bench.sh")]
struct Options {
    /// Commands such as 'gcc -O2'; ratios are against the first [default: gcc, tcc and sscc]
    #[arg(value_name = "COMPILER")]
    compilers: Vec<String>,
    /// Check instead that ten times the input costs at most 15 times the time and memory
    #[arg(long)]
    scaling: bool,
    /// Measure only these programs
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    #[arg(value_parser = workloads::names(), conflicts_with = "scaling")]
    only: Vec<String>,
    /// Take the best of N runs
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Measure the builds alone
    #[arg(long, conflicts_with = "scaling")]
    no_run: bool,
    /// Also draw the geometric means, as SVG
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scaling", "no_run"])]
    chart: Option<PathBuf>,
    /// What Cargo passes to every benchmark
    #[arg(long, hide = true)]
    bench: bool,
}

const SSCC: [&str; 2] = ["build/bin/sscc -O0", "build/bin/sscc -O2"];
const PEERS: [&str; 2] = ["gcc -O2", "tcc"];

fn main() -> Result<()> {
    let mut options = Options::parse();
    if options.compilers.is_empty() {
        let peers = PEERS.into_iter().filter(|_| !options.scaling);
        options.compilers = peers.chain(SSCC).map(String::from).collect();
    }
    let scratch = tempfile::tempdir()?;
    if options.scaling {
        scaling::run(&options, scratch.path())
    } else {
        compare::run(&options, scratch.path())
    }
}
