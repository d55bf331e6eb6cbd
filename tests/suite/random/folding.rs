//! Constant folding agrees with arithmetic at run time. Each expression is a macro over its leaves
//! and is evaluated three times: by the front end, by the optimizer and by the processor.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::expression::{INTEGER_TYPES, bits, expression};
use super::{compare, one_in, pick};

const EXPRESSION_COUNT: usize = 150;
const DEPTH: u32 = 3;
const FLOATING_TYPES: [&str; 3] = ["float", "double", "long double"];

const PRELUDE: &str = r#"#include <stdio.h>
#define CONSTANT(type, value) ((type)(value))
#define OBJECT(type, value) ((type){value})
#define VOLATILE(type, value) (*(volatile type *)&(volatile type){value})
#define SHOW(type, format, EXPRESSION) { \
  static type folded = EXPRESSION(CONSTANT); \
  printf(#EXPRESSION " %zu " format " " format " " format "\n", sizeof EXPRESSION(CONSTANT), \
         folded, (type)EXPRESSION(OBJECT), (type)EXPRESSION(VOLATILE)); }
"#;

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let (mut macros, mut calls) = (String::new(), String::new());
    for number in 0..EXPRESSION_COUNT {
        let (text, shown_as) = if one_in(rng, 3) {
            (floating(rng, DEPTH), r#"long double, "%La""#)
        } else {
            (expression(rng, DEPTH, &integer_leaf), r#"long, "%ld""#)
        };
        macros += &format!("#define E{number}(LEAF) {text}\n");
        calls += &format!("  SHOW({shown_as}, E{number})\n");
    }
    let program = format!("{PRELUDE}{macros}int main(void) {{\n{calls}}}\n");
    compare(&program, None, &["gcc", "sscc-O0", "sscc-O2"], folder)
}

fn integer_leaf(rng: &mut Rng) -> String {
    if one_in(rng, 8) {
        let comparison = pick(rng, &["<", "<=", "==", "!=", ">", ">="]);
        return format!("({} {comparison} {})", floating(rng, 1), floating(rng, 0));
    }
    if one_in(rng, 8) {
        return format!("((long){})", floating_leaf(rng));
    }
    format!("LEAF({}, {:#x})", pick(rng, &INTEGER_TYPES), bits(rng))
}

/// Stays finite, since the sign of a NaN is not the same in all compilers.
fn floating(rng: &mut Rng, depth: u32) -> String {
    let floating_type = pick(rng, &FLOATING_TYPES);
    match if depth == 0 { 0 } else { rng.u32(..6) } {
        0 => floating_leaf(rng),
        1 => format!("(({floating_type}){})", expression(rng, 1, &integer_leaf)),
        2 => format!("(-({floating_type}){})", floating(rng, depth - 1)),
        3 => {
            let operator = pick(rng, &["*", "/"]);
            let left = floating(rng, depth - 1);
            format!("({left} {operator} {})", floating_leaf(rng))
        }
        _ => {
            let (left, right) = (floating(rng, depth - 1), floating(rng, depth - 1));
            format!("({left} {} {right})", pick(rng, &["+", "-"]))
        }
    }
}

/// Never zero, and of a size that a few products cannot take out of the range of `float`.
fn floating_leaf(rng: &mut Rng) -> String {
    let (whole, fraction, exponent) = (rng.u32(1..10), bits(rng), rng.i32(-4..4));
    let sign = pick(rng, &["", "-"]);
    let floating_type = pick(rng, &FLOATING_TYPES);
    format!("LEAF({floating_type}, {sign}{whole}.{fraction}e{exponent}L)")
}
