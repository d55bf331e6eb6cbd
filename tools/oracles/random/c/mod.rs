//! Makes a random C program that has one meaning and comes to an end.
//!
//! - Expressions have no effects, so the order of evaluation does not matter.
//! - An operator that could overflow or trap has its operands cast, masked or tested first.
//! - Every object has a value before it is read, and every subscript is known to be in range.
//! - A pointer is only given objects that live at least as long as it does.
//! - Every loop counts its own iterations, and a function calls only earlier ones, or counts its depth.
//!
//! The programs include no header, and assume a little-endian target with 64-bit `long` and pointers.
//! A new construct is a [`Feature`] and a row in a table of `expression`, `statement` or `loops`.
//! Most rows are just text, in the notation of `template`.

/// Expands a template into a node of a sort. The further arguments fill the holes `$0`, `$1` and on.
macro_rules! expand {
    ($generator:expr, $sort:expr, $template:expr $(, $part:expr)* $(,)?) => {{
        let (template, parts) = ($template, vec![$(Node::from($part)),*]);
        $generator.expand($sort, template, parts)
    }};
}

mod constant;
mod declaration;
mod expression;
mod feature;
mod function;
mod jumps;
mod library;
mod loops;
mod memory;
mod place;
mod scope;
mod statement;
mod template;
mod types;

use fastrand::Rng;

use super::tree::{Node, Sort};
use feature::Swarm;
pub use feature::{Feature, PROBES};
use function::Function;
use place::Place;
use scope::Scope;
use types::Type;

struct Generator<'a> {
    rng: &'a mut Rng,
    swarm: Swarm,
    /// The few types that this program prefers, so that its objects often fit each other's pointers.
    palette: Vec<Type>,
    /// Types, objects and functions, each after those that it uses.
    definitions: Vec<Node>,
    globals: Vec<Place>,
    /// What `main` does first, to give large objects their values.
    setup: Vec<Node>,
    functions: Vec<Function>,
    scope: Scope,
    name_count: u32,
}

/// Makes a program that has none of the `missing` features.
pub fn program(rng: &mut Rng, missing: &[Feature]) -> Node {
    let mut generator = Generator {
        swarm: Swarm::random(rng, missing),
        rng,
        palette: Vec::new(),
        definitions: Vec::new(),
        globals: Vec::new(),
        setup: Vec::new(),
        functions: Vec::new(),
        scope: Scope::default(),
        name_count: 0,
    };
    generator.choose_palette();
    generator.define_globals();
    generator.define_functions();
    generator.define_main();
    library::with_helpers(generator.definitions)
}

impl Generator<'_> {
    fn fresh_name(&mut self, stem: &str) -> String {
        self.name_count += 1;
        format!("{stem}{}", self.name_count)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        super::pick(self.rng, choices)
    }

    fn one_in(&mut self, odds: u32) -> bool {
        super::one_in(self.rng, odds)
    }

    /// Says yes as often as this program likes the feature, and never if it lacks it.
    fn wants(&mut self, feature: Feature) -> bool {
        let weight = self.swarm.weight(feature);
        self.rng.u32(..weight + 4) < weight
    }

    /// One of the choices, as text that a reduction may drop, or else nothing.
    fn decoration(&mut self, feature: Feature, choices: &[&str]) -> Node {
        let is_wanted = self.wants(feature);
        Node::leaf(Sort::Optional, if is_wanted { self.pick(choices) } else { "" })
    }
}
