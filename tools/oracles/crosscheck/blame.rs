//! Finds the part of the compiler at which a difference comes in.
//!
//! Two engines that are next to each other differ in just one part. Where that is the optimizer,
//! a binary search over the number of pass runs that it may do finds the first harmful one.

use anyhow::Result;

use super::Results;
use super::behaviour::{Behaviour, Ending};
use super::engine::Level::{Optimized, Plain};
use super::engine::{Bench, Engine};

const CAVEAT: &str =
    "A program whose behaviour is undefined or unspecified can differ in this way too.";

/// Returns a sentence for each part that is to blame.
pub fn explain(bench: &Bench, results: &Results) -> Result<Vec<String>> {
    let Some(start) = [Engine::Ir(Plain), Engine::Native(Plain)]
        .into_iter()
        .find(|&engine| results.of(engine).is_some())
    else {
        return Ok(Vec::new());
    };
    let differ = |left, right| {
        results.of(left).zip(results.of(right)).is_some_and(|(left, right)| left != right)
    };
    if let Some(behaviour) =
        results.of(Engine::Native(Plain)).filter(|behaviour| behaviour.ending != Ending::TimeLimit)
        && bench.run(Engine::Native(Plain), None)?.behaviour() != Some(behaviour)
    {
        return Ok(vec![
            "The program differs from itself when it is run again, so nothing can be blamed."
                .to_owned(),
        ]);
    }
    let mut findings = Vec::new();
    let oracle =
        if results.of(Engine::Reference).is_some() { Engine::Reference } else { Engine::Core };
    if differ(oracle, start) {
        let part = if start == Engine::Ir(Plain) {
            "front end"
        } else {
            "front end or the -O0 code generator"
        };
        findings.push(format!("The {part} changes the behaviour."));
    } else if differ(Engine::Reference, Engine::Core) {
        findings.push(
            "The reference interpreter, or Core's C library, changes the behaviour.".to_owned(),
        );
    }
    if differ(Engine::Ir(Plain), Engine::Native(Plain)) {
        findings.push("The -O0 code generator changes the behaviour.".to_owned());
    }
    let optimized = if results.of(Engine::Ir(Optimized)).is_some() {
        Engine::Ir(Optimized)
    } else {
        Engine::Native(Optimized)
    };
    if let Some(good) = results.of(start).filter(|_| differ(start, optimized)) {
        findings.push(bisect(bench, optimized, good)?);
    }
    if differ(Engine::Ir(Optimized), Engine::Native(Optimized)) {
        findings.push("The -O2 code generator changes the behaviour.".to_owned());
    }
    findings.push(CAVEAT.to_owned());
    Ok(findings)
}

/// `engine` is known not to behave as `good` when the optimizer does all its runs.
fn bisect(bench: &Bench, engine: Engine, good: &Behaviour) -> Result<String> {
    let runs = bench.pass_runs()?;
    let is_good = |count: usize| {
        bench.run(engine, Some(&runs[..count])).map(|outcome| outcome.behaviour() == Some(good))
    };
    let is_native = engine == Engine::Native(Optimized);
    if runs.is_empty() || !is_good(0)? {
        let part = if is_native { "-O2 code generator" } else { "front end under -O2" };
        return Ok(format!("The {part} changes the behaviour, before any pass has run."));
    }
    let (mut good_count, mut bad_count) = (0, runs.len());
    while good_count + 1 < bad_count {
        let middle = good_count.midpoint(bad_count);
        *(if is_good(middle)? { &mut good_count } else { &mut bad_count }) = middle;
    }
    let run = &runs[good_count];
    let (source, doubt) = (
        bench.sources()[run.unit].display(),
        if is_native { ", or shows up a fault in the -O2 code generator" } else { "" },
    );
    Ok(format!(
        "The pass '{}' changes the behaviour, in the function '{}' of {source}{doubt}.\n\
         To see how, compare `sscc -O2 --emit=ir` under --pass-limit={} and --pass-limit={}.",
        run.pass,
        run.function,
        run.number.saturating_sub(1),
        run.number
    ))
}
