//! Constants. Most are small, so that tests for equality succeed, or lie at the edge of some type.

use super::Generator;
use crate::oracles::random::tree::{Node, Sort};

const REALS: [&str; 16] = [
    "0.0",
    "-0.0",
    "1.0",
    "-1.0",
    "2.0",
    "0.5",
    "0.25",
    "3.0",
    "0.1",
    "-7.75",
    "1e10",
    "1e-30",
    "1e38",
    "16777217.0",
    "4294967296.0",
    "9223372036854775808.0",
];

impl Generator<'_> {
    pub(super) fn constant(&mut self) -> Node {
        let power = 1u64 << self.pick(&[7, 8, 15, 16, 31, 31, 32, 63]);
        let bits = match self.rng.u32(..12) {
            0..=2 => self.rng.u64(..3),
            3..=5 => self.rng.u64(..20),
            6 => self.rng.u64(1..10).wrapping_neg(),
            7 | 8 => power.wrapping_add_signed(self.rng.i64(-1..=1)),
            9 => (1u64 << self.rng.u32(..64)) - self.rng.u64(..2),
            10 => {
                self.pick(&[power.wrapping_neg(), 0xff << 8, 0xff << 16, 0xff << 24, 0xffff << 16])
            }
            _ => self.rng.u64(..) >> self.pick(&[0, 32, 33, 48, 56]),
        };
        let text = match bits as i64 {
            small @ -1000..=1000 => format!("{small}{}", self.pick(&["", "", "", "", "", "L"])),
            negative @ -0x7fff_ffff_ffff..0 => negative.to_string(),
            _ => format!("{bits:#x}{}", self.pick(&["", "", "", "u", "L"])),
        };
        Node::leaf(Sort::Integer, text)
    }

    pub(super) fn real_constant(&mut self) -> Node {
        Node::leaf(Sort::Real, format!("{}{}", self.pick(&REALS), self.pick(&["", "f"])))
    }

    pub(super) fn divisor(&mut self) -> u32 {
        match self.rng.u32(..4) {
            0 => 1 << self.rng.u32(1..31),
            1 => self.pick(&[2, 3, 4, 7, 8, 10, 16, 100, 255, 641, 1000, 0x7fff_ffff]),
            2 => self.rng.u32(2..30),
            _ => self.rng.u32(2..1 << 31),
        }
    }

    pub(super) fn shift_count(&mut self, width: u32) -> u32 {
        let usual = self.pick(&[1, 2, 3, 8, 16, 24, width / 2, width - 8, width - 1]);
        if self.one_in(3) { self.rng.u32(1..width) } else { usual }
    }
}
