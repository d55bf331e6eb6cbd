//! The chain: each stage is built by an earlier one, and two pairs of stages must come out the
//! same. `bootstrap` and `verify` are both made of the parts here.

pub mod binary;
mod difference;
mod includes;
mod ladder;
pub mod source;
pub mod sums;
pub mod workshop;

use std::sync::Mutex;
use std::time::{Duration, Instant};
use std::{iter, panic, thread};

use anyhow::Result;

use crate::targets::host;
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
    let mut builder = STAGE1_SELF.to_owned(); // It is twice as fast as what stage0 makes.
    for (name, count) in rungs.chain([(STAGE2.to_owned(), ladder.extensions.len())]) {
        let recipe = if builder == STAGE1_SELF { Recipe::FirstSscc } else { Recipe::NextSscc };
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

/// Builds stages, times them and shows the progress.
struct Works<'a> {
    workshop: &'a Workshop<'a>,
    begun: Mutex<usize>,
    count: usize,
}

impl Works<'_> {
    /// Takes steps of which each builds the builder of the next.
    fn climb(&self, first_builder: &Stage, steps: &[Step]) -> Result<Vec<Stage>> {
        let mut stages = Vec::new();
        for Step { name, builder, recipe } in steps {
            let binary = &stages.last().unwrap_or(first_builder).binary;
            let stage = self.stage(builder, name, || self.workshop.build(name, binary, *recipe))?;
            stages.push(stage);
        }
        Ok(stages)
    }

    fn stage(
        &self,
        builder: &str,
        name: &str,
        build: impl FnOnce() -> Result<Binary>,
    ) -> Result<Stage> {
        if let Ok(mut begun) = self.begun.lock() {
            *begun += 1;
            show_progress(format!("[{begun}/{}] {builder} builds {name}", self.count));
        }
        let start = Instant::now();
        Ok(Stage { binary: build()?, builder: builder.to_owned(), time: start.elapsed() })
    }
}

pub struct Chain {
    pub stages: Vec<Stage>,
}

impl Chain {
    /// Builds every stage, and checks nothing yet. No later stage needs stage1's own fixpoint, so
    /// that is reached beside the way to sscc.
    pub fn build(workshop: &Workshop) -> Result<Chain> {
        let steps = plan(&workshop.source.ladder);
        let works = Works { workshop, begun: Mutex::new(0), count: steps.len() + 1 };
        let seed = if host().has_stage0 { "stage0" } else { "interpreter" };
        let stage1 = works.stage(seed, STAGE1, || workshop.seed(STAGE1))?;
        let (to_self, to_fixpoint, to_sscc) = (&steps[..1], &steps[1..2], &steps[2..]);
        let builders = works.climb(&stage1, to_self)?;
        let (again, compilers) = thread::scope(|scope| {
            let climb = || works.climb(&builders[0], to_fixpoint);
            let beside = thread::Builder::new().spawn_scoped(scope, climb);
            let compilers = works.climb(&builders[0], to_sscc);
            let again = match beside {
                Ok(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
                Err(_) => climb(),
            };
            (again, compilers)
        });
        Ok(Chain {
            stages: iter::once(stage1).chain(builders).chain(again?).chain(compilers?).collect(),
        })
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
