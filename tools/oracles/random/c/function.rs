//! Functions and calls.
//!
//! Each function folds what it sees into its variable `hash`. A pure function returns that; any other
//! adds it to the global `total`, which `main` prints after each of its calls.

use super::place::{Need, Place, Wanted};
use super::scope::{Binding, Scope};
use super::types::Type;
use super::{Feature, Generator};
use crate::oracles::random::tree::{Node, Sort};

/// The most statements that one call site may run, with all of its repeats.
const DEAREST_CALL: u32 = 1000;
const DEEPEST_RECURSION: u32 = 4;
const ROUNDS: u32 = 3;
const NOINLINE: &str = "__attribute__((noinline)) ";

#[derive(Clone)]
enum Parameter {
    Value(Type),
    /// An integer that is at least zero and less than this.
    Index(u32),
    /// A pointer to so many elements.
    Pointer(Type, u32),
}

#[derive(Clone)]
pub struct Function {
    name: String,
    parameters: Vec<(String, Parameter)>,
    result: Option<Type>,
    is_pure: bool,
    cost: u32,
    is_called: bool,
}

impl Generator<'_> {
    pub(super) fn define_functions(&mut self) {
        let calls =
            [Feature::Calls, Feature::RegisterPressure].iter().any(|&one| self.swarm.has(one));
        for _ in 0..if calls { self.rng.u32(1..=3) } else { 0 } {
            let (is_pure, size) = (self.one_in(2), self.pick(&[0, 1, 2, 4]));
            self.define_function(is_pure, size);
        }
        for _ in 0..if calls { 1 } else { self.rng.u32(1..=2) } {
            let size = self.pick(&[3, 5, 8, 12]);
            self.define_function(false, size);
        }
    }

    fn enter_function(&mut self, is_pure: bool, result: Option<Type>, size: u32) {
        let levels_left = self.pick(&[1, 1, 2, 2, 3]);
        self.scope = Scope {
            depth: 1,
            repeats: 1,
            cost: 1,
            statements_left: size,
            is_pure,
            result,
            levels_left,
            ..Scope::default()
        };
    }

    fn define_function(&mut self, is_pure: bool, size: u32) {
        let result = match is_pure {
            true => Some(self.scalar_type()),
            false => (!self.one_in(4)).then(|| self.element_type()),
        };
        self.enter_function(is_pure, result.clone(), size);
        let most = if self.wants(Feature::RegisterPressure) { 11 } else { 4 };
        let (parameters, declarations) =
            (0..self.rng.u32(1..=most)).map(|_| self.parameter()).unzip();
        let name = self.fresh_name("f");
        let mut function =
            Function { name, parameters, result, is_pure, cost: 0, is_called: false };
        let mut declarations: Vec<Node> = declarations;
        let is_recursive = self.wants(Feature::Recursion);
        if is_recursive {
            function.parameters.push(("depth".into(), Parameter::Index(DEEPEST_RECURSION)));
            declarations.push("int depth".into());
        }
        let body = self.function_body(&function, size, is_recursive);
        function.cost = self.scope.cost * if is_recursive { DEEPEST_RECURSION } else { 1 };
        let result = function.result.as_ref().map_or("void".into(), Type::name);
        let (sort, form) = (Sort::Declaration(function.name.clone()), "$0$1 $2($3) { $4 }");
        let (specifiers, list) =
            (self.specifiers(size, is_recursive), Node::commas(declarations, "void"));
        let definition = expand!(self, sort, form, specifiers, result, &function.name, list, body);
        self.definitions.push(definition);
        self.functions.push(function);
    }

    fn specifiers(&mut self, size: u32, is_recursive: bool) -> Node {
        let unusual = [
            "__attribute__((weak)) ",
            "__attribute__((cold)) ",
            "static __attribute__((noinline)) ",
            "__attribute__((visibility(\"hidden\"))) ",
            "static __attribute__((used)) ",
            if self.scope.is_pure { "__attribute__((pure, noinline)) " } else { "extern " },
            if is_recursive {
                "static inline "
            } else {
                "static inline __attribute__((always_inline)) "
            },
        ];
        let jumps = [Feature::Gotos, Feature::Switches, Feature::LongJumps];
        let may_be_forced_inline = !jumps.iter().any(|&feature| self.swarm.has(feature));
        let text = match () {
            _ if self.wants(Feature::Attributes) => {
                self.pick(&unusual[..6 + usize::from(may_be_forced_inline)])
            }
            _ if size > 2 => self.pick(&[NOINLINE, NOINLINE, "", "static "]),
            _ => self.pick(&[NOINLINE, "", "static ", "static inline "]),
        };
        Node::leaf(Sort::Optional, text)
    }

    /// Makes a parameter and its declaration, and brings it into scope.
    fn parameter(&mut self) -> ((String, Parameter), Node) {
        let name = self.fresh_name("a");
        let (parameter, text, binding) =
            if self.wants(Feature::Pointers) || self.wants(Feature::ArrayLoops) {
                let element = self.element_type();
                let length = match () {
                    _ if element.is_record() => self.rng.u32(1..=3),
                    _ if self.swarm.has(Feature::ArrayLoops) => 54,
                    _ => self.pick(&[1, 2, 4, 8, 24]),
                };
                let text = element.declare(&format!("*{name}"));
                let place = Place::variable(&name, element.clone().array(length), 1);
                let binding = match self.scope.is_pure {
                    true => Binding::Place(Place { is_writable: false, ..place }),
                    false => Binding::Pointer(place),
                };
                (Parameter::Pointer(element, length), text, binding)
            } else if self.one_in(3) {
                let (count, ty) = (self.pick(&[2, 3, 4, 8, 16]), self.counter_type());
                (
                    Parameter::Index(count),
                    format!("{ty} {name}"),
                    Binding::Index(Node::from(&name), count),
                )
            } else {
                let ty = if self.one_in(2) { self.scalar_type() } else { self.element_type() };
                let binding = Binding::Place(Place::variable(&name, ty.clone(), 1));
                (Parameter::Value(ty.clone()), ty.declare(&name), binding)
            };
        self.bind(binding);
        ((name.clone(), parameter), Node::leaf(Sort::Declaration(name), text))
    }

    fn function_body(&mut self, function: &Function, size: u32, is_recursive: bool) -> Node {
        let mut items = vec![Node::leaf(Sort::Optional, "unsigned long hash = 0;")];
        if self.wants(Feature::EarlyExits) {
            items.push(expand!(self, Sort::Statement, "if ($Q) { $0 }", self.return_statement()));
        }
        let mut variables = Vec::new();
        let pressure =
            if size > 2 && self.wants(Feature::RegisterPressure) { self.rng.u32(5..18) } else { 0 };
        for count in 0..=pressure {
            let ty =
                if count == 0 { Type::Integer(self.integer_type()) } else { self.scalar_type() };
            items.push(self.declare(ty));
            variables.extend(self.scope.bindings.last().cloned());
        }
        if size > 0 {
            let declarations = self.rng.usize(..=size.min(3) as usize);
            items.push(self.block_items(declarations, size));
        }
        for variable in variables {
            if let Binding::Place(place) = variable {
                items.push(self.observe(place));
            }
        }
        items.extend(is_recursive.then(|| self.recursion(function)));
        items.push(self.return_statement());
        Node::sequence(Sort::Text, items)
    }

    fn recursion(&mut self, function: &Function) -> Node {
        let mut arguments = self.arguments(function);
        *arguments.last_mut().expect("the last is the depth") = "depth - 1".into();
        let call =
            expand!(self, Sort::Operand, "$0($1)", &function.name, Node::commas(arguments, ""));
        let (step, word) = match function.result {
            Some(Type::Integer(integer)) if self.one_in(2) => {
                ("$1 $x = $A; return $x $P ($1)$0;", integer.unsigned_word())
            }
            Some(_) => ("return $0;", ""),
            None => (self.pick(&["$0; return;", "$0;"]), ""),
        };
        let report = if function.is_pure { "" } else { "total += $h; " };
        expand!(self, Sort::Statement, &format!("if (depth > 0) {{ {report}{step} }}"), call, word)
    }

    pub(super) fn return_statement(&mut self) -> Node {
        let (result, is_pure) = (self.scope.result.clone(), self.scope.is_pure);
        let value = match &result {
            Some(Type::Real(_)) if is_pure => expand!(self, Sort::Real, "$F + $h % 1021"),
            Some(_) if is_pure => {
                expand!(self, Sort::Integer, self.pick(&["$A ^ $h % 65521", "$A ^ $h", "$A"]))
            }
            Some(ty) => {
                match self.wants(Feature::Calls).then(|| self.call(&|other| other.result == result))
                {
                    Some(Some((call, _))) => call,
                    _ if ty.is_integer() && self.one_in(3) => self.constant(),
                    _ => self.value(ty),
                }
            }
            None => Node::nothing(),
        };
        let report =
            Node::leaf(Sort::Statement, if is_pure { "" } else { "total = total * 33 + hash;" });
        expand!(self, Sort::Text, "$0 return $1;", report, value)
    }

    fn arguments(&mut self, function: &Function) -> Vec<Node> {
        let need = if function.is_pure { Need::READ } else { Need::WRITE };
        let mut argument = |parameter: &Parameter| match parameter {
            Parameter::Value(ty) => self.deeper(|generator| generator.value(ty)),
            Parameter::Index(count) => self.index(*count),
            Parameter::Pointer(element, length) => {
                let pointer = self.pointer(element, *length, need);
                pointer.expect("only a pure function can lack one, and it calls pure ones").node
            }
        };
        let parameters = function.parameters.iter();
        parameters.map(|(name, one)| argument(one).within(Sort::Companion(name.clone()))).collect()
    }

    /// A call of an earlier function, and the type of its result.
    fn call(&mut self, suits: &dyn Fn(&Function) -> bool) -> Option<(Node, Option<Type>)> {
        let is_cheap = |function: &Function| function.cost * self.scope.repeats <= DEAREST_CALL;
        let numbers = 0..self.functions.len();
        let fit =
            numbers.filter(|&one| suits(&self.functions[one]) && is_cheap(&self.functions[one]));
        let number = self.rng.choice(fit.collect::<Vec<_>>())?;
        Some(self.call_of(number))
    }

    fn call_of(&mut self, number: usize) -> (Node, Option<Type>) {
        self.functions[number].is_called = true;
        let function = self.functions[number].clone();
        self.scope.cost += function.cost * self.scope.repeats;
        let form = match self.rng.u32(..8) {
            0 if self.swarm.has(Feature::Pointers) => "((__typeof__($0) *)same($0))($1)",
            1 if self.swarm.has(Feature::Pointers) => "(*(__typeof__($0) *[]){$0})($1)",
            _ => "$0($1)",
        };
        let arguments = Node::commas(self.arguments(&function), "");
        (expand!(self, Sort::Operand, form, &function.name, arguments), function.result)
    }

    pub(super) fn pure_call(&mut self, wanted: Wanted, sort: Sort) -> Option<Node> {
        let suits =
            |function: &Function| function.is_pure && function.result.as_ref().is_some_and(wanted);
        Some(self.call(&suits)?.0.within(sort))
    }

    pub(super) fn call_statement(&mut self) -> Option<Node> {
        let call = self.call(&|_| true)?;
        Some(self.use_result(call))
    }

    /// The result goes to a variable first, since the callee may change what the target depends on.
    fn use_result(&mut self, (call, result): (Node, Option<Type>)) -> Node {
        let Some(ty) = result.filter(|_| !self.one_in(8)) else {
            return expand!(self, Sort::Statement, "$0;", call);
        };
        let name = self.fresh_name("t");
        let target = self.one_in(2).then(|| self.place(&|own| *own == ty, Need::WRITE)).flatten();
        let usage = match target {
            Some(target) => expand!(self, Sort::Statement, "$0 = $1;", target.node, &name),
            None => self.last_look(Place::variable(&name, ty.clone(), self.scope.depth)),
        };
        expand!(self, Sort::Statement, "{ $0 = $1; $2 }", ty.declare(&name), call, usage)
    }

    pub(super) fn define_main(&mut self) {
        self.enter_function(false, None, 0);
        self.scope.levels_left = 1;
        let calls = self.in_block(|generator| {
            generator.bind(Binding::Index("round".into(), ROUNDS));
            let mut calls = Vec::new();
            for number in (0..generator.functions.len()).rev() {
                if !generator.functions[number].is_called {
                    let call = generator.call_of(number);
                    calls.push(generator.use_result(call));
                }
            }
            Node::sequence(Sort::Statement, calls)
        });
        let written: Vec<_> =
            self.globals.iter().filter(|place| place.is_writable).cloned().collect();
        let looks = written.into_iter().map(|place| self.digest(place)).collect();
        let setup = Node::sequence(Sort::Statement, std::mem::take(&mut self.setup));
        let form = "for (int round = 0; round < $0; round++) { $1 }";
        let rounds = expand!(self, Sort::Statement, form, ROUNDS, calls);
        let form = "int main(void) { unsigned long hash = 0; $0 $1 $2 printf(\"%lx %lx\\n\", total, hash); }";
        let main =
            expand!(self, Sort::Text, form, setup, rounds, Node::sequence(Sort::Statement, looks));
        self.definitions.push(main);
    }

    /// A call is quicker to compile than a loop, but it lets the object's address escape.
    fn digest(&mut self, global: Place) -> Node {
        match global.ty.plain_size() {
            Some(size) if !global.ty.is_scalar() && !self.one_in(5) => {
                expand!(self, Sort::Statement, "$h = digest($h, $0, $1);", global.node, size)
            }
            _ => self.observe_all(global),
        }
    }
}
