//! The chain: each stage is built by an earlier one, and two pairs of stages must come out the
//! same. `bootstrap` and `verify` are both made of the parts here.

pub mod binary;
mod difference;
mod ladder;
pub mod source;
pub mod sums;
pub mod workshop;

use std::time::{Duration, Instant};

use anyhow::Result;

use crate::terminal::show_progress;
use binary::Binary;
use ladder::Ladder;
use workshop::{Recipe, Workshop};

pub const STAGE1: &str = "stage1";
pub const STAGE1_SELF: &str = "stage1-self";
pub const STAGE1_AGAIN: &str = "stage1-again";
pub const STAGE2: &str = "stage2";
pub const STAGE3: &str = "stage3";
pub const STAGE4: &str = "stage4";

const SEED: &str = "stage0";

/// The pairs of stages that must have the same bytes.
pub const FIXPOINTS: [(&str, &str); 2] = [(STAGE1_SELF, STAGE1_AGAIN), (STAGE3, STAGE4)];

/// The files that a run leaves, by their paths in the output folder, and the stage that each is.
pub const PRODUCTS: [(&str, &str); 6] = [
    (STAGE1, STAGE1),
    (STAGE1_SELF, STAGE1_SELF),
    (STAGE2, STAGE2),
    (STAGE3, STAGE3),
    (STAGE4, STAGE4),
    (SSCC, STAGE4),
];
pub const SSCC: &str = "bin/sscc";

/// How one of the stages after stage1 is made.
pub struct Step {
    pub name: String,
    pub builder: String,
    pub recipe: Recipe,
}

/// The steps in order. Each rung of the ladder is a compiler between stage1 and stage2.
pub fn plan(ladder: &Ladder) -> Vec<Step> {
    let step = |name: &str, builder: &str, recipe| Step {
        name: name.into(),
        builder: builder.into(),
        recipe,
    };
    let mut steps = vec![
        step(STAGE1_SELF, STAGE1, Recipe::Stage1),
        step(STAGE1_AGAIN, STAGE1_SELF, Recipe::Stage1),
    ];
    let rungs = (1..).zip(&ladder.rungs).map(|(number, count)| (format!("rung{number}"), *count));
    let mut builder = STAGE1.to_owned();
    for (name, count) in rungs.chain([(STAGE2.to_owned(), ladder.extensions.len())]) {
        let recipe = if builder == STAGE1 { Recipe::FirstSscc } else { Recipe::NextSscc };
        steps.push(step(&name, &builder, recipe(count)));
        builder = name;
    }
    steps.push(step(STAGE3, STAGE2, Recipe::OptimizedSscc));
    steps.push(step(STAGE4, STAGE3, Recipe::OptimizedSscc));
    steps
}

pub struct Stage {
    pub binary: Binary,
    pub builder: String,
    pub time: Duration,
}

impl Stage {
    fn timed(builder: &str, build: impl FnOnce() -> Result<Binary>) -> Result<Stage> {
        let start = Instant::now();
        Ok(Stage { binary: build()?, builder: builder.to_owned(), time: start.elapsed() })
    }
}

pub struct Chain {
    pub stages: Vec<Stage>,
}

impl Chain {
    /// Builds every stage, and checks nothing yet.
    pub fn build(workshop: &Workshop) -> Result<Chain> {
        let steps = plan(&workshop.source.ladder);
        let count = steps.len() + 1;
        show_progress(format!("[1/{count}] {SEED} builds {STAGE1}"));
        let mut chain = Chain { stages: vec![Stage::timed(SEED, || workshop.seed(STAGE1))?] };
        for (number, Step { name, builder, recipe }) in (2..).zip(steps) {
            show_progress(format!("[{number}/{count}] {builder} builds {name}"));
            let build = || workshop.build(&name, chain.stage(&builder), recipe);
            chain.stages.push(Stage::timed(&builder, build)?);
        }
        Ok(chain)
    }

    pub fn stage(&self, name: &str) -> &Binary {
        let mut binaries = self.stages.iter().map(|stage| &stage.binary);
        let found = binaries.find(|binary| binary.name == name);
        found.expect("stages are built before they are used")
    }

    /// Each product's path in the output folder, with its binary.
    pub fn products(&self) -> impl Iterator<Item = (&'static str, &Binary)> {
        let products = PRODUCTS.into_iter();
        products.map(|(path, stage)| (path, self.stage(stage)))
    }

    pub fn ensure_fixpoint(&self, (first, second): (&str, &str)) -> Result<()> {
        self.stage(first).ensure_same(self.stage(second))
    }
}
