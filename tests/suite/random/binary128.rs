//! The routines for binary128 that sscc's linker supplies give what libgcc's do: the same bits and
//! the same exceptions, in each rounding mode. The operands are rich in the hard cases: ends of the
//! exponent's range, neighbours that cancel, and long runs of equal bits that make ties and carries.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::{compare, one_in, pick};

const PAIR_COUNT: usize = 1500;
const FRACTION_BITS: u32 = 112;
const BIAS: i32 = 16383;
const HIGHEST_EXPONENT: i32 = 2 * BIAS + 1;
/// Where binary128, `double`, `float` and the integers have their limits, less the bias.
const LIMITS: [i32; 16] = [
    -16383, -16382, -8192, -1074, -1022, -149, -126, 0, 31, 63, 112, 127, 1023, 8192, 16383, 16384,
];

const PROGRAM: &str = r#"#include <fenv.h>
#include <stdio.h>
#include <string.h>
static const unsigned long pairs[][4] = {
ROWS};
static void show(const char *name, const volatile void *value, int size) {
  unsigned long bits[2] = {0};
  memcpy(bits, (void *)value, size);
  // libgcc makes a NaN of all ones, and sscc's routines make the processor's default NaN.
  if (bits[1] == -1ul >> 1 && bits[0] == -1ul) bits[1] = 0x7fff8ul << 44, bits[0] = 0;
  printf(" %s %lx:%lx %x", name, bits[1], bits[0], fetestexcept(FE_ALL_EXCEPT));
  feclearexcept(FE_ALL_EXCEPT);
}
#define SHOW(value) { volatile __typeof__(value) result = value; show(#value, &result, sizeof result); }
// C leaves open whether the conversion to an integer raises "inexact".
#define TRUNCATE(Integer, lowest, limit) \
  if (a > lowest && a < limit) { volatile Integer whole = a; feclearexcept(FE_INEXACT); SHOW(+whole) }
int main(void) {
  static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (int i = 0; i < sizeof pairs / sizeof *pairs; i++) {
    volatile long double a, b;
    memcpy((void *)&a, pairs[i], sizeof a);
    memcpy((void *)&b, pairs[i] + 2, sizeof b);
    fesetround(modes[i % 4]);
    printf("%d:", i);
    SHOW(a - b) SHOW(a / b) SHOW((double)a) SHOW((float)a)
    if (a == a || b == b) { SHOW(a + b) SHOW(a * b) } // Either of two NaNs may come out.
    SHOW(a == b) SHOW(a != b) SHOW(a < b) SHOW(a <= b) SHOW(a > b) SHOW(a >= b)
    volatile union { long whole; double wide; float narrow; } image = {pairs[i][1]};
    SHOW(1 ? image.whole : a) SHOW(1 ? pairs[i][0] : a) SHOW(1 ? image.wide : a) SHOW(1 ? image.narrow : a)
    TRUNCATE(long, -0x1p63L, 0x1p63L) TRUNCATE(unsigned long, -1, 0x1p64L)
    feclearexcept(FE_ALL_EXCEPT);
    printf("\n");
  }
}
"#;

fn random_fraction(rng: &mut Rng) -> u128 {
    let run = |rng: &mut Rng| (1 << rng.u32(..=FRACTION_BITS)) - 1;
    match rng.u32(..6) {
        0 => 0,
        1 => run(rng),
        2 | 3 => run(rng) ^ run(rng) ^ run(rng) ^ run(rng),
        _ => rng.u128(..1 << FRACTION_BITS),
    }
}

fn random_number(rng: &mut Rng, center: i32) -> u128 {
    let spread = pick(rng, &[0, 2, 120]);
    let exponent = (BIAS + center + rng.i32(-spread..=spread)).clamp(0, HIGHEST_EXPONENT);
    u128::from(rng.bool()) << (u128::BITS - 1)
        | (exponent as u128) << FRACTION_BITS
        | random_fraction(rng)
}

fn random_row(rng: &mut Rng) -> String {
    let center = pick(rng, &LIMITS);
    let left = random_number(rng, center);
    let other_center = pick(rng, &LIMITS);
    let center = pick(rng, &[center, 0, other_center]);
    let right = if one_in(rng, 8) { left ^ rng.u128(..4) } else { random_number(rng, center) };
    let words = [left, left >> 64, right, right >> 64].map(|word| format!("{:#x}", word as u64));
    format!("{{{}}},\n", words.join(", "))
}

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    let rows: String = (0..PAIR_COUNT).map(|_| random_row(rng)).collect();
    let engines = ["aarch64-gcc", "aarch64-O0", "aarch64-O2"];
    compare(&PROGRAM.replace("ROWS", &rows), None, &engines, folder)
}
