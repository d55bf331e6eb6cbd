//! Switches, `goto`, and the other ways out of a block. None leads past a declaration that is in use.

use super::Generator;
use super::scope::Binding;
use crate::oracles::random::tree::{Node, Sort};

/// Loops of at most four iterations that `for` and `while` do not write. Some have two entries.
const TANGLES: [&str; 6] = [
    "{ int $x = 0; $y: { $S } if (++$x < 4 && $Q) goto $y; }",
    "{ int $x = 3; if ($Q) goto $u; $y: { $S } $u: { $S } if ($x-- > 0) goto $y; }",
    "{ int $x = 4; $y: $E $u: if (--$x > 0) { $S if ($Q) goto $y; $E if ($q) goto $u; } }",
    "{ int $x = 2; switch ($A & 3) { case 0: do { $E case 3: $E case 2: $E case 1: $E } while (--$x > 0); } }",
    "{ static void *const $x[] = {&&$y, &&$u, &&$v}; int $x_left = 3; goto *$x[$A & 1]; $y: { $S } goto *$x[$x_left-- ? $B & 1 : 2]; $u: { $S } goto *$x[$x_left-- ? $C & 1 : 2]; $v: ; }",
    "for (int $x = $A & 1, $y = 0; $y < 4; $y++) switch ($x) { case 0: { $S } $x = 2; break; case 1: $x = $Q ? 0 : 2; break; case 2: $E $x = 3; continue; default: $E $x = 1; }",
];

impl Generator<'_> {
    pub(super) fn jump(&mut self) -> Node {
        let jump = self.binding(|binding| match binding {
            Binding::Jump(text) => Some(text),
            _ => None,
        });
        match jump {
            Some(text) if !self.one_in(5) => Node::leaf(Sort::Statement, text),
            _ => self.return_statement().within(Sort::Statement),
        }
    }

    /// Steps that may each fail, and then the undoing of those that were done, in reverse.
    pub(super) fn goto_ladder(&mut self) -> Node {
        let (mut steps, mut undoing) = (Vec::new(), Vec::new());
        for _ in 0..self.rng.u32(1..=4) {
            let label = self.fresh_name("out");
            steps.push(self.in_block(|generator| {
                generator.bind(Binding::Jump(format!("goto {label};")));
                let forms =
                    ["if ($Q) goto $0; $E", "{ $S } if ($Q) goto $0;", "if ($Q) { $E goto $0; }"];
                expand!(generator, Sort::Statement, generator.pick(&forms), &label)
            }));
            undoing.push(expand!(self, Sort::Declaration(label.clone()), "$0: ;", &label));
            undoing.push(self.assignment());
        }
        steps.extend(undoing.rchunks(2).flatten().cloned());
        expand!(self, Sort::Statement, "{ $0 }", Node::sequence(Sort::Text, steps))
    }

    pub(super) fn goto_loop(&mut self) -> Option<Node> {
        self.repeated(4, |generator| {
            Some(expand!(generator, Sort::Statement, generator.pick(&TANGLES)))
        })
    }

    pub(super) fn switch(&mut self) -> Node {
        let count = self.pick(&[2, 3, 4, 5, 6, 9, 14]);
        let first = self.pick(&[0i64, 0, 0, 1, -3, 97, 0x7fff_ff00, -0x8000_0000, 1 << 40]);
        let step = self.pick(&[1, 1, 1, 1, 2, 5, 1000]);
        let is_wide = i32::try_from(first + 16 * step).is_err() || self.one_in(4);
        let word = if is_wide { "long" } else { "int" };
        let selector = match self.one_in(4) {
            true => expand!(self, Sort::Operand, "($0)$A", word),
            false => {
                let form = "($0)$1 * $2 + ($0)$3";
                expand!(self, Sort::Operand, form, word, self.index(count + 2), step, first)
            }
        };
        let values: Vec<_> = (0..=i64::from(count)).map(|case| first + case * step).collect();
        let cases = self.in_block(|generator| generator.cases(&values, step));
        expand!(self, Sort::Statement, "switch ($0) { $1 }", selector, cases)
    }

    /// The cases of one switch are mostly alike, as those that become tables and bit tests are.
    fn cases(&mut self, values: &[i64], step: i64) -> Node {
        let styles: [&[&str]; 6] = [
            &["$0 = $K; break;"],
            &["$0 = $k; break;", "$0 = $k; break;", ""],
            &["", "", "", "$E break;"],
            &["$h += $k; break;", "$E", "$E break;"],
            &["{ $S } break;", "$E break;", "$E", "{ $J }", "break;"],
            &["$0 = $k; $1 = $K; break;"],
        ];
        let style = self.pick(&styles);
        let targets = [self.integer_target().node, self.integer_target().node];
        self.bind(Binding::Jump("break;".into()));
        let mut labels = Vec::from_iter((!self.one_in(4)).then(|| "default".to_owned()));
        for value in values {
            match self.rng.u32(..8) {
                0 => {}
                1 if step > 1 => labels.push(format!("case {value} ... {}", value + step - 1)),
                _ => labels.push(format!("case {value}")),
            }
        }
        if self.one_in(3) {
            self.rng.shuffle(&mut labels);
        }
        let case = |label| {
            let form = self.pick(style);
            let body = self.expand(Sort::Statement, form, targets.to_vec());
            expand!(self, Sort::Optional, "$0: ; $1", label, body)
        };
        Node::sequence(Sort::Text, labels.into_iter().map(case).collect())
    }
}
