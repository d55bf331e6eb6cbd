//! Random integer expressions of Core, free of undefined behaviour whatever their leaves hold:
//! each operator that could overflow or trap gets its operands cut down to a safe range first.

use fastrand::Rng;

use super::{one_in, pick};

pub const INTEGER_TYPES: [&str; 12] = [
    "_Bool",
    "char",
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "unsigned long",
    "long long",
    "unsigned long long",
];

/// In these, `A`, `B` and `C` stand for operands, `D` for a constant above 1 and `T` for a type.
const FORMS: [&[&str]; 9] = [
    &["A & B", "A | B", "A ^ B", "~A"],
    &["A < B", "A <= B", "A > B", "A >= B", "A == B", "A != B"],
    &["A && B", "A || B", "!A", "A ? B : C", "A < B ? C : D"],
    &["(T)A", "+(T)A", "-(unsigned)A", "-(long)(int)A", "-(short)A"],
    &[
        "(unsigned)A + (int)B",
        "(int)A - (unsigned)B",
        "(unsigned)A * (short)B",
        "(unsigned long)A + B",
        "A - (unsigned long)B",
        "(unsigned long)A * B",
        "(unsigned long)A * D",
    ],
    &[
        "(short)A + (unsigned char)B",
        "(char)A - (unsigned short)B",
        "(short)A * (short)B",
        "(long)(int)A + (unsigned)B",
        "(unsigned)A - (long)(int)B",
        "(long)(int)A * (int)B",
    ],
    &["A / D", "A % D", "A / -D", "A % -D", "(T)A / D", "(T)A % D"],
    &[
        "A / ((B & 0xffff) + 1)",
        "A % ((B & 0xffff) + 1)",
        "A / -((B & 0xff) + 2)",
        "A % -((B & 0xff) + 2)",
        "(unsigned long)A / (B | 1)",
    ],
    &[
        "A >> (B & 31)",
        "A >> (D & 31)",
        "(long)A >> (B & 63)",
        "(unsigned long)A >> (D & 63)",
        "(unsigned)A << (B & 31)",
        "(unsigned long)A << (B & 63)",
        "(unsigned long)A << (D & 63)",
        "(unsigned char)A << (B & 15)",
    ],
];

pub type Leaf<'a> = &'a dyn Fn(&mut Rng) -> String;

pub fn expression(rng: &mut Rng, depth: u32, leaf: Leaf) -> String {
    if depth == 0 || one_in(rng, 6) {
        return leaf(rng);
    }
    let family = pick(rng, &FORMS);
    let form = pick(rng, family);
    let fill = |symbol| match symbol {
        'A' | 'B' | 'C' => expression(rng, depth - 1, leaf),
        'D' => divisor(rng).to_string(),
        'T' => pick(rng, &INTEGER_TYPES).to_owned(),
        _ => symbol.to_string(),
    };
    format!("({})", form.chars().map(fill).collect::<String>())
}

fn divisor(rng: &mut Rng) -> u64 {
    (bits(rng) >> 1).max(2)
}

/// A constant whose type follows from its value and its suffix.
pub fn constant(rng: &mut Rng) -> String {
    format!("{:#x}{}", bits(rng), pick(rng, &["", "", "u", "l", "ul"]))
}

/// Favours small numbers and those beside a power of two, where the faults are.
pub fn bits(rng: &mut Rng) -> u64 {
    let near = rng.u64(..3).wrapping_sub(1);
    match rng.u32(..5) {
        0 => rng.u64(..12),
        1 => (1u64 << pick(rng, &[7, 8, 15, 16, 31, 32, 63])).wrapping_add(near),
        2 => (1u64 << rng.u32(..64)).wrapping_add(near),
        3 => (rng.u64(..) >> rng.u32(..64)).wrapping_neg(),
        _ => rng.u64(..) >> rng.u32(..64),
    }
}
