//! The types of Core, with their sizes on x86-64 and the rules that relate them (6.2.5, 6.2.7).

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

/// The size of a pointer, and the unit in which arguments are passed.
pub const WORD: usize = 8;

/// The most bytes in an object, in a function's frame and in all of a program's static data.
pub const SIZE_LIMIT: usize = 1 << 30;

/// An integer type. The order is that of rank, with each unsigned type after its signed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Integer {
    Bool,
    Char,
    SignedChar,
    UnsignedChar,
    Short,
    UnsignedShort,
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
}

use Integer::*;

impl Integer {
    #[inline]
    pub fn size(self) -> usize {
        match self {
            Bool | Char | SignedChar | UnsignedChar => 1,
            Short | UnsignedShort => 2,
            Int | UnsignedInt => 4,
            Long | UnsignedLong | LongLong | UnsignedLongLong => 8,
        }
    }

    #[inline]
    pub fn bits(self) -> u32 {
        self.size() as u32 * u8::BITS
    }

    #[inline]
    pub fn is_signed(self) -> bool {
        matches!(self, Char | SignedChar | Short | Int | Long | LongLong)
    }

    /// Converts `value` to this type. A value of any type is held in 64 bits, sign-extended if
    /// the type is signed.
    #[inline]
    pub fn wrap(self, value: i64) -> i64 {
        let spare = i64::BITS - self.bits();
        match self {
            Bool => (value != 0).into(),
            _ if self.is_signed() => value << spare >> spare,
            _ => ((value as u64) << spare >> spare) as i64,
        }
    }

    /// Returns the number that the bits of a value of this type stand for.
    pub fn exact(self, value: i64) -> i128 {
        if self.is_signed() { value.into() } else { (value as u64).into() }
    }

    pub(crate) fn holds(self, number: i128) -> bool {
        self.exact(self.wrap(number as i64)) == number
    }

    pub(crate) fn promoted(self) -> Integer {
        self.max(Int)
    }

    /// Returns the type that the usual arithmetic conversions give (6.3.1.8).
    pub(crate) fn common(self, other: Integer) -> Integer {
        match (self.min(other), self.max(other)) {
            (UnsignedLong, LongLong) => UnsignedLongLong,
            (_, higher) => higher.promoted(),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        const NAMES: &str = "_Bool,char,signed char,unsigned char,short,unsigned short,int,\
            unsigned int,long,unsigned long,long long,unsigned long long";
        formatter.write_str(NAMES.split(',').nth(*self as usize).unwrap_or_default())
    }
}

/// A type with its qualifiers. Those of an array stand on its element.
#[derive(Clone)]
pub struct Type {
    pub kind: TypeKind,
    pub(crate) qualifiers: Qualifiers,
}

/// An enumeration is the integer type that gcc gives it.
#[derive(Clone)]
pub enum TypeKind {
    Void,
    Integer(Integer),
    Pointer(Rc<Type>),
    /// The element, and the length if it is known.
    Array(Rc<Type>, Option<usize>),
    Function(Rc<Signature>),
    Record(Rc<Record>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Qualifiers {
    pub is_const: bool,
    pub is_volatile: bool,
}

impl Qualifiers {
    pub const CONST: Qualifiers = Qualifiers { is_const: true, is_volatile: false };

    pub fn union(self, other: Qualifiers) -> Qualifiers {
        let is_const = self.is_const || other.is_const;
        Qualifiers { is_const, is_volatile: self.is_volatile || other.is_volatile }
    }
}

/// The type of a function.
pub struct Signature {
    pub result: Type,
    pub parameters: Vec<Type>,
    pub is_variadic: bool,
    /// Written `f()`, which Core reads as `f(void)`.
    pub(crate) is_old_style: bool,
}

/// A structure or a union.
pub struct Record {
    pub(crate) is_union: bool,
    pub(crate) tag: Option<Rc<str>>,
    /// Set at the closing brace of the definition.
    pub(crate) layout: OnceCell<Layout>,
}

#[derive(Default)]
pub(crate) struct Layout {
    pub members: Vec<Member>,
    pub size: usize,
    pub alignment: usize,
    pub has_const_member: bool,
}

#[derive(Clone)]
pub(crate) struct Member {
    /// Absent for an anonymous structure or union.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    pub offset: usize,
}

impl Record {
    pub(crate) fn members(&self) -> &[Member] {
        self.layout.get().map_or(&[], |layout| &layout.members)
    }

    /// Returns the index of the member called `name`, or of the anonymous one that contains it.
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.members().iter().position(|member| member.provides(name))
    }
}

impl Member {
    pub fn provides(&self, name: &str) -> bool {
        match &self.name {
            Some(own) => &**own == name,
            None => self.ty.record().is_some_and(|record| record.index_of(name).is_some()),
        }
    }
}

impl From<TypeKind> for Type {
    fn from(kind: TypeKind) -> Type {
        Type { kind, qualifiers: Qualifiers::default() }
    }
}

impl From<Integer> for Type {
    fn from(integer: Integer) -> Type {
        TypeKind::Integer(integer).into()
    }
}

impl Type {
    pub(crate) fn pointer(self) -> Type {
        TypeKind::Pointer(Rc::new(self)).into()
    }

    pub(crate) fn array(self, length: Option<usize>) -> Type {
        TypeKind::Array(Rc::new(self), length).into()
    }

    pub(crate) fn qualified(self, qualifiers: Qualifiers) -> Type {
        match self.kind {
            TypeKind::Array(element, length) => {
                Type::clone(&element).qualified(qualifiers).array(length)
            }
            TypeKind::Function(_) => self,
            kind => Type { kind, qualifiers: self.qualifiers.union(qualifiers) },
        }
    }

    pub(crate) fn unqualified(&self) -> Type {
        self.kind.clone().into()
    }

    pub fn is_const(&self) -> bool {
        self.element().map_or(self.qualifiers.is_const, Type::is_const)
    }

    pub(crate) fn has_const_part(&self) -> bool {
        match &self.kind {
            TypeKind::Array(element, _) => element.has_const_part(),
            _ => self.is_const() || self.layout().is_some_and(|layout| layout.has_const_member),
        }
    }

    pub fn is_void(&self) -> bool {
        matches!(self.kind, TypeKind::Void)
    }

    #[inline]
    pub fn integer(&self) -> Option<Integer> {
        if let TypeKind::Integer(integer) = self.kind { Some(integer) } else { None }
    }

    /// Returns how a value of this type is held, if it is an integer or a pointer.
    #[inline]
    pub fn scalar(&self) -> Option<Integer> {
        self.pointee().map(|_| UnsignedLong).or(self.integer())
    }

    #[inline]
    pub fn pointee(&self) -> Option<&Type> {
        if let TypeKind::Pointer(pointee) = &self.kind { Some(pointee) } else { None }
    }

    pub(crate) fn element(&self) -> Option<&Type> {
        if let TypeKind::Array(element, _) = &self.kind { Some(element) } else { None }
    }

    pub fn signature(&self) -> Option<&Rc<Signature>> {
        if let TypeKind::Function(signature) = &self.kind { Some(signature) } else { None }
    }

    pub fn record(&self) -> Option<&Rc<Record>> {
        if let TypeKind::Record(record) = &self.kind { Some(record) } else { None }
    }

    fn layout(&self) -> Option<&Layout> {
        self.record()?.layout.get()
    }

    pub(crate) fn is_open_array(&self) -> bool {
        matches!(self.kind, TypeKind::Array(_, None))
    }

    /// Tells whether this is the type of an object whose size is known.
    pub(crate) fn is_complete(&self) -> bool {
        self.size() > 0
    }

    /// Returns the size in bytes, which is 0 for a function or an incomplete type.
    pub fn size(&self) -> usize {
        match &self.kind {
            TypeKind::Array(element, length) => element.size() * length.unwrap_or(0),
            TypeKind::Record(_) => self.layout().map_or(0, |layout| layout.size),
            _ => self.scalar().map_or(0, Integer::size),
        }
    }

    /// Returns the room that a value takes among the arguments of a call.
    pub fn argument_size(&self) -> usize {
        self.size().next_multiple_of(WORD)
    }

    pub(crate) fn alignment(&self) -> usize {
        match &self.kind {
            TypeKind::Array(element, _) => element.alignment(),
            _ => self.layout().map_or(self.size().max(1), |layout| layout.alignment),
        }
    }

    /// Tells whether two types of one translation unit are compatible.
    pub(crate) fn is_compatible(&self, other: &Type) -> bool {
        self.matches(other, Rc::ptr_eq)
    }

    /// Tells whether two types are compatible, where they may come from different translation
    /// units, each with its own definition of every structure.
    pub fn is_linkable(&self, other: &Type) -> bool {
        self.matches(other, |left, right| {
            let sizes = left.layout.get().zip(right.layout.get()).map(|(l, r)| (l.size, r.size));
            (left.is_union, &left.tag) == (right.is_union, &right.tag)
                && sizes.is_none_or(|(left, right)| left == right)
        })
    }

    fn matches(&self, other: &Type, same_record: fn(&Rc<Record>, &Rc<Record>) -> bool) -> bool {
        use TypeKind::*;
        let same = |left: &Type, right: &Type| left.matches(right, same_record);
        self.qualifiers == other.qualifiers
            && match (&self.kind, &other.kind) {
                (Void, Void) => true,
                (Integer(left), Integer(right)) => left == right,
                (Pointer(left), Pointer(right)) => same(left, right),
                (Record(left), Record(right)) => same_record(left, right),
                (Array(left, left_length), Array(right, right_length)) => {
                    left_length.zip(*right_length).is_none_or(|(l, r)| l == r) && same(left, right)
                }
                (Function(left), Function(right)) if Rc::ptr_eq(left, right) => true,
                (Function(left), Function(right)) => {
                    same(&left.result, &right.result)
                        && left.is_variadic == right.is_variadic
                        && left.parameters.len() == right.parameters.len()
                        && left.parameters.iter().zip(&right.parameters).all(|(l, r)| same(l, r))
                }
                _ => false,
            }
    }

    /// Spells the declaration of `inner` as this type.
    fn spell(&self, inner: String) -> String {
        let words =
            [(self.qualifiers.is_const, "const "), (self.qualifiers.is_volatile, "volatile ")];
        let qualifiers: String = words.iter().filter(|word| word.0).map(|word| word.1).collect();
        let tight =
            if inner.starts_with('*') { format!("({})", inner.trim()) } else { inner.clone() };
        match &self.kind {
            TypeKind::Void => format!("{qualifiers}void {inner}"),
            TypeKind::Integer(integer) => format!("{qualifiers}{integer} {inner}"),
            TypeKind::Record(record) => {
                let keyword = if record.is_union { "union" } else { "struct" };
                let tag = record.tag.as_deref().unwrap_or("(unnamed)");
                format!("{qualifiers}{keyword} {tag} {inner}")
            }
            TypeKind::Pointer(pointee) => pointee.spell(format!("*{qualifiers}{inner}")),
            TypeKind::Array(element, None) => element.spell(format!("{tight}[]")),
            TypeKind::Array(element, Some(length)) => element.spell(format!("{tight}[{length}]")),
            TypeKind::Function(signature) => {
                signature.result.spell(format!("{tight}({signature})"))
            }
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.spell(String::new()).trim_end())
    }
}

/// Shows the list of parameters.
impl fmt::Display for Signature {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut parameters: Vec<String> = self.parameters.iter().map(Type::to_string).collect();
        parameters.extend(self.is_variadic.then(|| "...".to_owned()));
        let list = parameters.join(", ");
        formatter.write_str(if list.is_empty() { "void" } else { &list })
    }
}
