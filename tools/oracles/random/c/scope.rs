//! What may be used at the point where the generator is writing, and how much more it may write.

use super::Generator;
use super::place::Place;
use super::types::Type;
use crate::oracles::random::tree::Node;

/// No statement runs more often than this in one call of its function.
const MOST_REPEATS: u32 = 200;

#[derive(Clone)]
pub enum Binding {
    Place(Place),
    /// A pointer that may be given another target.
    Pointer(Place),
    /// An expression whose value is at least zero and less than the number.
    Index(Node, u32),
    /// A condition or a value that has been used before, for the optimizer to recognize.
    Condition(Node),
    Value(Node),
    /// A `break`, a `continue`, or a `goto` that leads forwards.
    Jump(String),
}

#[derive(Default)]
pub struct Scope {
    pub bindings: Vec<Binding>,
    /// The number of blocks around this point. Objects with static storage have depth zero.
    pub depth: u32,
    /// Whether the function writes only its own variables, so that expressions may call it.
    pub is_pure: bool,
    pub result: Option<Type>,
    /// How many more statements the function may have.
    pub statements_left: u32,
    /// How many more operators the expression may be deep.
    pub levels_left: u32,
    /// How often this point can be reached in one call.
    pub repeats: u32,
    /// How many statements one call can run, with those of its callees.
    pub cost: u32,
    /// In the body of a loop over arrays, the elements that it is at.
    pub elements: Vec<Place>,
}

impl Generator<'_> {
    pub(super) fn bind(&mut self, binding: Binding) {
        self.scope.bindings.push(binding);
    }

    /// Runs `write` in a new block, whose bindings end with it.
    pub(super) fn in_block<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.scope.bindings.len();
        self.scope.depth += 1;
        let result = write(self);
        self.scope.depth -= 1;
        self.scope.bindings.truncate(count);
        result
    }

    /// The same for a block that runs up to `count` times, unless that would be too often.
    pub(super) fn repeated(
        &mut self,
        count: u32,
        write: impl FnOnce(&mut Self) -> Option<Node>,
    ) -> Option<Node> {
        let outer = self.scope.repeats;
        if outer * count > MOST_REPEATS {
            return None;
        }
        self.scope.repeats *= count;
        let result = self.in_block(write);
        self.scope.repeats = outer;
        result
    }

    /// One of the bindings that `select` takes. Recent ones are likelier.
    pub(super) fn binding<T: Clone>(&mut self, select: fn(&Binding) -> Option<&T>) -> Option<T> {
        let choices: Vec<_> = self.scope.bindings.iter().filter_map(select).collect();
        pick_recent(self.rng, &choices).cloned()
    }
}

pub fn pick_recent<T: Copy>(rng: &mut fastrand::Rng, choices: &[T]) -> Option<T> {
    let reach = if rng.bool() { choices.len().min(3) } else { choices.len() };
    (reach > 0).then(|| choices[choices.len() - 1 - rng.usize(..reach)])
}
