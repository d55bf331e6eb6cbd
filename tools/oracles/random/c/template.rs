//! Templates: C text in which `$` and a letter stands for something random.
//!
//! A letter stands for the same thing throughout a template, except that statements are new each time.
//! `(unsigned)$a << $k | $a` thus has one variable twice. [`Generator::filling`] lists the letters.

use super::{Feature, Generator};
use crate::oracles::random::tree::{Node, Sort, hole};

const STATEMENT_LETTERS: &str = "SEJ";
const ORDERS: [&str; 5] = ["RELAXED", "ACQUIRE", "RELEASE", "ACQ_REL", "SEQ_CST"];
const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// An unsigned and a signed type that are not promoted, their width, and the latter's largest value.
type Word = (&'static str, &'static str, u32, &'static str);
const WORDS: [Word; 3] = [
    ("unsigned", "int", 32, "0x7fffffff"),
    ("unsigned long", "long", 64, "0x7fffffffffffffff"),
    ("unsigned __int128", "__int128", 128, "(__int128)(~(unsigned __int128)0 >> 1)"),
];

impl Generator<'_> {
    /// `parts` fill the holes that have digits.
    pub(super) fn expand(&mut self, sort: Sort, template: &str, mut parts: Vec<Node>) -> Node {
        let word = WORDS[if self.wants(Feature::Int128) { 2 } else { self.rng.usize(..2) }];
        let mut pieces = template.split('$');
        let mut form = pieces.next().unwrap_or_default().to_owned();
        let mut filled: Vec<(char, usize)> = Vec::new();
        for piece in pieces {
            let letter = char::from(piece.as_bytes()[0]);
            let earlier = filled.iter().find(|(other, _)| *other == letter).map(|&(_, part)| part);
            let part = letter.to_digit(10).map(|digit| digit as usize).or(earlier);
            form += &hole(part.unwrap_or(parts.len()));
            form += &piece[1..];
            if part.is_none() {
                filled
                    .extend((!STATEMENT_LETTERS.contains(letter)).then_some((letter, parts.len())));
                parts.push(self.filling(letter, word));
            }
        }
        Node::new(sort, form, parts)
    }

    fn filling(&mut self, letter: char, (unsigned, signed, width, largest): Word) -> Node {
        match letter {
            // Expressions. The small letters are short, and so fit to be repeated.
            'A' | 'B' | 'C' | 'D' => self.integer(),
            'a' | 'b' | 'c' => self.integer_leaf(),
            'Q' | 'q' => self.condition(),
            'F' | 'G' => self.real(),
            'f' | 'g' => self.real_leaf(),
            'i' | 'j' => self.index(16),
            // What may be assigned to: an integer, and the function's checksum.
            'V' | 'W' => self.integer_target().node,
            'h' => "hash".into(),
            // Constants: any, 1 to 15, a divisor above 1, and a floating one.
            'K' | 'L' => self.constant(),
            'k' | 'l' => self.rng.u32(1..16).into(),
            'd' => self.divisor().into(),
            'z' => self.real_constant(),
            // The template's word: its types, width, largest value, and counts to shift it by.
            'U' => unsigned.into(),
            'I' => signed.into(),
            'w' => width.into(),
            'X' => largest.into(),
            'm' => (width - 1).into(),
            'n' | 'o' => self.shift_count(width).into(),
            // Types: any integer type, one that is promoted to `int`, and a floating one.
            'T' | 't' => self.integer_type().name.into(),
            'N' => self.pick(&["signed char", "unsigned char", "short", "unsigned short"]).into(),
            'Z' => self.real_type().into(),
            // Operators.
            'R' | 'r' => self.pick(&COMPARISONS).into(),
            'O' => self.pick(&["&", "|", "^"]).into(),
            'P' => self.pick(&["+", "+", "-", "*"]).into(),
            // A memory order.
            'M' => format!("__ATOMIC_{}", self.pick(&ORDERS)).into(),
            // New names.
            'x' | 'y' | 'u' | 'v' => self.fresh_name(&letter.to_string()).into(),
            // The inside of a block, an assignment, and a jump.
            'S' => self.block(),
            'E' => self.assignment(),
            'J' => self.jump(),
            _ => unreachable!("no template has ${letter}"),
        }
    }
}
