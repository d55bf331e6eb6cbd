//! Decimal floating constants are rounded as Rust's parser rounds them, in the hard cases too:
//! on and beside the midpoint of two neighbours, and at both ends of the range.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::{compare, pick};

const LITERAL_COUNT: usize = 1000;

const PROGRAM: &str = r#"#include <stdio.h>
static const struct {
  union { float value; unsigned bits; } narrow;
  union { double value; unsigned long bits; } wide;
} rows[] = {
ROWS};
int main(void) {
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
    printf("%zu %x %lx\n", i, rows[i].narrow.bits, rows[i].wide.bits);
}
"#;

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let (mut rows, mut expected) = (String::new(), String::new());
    for number in 0..LITERAL_COUNT {
        let text = literal(rng);
        let (narrow, wide) = (text.parse::<f32>()?, text.parse::<f64>()?);
        rows += &format!("  {{{{{text}f}}, {{{text}}}}},\n");
        expected += &format!("{number} {:x} {:x}\n", narrow.to_bits(), wide.to_bits());
    }
    let program = PROGRAM.replace("ROWS", &rows);
    compare(&program, Some(expected), &["gcc", "sscc-O0"], folder)
}

fn literal(rng: &mut Rng) -> String {
    let nudge = pick(rng, &["", "0000000000000000000000001"]);
    match rng.u32(..5) {
        0 => format!("{:e}", f64::from_bits(rng.u64(..f64::MAX.to_bits()))),
        1 => float_midpoint(rng).replace('e', &format!("{nudge}e")),
        2 => format!("{}.{nudge}", double_midpoint(rng)),
        3 => {
            let edge = pick(rng, &[-324, -308, -45, -38, 38, 308]);
            format!("{}e{}", digits(rng), edge + rng.i32(-2..=2))
        }
        _ => format!("{}e{}", digits(rng), rng.i32(-30..30)),
    }
}

fn digits(rng: &mut Rng) -> String {
    let fraction: String = (0..rng.usize(..40)).map(|_| rng.digit(10)).collect();
    format!("{}.{fraction}", rng.digit(10))
}

/// A `double` holds this midpoint exactly, and 150 digits are enough to print it so.
fn float_midpoint(rng: &mut Rng) -> String {
    let below = f32::from_bits(rng.u32(..f32::MAX.to_bits()));
    format!("{:.150e}", f64::from(below).midpoint(below.next_up().into()))
}

/// An odd number with one bit more than a `double` holds, times a power of two.
fn double_midpoint(rng: &mut Rng) -> u128 {
    let lowest = 1 << f64::MANTISSA_DIGITS;
    (rng.u128(lowest..2 * lowest) | 1) << rng.u32(..70)
}
