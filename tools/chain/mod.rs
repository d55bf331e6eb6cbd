//! The chain: each stage is built by an earlier one, and two pairs of stages must come out the
//! same. `bootstrap` and `verify` are both made of the parts here.

pub mod binary;
mod difference;
pub mod source;
pub mod sums;
pub mod workshop;

use std::time::{Duration, Instant};

use anyhow::Result;

use crate::terminal::show_progress;
use binary::Binary;
use workshop::{Recipe, Workshop};

pub const STAGE1: &str = "stage1";
pub const STAGE1_SELF: &str = "stage1-self";
pub const STAGE1_AGAIN: &str = "stage1-again";
pub const STAGE2: &str = "stage2";
pub const STAGE3: &str = "stage3";
pub const STAGE4: &str = "stage4";

const SEED: &str = "stage0";

/// Each stage after stage1: its name, its builder and what is built.
const RUNGS: [(&str, &str, Recipe); 5] = [
    (STAGE1_SELF, STAGE1, Recipe::Stage1),
    (STAGE1_AGAIN, STAGE1_SELF, Recipe::Stage1),
    (STAGE2, STAGE1, Recipe::Sscc),
    (STAGE3, STAGE2, Recipe::OptimizedSscc),
    (STAGE4, STAGE3, Recipe::OptimizedSscc),
];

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

pub struct Stage {
    pub binary: Binary,
    pub builder: &'static str,
    pub time: Duration,
}

pub struct Chain {
    pub stages: Vec<Stage>,
}

impl Chain {
    /// Builds every stage, and checks nothing yet.
    pub fn build(workshop: &Workshop) -> Result<Chain> {
        let mut chain = Chain { stages: Vec::new() };
        chain.add(STAGE1, SEED, |_| workshop.seed(STAGE1))?;
        for (name, builder, recipe) in RUNGS {
            chain.add(name, builder, |chain| workshop.build(name, chain.stage(builder), recipe))?;
        }
        Ok(chain)
    }

    fn add(
        &mut self,
        name: &str,
        builder: &'static str,
        build: impl FnOnce(&Chain) -> Result<Binary>,
    ) -> Result<()> {
        let (number, count) = (self.stages.len() + 1, RUNGS.len() + 1);
        show_progress(format!("[{number}/{count}] {builder} builds {name}"));
        let start = Instant::now();
        let binary = build(self)?;
        self.stages.push(Stage { binary, builder, time: start.elapsed() });
        Ok(())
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
