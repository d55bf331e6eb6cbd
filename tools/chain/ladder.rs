//! The extensions, in the order in which the chain adds them.
//!
//! An extension may be written with earlier ones. Then it needs a builder that has those, and so
//! the chain climbs a rung: it builds a compiler with all the extensions that come before.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use crate::input;

pub struct Extension {
    /// From the source root.
    pub path: PathBuf,
    /// Where the user knows it to be.
    origin: PathBuf,
    names: Vec<String>,
    /// The names of the extensions that it is written with, each with the line that says so.
    uses: Vec<(String, usize)>,
}

impl Extension {
    pub fn scan(path: PathBuf, origin: &Path, bytes: &[u8]) -> Extension {
        let (mut names, mut uses) = (Vec::new(), Vec::new());
        for (number, line) in (1..).zip(input::decode(bytes).lines()) {
            let code = line.split('/').next().unwrap_or_default().trim_start();
            let words =
                code.split(|character: char| !character.is_alphanumeric() && character != '_');
            match words.filter(|word| !word.is_empty()).collect::<Vec<_>>().as_slice() {
                ["pragma", "selfsame", "use", used @ ..] if code.starts_with('#') => {
                    uses.extend(used.iter().map(|name| (name.to_string(), number)));
                }
                ["SELFSAME_EXTENSION", name, ..] if code.starts_with("SELFSAME") => {
                    names.push(name.to_string());
                }
                _ => {}
            }
        }
        Extension { path, origin: origin.to_owned(), names, uses }
    }

    pub fn shares_a_name_with(&self, other: &Extension) -> bool {
        self.names.iter().any(|name| other.names.contains(name))
    }

    pub fn is_written_with(&self, other: &Extension) -> bool {
        self.uses.iter().any(|(name, _)| other.names.contains(name))
    }
}

#[derive(Default)]
pub struct Ladder {
    pub extensions: Vec<Extension>,
    /// For each compiler that must come before stage2, how many of the extensions it has.
    pub rungs: Vec<usize>,
}

impl Ladder {
    pub fn new(extensions: Vec<Extension>) -> Result<Ladder> {
        let mut ladder = Ladder { extensions, rungs: Vec::new() };
        for index in 0..ladder.extensions.len() {
            ladder.ensure_new_names(index)?;
            if ladder.count_needed_by(index)? > ladder.rungs.last().copied().unwrap_or(0) {
                ladder.rungs.push(index);
            }
        }
        Ok(ladder)
    }

    /// Tells a compiler's registry which extensions it is being built with.
    pub fn registry_flag(&self, count: usize) -> String {
        let rows: Vec<_> =
            self.names_before(count).iter().map(|name| format!("X({name})")).collect();
        format!("-DSELFSAME_EXTENSIONS(X)={}", rows.concat())
    }

    fn definer_of(&self, name: &str) -> Option<usize> {
        self.extensions.iter().position(|extension| extension.names.iter().any(|own| own == name))
    }

    fn ensure_new_names(&self, index: usize) -> Result<()> {
        let extension = &self.extensions[index];
        let file = extension.origin.display();
        ensure!(
            !extension.names.is_empty(),
            "{file} is not an extension: no line begins with `SELFSAME_EXTENSION(NAME,`"
        );
        for name in &extension.names {
            if let Some(first) = self.definer_of(name).filter(|first| *first < index) {
                let other = self.extensions[first].origin.display();
                bail!("{file} defines the extension '{name}', which {other} has defined already");
            }
        }
        Ok(())
    }

    /// How many of the extensions, from the first on, a compiler needs to build this one.
    fn count_needed_by(&self, index: usize) -> Result<usize> {
        let extension = &self.extensions[index];
        let mut count = 0;
        for (name, line) in &extension.uses {
            let usage =
                format!("{}:{line} uses the extension '{name}'", extension.origin.display());
            match self.definer_of(name) {
                Some(definer) if definer < index => count = count.max(definer + 1),
                Some(definer) if definer == index => bail!("{usage}, which it defines itself"),
                Some(definer) => bail!(
                    "wrong order: {usage}, so {} must come before it",
                    self.extensions[definer].origin.display()
                ),
                None => bail!(
                    "{usage}, which is unknown; name its file in an earlier --extension (known: {})",
                    self.names_before(index).join(", ")
                ),
            }
        }
        Ok(count)
    }

    fn names_before(&self, index: usize) -> Vec<&str> {
        self.extensions[..index].iter().flat_map(|it| &it.names).map(String::as_str).collect()
    }
}
