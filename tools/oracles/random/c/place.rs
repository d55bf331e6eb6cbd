//! Lvalues and pointers: the ways from a variable to a part of it, and subscripts that stay in range.

use super::scope::{Binding, pick_recent};
use super::types::{Member, Record, Type};
use super::{Feature, Generator};
use crate::oracles::random::tree::{Node, Sort};

/// Ways to name element `$1` of the `$2` elements of type `$3` that `$0` points at.
const ELEMENTS: [&str; 12] = [
    "*($0 + $1)",
    "*($1 + $0)",
    "$1[$0]",
    "*&$0[$1]",
    "*($0 + $2 - 1 - $1)",
    "*(&$0[$2 - 1] - $1)",
    "($0 + $2)[-1 - (long)$1]",
    "($0 + $2)[~(int)$1]",
    "($0 + $2 / 2)[(int)$1 - $2 / 2]",
    "*($3 *)((char *)$0 + $1 * sizeof($3))",
    "*($3 *)((unsigned long)$0 + sizeof($3) * $1)",
    "$0[&$0[$1] - $0]",
];

/// Ways for the pointer `$0` to `$1` to come back as itself, which hide where it points.
const DETOURS: [&str; 8] = [
    "($1 *)same($0)",
    "($1 *)advance($0, 0)",
    "($1 *)advance(advance($0, 1), -1)",
    "($1 *)memmove($0, $0, 0)",
    "($1 *)((unsigned long)$0 + (unsigned long)$a - (unsigned long)$a)",
    "($1 *)((unsigned long)$0 ^ (unsigned long)$a ^ (unsigned long)$a)",
    "(union {unsigned long bits; $1 *at;}){(unsigned long)$0}.at",
    "(struct {long tag; $1 *at;}){$a, $0}.at",
];

/// An lvalue. A pointer counts as the array of those elements that it is known to reach.
#[derive(Clone)]
pub struct Place {
    pub node: Node,
    pub ty: Type,
    /// It lives at least as long as the block of this depth.
    pub depth: u32,
    pub is_writable: bool,
    /// It is neither a bit-field nor inside a union or a packed struct.
    pub is_addressable: bool,
}

/// What a place is needed for.
#[derive(Clone, Copy)]
pub struct Need {
    pub writes: bool,
    pub takes_address: bool,
    /// It must live as long as the block of this depth.
    pub depth: u32,
}

impl Need {
    pub const READ: Need = Need { writes: false, takes_address: false, depth: u32::MAX };
    pub const WRITE: Need = Need { writes: true, ..Need::READ };
}

pub type Wanted<'a> = &'a dyn Fn(&Type) -> bool;

impl Place {
    pub fn variable(name: impl ToString, ty: Type, depth: u32) -> Place {
        let node = Node::leaf(Sort::Operand, name);
        Place { node, ty, depth, is_writable: true, is_addressable: true }
    }

    /// A part of this place, or another way to it.
    pub fn derive(&self, node: Node, ty: Type) -> Place {
        Place { node, ty, ..*self }
    }

    pub fn member(&self, record: &Record, member: &Member) -> Place {
        let form = format!("$0.{}", member.name);
        let node = Node::new(Sort::Operand, form, vec![self.node.clone()]);
        let is_addressable = self.is_addressable && is_open(record, member);
        Place { is_addressable, ..self.derive(node, member.ty.clone()) }
    }

    /// The type and the number of an array's elements.
    pub fn elements(&self) -> (Type, u32) {
        let Type::Array(element, length) = &self.ty else { unreachable!("it is an array") };
        ((**element).clone(), *length)
    }

    pub fn at(&self, index: impl Into<Node>) -> Place {
        let node = Node::new(Sort::Operand, "$0[$1]", vec![self.node.clone(), index.into()]);
        self.derive(node, self.elements().0)
    }

    /// The cast gives a bit-field one type under all compilers, and keeps an assignment from reading
    /// straight from a member of a union that overlaps its target.
    pub fn value(self) -> Node {
        let sort = if self.ty.is_real() { Sort::Real } else { Sort::Integer };
        let form =
            if self.is_addressable { "$0".into() } else { format!("({})$0", self.ty.name()) };
        Node::new(sort, form, vec![self.node])
    }
}

fn is_open(record: &Record, member: &Member) -> bool {
    !record.is_union && !record.is_packed && member.width.is_none()
}

fn leads_to(record: &Record, member: &Member, wanted: Wanted, need: Need) -> bool {
    (!need.takes_address || is_open(record, member)) && contains(&member.ty, wanted, need)
}

fn contains(ty: &Type, wanted: Wanted, need: Need) -> bool {
    wanted(ty)
        || match ty {
            Type::Array(element, _) => contains(element, wanted, need),
            Type::Record(record) => {
                record.members.iter().any(|member| leads_to(record, member, wanted, need))
            }
            _ => false,
        }
}

impl Generator<'_> {
    /// A place of a wanted type, within something that is in scope.
    pub(super) fn place(&mut self, wanted: Wanted, need: Need) -> Option<Place> {
        let is_pure = self.scope.is_pure;
        let globals = self.globals.iter().filter(|_| !(is_pure && need.writes));
        let locals = self.scope.bindings.iter().filter_map(|binding| match binding {
            Binding::Place(place) | Binding::Pointer(place) => Some(place),
            _ => None,
        });
        let suits = |place: &&Place| {
            (place.is_writable || !need.writes)
                && (place.is_addressable || !need.takes_address)
                && place.depth <= need.depth
                && contains(&place.ty, wanted, need)
        };
        let roots: Vec<_> = globals.chain(locals).filter(suits).collect();
        let root = pick_recent(self.rng, &roots)?.clone();
        Some(self.part_of(root, wanted, need))
    }

    pub(super) fn part_of(&mut self, mut place: Place, wanted: Wanted, need: Need) -> Place {
        while !wanted(&place.ty) {
            place = match &place.ty {
                Type::Record(record) => {
                    let suits = |member: &&Member| leads_to(record, member, wanted, need);
                    let members: Vec<_> = record.members.iter().filter(suits).collect();
                    place.member(record, self.pick(&members))
                }
                _ => self.element(&place),
            };
        }
        place
    }

    pub(super) fn element(&mut self, array: &Place) -> Place {
        let (element, length) = array.elements();
        let index = self.index(length);
        let is_row = matches!(element, Type::Array(..));
        if is_row || !array.is_addressable || !self.wants(Feature::PointerArithmetic) {
            return array.at(index);
        }
        let (form, pointer) = (self.pick(&ELEMENTS), array.node.clone());
        let node = expand!(self, Sort::Operand, form, pointer, index, length, element.name());
        array.derive(node, element)
    }

    pub(super) fn integer_target(&mut self) -> Place {
        let target = self.place(&Type::is_integer, Need::WRITE);
        let target = target.expect("every function has an integer variable");
        if !target.node.parts.is_empty() && self.wants(Feature::Repetition) {
            self.bind(Binding::Place(target.clone()));
        }
        target
    }

    /// A pointer to `length` elements. If nothing in scope has them, a new global object does.
    pub(super) fn pointer(&mut self, element: &Type, length: u32, need: Need) -> Option<Place> {
        let mut pointer = self.direct_pointer(element, length, need)?;
        if self.wants(Feature::Detours) {
            pointer.node =
                expand!(self, Sort::Operand, self.pick(&DETOURS), pointer.node, element.name());
        }
        Some(pointer)
    }

    fn direct_pointer(&mut self, element: &Type, length: u32, need: Need) -> Option<Place> {
        let need = Need { takes_address: true, ..need };
        let is_long_enough = |ty: &Type| matches!(ty, Type::Array(own, count) if **own == *element && *count >= length);
        let ty = element.clone().array(length);
        if length == 1
            && let Some(object) = self.place(&|ty| ty == element, need)
        {
            return Some(
                object.derive(expand!(self, Sort::Operand, "&$0", object.node.clone()), ty),
            );
        }
        let array = match self.place(&is_long_enough, need) {
            Some(array) => array,
            None if need.writes && self.scope.is_pure => return None,
            None => {
                let spare = self.pick(&[0, 1, 4, 9]);
                self.define_global(element.clone().array(length + spare))
            }
        };
        let spare = array.elements().1 - length;
        if spare == 0 || self.one_in(3) {
            return Some(array.derive(array.node.clone(), ty));
        }
        let form = self.pick(&["$0 + $1", "$0 + $1", "&$0[$1]", "$0 + $2 - $1"]);
        let node =
            expand!(self, Sort::Operand, form, array.node.clone(), self.index(spare + 1), spare);
        Some(array.derive(node, ty))
    }

    /// An expression whose value is at least zero and less than `count`.
    pub(super) fn index(&mut self, count: u32) -> Node {
        let sort = Sort::Index(count);
        if count == 1 || self.one_in(4) {
            let any = self.rng.u32(..count);
            return Node::leaf(sort, self.pick(&[0, count - 1, any, any]));
        }
        let fits = |binding: &'_ Binding| match binding {
            Binding::Index(node, own) if *own <= count => Some((node.clone(), *own)),
            _ => None,
        };
        let known: Vec<_> = self.scope.bindings.iter().filter_map(fits).collect();
        match pick_recent(self.rng, &Vec::from_iter(&known)) {
            Some((node, own)) if !self.one_in(6) => self.linear_index(node.clone(), *own, count),
            _ if self.scope.levels_left == 0 => Node::leaf(sort, self.rng.u32(..count)),
            _ => {
                let forms = ["(unsigned)$0 % $1", "$0 & $2", "(unsigned)$0 < $1 ? (int)$0 : 0"];
                let value = self.deeper(Self::integer_leaf);
                expand!(self, sort, self.pick(&forms), value, count, (1 << count.ilog2()) - 1)
            }
        }
    }

    /// Scales, shifts or mirrors an index that is below `own`, within the room that `count` leaves.
    fn linear_index(&mut self, index: Node, own: u32, count: u32) -> Node {
        let (sort, spare) = (Sort::Index(count), count - own);
        let any = self.rng.u32(..=spare);
        let shift = self.pick(&[spare.min(1), spare, any]);
        match self.rng.u32(..8) {
            0 if shift > 0 => expand!(self, sort, "$0 + $1", index, shift),
            1 => expand!(self, sort, "$0 - $1", own - 1 + shift, index),
            2 if spare > 0 => expand!(self, sort, "$0 + $1", index, self.index(spare + 1)),
            3 if count >= 2 * own => {
                let scale = self.rng.u32(2..=(count / own).min(9));
                expand!(self, sort, "$0 * $1 + $2", index, scale, self.index(scale))
            }
            _ => index.within(sort),
        }
    }
}
