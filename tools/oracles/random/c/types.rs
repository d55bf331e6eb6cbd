//! The types of objects, and the making of random structs and unions.

use std::rc::Rc;

use super::{Feature, Generator};
use crate::oracles::random::tree::{Node, Sort};

#[derive(Clone, PartialEq)]
pub enum Type {
    Integer(Integer),
    Real(&'static str),
    Array(Rc<Type>, u32),
    Record(Rc<Record>),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Integer {
    pub name: &'static str,
    pub bits: u32,
}

#[derive(PartialEq)]
pub struct Record {
    pub name: String,
    pub members: Vec<Member>,
    /// The members of a union all have one size and no padding, so each may be read after any other.
    pub is_union: bool,
    pub is_packed: bool,
}

#[derive(PartialEq)]
pub struct Member {
    pub name: String,
    pub ty: Type,
    pub width: Option<u32>,
}

const fn integer(name: &'static str, bits: u32) -> Integer {
    Integer { name, bits }
}

pub const BYTE: Integer = integer("unsigned char", 8);
const BOOL: Integer = integer("_Bool", 1);
const WIDEST: [Integer; 2] = [integer("__int128", 128), integer("unsigned __int128", 128)];
pub const INTEGERS: [Integer; 10] = [
    integer("int", 32),
    integer("unsigned", 32),
    integer("long", 64),
    integer("unsigned long", 64),
    integer("char", 8),
    integer("signed char", 8),
    BYTE,
    integer("short", 16),
    integer("unsigned short", 16),
    integer("long long", 64),
];

impl Integer {
    /// An unsigned type in which arithmetic on this one can be done without overflow.
    pub fn unsigned_word(self) -> &'static str {
        match self.bits {
            ..=32 => "unsigned",
            64 => "unsigned long",
            _ => "unsigned __int128",
        }
    }
}

impl Type {
    pub fn array(self, length: u32) -> Type {
        Type::Array(Rc::new(self), length)
    }

    pub fn declare(&self, declarator: &str) -> String {
        match self {
            Type::Integer(Integer { name, .. }) | Type::Real(name) => {
                format!("{name} {declarator}")
            }
            Type::Array(element, length) => element.declare(&format!("{declarator}[{length}]")),
            Type::Record(record) => format!("{} {declarator}", record.name),
        }
    }

    pub fn name(&self) -> String {
        self.declare("").trim_end().to_owned()
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Type::Integer(_))
    }

    pub fn is_real(&self) -> bool {
        matches!(self, Type::Real(_))
    }

    pub fn is_scalar(&self) -> bool {
        self.is_integer() || self.is_real()
    }

    /// Whether this is an array of several scalars.
    pub fn is_row(&self) -> bool {
        matches!(self, Type::Array(element, 2..) if element.is_scalar())
    }

    pub fn is_record(&self) -> bool {
        matches!(self, Type::Record(_))
    }

    /// The size of a type that has no padding and for which any bytes are a value.
    pub fn plain_size(&self) -> Option<u32> {
        match self {
            Type::Integer(integer) if *integer != BOOL => Some(integer.bits / 8),
            Type::Array(element, length) => Some(element.plain_size()? * length),
            _ => None,
        }
    }
}

impl Generator<'_> {
    pub(super) fn choose_palette(&mut self) {
        for _ in 0..self.rng.u32(1..=3) {
            let integer = Type::Integer(self.any_integer_type());
            self.palette.push(integer);
        }
        for _ in 0..2 {
            if self.wants(Feature::Reals) {
                let real = Type::Real(self.real_type());
                self.palette.push(real);
            }
            if self.wants(Feature::Unions) {
                let union = self.define_union();
                self.palette.push(union);
            }
            if self.wants(Feature::Records) {
                let record = self.define_struct();
                self.palette.push(record);
            }
        }
    }

    fn any_integer_type(&mut self) -> Integer {
        match () {
            _ if self.wants(Feature::Int128) => self.pick(&WIDEST),
            _ if self.one_in(30) => BOOL,
            _ => self.pick(&INTEGERS),
        }
    }

    pub(super) fn integer_type(&mut self) -> Integer {
        match self.element_type() {
            Type::Integer(integer) if !self.wants(Feature::MixedWidths) => integer,
            _ => self.any_integer_type(),
        }
    }

    pub(super) fn real_type(&mut self) -> &'static str {
        if self.wants(Feature::LongDouble) {
            "long double"
        } else {
            self.pick(&["float", "double"])
        }
    }

    pub(super) fn scalar_type(&mut self) -> Type {
        match self.element_type() {
            real @ Type::Real(_) => real,
            _ => Type::Integer(self.integer_type()),
        }
    }

    /// Any type but an array.
    pub(super) fn element_type(&mut self) -> Type {
        self.palette[self.rng.usize(..self.palette.len())].clone()
    }

    pub(super) fn object_type(&mut self) -> Type {
        let element = if self.one_in(3) { self.scalar_type() } else { self.element_type() };
        if !self.wants(Feature::Arrays) {
            return element;
        }
        match self.rng.u32(..8) {
            _ if element.is_record() => element.array(self.rng.u32(1..=3)),
            0 => element.array(self.rng.u32(2..=5)).array(self.rng.u32(2..=4)),
            1..=4 => element.array(self.rng.u32(2..=4)),
            _ => element.array(self.pick(&[5, 8, 10, 16, 24, 33, 40, 64, 100])),
        }
    }

    fn define_struct(&mut self) -> Type {
        let members = (0..self.rng.u32(1..=5)).map(|_| self.member()).collect();
        let packing = if self.wants(Feature::Packing) { self.rng.u32(1..=3) } else { 0 };
        let template = match packing {
            0 => "struct $0 { $1 };",
            1 => "struct __attribute__((packed)) $0 { $1 };",
            2 => "_Pragma(\"pack(push, 2)\") struct $0 { $1 }; _Pragma(\"pack(pop)\")",
            _ => "struct __attribute__((packed, aligned(4))) $0 { $1 };",
        };
        self.define_record(template, members, false, packing > 0)
    }

    fn member(&mut self) -> Member {
        let name = self.fresh_name("m");
        if self.wants(Feature::BitFields) {
            let integer = self.pick(&INTEGERS);
            let width = Some(self.rng.u32(1..=integer.bits));
            return Member { name, ty: Type::Integer(integer), width };
        }
        let ty = match self.rng.u32(..6) {
            0 => self.scalar_type().array(self.pick(&[2, 3, 4, 9, 40])),
            1 | 2 => self.element_type(),
            _ => self.scalar_type(),
        };
        Member { name, ty, width: None }
    }

    fn define_union(&mut self) -> Type {
        let bits = self.pick(&[32, 64, 64, 128]);
        let member = |_| {
            let fitting: Vec<_> = INTEGERS.into_iter().filter(|one| one.bits <= bits).collect();
            let integer = self.pick(&fitting);
            let (element, length) = (Type::Integer(integer), bits / integer.bits);
            let ty = if length == 1 { element } else { element.array(length) };
            Member { name: self.fresh_name("m"), ty, width: None }
        };
        let members = (0..3).map(member).collect();
        self.define_record("union $0 { $1 };", members, true, false)
    }

    fn define_record(
        &mut self,
        template: &str,
        members: Vec<Member>,
        is_union: bool,
        is_packed: bool,
    ) -> Type {
        let declare = |member: &Member| {
            let width = member.width.map_or(String::new(), |width| format!(" : {width}"));
            let text = format!("{}{width};", member.ty.declare(&member.name));
            Node::leaf(Sort::Declaration(member.name.clone()), text)
        };
        let body = Node::sequence(Sort::Text, members.iter().map(declare).collect());
        let tag = self.fresh_name("r");
        let definition = expand!(self, Sort::Declaration(tag.clone()), template, &tag, body);
        self.definitions.push(definition);
        let name = format!("{} {tag}", if is_union { "union" } else { "struct" });
        Type::Record(Rc::new(Record { name, members, is_union, is_packed }))
    }
}
