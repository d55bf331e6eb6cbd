//! Swarm testing (Groce and others): each program leaves out many features and favours a few.
//!
//! Some features hide the faults of others, as a call hides a wrong guess about memory. Small programs
//! that differ widely therefore find more than large ones that each have some of everything.

use fastrand::Rng;

use super::Generator;
use crate::oracles::random::tree::{Node, Sort};
use crate::oracles::random::{one_in, pick};

/// Declares the features, each with the odds that a program has it: one in so many.
macro_rules! features {
    ($($name:ident: $odds:literal,)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Feature { $($name),* }
        const ODDS: &[u32] = &[$($odds),*];
    };
}

features! {
    Basic: 1,
    // Types and objects.
    MixedWidths: 2, Int128: 8, Reals: 4, LongDouble: 4, Arrays: 1, Records: 3, Unions: 5,
    BitFields: 2, Packing: 3, Pointers: 2, Volatile: 5, Atomics: 12, Storage: 4, StackArrays: 8, Complex: 16,
    // Expressions.
    Bits: 2, Shifts: 2, SignedArithmetic: 2, Division: 3, Comparisons: 2, Choices: 2, Builtins: 5,
    PointerArithmetic: 2, Detours: 5, Bytes: 5, Repetition: 2,
    // Statements.
    Blocks: 2, Branches: 2, Switches: 4, Gotos: 5, EarlyExits: 3, Loops: 1, ShortLoops: 2, ScopedObjects: 3,
    ArrayLoops: 3, Copies: 4, Strings: 10, Escapes: 5, Hints: 6, Cleanups: 14, LongJumps: 20,
    Assembly: 40, Idioms: 5, Extensions: 12,
    // Functions.
    Calls: 2, Recursion: 6, Variadics: 12, RegisterPressure: 6, Attributes: 3,
}

/// The features that some releases of sscc lack, each with its name and a declaration that needs it.
pub const PROBES: [(Feature, &str, &str); 1] = [(
    Feature::Complex,
    "complex numbers",
    "_Complex double twice(_Complex double z) { return z + z; }",
)];

pub struct Swarm(Vec<u32>);

impl Swarm {
    pub fn random(rng: &mut Rng, missing: &[Feature]) -> Swarm {
        let rarity = pick(rng, &[1, 1, 2]);
        let weight =
            |&odds: &u32| if one_in(rng, odds * rarity) { pick(rng, &[1, 2, 4, 12]) } else { 0 };
        let mut weights: Vec<_> = ODDS.iter().map(weight).collect();
        weights[Feature::Basic as usize] = 2;
        missing.iter().for_each(|&feature| weights[feature as usize] = 0);
        Swarm(weights)
    }

    pub fn weight(&self, feature: Feature) -> u32 {
        self.0[feature as usize]
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.weight(feature) > 0
    }
}

/// A way to make an expression or a statement.
pub enum Rule {
    /// One of these templates.
    Forms(&'static [&'static str]),
    /// A function, which gives up if the scope lacks what it needs.
    Code(fn(&mut Generator) -> Option<Node>),
}

/// A rule, after the feature that it belongs to and its weight beside the table's other rules.
pub type Row = (Feature, u32, Rule);

impl Generator<'_> {
    /// A random rule of some tables.
    pub(super) fn choose(&mut self, tables: &[&'static [Row]]) -> &'static Rule {
        let rows = || tables.iter().copied().flatten();
        let weight = |row: &Row| self.swarm.weight(row.0) * row.1;
        let mut rest = self.rng.u32(..rows().map(weight).sum::<u32>());
        let is_chosen =
            |row: &&Row| rest.checked_sub(weight(row)).map(|left| rest = left).is_none();
        &rows().find(is_chosen).expect("the number is below the sum").2
    }

    pub(super) fn apply(&mut self, sort: Sort, rule: &Rule) -> Option<Node> {
        match rule {
            Rule::Forms(forms) => Some(expand!(self, sort, self.pick(forms))),
            Rule::Code(make) => make(self),
        }
    }

    /// Follows a random rule of a table, which must have a `Basic` one that never gives up.
    pub(super) fn follow(&mut self, sort: Sort, table: &'static [Row]) -> Node {
        loop {
            let rule = self.choose(&[table]);
            if let Some(node) = self.apply(sort.clone(), rule) {
                return node;
            }
        }
    }
}
