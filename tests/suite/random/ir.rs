//! Random IR in SSA form, which is defined for all arguments.
//!
//! A function is a nest of branches, switches and short loops. Its instructions take their operands from
//! the values that dominate them, and from the constants at the edges of the integer types.

use fastrand::Rng;

use super::{one_in, pick};

pub const ENTRY_COUNT: usize = 3;
#[rustfmt::skip]
pub const BOUNDARIES: [i64; 14] = [
    0, 1, 2, -1, 31, 64, 255, -0x8000, 0x7fff_ffff, -0x8000_0000, 0xffff_ffff, 1 << 32, i64::MAX, i64::MIN,
];

const HELPER_COUNT: usize = 2;
const TYPES: [&str; 2] = ["i32", "i64"];
#[rustfmt::skip]
const BINARY: [&str; 15] = [
    "add", "add", "subtract", "multiply", "and", "and", "or", "xor", "shift_left", "shift_left", "shift_right",
    "shift_right_unsigned", "rotate_left", "multiply_high", "multiply_high_unsigned",
];
const DIVISIONS: [&str; 4] = ["divide", "divide_unsigned", "remainder", "remainder_unsigned"];
#[rustfmt::skip]
const CONDITIONS: [&str; 10] = [
    "equal", "not_equal", "less", "less_equal", "greater", "greater_equal", "below", "below_equal", "above",
    "above_equal",
];
/// Those of `i32` come first.
const ACCESSES: [&str; 7] = ["i8", "u8", "i16", "u16", "i32", "u32", "i64"];

type Type = &'static str;

struct Writer<'a> {
    rng: &'a mut Rng,
    /// A block that is yet to come is named `<LABEL>` in it.
    text: String,
    values: Vec<(String, Type)>,
    name_count: usize,
    block_count: usize,
    helper_count: usize,
}

/// Defines `entry0` and so on, which take an `i64` and an `i32`.
pub fn unit(rng: &mut Rng) -> String {
    let helpers = (0..HELPER_COUNT).map(|number| (format!("helper{number}"), "local", number, 1));
    let entries =
        (0..ENTRY_COUNT).map(|number| (format!("entry{number}"), "global", HELPER_COUNT, 2));
    let mut text = "selfsame-ir 2\n".to_owned();
    for (name, linkage, helper_count, depth) in helpers.chain(entries) {
        let (values, name_count, block_count) = (Vec::new(), 0, 0);
        let writer =
            Writer { rng, text: String::new(), values, name_count, block_count, helper_count };
        let body = writer.body(depth);
        text += &format!("\nfunction @{name}(i64, i32) -> i64 {linkage} {{\n{body}}}\n");
    }
    text + "\ndeclare @observe global\ndeclare @memory global\n"
}

fn constant(ty: Type, value: i64) -> String {
    if ty == "i32" { (value as i32).to_string() } else { format!("{value}L") }
}

impl Writer<'_> {
    fn body(mut self, depth: u32) -> String {
        self.line("slot $0 size 64 align 8\n  slot $1 size 8 align 8");
        self.open("<entry>");
        self.keep("i64", "parameter 0");
        self.keep("i32", "parameter 1");
        self.line("clear_memory $0 size 64\n  store.i64 $1, %1");
        self.steps(depth);
        self.steps(depth);
        let mut result = self.define("i64", "load.i64 $1");
        for _ in 0..3 {
            let part = self.operand("i64");
            result = self.define("i64", &format!("xor {result}, {part}"));
        }
        self.line(&format!("return {result}"));
        self.text
    }

    fn line(&mut self, line: &str) {
        self.text += &format!("  {line}\n");
    }

    fn label(&mut self) -> String {
        format!("<{}>", self.rng.u64(..))
    }

    /// Starts a block, and gives it its name wherever its label has been used.
    fn open(&mut self, label: &str) {
        self.text =
            format!("{}{label}:\n", self.text).replace(label, &format!("b{}", self.block_count));
        self.block_count += 1;
    }

    fn current_block(&self) -> String {
        format!("b{}", self.block_count - 1)
    }

    fn define(&mut self, ty: &str, operation: &str) -> String {
        self.name_count += 1;
        self.line(&format!("%{} = {ty} {operation}", self.name_count));
        format!("%{}", self.name_count)
    }

    /// Defines a value that later instructions may use.
    fn keep(&mut self, ty: Type, operation: &str) -> String {
        let name = self.define(ty, operation);
        self.values.push((name.clone(), ty));
        name
    }

    fn boundary(&mut self) -> i64 {
        pick(self.rng, &BOUNDARIES).wrapping_add(pick(self.rng, &[0, 0, 0, 1, -1, 8]))
    }

    fn operand(&mut self, ty: Type) -> String {
        if one_in(self.rng, 4) {
            return constant(ty, self.boundary());
        }
        let reach = pick(self.rng, &[2, 4, usize::MAX]);
        let fitting = self.values.iter().rev().filter(|(_, own)| *own == ty).take(reach);
        pick(self.rng, &fitting.map(|(name, _)| name.clone()).collect::<Vec<_>>())
    }

    fn access(&mut self, ty: Type) -> &'static str {
        pick(self.rng, &ACCESSES[..if ty == "i32" { 5 } else { 7 }])
    }

    fn test(&mut self) -> String {
        let ty = pick(self.rng, &TYPES);
        let (left, right, condition) =
            (self.operand(ty), self.operand(ty), pick(self.rng, &CONDITIONS));
        self.keep("i32", &format!("compare.{condition} {left}, {right}"))
    }

    fn steps(&mut self, depth: u32) {
        for _ in 0..self.rng.u32(..6) {
            match self.rng.u32(..if depth == 0 { 10 } else { 14 }) {
                0..=6 => self.compute(),
                7..=9 => self.act(),
                10 | 11 => self.branch(depth - 1),
                12 => self.switch(depth - 1),
                _ => self.repeat(depth - 1),
            }
        }
    }

    fn compute(&mut self) {
        let ty = pick(self.rng, &TYPES);
        let (left, right) = (self.operand(ty), self.operand(ty));
        let operation = match self.rng.u32(..14) {
            0..=5 => format!("{} {left}, {right}", pick(self.rng, &BINARY)),
            6 => format!("{} {left}", pick(self.rng, &["negate", "not", "byte_swap", "copy"])),
            7 => format!("{} {left}, {}", pick(self.rng, &DIVISIONS), self.divisor(ty, &right)),
            8 => format!("select {}, {left}, {right}", self.test()),
            9 if ty == "i32" => format!("truncate {}", self.operand("i64")),
            9 => format!("extend.{} {}", pick(self.rng, &["i32", "u32"]), self.operand("i32")),
            10 => format!("extend.{} {left}", pick(self.rng, &ACCESSES[..4])),
            11 => {
                let [left, right] =
                    [left, right].map(|one| self.define(ty, &format!("extend.i16 {one}")));
                format!("{} {left}, {right} no_signed_wrap", pick(self.rng, &BINARY[..4]))
            }
            12 => {
                let nonzero = self.define(ty, &format!("or {left}, {}", constant(ty, 16)));
                format!("{} {nonzero}", pick(self.rng, &["leading_zeros", "trailing_zeros"]))
            }
            _ => format!("load.{} {}", self.access(ty), self.address()),
        };
        self.keep(ty, &operation);
    }

    /// Neither zero nor minus one.
    fn divisor(&mut self, ty: Type, value: &str) -> String {
        let fixed = self.boundary();
        if !matches!(fixed as i32, 0 | -1) {
            return constant(ty, fixed);
        }
        let even = self.define(ty, &format!("and {value}, {}", constant(ty, -2)));
        self.define(ty, &format!("or {even}, {}", constant(ty, 2)))
    }

    /// Eight bytes within an object.
    fn address(&mut self) -> String {
        let (base, offset) =
            (pick(self.rng, &["$0", "$0", "@memory"]), pick(self.rng, &[8, 9, 12, 16]));
        match self.rng.u32(..4) {
            0 => "$1".to_owned(),
            1 => {
                let value = self.operand("i64");
                let index = self.define("i64", &format!("and {value}, 7L"));
                let operator = pick(self.rng, &["add", "subtract"]);
                self.define("i64", &format!("{operator} {base}+{offset}, {index}"))
            }
            _ => format!("{base}+{offset}"),
        }
    }

    fn act(&mut self) {
        let (wide, narrow) = (self.operand("i64"), self.operand("i32"));
        let action = match self.rng.u32(..8) {
            0 if self.helper_count > 0 => {
                let helper = self.rng.usize(..self.helper_count);
                self.keep("i64", &format!("call @helper{helper}(i64 {wide}, i32 {narrow}) -> i64"));
                return;
            }
            0..=2 => format!("call @observe(i64 {wide})"),
            3 => pick(
                self.rng,
                &["copy_memory @memory, $0 size 24", "copy_memory $0+8, @memory size 9"],
            )
            .into(),
            4 | 5 => format!("store.{} {}, {narrow}", self.access("i32"), self.address()),
            _ => format!("store.i64 {}, {wide}", self.address()),
        };
        self.line(&action);
    }

    /// Writes the blocks that `labels` name, and the one in which they meet with a phi.
    fn arms(&mut self, labels: &[String], depth: u32, ty: Type, first_value: Option<&str>) {
        let (join, outer_count) = (self.label(), self.values.len());
        let mut incoming = Vec::new();
        for (number, label) in labels.iter().enumerate() {
            self.open(label);
            if one_in(self.rng, 2) {
                self.steps(depth);
            }
            let value = match first_value.filter(|_| number == 0) {
                Some(operation) => self.define(ty, operation),
                None => self.operand(ty),
            };
            incoming.push(format!("{} {value}", self.current_block()));
            self.line(&format!("jump {join}"));
            self.values.truncate(outer_count);
        }
        self.open(&join);
        self.keep(ty, &format!("phi {}", incoming.join(", ")));
    }

    /// Some branches guard an operation that is defined only on their first side.
    fn branch(&mut self, depth: u32) {
        let ty = pick(self.rng, &TYPES);
        let (value, other) = (self.operand(ty), self.operand(ty));
        let [zero, one, largest] =
            [0, 1, i64::MAX >> if ty == "i32" { 32 } else { 0 }].map(|n| constant(ty, n));
        let (test, guarded) = match self.rng.u32(..6) {
            0 => (
                format!("less {value}, {largest}"),
                Some(format!("add {value}, {one} no_signed_wrap")),
            ),
            1 => (format!("greater {value}, {zero}"), Some(format!("divide {other}, {value}"))),
            _ => (format!("{} {value}, {other}", pick(self.rng, &CONDITIONS)), None),
        };
        let (test, labels) =
            (self.keep("i32", &format!("compare.{test}")), [self.label(), self.label()]);
        self.line(&format!("branch {test}, {}", labels.join(", ")));
        self.arms(&labels, depth, ty, guarded.as_deref());
    }

    fn switch(&mut self, depth: u32) {
        let (value, first) =
            (self.operand("i32"), pick(self.rng, &[0, -2, i32::MIN, i32::MAX - 5]));
        let labels: Vec<_> = (0..self.rng.u32(2..=6)).map(|_| self.label()).collect();
        let case = |(step, label)| format!(", {} {label}", first + step);
        let cases: String = (0..).zip(&labels[1..]).map(case).collect();
        self.line(&format!("switch {value} default {}{cases}", labels[0]));
        let ty = pick(self.rng, &TYPES);
        self.arms(&labels, depth, ty, None);
    }

    /// A loop of up to four iterations, whose induction variable may wrap.
    fn repeat(&mut self, depth: u32) {
        let (ty, sum_type) = (pick(self.rng, &TYPES), pick(self.rng, &TYPES));
        let (first, first_sum, step) =
            (self.operand(ty), self.operand(sum_type), pick(self.rng, &[1, 1, -1, 8]));
        let (distance, entry) =
            (constant(ty, step * self.rng.i64(..).rem_euclid(5)), self.current_block());
        let last = self.define(ty, &format!("add {first}, {distance}"));
        let [header, body, exit, back, sum_back] = [(); 5].map(|()| self.label());
        self.line(&format!("jump {header}"));
        self.open(&header);
        let header = self.current_block();
        let counter = self.keep(ty, &format!("phi {entry} {first}, {back}"));
        self.keep(sum_type, &format!("phi {entry} {first_sum}, {sum_back}"));
        let test = self.define("i32", &format!("compare.not_equal {counter}, {last}"));
        self.line(&format!("branch {test}, {body}, {exit}"));
        self.open(&body);
        let outer_count = self.values.len();
        self.steps(depth);
        let next = self.define(ty, &format!("add {counter}, {}", constant(ty, step)));
        for (label, value) in [(back, next), (sum_back, self.operand(sum_type))] {
            self.text = self.text.replace(&label, &format!("{} {value}", self.current_block()));
        }
        self.line(&format!("jump {header}"));
        self.values.truncate(outer_count);
        self.open(&exit);
    }
}
