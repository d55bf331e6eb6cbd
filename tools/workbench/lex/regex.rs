//! Regular expressions over bytes.

use std::fmt;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub fn of(is_member: impl Fn(u8) -> bool) -> ByteSet {
        (0..=255).filter(|byte| is_member(*byte)).collect()
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |byte| self.contains(*byte))
    }

    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn complement(self) -> ByteSet {
        ByteSet(self.0.map(|word| !word))
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        self.complement().union(other).complement()
    }

    pub fn in_both_cases(self) -> ByteSet {
        let letters = (b'a'..=b'z').map(|letter| [letter, letter.to_ascii_uppercase()]);
        let present = letters.filter(|cases| cases.iter().any(|letter| self.contains(*letter)));
        self.union(present.flatten().collect())
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> ByteSet {
        let mut set = ByteSet::default();
        for byte in bytes {
            set.0[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        set
    }
}

/// Spells the set as a pattern would.
impl fmt::Display for ByteSet {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let members: Vec<_> = self.bytes().collect();
        if let [only] = members[..] {
            return formatter.write_str(&spell_byte(only));
        }
        let is_negated = (129..256).contains(&members.len());
        let listed = if is_negated { self.complement().bytes().collect() } else { members };
        formatter.write_str(if is_negated { "[^" } else { "[" })?;
        for run in listed.chunk_by(|before, after| after - before == 1) {
            let spell = |byte: &u8| match byte {
                b'-' | b']' | b'^' => format!("\\{}", char::from(*byte)),
                _ => spell_byte(*byte),
            };
            match run {
                [first, _, .., last] => write!(formatter, "{}-{}", spell(first), spell(last))?,
                _ => formatter.write_str(&run.iter().map(spell).collect::<String>())?,
            }
        }
        formatter.write_str("]")
    }
}

fn spell_byte(byte: u8) -> String {
    match byte {
        b' ' => "␣".to_owned(),
        b'"' | b'\'' => char::from(byte).into(),
        _ => byte.escape_ascii().to_string(),
    }
}

#[derive(Clone)]
pub enum Regex {
    Byte(ByteSet),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    /// The least number of times, and the most if there is one.
    Repeat(Box<Regex>, usize, Option<usize>),
}

impl Regex {
    /// The length of every match, if they all have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        match self {
            Regex::Byte(_) => Some(1),
            Regex::Sequence(parts) => parts.iter().map(Regex::fixed_length).sum(),
            Regex::Choice(choices) => {
                let mut lengths = choices.iter().map(Regex::fixed_length);
                let first = lengths.next()?;
                first.filter(|_| lengths.all(|length| length == first))
            }
            Regex::Repeat(_, least, most) if *most != Some(*least) => None,
            Regex::Repeat(inner, count, _) => inner.fixed_length()?.checked_mul(*count),
        }
    }

    pub fn may_contain(&self, byte: u8) -> bool {
        match self {
            Regex::Byte(set) => set.contains(byte),
            Regex::Sequence(parts) | Regex::Choice(parts) => {
                parts.iter().any(|part| part.may_contain(byte))
            }
            Regex::Repeat(inner, ..) => inner.may_contain(byte),
        }
    }

    /// At least as many states as its NFA has.
    pub fn size(&self) -> usize {
        match self {
            Regex::Byte(_) => 1,
            Regex::Sequence(parts) => parts.iter().map(Regex::size).fold(1, usize::saturating_add),
            Regex::Choice(parts) => {
                parts.iter().map(Regex::size).fold(1 + parts.len(), usize::saturating_add)
            }
            Regex::Repeat(inner, least, most) => {
                let copies = most.unwrap_or(*least).max(1);
                inner.size().saturating_add(2).saturating_mul(copies)
            }
        }
    }

    /// Matches the same strings, spelled backwards.
    pub fn reversed(&self) -> Regex {
        match self {
            Regex::Byte(set) => Regex::Byte(*set),
            Regex::Sequence(parts) => {
                Regex::Sequence(parts.iter().rev().map(Regex::reversed).collect())
            }
            Regex::Choice(choices) => Regex::Choice(choices.iter().map(Regex::reversed).collect()),
            Regex::Repeat(inner, least, most) => {
                Regex::Repeat(inner.reversed().into(), *least, *most)
            }
        }
    }
}
