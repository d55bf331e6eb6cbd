//! Loops over arrays keep their meaning through the loop passes and the vectorizer: with counters
//! that wrap round, arrays that overlap, and any number of rounds.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::{compare, one_in, pick};

const LOOP_COUNT: usize = 60;
const CALLS_PER_LOOP: usize = 4;
const ELEMENT_TYPES: [&str; 7] =
    ["signed char", "unsigned char", "short", "int", "unsigned", "unsigned", "long"];

/// A counter's type, and the value that it starts from.
const COUNTERS: [(&str, &str); 8] = [
    ("int", "0"),
    ("int", "-20"),
    ("int", "0x7fffff00"),
    ("long", "0"),
    ("unsigned", "0"),
    ("unsigned", "0xfffffff0"),
    ("unsigned long", "0"),
    ("unsigned char", "240"),
];

const HEADINGS: [&str; 5] = [
    "for (i = FIRST; i < END; i++)",
    "for (i = FIRST; i < END; i++)",
    "for (i = FIRST; i != END; i++)",
    "for (i = END; i > FIRST; i--)",
    "for (i = FIRST; count-- > 0; a++, b++)",
];

const PRELUDE: &str = r#"#include <stdio.h>
#define FIRST ((Counter)START)
#define END ((Counter)(FIRST + count))
#define I ((long)(Counter)(i - FIRST))
static unsigned long state = 1;
#define TRY(function, Element, shift, distance, count, k) { \
  static Element array[400]; \
  for (int i = 0; i < 400; i++) array[i] = (long)(state = state * 6364136223846793005 + 1) >> shift; \
  unsigned long digest = function(array + 100, array + 100 + distance, count, k); \
  for (int i = 0; i < 400; i++) digest = digest * 1000003 + array[i]; \
  printf(#function " %lx\n", digest); }
"#;

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let (mut functions, mut calls) = (String::new(), String::new());
    for number in 0..LOOP_COUNT {
        let (name, element) = (format!("loop{number}"), pick(rng, &ELEMENT_TYPES));
        functions += &function(rng, &name, element);
        for _ in 0..CALLS_PER_LOOP {
            let shift = pick(rng, &[1, 32, 56, 60]);
            let distance = if rng.bool() { rng.i32(-18..=18) } else { 150 };
            let (count, k) = (rng.u32(..50), pick(rng, &[0, 1, 3, -1, 100]));
            calls += &format!("  TRY({name}, {element}, {shift}, {distance}, {count}, {k})\n");
        }
    }
    let program = format!("{PRELUDE}{functions}int main(void) {{\n{calls}}}\n");
    compare(&program, None, &["sscc-O0", "sscc-O2"], folder)
}

fn function(rng: &mut Rng, name: &str, element: &str) -> String {
    let (counter, start) = pick(rng, &COUNTERS);
    let unsigned = if element == "long" { "unsigned long" } else { "unsigned" };
    let total = pick(rng, &[element, element, "int", "unsigned long"]);
    let heading = pick(rng, &HEADINGS);
    let body: String = (0..rng.u32(1..=2)).map(|_| statement(rng)).collect();
    format!(
        "__attribute__((noinline))
unsigned long {name}({element} *a, {element} *b, int count, {element} k) {{
  typedef {counter} Counter;
  typedef {unsigned} Bits;
  const long START = {start};
  Counter i;
  {total} total = k;
  {heading} {{ {body} }}
  return total * 3UL + i;
}}\n"
    )
}

fn statement(rng: &mut Rng) -> String {
    let depth = rng.u32(..=2);
    let value = expression(rng, depth);
    match rng.u32(..10) {
        0..=3 => format!("{} = {value};", element(rng)),
        4 | 5 => format!("total += (unsigned long){value};"),
        6 => format!("total {}= {value};", pick(rng, &["&", "|", "^"])),
        7 | 8 => format!("if ({value} {} total) total = {value};", pick(rng, &["<", ">", "<="])),
        _ => format!("if ({value} == k) break;"),
    }
}

fn element(rng: &mut Rng) -> String {
    let is_unusual = one_in(rng, 4);
    let index =
        if is_unusual { pick(rng, &["I + 1", "I - 4", "2", "2 * I", "60 - I"]) } else { "I" };
    format!("{}[{index}]", pick(rng, &["a", "a", "b"]))
}

/// Computes in unsigned types wherever signed ones could overflow.
fn expression(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return if one_in(rng, 4) { pick(rng, &["k", "k", "7", "I"]).into() } else { element(rng) };
    }
    let (left, right) = (expression(rng, depth - 1), expression(rng, 0));
    let comparison = pick(rng, &["<", ">", "<=", ">=", "==", "!="]);
    match rng.u32(..10) {
        0..=3 => format!("((Bits){left} {} (Bits){right})", pick(rng, &["+", "-", "*"])),
        4 => format!("({left} {} {right})", pick(rng, &["&", "|", "^"])),
        5 => format!("({left} >> {})", rng.u32(..32)),
        6 => format!("((Bits){left} << {})", rng.u32(..32)),
        7 => format!("({left} {comparison} {right} ? {left} : {right})"),
        8 => format!("({left} {comparison} {right})"),
        _ => format!("({}){left}", pick(rng, &ELEMENT_TYPES)),
    }
}
