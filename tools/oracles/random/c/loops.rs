//! Loops. Each does its counting in its heading, so that its body may have any `break` or `continue`.

use super::Generator;
use super::place::{Need, Place};
use super::scope::Binding;
use super::types::{INTEGERS, Type};
use crate::oracles::random::tree::{Node, Sort};

/// A loop around `$3` that runs at most `$2` times, or once, with the counter `$1` of type `$0`; and
/// an expression in the counter, written `@`, that is then at least zero and less than that number.
type Heading = (&'static str, &'static str);

const LONGEST_TRAVERSAL: u32 = 40;
const USUAL: Heading = ("for ($0 $1 = 0; $1 < $2; $1++) { $3 }", "@");

#[rustfmt::skip]
const HEADINGS: [Heading; 18] = [
    ("for ($0 $1 = 0, $x = $2; $1 != $x; ++$1) { $3 }", "@"),
    ("for ($0 $1 = 0, $x = $2; $1 < $x; $1++) { $3 }", "@"),
    ("for ($0 $1 = 1; $1 <= $2; $1++) { $3 }", "@ - 1"),
    ("for ($0 $1 = $2; $1 > 0; $1--) { $3 }", "@ - 1"),
    ("{ $0 $1 = $2; while ($1--) { $3 } }", "@"),
    ("{ $0 $1 = 0; do { $3 } while (++$1 < $2); }", "@"),
    ("{ $0 $1 = 0; for (; $1 < $2; $1++) { $3 } $V = $1; }", "@"),
    ("for (int $1 = (int)$2 - 1; $1 >= 0; $1--) { $3 }", "@"),
    ("for ($0 $1 = $i; $1 < $2; $1++) { $3 }", "@"),
    ("for ($0 $1 = 0; $1 < $2; $1 += 2) { $3 }", "@"),
    ("for ($0 $1 = 0; $1 < $2 && $Q; $1++) { $3 }", "@"),
    ("for ($0 $1 = 0, $x = $2; $1 < $x; $1++, $x--) { $3 }", "@"),
    ("for ($0 $1 = 1; $1 < $2; $1 *= 2) { $3 }", "@"),
    ("for (int $1 = -5; $1 < (int)$2 - 5; $1++) { $3 }", "@ + 5"),
    ("for (int $1 = 0x7fffffff, $x = $1 - (int)$2; $1 > $x; $1--) { $3 }", "0x7fffffff - @"),
    ("for (unsigned $1 = -3, $x = $1 + $2; $1 != $x; $1++) { $3 }", "@ + 3"),
    ("for (unsigned char $1 = 250, $x = $1 + $2; $1 != $x; $1++) { $3 }", "(unsigned char)(@ + 6)"),
    ("for (unsigned $1 = $2 - 1; $1 != -1u; $1--) { $3 }", "@"),
];

/// Loops around `$5` in which the pointers `$1` and `$2` to `$0` walk `$6` elements from `$3` and `$4`.
const WALKS: [&str; 5] = [
    "for ($0 *$1 = $3, *$2 = $4, *$x = $1 + $6; $1 < $x; $1++, $2++) { $5 }",
    "for ($0 *$1 = $3, *$2 = $4, *$x = $1 + $6; $1 != $x; ++$1, ++$2) { $5 }",
    "{ $0 *$1 = $3, *$2 = $4; for (int $x = $6; $x-- > 0; $1++, $2++) { $5 } }",
    "{ long $x = $6; $0 *$y = $3, *$1 = $y + $x, *$2 = $4 + $x; while ($1 > $y) { --$1, --$2; $5 } }",
    "for ($0 *$1 = $3, *$2 = $1 + $6; $1 < $2 && $1 < --$2; $1++) { $5 }",
];

/// What a loop over arrays does to the element or the accumulator `$0`, for whose arithmetic `$1` is
/// the unsigned type. `$a`, `$b`, `$c`, `$f` and `$g` are then mostly elements.
#[rustfmt::skip]
const INTEGER_STORES: &[&str] = &[
    "$0 = $a;", "$0 = $K;", "$0 = ($1)$a $P ($1)$b;", "$0 $P= ($1)$a;", "$0 = $a $O $b;", "$0 = ~$a;", "$0 = -($1)$a;",
    "$0 = ($1)$a * $k + ($1)$b;", "$0 = $a >> $k;", "$0 = ($1)$a << $k;", "$0 = ($1)$a >> $k ^ $b;",
    "$0 = $a $R $b ? $a : $b;", "$0 = $a $R $b ? $c : $K;", "$0 = $a $R $b;", "$0 = $A;", "if ($a $R $b) $0 = $c;",
];
#[rustfmt::skip]
const INTEGER_FOLDS: &[&str] = &[
    "$0 += ($1)$a;", "$0 += ($1)$a;", "$0 -= ($1)$a;", "$0 += ($1)$a * ($1)$b;", "$0 $O= $a;", "$0 += ($1)($a $R $b);",
    "if ($a $R $0) $0 = $a;", "$0 = $0 $R $a ? $0 : $a;", "if ($a == $b) break;",
];
#[rustfmt::skip]
const REAL_STORES: &[&str] = &[
    "$0 = $f $P $g;", "$0 = $f / $g;", "$0 += $f * $g;", "$0 = $f;", "$0 = -$f;", "$0 = $F;", "$0 = $f $R $g ? $f : $g;",
];
const REAL_FOLDS: &[&str] = &["$0 += $f;", "$0 += $f * $g;", "if ($f $R $0) $0 = $f;"];

impl Generator<'_> {
    pub(super) fn counter_type(&mut self) -> &'static str {
        self.pick(&[
            "int",
            "int",
            "int",
            "unsigned",
            "long",
            "unsigned long",
            "unsigned char",
            "short",
        ])
    }

    /// A number of iterations up to `most`, which is seldom zero.
    fn iterations(&mut self, most: u32) -> Node {
        match self.rng.u32(..3) {
            0 => Node::leaf(Sort::Index(most + 1), most),
            1 => expand!(self, Sort::Index(most + 1), "$0 - $1", most, self.index(most.min(8))),
            _ => self.index(most + 1),
        }
    }

    /// Writes a loop that runs `count` times, at most `most`. `body` gets an index below `most`.
    fn counting(
        &mut self,
        (count, most): (Node, u32),
        body: impl FnOnce(&mut Self, Node) -> Node,
    ) -> Option<Node> {
        let (form, index) = if self.one_in(2) { USUAL } else { self.pick(&HEADINGS) };
        let (counter, ty) = (self.fresh_name("i"), self.counter_type());
        let index = Node::leaf(Sort::Operand, index.replace('@', &counter));
        let body = self.loop_body(most, |generator| {
            generator.bind(Binding::Index(index.clone(), most));
            body(generator, index)
        })?;
        Some(expand!(self, Sort::Statement, form, ty, counter, count, body))
    }

    fn loop_body(&mut self, most: u32, write: impl FnOnce(&mut Self) -> Node) -> Option<Node> {
        self.repeated(most, |generator| {
            generator.bind(Binding::Jump("continue;".into()));
            generator.bind(Binding::Jump("break;".into()));
            Some(write(generator))
        })
    }

    pub(super) fn counted_loop(&mut self) -> Option<Node> {
        let most = self.pick(&[3, 4, 5, 8, 10, 20, 33]);
        let count = self.iterations(most);
        self.counting((count, most), |generator, _| generator.block())
    }

    /// A loop that invites unrolling: it has a small constant count and small expressions.
    fn unrollable(&mut self, body: impl FnOnce(&mut Self, Node) -> Node) -> Option<Node> {
        let count = self.rng.u32(2..=4);
        let levels = std::mem::replace(&mut self.scope.levels_left, 1);
        let node = self.counting((count.into(), count), body);
        self.scope.levels_left = levels;
        node
    }

    pub(super) fn short_loop(&mut self) -> Option<Node> {
        self.scope.statements_left = self.scope.statements_left.max(1);
        self.unrollable(|generator, _| generator.statement())
    }

    /// A loop in which the lifetimes of several objects begin and end in turn.
    pub(super) fn loop_of_blocks(&mut self) -> Option<Node> {
        let body = |generator: &mut Self, _| {
            let blocks =
                (0..generator.pick(&[2, 2, 3])).filter_map(|_| generator.block_with_object());
            Node::sequence(Sort::Statement, blocks.collect())
        };
        if self.one_in(3) {
            let count = self.iterations(5);
            return self.counting((count, 5), body);
        }
        self.unrollable(body)
    }

    /// A loop whose bound suits an array, with a body that works on that array.
    pub(super) fn traversal(&mut self) -> Option<Node> {
        let array = self.place(&Type::is_row, Need::WRITE)?;
        let most = array.elements().1.min(LONGEST_TRAVERSAL);
        let count = self.iterations(most);
        self.counting((count, most), |generator, _| {
            generator.scope.cost += generator.scope.repeats;
            let rest = if generator.one_in(3) { generator.block() } else { Node::nothing() };
            Node::sequence(Sort::Statement, vec![generator.use_element(&array), rest])
        })
    }

    pub(super) fn pointer_loop(&mut self) -> Option<Node> {
        let element = self.element_type();
        let most = if element.is_record() { 3 } else { self.pick(&[3, 4, 8, 24]) };
        let starts = [
            self.pointer(&element, most, Need::WRITE)?,
            self.pointer(&element, most, Need::WRITE)?,
        ];
        let names = [self.fresh_name("p"), self.fresh_name("p")];
        let count = self.iterations(most);
        let body = self.loop_body(most, |generator| {
            let depth = generator.scope.depth;
            let at = |name| Place::variable(format!("*{name}"), element.clone(), depth);
            let elements: Vec<_> = names.iter().map(at).collect();
            generator.scope.bindings.extend(elements.iter().cloned().map(Binding::Place));
            match element.is_scalar() && generator.one_in(2) {
                true => generator
                    .array_steps(elements, &Place::variable("hash", Type::Integer(INTEGERS[3]), 1)),
                false => generator.block(),
            }
        })?;
        let ([first, second], [from, to]) = (names, starts.map(|start| start.node));
        let form = self.pick(&WALKS);
        Some(expand!(
            self,
            Sort::Statement,
            form,
            element.name(),
            first,
            second,
            from,
            to,
            body,
            count
        ))
    }

    /// A loop that can be vectorized, or nearly so. Its arrays may overlap.
    pub(super) fn array_loop(&mut self) -> Option<Node> {
        let (element, most) = (self.scalar_type(), self.pick(&[8, 16, 19, 37, 50]));
        let mut items = Vec::new();
        let mut arrays = Vec::new();
        for _ in 0..self.rng.u32(1..=3) {
            let element = if self.one_in(8) { self.scalar_type() } else { element.clone() };
            let (start, name) =
                (self.pointer(&element, most + 4, Need::WRITE)?, self.fresh_name("a"));
            let sort = Sort::Declaration(name.clone());
            items.push(expand!(self, sort, "$0 *$1 = $2;", element.name(), &name, start.node));
            arrays.push(Place::variable(name, start.ty, self.scope.depth));
        }
        let total_type =
            if element.is_real() || self.one_in(2) { element } else { self.accumulator_type() };
        let (total, first) = (self.fresh_name("s"), self.initializer(&total_type, false));
        let sort = Sort::Declaration(total.clone());
        items.push(expand!(self, sort, "$0 = $1;", total_type.declare(&total), first));
        let (total, count) =
            (Place::variable(total, total_type, self.scope.depth), self.fresh_name("n"));
        items.push(expand!(
            self,
            Sort::Declaration(count.clone()),
            "int $0 = $1;",
            &count,
            self.iterations(most)
        ));
        items.push(self.counting((count.into(), most), |generator, index| {
            let at = |array: &Place| {
                let form = generator.pick(&["$0", "$0", "$0", "$0", "$0", "$0 + 1", "$0 + 4"]);
                array.at(expand!(generator, Sort::Operand, form, index.clone()))
            };
            let elements = arrays.iter().chain(arrays.first()).map(at).collect();
            generator.array_steps(elements, &total)
        })?);
        items.push(self.observe(total));
        Some(expand!(self, Sort::Statement, "{ $0 }", Node::sequence(Sort::Text, items)))
    }

    fn accumulator_type(&mut self) -> Type {
        Type::Integer(self.pick(&INTEGERS[..4]))
    }

    /// The first element is the one that is written.
    fn array_steps(&mut self, elements: Vec<Place>, total: &Place) -> Node {
        let element = elements[0].clone();
        self.scope.elements = elements;
        self.scope.cost += self.scope.repeats;
        let count = self.pick(&[1, 1, 2]);
        let step = |_| {
            let folds = self.one_in(3);
            let target = if folds { total } else { &element };
            let (forms, word) = match target.ty {
                Type::Integer(integer) => {
                    ([INTEGER_STORES, INTEGER_FOLDS], integer.unsigned_word())
                }
                _ => ([REAL_STORES, REAL_FOLDS], ""),
            };
            expand!(
                self,
                Sort::Statement,
                self.pick(forms[usize::from(folds)]),
                target.node.clone(),
                word
            )
        };
        let steps = (0..count).map(step).collect();
        self.scope.elements.clear();
        Node::sequence(Sort::Statement, steps)
    }

    pub(super) fn current_element(&mut self) -> Option<Place> {
        self.rng.choice(&self.scope.elements).cloned()
    }
}
