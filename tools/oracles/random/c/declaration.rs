//! Variables, their first values, and the statements that fold their last values into a checksum.

use super::place::{Need, Place};
use super::scope::Binding;
use super::types::Type;
use super::{Feature, Generator};
use crate::oracles::random::tree::{Node, Sort};

const LONGEST_INITIALIZER: u32 = 4;

/// Where a pointer `$1` to `$0` with the value `$2` may be kept, and how it is then named.
const POINTER_HOMES: [(&str, &str); 6] = [
    ("$0 *$1 = $2;", "@"),
    ("$0 *$1 = $2;", "@"),
    ("$0 *$1 = $2;", "@"),
    ("struct {int tag; $0 *at;} $1 = {1, $2};", "@.at"),
    ("$0 *$1[2] = {0, $2};", "@[1]"),
    ("$0 *$x = $2, **$1 = &$x;", "*@"),
];

impl Generator<'_> {
    pub(super) fn define_globals(&mut self) {
        for _ in 0..2 {
            let integer = Type::Integer(self.integer_type());
            self.define_global(integer);
        }
        for _ in 0..self.rng.u32(1..=3) {
            let ty = self.object_type();
            match () {
                _ if self.wants(Feature::Storage) => self.define_constant(ty),
                _ if self.wants(Feature::Pointers) && self.one_in(2) => self.define_pointer(),
                _ => drop(self.define_global(ty)),
            }
        }
    }

    pub(super) fn define_global(&mut self, ty: Type) -> Place {
        let choices = ["_Thread_local ", "_Alignas(32) ", "__attribute__((weak)) "];
        let storage = self.decoration(Feature::Storage, &choices);
        let linkage = if storage.is_nothing() && self.one_in(2) { "static " } else { "" };
        let name = self.fresh_name("g");
        let place = Place::variable(&name, ty.clone(), 0);
        let initializer = if ty.plain_size().is_some_and(|size| size > 16) {
            let fill = expand!(self, Sort::Statement, "fill(&$0, sizeof $0, $K);", &name);
            self.setup.push(fill);
            Node::nothing()
        } else {
            expand!(self, Sort::Optional, " = $0", self.initializer(&ty, true))
        };
        let (sort, declarator) = (Sort::Declaration(name.clone()), ty.declare(&name));
        let definition =
            expand!(self, sort, "$0$1$2$3;", linkage, storage, declarator, initializer);
        self.definitions.push(definition);
        self.globals.push(place.clone());
        place
    }

    fn define_constant(&mut self, ty: Type) {
        let name = self.fresh_name("c");
        let (sort, value) = (Sort::Declaration(name.clone()), self.initializer(&ty, true));
        let definition = expand!(self, sort, "static const $0 = $1;", ty.declare(&name), value);
        self.definitions.push(definition);
        self.globals.push(Place { is_writable: false, ..Place::variable(name, ty, 0) });
    }

    /// Defines an array and a pointer into it.
    fn define_pointer(&mut self) {
        let (element, length) = (self.element_type(), self.rng.u32(2..=4));
        let (array, name) = (self.fresh_name("g"), self.fresh_name("p"));
        let ty = element.clone().array(length + 1);
        let (sort, value) = (Sort::Declaration(array.clone()), self.initializer(&ty, true));
        let target = expand!(self, sort, "static $0 = $1;", ty.declare(&array), value);
        let (sort, form) = (Sort::Declaration(name.clone()), "$0$1 *$2 = $3 + 1;");
        let linkage = self.pick(&["", "static "]);
        let pointer = expand!(self, sort, form, linkage, element.name(), &name, &array);
        self.definitions.extend([target, pointer]);
        self.globals.push(Place::variable(array, ty, 0));
        self.globals.push(Place::variable(name, element.array(length), 0));
    }

    pub(super) fn initializer(&mut self, ty: &Type, is_constant: bool) -> Node {
        let items = match ty {
            Type::Integer(_) if is_constant => return self.constant(),
            Type::Real(_) if is_constant => return self.real_constant(),
            Type::Integer(_) => return self.integer_leaf(),
            Type::Real(_) => return self.real_leaf(),
            Type::Array(element, length) => {
                let count = if element.is_scalar() { LONGEST_INITIALIZER } else { 2 };
                let count = if self.one_in(4) { 1 } else { count.min(*length) };
                let item = |_| self.initializer(element, is_constant).within(Sort::Optional);
                (0..count).map(item).collect()
            }
            Type::Record(record) => {
                let mut items = Vec::new();
                for member in &record.members {
                    if items.is_empty() || !record.is_union && !self.one_in(5) {
                        let value = self.initializer(&member.ty, is_constant);
                        items.push(expand!(self, Sort::Optional, ".$0 = $1", &member.name, value));
                    }
                }
                items
            }
        };
        Node::new(Sort::Text, "{$0}", vec![Node::commas(items, "0")])
    }

    /// Declares a variable of any kind in the current block.
    pub(super) fn declaration(&mut self) -> Node {
        if self.wants(Feature::Pointers) && self.one_in(2) {
            return self.declare_pointer();
        } else if self.one_in(6) {
            return self.declare_index();
        }
        let ty = self.object_type();
        self.declare(ty)
    }

    pub(super) fn declare(&mut self, ty: Type) -> Node {
        let name = self.fresh_name("v");
        let place = Place::variable(&name, ty.clone(), self.scope.depth);
        let (sort, declarator) = (Sort::Declaration(name.clone()), ty.declare(&name));
        let node = match &ty {
            Type::Array(element, _) if element.is_scalar() && !self.one_in(3) => {
                self.declare_buffer(sort, &place)
            }
            _ if !self.scope.is_pure && self.wants(Feature::Storage) && self.one_in(3) => {
                expand!(self, sort, "static $0 = $1;", declarator, self.initializer(&ty, true))
            }
            Type::Array(..) => {
                expand!(self, sort, "$0 = $1;", declarator, self.initializer(&ty, false))
            }
            _ => expand!(self, sort, "$0 = $1;", declarator, self.value(&ty)),
        };
        self.bind(Binding::Place(place));
        node
    }

    /// Declares an array of scalars without an initializer, and fills it by statements.
    fn declare_buffer(&mut self, sort: Sort, array: &Place) -> Node {
        let ((element, length), name) = (array.elements(), array.node.clone());
        let form = match self.rng.u32(..3) {
            _ if !self.wants(Feature::StackArrays) => "$0 $1[$2]; $3",
            0 => "$0 *$1 = __builtin_alloca(($2 + $i) * sizeof($0)); $3",
            1 => "_Alignas(64) $0 $1[$2]; $3",
            _ => "$0 $1[$2 + $i]; $3",
        };
        let filling = if length <= LONGEST_INITIALIZER {
            let store = |index| {
                let value = self.initializer(&element, false);
                expand!(self, Sort::Text, "$0 = $1;", array.at(index).node, value)
            };
            Node::sequence(Sort::Text, (0..length).map(store).collect())
        } else {
            let forms = [
                "memset($0, 0, $1 * sizeof *$0);",
                "for (int $x = 0; $x < $1; $x++) $0[$x] = (short)$a + $x;",
                "for (unsigned long $x = $1; $x--;) $0[$x] = $a;",
            ];
            expand!(self, Sort::Text, self.pick(&forms), name.clone(), length)
        };
        expand!(self, sort, form, element.name(), name, length, filling)
    }

    fn declare_index(&mut self) -> Node {
        let (name, count) = (self.fresh_name("n"), self.pick(&[2, 3, 4, 8, 20]));
        let (sort, ty) = (Sort::Declaration(name.clone()), self.counter_type());
        let node = expand!(self, sort, "$0 $1 = $2;", ty, &name, self.index(count));
        self.bind(Binding::Index(name.into(), count));
        node
    }

    fn declare_pointer(&mut self) -> Node {
        let element = self.element_type();
        let length = if element.is_record() { 1 } else { self.pick(&[1, 2, 3, 4, 8]) };
        let Some(target) = self.choice_of_pointers(&element, length, Need::WRITE) else {
            return self.declare(element);
        };
        let (name, (form, access)) = (self.fresh_name("p"), self.pick(&POINTER_HOMES));
        let sort = Sort::Declaration(name.clone());
        let node = expand!(self, sort, form, element.name(), &name, target);
        let access = access.replace('@', &name);
        self.bind(Binding::Pointer(Place::variable(
            access,
            element.array(length),
            self.scope.depth,
        )));
        node
    }

    /// A pointer, which may lead to either of two objects.
    pub(super) fn choice_of_pointers(&mut self, ty: &Type, count: u32, need: Need) -> Option<Node> {
        let first = self.pointer(ty, count, need)?.node;
        if !self.one_in(4) {
            return Some(first);
        }
        Some(expand!(
            self,
            Sort::Operand,
            "$Q ? $0 : $1",
            first,
            self.pointer(ty, count, need)?.node
        ))
    }

    /// A statement that folds the scalar into the checksum.
    pub(super) fn observe(&mut self, scalar: Place) -> Node {
        let form = match scalar.ty {
            Type::Real(_) => "$h = $h * 31 + real_bits($0);",
            Type::Integer(integer) if integer.bits > 64 => "$h = $h * 31 + $0 + ($0 >> 63 >> 1);",
            _ => "$h = $h * 31 + $0;",
        };
        // A signed 128-bit sum could overflow.
        let value = match scalar.ty {
            Type::Integer(integer) if integer.bits > 64 => {
                expand!(self, Sort::Operand, "(unsigned __int128)$0", scalar.node)
            }
            _ => scalar.value(),
        };
        expand!(self, Sort::Statement, form, value)
    }

    /// The same for all scalars within a place.
    pub(super) fn observe_all(&mut self, place: Place) -> Node {
        match &place.ty {
            Type::Array(_, length) => {
                let counter = self.fresh_name("i");
                let body = self.observe_all(place.at(&counter));
                let form = "for (int $0 = 0; $0 < $1; $0++) { $2 }";
                expand!(self, Sort::Statement, form, counter, length, body)
            }
            Type::Record(record) => {
                let members = record.members.iter().map(|member| place.member(record, member));
                Node::sequence(
                    Sort::Statement,
                    members.map(|part| self.observe_all(part)).collect(),
                )
            }
            _ => self.observe(place),
        }
    }
}
