//! Blocks, and the statements in them.

use super::Generator;
use super::feature::Feature::*;
use super::feature::Row;
use super::feature::Rule::{Code, Forms};
use super::place::{Need, Place};
use super::scope::Binding;
use super::types::Type;
use crate::oracles::random::tree::{Node, Sort};

const DEEPEST_BLOCK: u32 = 7;

/// These have no blocks and no jumps inside, and write only through places.
#[rustfmt::skip]
const SIMPLE: &[Row] = &[
    (Basic, 10, Code(|generator| Some(generator.assignment()))),
    (Basic, 4, Forms(&["$h = $h * 31 + (unsigned long)$A;", "$h += (unsigned long)$a;"])),
    (Arrays, 2, Code(|generator| generator.use_array())),
    (Records, 1, Code(|generator| generator.copy_record())),
    (Unions, 1, Code(|generator| generator.copy_record())),
    (Pointers, 1, Code(|generator| generator.move_pointer())),
    (Copies, 2, Code(|generator| generator.copy_bytes())),
    (Bytes, 2, Code(|generator| generator.store_bytes())),
    (Choices, 1, Forms(&[
        "if ($Q) $V = $A;", "if ($Q) $V = $K; else $V = $L;", "if ($a $R $V) $V = $a;", "if ($Q) $h++;",
        "if ($Q) { $V = $a; $W = $b; }", "{ $T $x = $V; $V = +$W; $W = $x; }",
    ])),
    (Volatile, 1, Forms(&[
        "{ volatile $T $x = $A; $E $V = $x; }", "{ volatile $U $x = $A; $x += $k; $x; $V = $x; }",
        "{ volatile $Z $x = $F; $V = real_bits($x); }",
        "{ volatile struct {int low : 5; unsigned high : 20;} $x = {$a, $b}; $x.low = $A; $V = $x.high; $W = $x.low; }",
    ])),
    (Strings, 2, Forms(&[
        "{ char $x[24]; strcpy($x, \"some words to be copied\"); $x[$i] = $A; $V = strlen($x); }",
        "{ char $x[20] = \"abcdefgh\"; $x[$i] = 0; for (char *$y = $x; *$y; $y++) $h = $h * 3 + *$y; }",
        "{ char $x[24]; $V = snprintf($x, sizeof $x, \"%ld\", (long)$A); $W = $x[0]; }",
    ])),
    (Hints, 1, Forms(&[
        "if ($i > 15) __builtin_unreachable();", "if ($i > 15) abort();", "if ($i > 15) __builtin_trap();",
        "__builtin_prefetch(&$h);", "if ($Q) $h += rarely($A);", "if ($i > 15) fail($A);",
    ])),
    (Idioms, 2, Forms(&[
        "for ($U $x = $A; $x; $x &= $x - 1) $h++;", "for (unsigned $x = $A; $x; $x /= 10) $h = $h * 7 + $x % 10;",
        "{ unsigned $x = $A, $y = $B; while ($y) { unsigned $u = $x % $y; $x = $y; $y = $u; } $V = $x; }",
        "{ $U $x = $A, $y = $B, $u = $C; for (int $v = 0; $v < $i; $v++) { $U old = $x; $x = $y; $y = $u; $u = old; } $V = $x - $y; }",
        "{ unsigned $x = $A; for (int $y = 0; $y < 8; $y++) $x = $x & 1 ? $x >> 1 ^ 0xedb88320 : $x >> 1; $V = $x; }",
        "{ int $x = 0; for (; $x < $i; $x++) { } $V = $x; }", "for (int $x = 0; $x < $i; $x++) { }",
        "{ int $x = $k, $y = 0; do { if ($x != $k) $x = $A; } while (++$y < $i); $V = $x; }",
        "{ int $x = 0, $y = $i; while ($x < $y) { int $u = ($x + $y) / 2; if ($u $R $a) $x = $u + 1; else $y = $u; } $V = $x; }",
        "{ struct link {struct link *next; long value;} $x = {0, $a}, $y = {&$x, $b}, $u = {$Q ? &$x : &$y, $c}; for (struct link *$v = &$u; $v; $v = $v->next) $v->value ^= $h++; $V = $x.value ^ $y.value; }",
    ])),
    (Switches, 1, Forms(&[
        "{ const char *$x = \"none\"; switch ($i) { case 0: $x = \"zero\"; break; case 1: $x = \"one\"; break; case 2: $x = \"two\"; break; case 3: $x = \"three\"; break; case 5: $x = \"five\"; } $V = $x[1]; }",
    ])),
    // Each stands beside the plain C that it means, which other compilers take in its place.
    (Extensions, 3, Forms(&[
        "{ $U $x = $A; #if EXTENDED\n{ defer $x *= $k; defer $x += $B; $x ^= $C; } #else\n$x ^= $C; $x += $B; $x *= $k; #endif\n$V = $x; }",
        "{ $U $x = $A; for (int $y = 0; $y < $i; $y++) { #if EXTENDED\ndefer $x += $y; if ($y & 1) continue; if ($Q) break; $x *= 3; \
            #else\nif ($y & 1) { $x += $y; continue; } if ($Q) { $x += $y; break; } $x = $x * 3 + $y; #endif\n} $V = $x; }",
        "{ $U $x = $A; #if EXTENDED\n$U $y($U $u) { return $x = $x * $u + $B; } $y($k); $y($l); \
            #else\n$x = $x * $k + $B; $x = $x * $l + $B; #endif\n$V = $x; }",
        "{ $U $x = $A, $v = $B; #if EXTENDED\nclosure($U ($U)) $y = lambda [&$x, $v] ($U $u) -> $U {return $x += $u ^ $v;}; $v++; $y($C); $v = $y($k); \
            #else\n$x += ($U)$C ^ $v; $v = $x += $k ^ $v; #endif\n$V = $x + $v; }",
        "{ $T $x[16] = {$a, $b, $K, $L}; #if EXTENDED\nslice($T) $y = slice_of($x); $y[$i] = $A; foreach ($u in subslice($y, $k)) $h = $h * 3 + $u; \
            #else\n$x[$i] = $A; for (int $u = $k; $u < 16; $u++) $h = $h * 3 + $x[$u]; #endif\n}",
        "{ #if EXTENDED\n$V = pick(!$Q, ($T)$A, ($T)$B); #else\n$V = !$Q ? ($T)$A : ($T)$B; #endif\n}",
        "{ unsigned long $x = $A, $y = $B; #if EXTENDED\nPair $u = {$x, $y}; $u += $k; $V = ($u + $l).low ^ $u.low; #else\n$V = ($x + $l) ^ ($y + $k); #endif\n}",
        "{ #if EXTENDED\nItem $x = $Q ? Small($A) : Large($B, $k); match ($x) { case Small($y): $V = $y; case Large($y, $u): $V = $y ^ $u; } \
            #else\nif ($Q) $V = (short)$A; else $V = (long)$B ^ $k; #endif\n}",
    ])),
    (Assembly, 2, Forms(&[
        "{ long $x = $A; __asm__(\"\" : \"+r\"($x)); $V = $x; }", "__asm__ volatile(\"\" ::: \"memory\");",
        "{ int $x = $A; __asm__ volatile(\"\" : \"+m\"($x)); $V = $x; }",
    ])),
];

/// These change what other functions can see, so a pure function has none.
#[rustfmt::skip]
const EFFECTS: &[Row] = &[
    (Calls, 3, Code(|generator| generator.call_statement())),
    (RegisterPressure, 2, Code(|generator| generator.call_statement())),
    (RegisterPressure, 1, Forms(&["$V = ($T)scramble($A);", "if ($Q) $h ^= scramble($A);"])),
    (Escapes, 3, Code(|generator| generator.escape())),
    (Volatile, 1, Forms(&["port = $A;", "$V = port;", "port ^= $A;", "if (port & 1) $E", "port;"])),
    (Atomics, 3, Forms(&[
        "$V = __atomic_fetch_add(&shared, $A, $M);", "__atomic_store_n(&shared, $A, __ATOMIC_RELEASE);",
        "$V = __atomic_exchange_n(&shared, $A, $M);", "$V = __atomic_load_n(&shared, __ATOMIC_ACQUIRE);",
        "$V = __sync_val_compare_and_swap(&shared, (unsigned)$A, (unsigned)$B);", "__atomic_thread_fence($M);",
        "__atomic_store_n(&shared, $A, __ATOMIC_RELAXED);", "__atomic_store_n(&shared, $A, __ATOMIC_SEQ_CST);",
        "$V = __atomic_load_n(&shared, __ATOMIC_RELAXED);", "$V = __atomic_xor_fetch(&shared, $A, $M);",
        "{ _Atomic $N $x = $A; $x |= ($N)$B; $x++; $V = $x; }", "__atomic_signal_fence($M);",
    ])),
    (LongJumps, 2, Forms(&[
        "{ long $x[64]; volatile $U $y = $A; if (!_setjmp($x)) { $y += $k; leap($x, !$Q); $y ^= $l; } $V = $y; }",
        "{ long $x[64]; $U $u = $A; volatile int $y = 0; _setjmp($x); $y++; leap($x, $y < 3); $V = $u + $y; }",
    ])),
];

#[rustfmt::skip]
const COMPOUND: &[Row] = &[
    (Blocks, 3, Forms(&["{ $S }", "{ $S } { $S }"])),
    (Blocks, 2, Code(|generator| generator.working_copy())),
    (Branches, 3, Forms(&[
        "if ($Q) { $S }", "if ($Q) { $S }", "if ($Q) { $S } else { $S }", "if ($Q) { $S } else if ($q) { $S } else { $E }",
        "if ($Q) { $E } $E if ($Q) { $S }", "{ int $x = 0; if ($Q) { $E $x = $k; } if ($x) { $S } }",
        "if ($a == $K) { $E } else if ($a == $k) { $E } else if ($a == $l) { $S }",
        "if ($a $R $b) { if ($a $r $b) { $E } else { $S } }", "if ($a == $b) { $V = ($U)$a - ($U)$b; $S }",
    ])),
    (Branches, 1, Code(|generator| Some(generator.range_check()))),
    (Pointers, 1, Code(|generator| generator.optional_pointer())),
    (EarlyExits, 3, Forms(&["if ($Q) { $J }", "if ($Q) { $E $J }"])),
    (Switches, 3, Code(|generator| Some(generator.switch()))),
    (Gotos, 2, Code(|generator| Some(generator.goto_ladder()))),
    (Gotos, 1, Code(|generator| generator.goto_loop())),
    (Switches, 1, Code(|generator| generator.goto_loop())),
    (Loops, 2, Code(|generator| generator.counted_loop())),
    (ShortLoops, 2, Code(|generator| generator.short_loop())),
    (ScopedObjects, 2, Code(|generator| generator.loop_of_blocks())),
    (ScopedObjects, 1, Code(|generator| generator.block_with_object())),
    (Arrays, 1, Code(|generator| generator.traversal())),
    (Pointers, 1, Code(|generator| generator.pointer_loop())),
    (ArrayLoops, 5, Code(|generator| generator.array_loop())),
];

#[rustfmt::skip]
const COMPOUND_EFFECTS: &[Row] = &[
    (Cleanups, 3, Forms(&["{ unsigned long $x __attribute__((cleanup(release))) = $A; $S }"])),
];

impl Generator<'_> {
    /// The inside of a block.
    pub(super) fn block(&mut self) -> Node {
        let declarations = usize::from(self.wants(Blocks)) + usize::from(self.one_in(6));
        let statements = self.pick(&[1, 1, 1, 2, 2, 3]);
        self.in_block(|generator| generator.block_items(declarations, statements))
    }

    /// Declarations, statements, and a last look at what was declared.
    pub(super) fn block_items(&mut self, declarations: usize, statements: u32) -> Node {
        let (mut items, mut declared) = (Vec::new(), Vec::new());
        for _ in 0..declarations {
            items.push(self.declaration());
            declared.extend(match self.scope.bindings.last() {
                Some(Binding::Place(place)) => Some(place.clone()),
                _ => None,
            });
        }
        for count in 0..statements {
            if count == 0 || self.scope.statements_left > 0 {
                items.push(self.statement());
            }
        }
        items.extend(declared.into_iter().map(|place| self.last_look(place)));
        Node::sequence(Sort::Statement, items)
    }

    pub(super) fn last_look(&mut self, place: Place) -> Node {
        if place.ty.is_scalar() || self.one_in(3) {
            return self.observe_all(place);
        }
        let look = |_| {
            let scalar = self.part_of(place.clone(), &Type::is_scalar, Need::READ);
            self.observe(scalar)
        };
        Node::sequence(Sort::Statement, (0..2).map(look).collect())
    }

    /// A statement, or now and then two that are alike, as neighbours often are.
    pub(super) fn statement(&mut self) -> Node {
        let may_nest = self.scope.statements_left > 0 && self.scope.depth < DEEPEST_BLOCK;
        self.scope.statements_left = self.scope.statements_left.saturating_sub(1);
        self.scope.cost += self.scope.repeats;
        let tables: &[&'static [Row]] = match (may_nest, self.scope.is_pure) {
            (false, true) => &[SIMPLE],
            (false, false) => &[SIMPLE, EFFECTS],
            (true, true) => &[SIMPLE, COMPOUND],
            (true, false) => &[SIMPLE, EFFECTS, COMPOUND, COMPOUND_EFFECTS],
        };
        loop {
            let rule = self.choose(tables);
            if let Some(first) = self.apply(Sort::Statement, rule) {
                let second = self.one_in(4).then(|| self.apply(Sort::Statement, rule)).flatten();
                return Node::sequence(
                    Sort::Statement,
                    [first].into_iter().chain(second).collect(),
                );
            }
        }
    }

    pub(super) fn assignment(&mut self) -> Node {
        let real = self.one_in(2).then(|| self.place(&Type::is_real, Need::WRITE)).flatten();
        let target = real.unwrap_or_else(|| self.integer_target());
        self.assignment_to(target)
    }

    fn use_array(&mut self) -> Option<Node> {
        let array = self.place(&Type::is_row, Need::WRITE)?;
        Some(self.use_element(&array))
    }

    /// Writes or reads an element of an array of scalars.
    pub(super) fn use_element(&mut self, array: &Place) -> Node {
        let element = self.element(array);
        if self.one_in(4) { self.observe(element) } else { self.assignment_to(element) }
    }

    fn assignment_to(&mut self, target: Place) -> Node {
        let Type::Integer(integer) = target.ty else {
            let form = self.pick(&["$0 = $F;", "$0 $P= $F;"]);
            return expand!(self, Sort::Statement, form, target.node);
        };
        let can_count =
            target.is_addressable && (integer.bits < 32 || integer.name.starts_with('u'));
        let form = match self.rng.u32(..12) {
            0 | 1 => "$0 $P= ($1)$A;",
            2 => "$0 $O= $A;",
            3 if can_count => self.pick(&["$0++;", "--$0;", "$0 += $k;"]),
            4 => self.pick(&["$0 = $K;", "$0 = 0;", "$0 >>= $k;", "$0 /= $d;", "$0 $O= $K;"]),
            5 => "$0 = $a;",
            _ => "$0 = $A;",
        };
        expand!(self, Sort::Statement, form, target.node, integer.unsigned_word())
    }

    /// A small block that does little but use an object of its own.
    pub(super) fn block_with_object(&mut self) -> Option<Node> {
        if self.one_in(2) {
            return self.working_copy();
        }
        let ty = self.scalar_type().array(self.rng.u32(2..=4));
        let items = self.in_block(|generator| {
            let declaration = generator.declare(ty);
            let Some(Binding::Place(array)) = generator.scope.bindings.last().cloned() else {
                unreachable!("it has just been declared")
            };
            let usage = generator.use_element(&array);
            let element = generator.element(&array);
            vec![declaration, usage, generator.observe(element)]
        });
        Some(expand!(self, Sort::Statement, "{ $0 }", Node::sequence(Sort::Statement, items)))
    }

    /// Copies some scalars into variables or an array of a block, works on those, and copies them back.
    fn working_copy(&mut self) -> Option<Node> {
        let (ty, count) = (self.scalar_type(), self.rng.u32(1..=3));
        let originals = (0..count).map(|_| self.place(&|own| *own == ty, Need::WRITE));
        let originals: Vec<_> = originals.collect::<Option<_>>()?;
        let (name, is_array) = (self.fresh_name("v"), count > 1);
        let own_type = if is_array { ty.array(count) } else { ty };
        let declaration = own_type.declare(&name);
        let copy = Place::variable(name, own_type, self.scope.depth + 1);
        let (mut loads, mut stores) = (Vec::new(), Vec::new());
        for (index, original) in originals.into_iter().enumerate() {
            let own = if is_array { copy.at(index).node } else { copy.node.clone() };
            loads.push(expand!(
                self,
                Sort::Text,
                "$0 = $1;",
                own.clone(),
                original.clone().value()
            ));
            stores.push(expand!(self, Sort::Statement, "$0 = $1;", original.node, own));
        }
        let steps = self.rng.u32(1..=2);
        let work = self.in_block(|generator| {
            generator.bind(Binding::Place(copy.clone()));
            let step = |_| match is_array && !generator.one_in(5) {
                true => generator.use_element(&copy),
                false => generator.statement(),
            };
            (0..steps).map(step).collect()
        });
        let body = Node::sequence(Sort::Text, [loads, work, stores].concat());
        Some(expand!(self, Sort::Statement, "{ $0; $1 }", declaration, body))
    }

    /// Tests that a value is in range, and then uses it as a subscript.
    fn range_check(&mut self) -> Node {
        let forms = [
            "{ int $0 = $1; if ($0 >= 0 && $0 < $2) { $3 } }",
            "{ unsigned $0 = $1; if ($0 < $2) { $3 } }",
            "{ long $0 = $1; if ($0 < 0 || $0 >= $2) { $E } else { $3 } }",
        ];
        let (name, value, count) = (self.fresh_name("n"), self.integer(), self.pick(&[2, 4, 10]));
        let body = self.in_block(|generator| {
            generator.bind(Binding::Index(Node::from(&name), count));
            generator.block()
        });
        expand!(self, Sort::Statement, self.pick(&forms), name, value, count, body)
    }
}
