//! Expressions, none of which has an effect.

use super::Generator;
use super::feature::Feature::*;
use super::feature::Row;
use super::feature::Rule::{Code, Forms};
use super::place::Need;
use super::scope::Binding;
use super::types::Type;
use crate::oracles::random::tree::{Node, Sort};

#[rustfmt::skip]
const INTEGERS: &[Row] = &[
    (Basic, 6, Forms(&[
        "($U)$A $P ($U)$B", "($U)$A + ($U)$B", "($U)$A $P ($U)$K", "($U)$K - ($U)$A", "-($U)$A", "$A ^ $B",
        "($U)$A * $k + ($U)$B", "($U)$A + ($U)$B + ($U)$C + $k", "($U)$a + ($U)$B - ($U)$a",
        "($U)$a - (($U)$a $P ($U)$B)", "($U)$A + -($U)$B", "($U)$A - -($U)$B", "(($U)$A + $k) * $l",
        "($U)$a * $k $P ($U)$a * $l", "($U)$a $P ($U)$a",
    ])),
    (MixedWidths, 2, Forms(&[
        "($T)$A", "($T)($t)$A", "($N)(($U)$A $P ($U)$B)", "(long)(int)$A", "(unsigned long)(unsigned)$A",
        "(unsigned long)(unsigned)$A << 32 | (unsigned)$B", "(unsigned long)((unsigned)$A + $k)",
        "(unsigned long)((unsigned __int128)(unsigned long)$A * (unsigned long)$B >> 64)",
        "(long)((__int128)(long)$A * (long)$B >> 64)",
    ])),
    (Bits, 2, Forms(&[
        "$A $O $B", "$A $O $K", "~$A", "$A & ~$B", "($A $O $K) & $L", "($A $O $K) | $L", "$a $O ~$a",
        "($a & $K) | ($b & ~$K)", "$a ^ ($a $O $B)", "$a & ($a | $B)", "$a | ($a & $B)", "~$A $O ~$B",
        "$A & 255", "$A & 0xffff", "$A & 0xffffffff", "($U)$a & (($U)$a - 1)", "($U)$a & -($U)$a",
        "$A $O $B $O $C $O $D", "($a & $K) $O ($a & $L)", "($a & $c) | ($b & ~$c)", "~($U)$A + 1", "~(($U)$A - 1)",
    ])),
    (Shifts, 2, Forms(&[
        "($U)$A << $n", "($U)$A >> $n", "($I)$A >> $n", "($U)$A << ($B & $m)", "($U)$A >> ($B & $m)",
        "($I)$A >> ($B & $m)", "($U)$A << $n >> $o", "($U)$A >> $n << $o", "($U)$A >> $n << $n",
        "($I)(($U)$A << $n) >> $n", "($I)$A >> $n >> $o", "($U)$A >> $n >> $o", "($U)$A << $n << $o",
        "($U)$a << $n | ($U)$a >> ($w - $n)", "($U)$a << ($b & $m) | ($U)$a >> (-($U)$b & $m)",
        "($U)$a >> ($i + 1) | ($U)$a << ($w - ($i + 1))", "(($U)$A >> $n) & $K", "(($U)$A $O $K) >> $n",
        "($U)1 << ($A & $m)", "($A & 255) << $k", "($U)$b < $w ? ($U)$A << ($U)$b : 0", "(($U)$A + $k) << $n",
        "(unsigned short)((unsigned short)$a << 8 | (unsigned short)$a >> 8)",
        "(unsigned)$a << 24 | ((unsigned)$a & 0xff00) << 8 | ((unsigned)$a >> 8 & 0xff00) | (unsigned)$a >> 24",
    ])),
    (SignedArithmetic, 2, Forms(&[
        "(short)$A $P ($N)$B", "(long)(int)$A $P (int)$B", "(($I)$A >> 2) + (($I)$B >> 2)",
        "(($I)$A >> 4) * $k", "(($I)$A >> 1) - $k", "-(($I)$A >> 1)", "($I)$i * $k - ($I)$j", "(int)$i - $k",
        "($I)$a < $X - $k ? ($I)$a + $k : $B", "($I)$a >= -$X ? -($I)$a : $B",
        "($I)$a >= 0 && ($I)$b >= 0 ? ($I)$a - ($I)$b : $C", "(short)$a < 0 ? -(short)$a : (short)$a",
        "(int)$a > -30000 && (int)$a < 30000 ? (long)((int)$a * (int)$a + $k) : (long)((unsigned)$a * (unsigned)$a + $k)",
        "(int)$a < 0x7ffffff0 ? (long)((int)$a + $k) : (long)(int)((unsigned)$a + $k)",
        "(short)$A * $k / $k", "abs((short)$A)", "labs((int)$A)",
    ])),
    (Division, 2, Forms(&[
        "($U)$A / $d", "($U)$A % $d", "($I)$A / $d", "($I)$A % $d", "($I)$A / -$d", "($I)$A % -$d", "($N)$A / $k",
        "($N)$A % $k", "($U)$b ? ($U)$A / ($U)$b : $C", "($I)$b > 0 ? ($I)$A % ($I)$b : $C",
        "($I)$A / ($I)(($B & 255) + 1)", "($U)$A % (($U)$B | 1)", "($U)$A / (($U)1 << ($B & $m))",
        "($U)$A % (($U)1 << ($B & $m))", "($U)$A / (($U)$K | 1)", "($U)$a / $d + ($U)$a % $d", "($U)$A / $k / $l",
        "(($I)$A | 1) / -1", "(($I)$A | 1) % -1", "($U)$a / (($U)$b | 1) ^ ($U)$a % (($U)$b | 1)",
    ])),
    (Choices, 2, Forms(&[
        "$Q ? $A : $B", "$Q ? $K : $L", "$a $R $b ? $a : $b", "$a $R $K ? $K : $a", "$Q ? $A : 0", "$a ?: $B",
        "$Q ? 1 : 0", "$Q ? -1 : 0", "$Q ? $K : $q ? $L : $A", "$Q ? ($U)$a + 1 : ($U)$a", "-($U)!$Q & ($U)$A",
        "($Q ? $K : $L) $O $k", "($a > $b) - ($a < $b)", "$a < $K ? $K : $a > $L ? $L : $a", "!$Q ? $A : $B",
    ])),
    (Comparisons, 1, Code(|generator| Some(generator.condition()))),
    (Builtins, 2, Forms(&[
        "__builtin_popcount($A)", "__builtin_popcountl($A)", "__builtin_parity($A)", "__builtin_ffs($A)",
        "(unsigned)$a ? __builtin_clz($a) : 32", "(unsigned long)$a ? __builtin_ctzl($a) : 64",
        "63 - __builtin_clzl($A | 1)", "31 ^ __builtin_clz($A | 1)", "__builtin_ctz($A | 0x10000)",
        "__builtin_bswap16($A)", "__builtin_bswap32($A)", "__builtin_bswap64($A)",
        "__builtin_bswap32(__builtin_bswap32($A))", "__builtin_constant_p($a) ? $a : +$a",
        "({ $I $x; __builtin_add_overflow(($I)$A, ($I)$B, &$x) ? $K : $x; })",
        "({ $N $x; __builtin_sub_overflow((int)$A, (unsigned)$B, &$x) ? $K : $x; })",
        "({ unsigned long $x; __builtin_mul_overflow((unsigned long)$A, (unsigned long)$B, &$x) ? $K : $x; })",
        "({ long $x; __builtin_mul_overflow((long)$A, (long)$B, &$x) ? $K : $x; })",
    ])),
    (Reals, 2, Forms(&[
        "$f > -2e9 && $f < 2e9 ? (int)$f : $A", "$f > -9e18 && $f < 9e18 ? (long)$f : $A", "real_bits($F)",
        "$f >= 0 && $f < 1.8e19 ? (unsigned long)$f : $A", "$f >= 0 && $f < 4e9 ? (unsigned)$f : $A", "real_bits($F)",
        "$f == $f ? (union {float real; unsigned bits;}){$f}.bits : 0", "(long)(double)(int)$A",
    ])),
    // The parts are small integers, so all results are exact.
    (Complex, 3, Forms(&[
        "({ _Complex $Z $x = (signed char)$A + (signed char)$B * 1.0if; $x $P= $x + $k; (long)__real__ $x * 3 + (long)__imag__ $x; })",
        "(long)__imag__ turn((short)$A + (short)$B * 1.0i, $k - (signed char)$C * 1.0if)",
        "(short)$a + (short)$B * 1.0i == ~((short)$a + (short)$C * 1.0i)", "(long)(_Complex $Z)(short)$A",
    ])),
    (Arrays, 1, Forms(&["($T[]){$a, $b, $K, $L}[$A & 3]", "\"a table of bytes\"[$i]"])),
    (Variadics, 2, Forms(&[
        "add_up(1, 'i', (int)$A)", "add_up(3, 'l', (long)$A, 'd', (double)$F, 'i', (int)$B)",
        "add_up(5, 'i', $k, 'l', (long)$A, 'L', (long double)$f, 'l', (long)$B, 'd', (double)$g)",
    ])),
    (Strings, 2, Forms(&[
        "strlen(\"a text of some length\" + $i)", "strlen($Q ? \"yes\" : \"no\")", "strcmp(\"abc\", \"abd\") < 0",
        "strcmp($Q ? \"one\" : \"two\", \"three\") > 0", "strchr(\"aeiou\", $A & 127) != 0",
    ])),
    (Bytes, 3, Code(|generator| generator.load_bytes())),
    (Copies, 1, Code(|generator| generator.compare_bytes())),
    (Pointers, 1, Code(|generator| generator.compare_pointers())),
    (Attributes, 1, Forms(&["apply_twice(halve, $A)", "apply_twice($Q ? halve : other_name, $A)", "other_name($A)"])),
    (Calls, 2, Code(|generator| generator.pure_call(&Type::is_integer, Sort::Integer))),
];

#[rustfmt::skip]
const CONDITIONS: &[Row] = &[
    (Basic, 4, Forms(&["$A $R $B", "$a $R $b", "$a $R $K", "$A & 1", "$i $R $k", "$i $R $j", "!$A"])),
    (Comparisons, 3, Forms(&[
        "$Q && $q", "$Q || $q", "!$Q", "!!$Q $O !$q", "$K $R $A", "($T)$A $R $K", "($N)$A $R ($N)$B", "$a $R $a",
        "$a >= $K && $a <= $L", "$a < $k || $a > $k + $l", "$a $R $K && $a $r $L", "$a $R $K || $a $r $L",
        "$a $R $b && $a $r $b", "$a $R $b || $b $r $a", "$a $R $b && $b $r $c && $a $R $c", "$a == 0 && $b == 0",
        "$a == $k || $a == $l || $a == $K", "$a != $k && $a != $l && $a != 32 && $a != 0",
        "$i == $k || $i == $l || $i == 0 || $i == 9", "($U)$A - $k < $l", "($U)$A + ($U)$K $R ($U)$L",
        "($U)$a + ($U)$B < ($U)$a", "($U)$A - ($U)$B $R 0", "($A ^ $B) $R 0", "($A $O $K) $R $L", "($I)$A $R 0",
        "(short)$A + $k $R (short)$B + $l", "(int)$i + $k $R $l", "(int)$i - (int)$j $R 0", "($Q ? $K : $L) $R $K",
        "($A $R $B) $r ($k & 1)", "(long)(int)$A $R $K", "(unsigned long)(unsigned)$A $R (unsigned)$B",
    ])),
    (Bits, 1, Forms(&[
        "$A & $K", "($A & $K) == $K", "($U)$A >> ($B & $m) & 1", "($U)$A & ($U)1 << ($B & $m)", "($A & $B) == 0",
        "($U)$A & ($U)1 << $n", "($a & $k) && ($a & $l)", "($a & $k) || ($a & $l)", "($U)$A >> $n $R $k",
    ])),
    (Division, 1, Forms(&["($I)$A % $k == 0", "($U)$A % $d $R $k", "($I)$A % 2", "($I)$A / $d $R $k"])),
    (Reals, 2, Forms(&["$F $R $G", "!($F $R $G)", "$f != $f", "$F $R $z", "!$F", "$f $R $g || $f $r $g"])),
    (Hints, 1, Forms(&["__builtin_expect(!!$Q, 0)", "__builtin_expect(!!$Q, 1)"])),
    (Repetition, 3, Code(|generator| {
        let earlier = generator.binding(|binding| match binding {
            Binding::Condition(node) => Some(node),
            _ => None,
        })?;
        Some(expand!(generator, Sort::Integer, generator.pick(&["$0", "$0", "!$0"]), earlier))
    })),
];

/// The sign of a NaN, and which zero `fmin` gives, are unspecified and must not show.
#[rustfmt::skip]
const REALS: &[Row] = &[
    (Basic, 6, Forms(&[
        "$F $P $G", "$F $P $z", "$F / $G", "$F / $z", "-$F", "$z - $F", "($Z)$A", "($Z)$F", "($Z)($T)$A",
        "$f * $g + $F", "-$F $P -$G", "$F + -$G", "(float)((double)(float)$F $P (double)(float)$G)",
    ])),
    (Choices, 2, Forms(&["$f $R $g ? $f : $g", "$f $R $g ? $g : $f", "$Q ? $F : $G", "$f < 0 ? -$f : $f"])),
    (Builtins, 3, Forms(&[
        "fabs($F)", "fabsf($F)", "sqrt(fabs($F))", "sqrtf($F)", "floor($F)", "(float)ceil((float)$F)", "trunc($F)",
        "fmin($F, $G) + 0.0", "__builtin_copysign($F, (int)$A)", "(float)sqrt((float)$F)", "fabs(-$F)",
    ])),
    (Calls, 1, Code(|generator| generator.pure_call(&Type::is_real, Sort::Real))),
];

impl Generator<'_> {
    /// Runs `write` for the operands of an operator.
    pub(super) fn deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let levels = self.scope.levels_left;
        self.scope.levels_left = levels.saturating_sub(1);
        let result = write(self);
        self.scope.levels_left = levels;
        result
    }

    /// Follows a rule, and remembers the result unless it makes a call, whose cost would go uncounted.
    fn operation(&mut self, table: &'static [Row], remember: fn(Node) -> Binding) -> Node {
        let cost = self.scope.cost;
        let node = self.deeper(|generator| generator.follow(Sort::Integer, table));
        if self.scope.cost == cost && self.scope.levels_left <= 2 && self.wants(Repetition) {
            self.bind(remember(node.clone()));
        }
        node
    }

    pub(super) fn integer(&mut self) -> Node {
        if self.scope.levels_left == 0 || self.one_in(3) {
            return self.integer_leaf();
        }
        self.operation(INTEGERS, Binding::Value)
    }

    pub(super) fn integer_leaf(&mut self) -> Node {
        let found = match self.rng.u32(..12) {
            1.. if !self.scope.elements.is_empty() && !self.one_in(4) => self
                .current_element()
                .filter(|place| place.ty.is_integer())
                .map(|place| place.value()),
            0 => Some(self.constant()),
            1 | 2 => self.binding(|binding| match binding {
                Binding::Index(node, _) => Some(node),
                _ => None,
            }),
            3 if self.scope.levels_left > 0 => self.binding(|binding| match binding {
                Binding::Value(node) => Some(node),
                _ => None,
            }),
            _ => None,
        };
        let read =
            |generator: &mut Self| Some(generator.place(&Type::is_integer, Need::READ)?.value());
        found.or_else(|| read(self)).unwrap_or_else(|| self.constant())
    }

    pub(super) fn condition(&mut self) -> Node {
        if self.scope.levels_left == 0 {
            return expand!(self, Sort::Integer, self.pick(&["$a $R $b", "$a $R $k", "$a & $k"]));
        }
        self.operation(CONDITIONS, Binding::Condition)
    }

    pub(super) fn real(&mut self) -> Node {
        if self.scope.levels_left == 0 || self.one_in(4) {
            return self.real_leaf();
        }
        self.deeper(|generator| generator.follow(Sort::Real, REALS))
    }

    pub(super) fn real_leaf(&mut self) -> Node {
        let element = self.current_element().filter(|place| place.ty.is_real());
        match element.or_else(|| self.place(&Type::is_real, Need::READ)) {
            _ if self.one_in(8) => self.real_constant(),
            Some(place) => place.value(),
            None => expand!(self, Sort::Real, "($Z)$a"),
        }
    }

    /// An expression that can be assigned to a scalar or a record of the type.
    pub(super) fn value(&mut self, ty: &Type) -> Node {
        match ty {
            Type::Integer(_) => self.integer(),
            Type::Real(_) => self.real(),
            _ => match self.place(&|own| own == ty, Need::READ) {
                Some(place) if !self.one_in(3) => place.node,
                _ => expand!(self, Sort::Operand, "($0)$1", ty.name(), self.initializer(ty, false)),
            },
        }
    }
}
