//! Builds and runs each workload with each compiler. The compilers take turns, so that a busy
//! spell on the machine hits them alike, and all must print what the first one's program prints.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::Options;
use crate::chart::{Point, svg};
use crate::measure::{Cost, compiler_command};
use crate::table::Align::{Left, Right};
use crate::table::table;
use crate::workloads::{WORKLOADS, Workload};

/// A build that takes longer than this is steady enough after one run.
const STEADY_SECONDS: f64 = 2.0;

#[derive(Clone, Copy)]
struct Costs {
    build: Cost,
    run: Cost,
}

/// For one workload, the costs under each compiler.
type Results = (&'static str, Vec<Costs>);

pub fn run(options: &Options, scratch: &Path) -> Result<()> {
    let mut results = Vec::new();
    for workload in &WORKLOADS {
        if options.only.is_empty() || options.only.iter().any(|name| name == workload.name) {
            eprintln!("measuring {}", workload.name);
            results.push((workload.name, measure(workload, options, scratch)?));
        }
    }
    println!("{}", report(&results, &options.compilers));
    if let Some(path) = &options.chart {
        fs::write(path, chart(&results, &options.compilers))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn chart(results: &[Results], compilers: &[String]) -> String {
    let mut points = Vec::new();
    for (index, compiler) in compilers.iter().enumerate() {
        let [_, build, _, run, _] = geometric_means(results, index);
        points.push(Point { compiler, build, run });
    }
    svg(&points)
}

fn measure(workload: &Workload, options: &Options, scratch: &Path) -> Result<Vec<Costs>> {
    let arguments = workload.arguments(scratch)?;
    let (build, run) = (Cost::UNKNOWN, Cost::UNKNOWN);
    let mut all = vec![Costs { build, run }; options.compilers.len()];
    let mut expected = None;
    for turn in 0..options.runs {
        for (index, (compiler, costs)) in options.compilers.iter().zip(&mut all).enumerate() {
            let program = scratch.join(format!("program{index}"));
            if turn == 0 || costs.build.seconds < STEADY_SECONDS {
                let mut command = compiler_command(compiler)?;
                command.args(&arguments).arg("-o").arg(&program).arg("-lm");
                costs.build.measure(&mut command)?;
            }
            if !options.no_run {
                let output = costs.run.measure(&mut Command::new(&program))?;
                let is_right = *expected.get_or_insert_with(|| output.clone()) == output;
                ensure!(is_right, "wrong output from the build by {compiler}");
            }
        }
    }
    Ok(all)
}

fn report(results: &[Results], compilers: &[String]) -> String {
    let columns = [
        ("Program", Left),
        ("Compiler", Left),
        ("Build (s)", Right),
        ("Ratio", Right),
        ("Run (s)", Right),
        ("Ratio", Right),
        ("Build (MiB)", Right),
    ];
    let mut rows = Vec::new();
    for (name, all) in results {
        for (index, compiler) in compilers.iter().enumerate() {
            rows.push(row(name, compiler, figures(all, index)));
        }
    }
    for (index, compiler) in compilers.iter().enumerate() {
        rows.push(row("geomean", compiler, geometric_means(results, index)));
    }
    table(columns, rows)
}

fn row(name: &str, compiler: &str, figures: [f64; 5]) -> [String; 7] {
    let [build, build_ratio, run, run_ratio, memory] = figures;
    [
        name.to_owned(),
        compiler.to_owned(),
        cell(build, 3),
        cell(build_ratio, 3),
        cell(run, 3),
        cell(run_ratio, 2),
        cell(memory, 0),
    ]
}

/// The numbers of one compiler's row, in the order of the columns.
fn figures(all: &[Costs], index: usize) -> [f64; 5] {
    let (Costs { build, run }, first) = (all[index], all[0]);
    [
        build.seconds,
        build.seconds / first.build.seconds,
        run.seconds,
        run.seconds / first.run.seconds,
        build.mebibytes,
    ]
}

fn geometric_means(results: &[Results], index: usize) -> [f64; 5] {
    std::array::from_fn(|column| {
        let values = results.iter().map(|(_, all)| figures(all, index)[column]);
        values.product::<f64>().powf(1.0 / results.len() as f64)
    })
}

/// Leaves what was not measured blank.
fn cell(figure: f64, decimals: usize) -> String {
    match figure.is_finite() {
        true => format!("{figure:.decimals$}"),
        false => String::new(),
    }
}
