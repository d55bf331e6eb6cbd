//! Random C types, for the calling convention to be tried on, and values to fill them with.

use fastrand::Rng;

use super::expression::INTEGER_TYPES;
use super::{one_in, pick};

/// Floating types are listed often, since mixing them with integers is what makes classes hard.
const OTHER_SCALARS: [&str; 9] =
    ["float", "float", "float", "double", "double", "double", "long double", "__int128", "void *"];
/// A record made of one of these alone has rules of its own on AArch64.
const FAMILIES: [[&str; 2]; 3] = [
    ["float", "float _Complex"],
    ["double", "double _Complex"],
    ["long double", "long double _Complex"],
];
const ATTRIBUTES: [&str; 3] = ["packed", "aligned(8)", "aligned(16)"];

/// The only scalars that a type may hold, if it is so limited.
type Family = Option<[&'static str; 2]>;

/// A scalar within an object.
#[derive(Clone)]
pub struct Leaf {
    /// What follows the object's name, such as `.m1[2].m0`.
    pub path: String,
    scalar: &'static str,
    width: Option<u32>,
}

pub struct Shape {
    pub name: String,
    pub leaves: Vec<Leaf>,
}

impl Shape {
    /// Makes a type, and appends the definitions that it needs to `header`.
    pub fn random(rng: &mut Rng, depth: u32, header: &mut Vec<String>) -> Shape {
        let family = one_in(rng, 4).then(|| pick(rng, &FAMILIES));
        Shape::within(rng, family, depth, header)
    }

    fn within(rng: &mut Rng, family: Family, depth: u32, header: &mut Vec<String>) -> Shape {
        if depth > 0 && rng.bool() {
            return Shape::record(rng, family, depth, header);
        }
        Shape::scalar(match family {
            Some([real, complex]) => pick(rng, &[real, real, real, complex]),
            None if one_in(rng, 3) => pick(rng, &INTEGER_TYPES),
            None => pick(rng, &OTHER_SCALARS),
        })
    }

    fn scalar(scalar: &'static str) -> Shape {
        let leaf = Leaf { path: String::new(), scalar, width: None };
        Shape { name: scalar.to_owned(), leaves: vec![leaf] }
    }

    fn record(rng: &mut Rng, family: Family, depth: u32, header: &mut Vec<String>) -> Shape {
        let count = pick(rng, &[1, 1, 2, 2, 2, 3, 4]);
        let (members, mut leaves): (String, Vec<_>) = (0..count)
            .map(|number| member(rng, family, &format!("m{number}"), depth - 1, header))
            .unzip();
        let is_union = one_in(rng, 6);
        if is_union {
            leaves = vec![pick(rng, &leaves)];
        }
        let attribute = match one_in(rng, 10) {
            true => format!(" __attribute__(({}))", pick(rng, &ATTRIBUTES)),
            false => String::new(),
        };
        let keyword = if is_union { "union" } else { "struct" };
        let name = format!("{keyword} t{}", header.len());
        header.push(format!("{name} {{ {members}}}{attribute};"));
        let leaves = leaves.concat();
        Shape { name, leaves }
    }

    /// The type with which `va_arg` fetches a value of this one.
    pub fn promoted_name(&self) -> &str {
        match self.name.as_str() {
            "float" => "double",
            name if ["_Bool", "char", "short"].iter().any(|small| name.ends_with(small)) => "int",
            name => name,
        }
    }
}

/// The declaration of a member, and its leaves as seen from the record.
fn member(
    rng: &mut Rng,
    family: Family,
    name: &str,
    depth: u32,
    header: &mut Vec<String>,
) -> (String, Vec<Leaf>) {
    if family.is_none() && one_in(rng, 12) {
        let (scalar, most) = pick(rng, &[("unsigned", 32), ("unsigned long", 64)]);
        let width = rng.u32(1..most);
        let leaf = Leaf { path: format!(".{name}"), scalar, width: Some(width) };
        return (format!("{scalar} {name} : {width}; "), vec![leaf]);
    }
    let shape = Shape::within(rng, family, depth, header);
    let length = one_in(rng, 6).then(|| rng.usize(1..=3));
    let subscript = |index: usize| length.map_or(String::new(), |_| format!("[{index}]"));
    let mut leaves = Vec::new();
    for index in 0..length.unwrap_or(1) {
        leaves.extend(shape.leaves.iter().map(|leaf| Leaf {
            path: format!(".{name}{}{}", subscript(index), leaf.path),
            ..*leaf
        }));
    }
    let bound = subscript(length.unwrap_or_default());
    (format!("{} {name}{bound}; ", shape.name), leaves)
}

impl Leaf {
    /// A constant that this scalar holds exactly, with all of its bits in use.
    pub fn random_value(&self, rng: &mut Rng) -> String {
        let bits = rng.u64(..) >> self.width.map_or(0, |width| u64::BITS - width);
        match self.scalar {
            "_Bool" => (bits & 1).to_string(),
            "__int128" => format!("((__int128){:#x}L << 64 | {bits:#x}uL)", rng.u64(..) >> 1),
            "float" | "double" | "long double" => format!("({}){bits:#x}p-40L", self.scalar),
            scalar if scalar.ends_with("_Complex") => {
                format!("({scalar})__builtin_complex({bits:#x}p-40L, {:#x}p-40L)", rng.u64(..))
            }
            scalar => format!("({scalar}){bits:#x}uL"),
        }
    }
}
