//! The flags that a program is built with. They vary with the seed, so that each pass also meets
//! code that the passes before it would have cleaned up.

use std::fmt;

use fastrand::Rng;

use super::{one_in, pick};

/// A flag, which is given to one program in so many.
pub type Flag = (&'static str, u32);

pub const COMMON: [Flag; 10] = [
    ("-fPIC", 8),
    ("-fwrapv", 12),
    ("-fno-strict-aliasing", 12),
    ("-funsigned-char", 12),
    ("-fno-builtin", 24),
    ("-fno-omit-frame-pointer", 12),
    ("-fno-optimize-sibling-calls", 24),
    ("-g", 12),
    ("-fstack-protector-all", 24),
    ("-ftrivial-auto-var-init=pattern", 24),
];

pub struct Flags {
    /// For every compiler.
    pub common: Vec<&'static str>,
    /// For sscc alone.
    pub own: Vec<String>,
}

impl Flags {
    pub fn random(rng: &mut Rng, accepted: &[Flag], passes: &[String]) -> Flags {
        let chosen = accepted.iter().filter(|(_, odds)| one_in(rng, *odds));
        let common = ["-w"].into_iter().chain(chosen.map(|(flag, _)| *flag)).collect();
        let mut own = Vec::from_iter(one_in(rng, 8).then(|| "--verify-each".to_owned()));
        for _ in 0..pick(rng, &[0, 0, 0, 0, 0, 0, 1, 4]) {
            own.push(format!("--disable-pass={}", pick(rng, passes)));
        }
        Flags { common, own }
    }
}

impl fmt::Display for Flags {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let words = self.common.iter().copied().chain(self.own.iter().map(String::as_str));
        formatter.write_str(&words.collect::<Vec<_>>().join(" "))
    }
}
