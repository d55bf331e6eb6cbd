//! Operations on pointers, and on objects as rows of bytes.

use super::Generator;
use super::place::{Need, Place};
use super::scope::Binding;
use super::types::{BYTE, Type};
use crate::oracles::random::tree::{Node, Sort};

/// Ways for the address `$0` of `$1` bytes to leave the function's sight, and be written through.
const ESCAPES: [&str; 7] = [
    "touch($0, $2);",
    "lent = $0; $E touch_lent($2); $E",
    "$E ((unsigned char *)same($0))[$2] ^= $A;",
    "{ volatile unsigned long $x = (unsigned long)$0; $E ((unsigned char *)$x)[$2] += 1; }",
    "{ unsigned char *$x = $0, *$y; memcpy(&$y, &$x, sizeof $x); $E $y[$2] = $A; }",
    "{ unsigned long $x = ~(unsigned long)$0; $E ((unsigned char *)~$x)[$2] = $A; }",
    "$h = digest($h, $0, $1);",
];

impl Generator<'_> {
    /// A pointer to at least `least` bytes of an object for which any bytes are a value.
    fn bytes(&mut self, least: u32, need: Need) -> Option<Place> {
        let is_large_enough = |ty: &Type| ty.plain_size().is_some_and(|size| size >= least);
        let object = self.place(&is_large_enough, Need { takes_address: true, ..need })?;
        let form =
            if object.ty.is_scalar() { "(unsigned char *)&$0" } else { "(unsigned char *)$0" };
        let node = expand!(self, Sort::Operand, form, object.node.clone());
        Some(object.derive(node, Type::Integer(BYTE).array(object.ty.plain_size()?)))
    }

    /// A pointer to `size` bytes somewhere in such an object.
    fn window(&mut self, size: u32, need: Need) -> Option<Node> {
        let bytes = self.bytes(size, need)?;
        let offset = self.index(bytes.elements().1 - size + 1);
        Some(expand!(self, Sort::Operand, "$0 + $1", bytes.node, offset))
    }

    fn block_size(&mut self) -> u32 {
        self.pick(&[1, 2, 3, 4, 4, 6, 7, 8, 8, 12, 16, 24, 32, 40, 64, 130, 300])
    }

    /// The shift of each byte of a word: in either order, and now and then in a wrong one.
    fn byte_shifts(&mut self) -> Vec<u32> {
        let size = self.pick(&[2, 2, 3, 4, 4, 8]);
        let mut shifts: Vec<_> = (0..size).map(|byte| 8 * byte).collect();
        match self.rng.u32(..7) {
            0 => self.rng.shuffle(&mut shifts),
            1..=3 => shifts.reverse(),
            _ => {}
        }
        shifts
    }

    pub(super) fn load_bytes(&mut self) -> Option<Node> {
        let shifts = self.byte_shifts();
        let size = shifts.len() as u32;
        let window = self.window(size, Need::READ)?;
        if self.one_in(3) {
            let form = "({ unsigned long $x = 0; memcpy(&$x, $0, $1); $x; })";
            return Some(expand!(self, Sort::Integer, form, window, size));
        }
        let word = if size > 4 { "unsigned long" } else { "$U" };
        let term = |(byte, shift)| format!("(({word})$x[{byte}] << {shift})");
        let terms: Vec<_> = shifts.into_iter().enumerate().map(term).collect();
        let sum = terms.join(self.pick(&[" | ", " | ", " + ", " ^ "]));
        let form = format!("({{ const unsigned char *$x = $0; {sum}; }})");
        Some(expand!(self, Sort::Integer, &form, window))
    }

    pub(super) fn store_bytes(&mut self) -> Option<Node> {
        let shifts = self.byte_shifts();
        let window = self.window(shifts.len() as u32, Need::WRITE)?;
        let word = if shifts.len() > 4 { "unsigned long" } else { "$U" };
        let interruption = if self.one_in(4) { self.rng.usize(..shifts.len()) } else { usize::MAX };
        let store = |(byte, shift)| {
            format!("$x[{byte}] = $y >> {shift}; {}", if byte == interruption { "$E " } else { "" })
        };
        let stores: String = match self.rng.u32(..5) {
            0 => format!("memcpy($x, &$y, {}); ", shifts.len()),
            1 => (0..shifts.len())
                .map(|byte| format!("$x[{byte}] = {}; ", self.rng.u8(..)))
                .collect(),
            _ => shifts.into_iter().enumerate().map(store).collect(),
        };
        let form = format!("{{ unsigned char *$x = $0; {word} $y = $A; {stores}}}");
        Some(expand!(self, Sort::Statement, &form, window))
    }

    pub(super) fn compare_bytes(&mut self) -> Option<Node> {
        let size = self.rng.u32(..=10);
        let (left, right) = (self.window(size, Need::READ)?, self.window(size, Need::READ)?);
        Some(expand!(self, Sort::Integer, "memcmp($0, $1, $2) $R 0", left, right, size))
    }

    pub(super) fn copy_bytes(&mut self) -> Option<Node> {
        let size = self.block_size();
        let (to, from) = (self.window(size, Need::WRITE)?, self.window(size, Need::READ)?);
        let forms = [
            "memmove($0, $1, $2);",
            "memmove($0, $1, $3);",
            "memset($0, 0, $2);",
            "memset($0, $A, $2);",
            "memset($0, $K, $3);",
            "{ char $x[$2]; memcpy($x, $1, $2); $E memcpy($0, $x, sizeof $x); }",
            "{ char $x[$2]; memcpy($0, memcpy($x, $1, $2), $3); }",
        ];
        Some(expand!(
            self,
            Sort::Statement,
            self.pick(&forms),
            to,
            from,
            size,
            self.index(size + 1)
        ))
    }

    pub(super) fn copy_record(&mut self) -> Option<Node> {
        let target = self.place(&Type::is_record, Need::WRITE)?;
        let forms = [
            "$0 = $1;",
            "$0 = $1;",
            "$0 = $Q ? $1 : $3;",
            "{ $2 $x = $1; $E $0 = $x; }",
            "{ volatile $2 $x = $1; $0 = $x; }",
            "{ $2 $x = $1, $y; memcpy(&$y, &$x, sizeof $x); $0 = $y; }",
            "{ $2 $x; memset(&$x, 0, sizeof $x); $0 = $x; }",
        ];
        let (value, other) = (self.value(&target.ty), self.value(&target.ty));
        let form = self.pick(&forms);
        Some(expand!(self, Sort::Statement, form, target.node, value, target.ty.name(), other))
    }

    pub(super) fn escape(&mut self) -> Option<Node> {
        let bytes = self.bytes(1, Need::WRITE)?;
        let (form, size) = (self.pick(&ESCAPES), bytes.elements().1);
        Some(expand!(self, Sort::Statement, form, bytes.node, size, self.index(size)))
    }

    /// Pointers to whole elements are equal only if they point at the same one.
    pub(super) fn compare_pointers(&mut self) -> Option<Node> {
        let element = self.scalar_type();
        let (left, right) =
            (self.pointer(&element, 4, Need::READ)?, self.pointer(&element, 1, Need::READ)?);
        let forms =
            ["$0 == $1", "$0 + $2 != $1", "$0 + $2 $R $0 + $3", "($0 + $2) - ($0 + $3)", "!$1"];
        let (form, first, second) = (self.pick(&forms), self.index(4), self.index(4));
        Some(expand!(self, Sort::Integer, form, left.node, right.node, first, second))
    }

    pub(super) fn move_pointer(&mut self) -> Option<Node> {
        let pointer = self.binding(|binding| match binding {
            Binding::Pointer(place) => Some(place),
            _ => None,
        })?;
        let (element, length) = pointer.elements();
        let need = Need { depth: pointer.depth, ..Need::WRITE };
        let target = self.choice_of_pointers(&element, length, need)?;
        Some(expand!(self, Sort::Statement, "$0 = $1;", pointer.node, target))
    }

    /// Goes through a pointer that may be null.
    pub(super) fn optional_pointer(&mut self) -> Option<Node> {
        let (element, name) = (self.element_type(), self.fresh_name("p"));
        let target = self.pointer(&element, 1, Need::WRITE)?.node;
        let condition = self.condition();
        let body = self.in_block(|generator| {
            let depth = generator.scope.depth;
            generator.bind(Binding::Place(Place::variable(&name, element.clone().array(1), depth)));
            generator.block()
        });
        let forms = [
            "{ $0 *$1 = $2 ? $3 : 0; if ($1) { $4 } }",
            "{ $0 *$1 = $2 ? $3 : 0; for (int $x = 0; $x < 2; $x++) if ($1) { $4 } }",
        ];
        Some(expand!(
            self,
            Sort::Statement,
            self.pick(&forms),
            element.name(),
            name,
            condition,
            target,
            body
        ))
    }
}
