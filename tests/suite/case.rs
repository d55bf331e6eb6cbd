//! Test files: finding them, reading the directives in their first lines, and making trials.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use libtest_mimic::Trial;
use walkdir::WalkDir;

use crate::programs::root;

/// Directives are looked for in this many lines from the top of a file.
const HEADER_LINES: usize = 8;

#[derive(Clone)]
pub struct Case {
    pub path: PathBuf,
    pub text: String,
}

impl Case {
    /// Every file below `tests/KIND`, in order.
    pub fn all(kind: &str) -> impl Iterator<Item = Case> + use<> {
        let entries = WalkDir::new(root().join("tests").join(kind)).sort_by_file_name();
        let files = entries.into_iter().flatten();
        files.filter(|entry| entry.file_type().is_file()).map(|entry| Case::read(entry.into_path()))
    }

    fn read(path: PathBuf) -> Case {
        let bytes = fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let text = String::from_utf8_lossy(&bytes).into_owned();
        Case { path, text }
    }

    pub fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|own| own == extension)
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().expect("a case is a file")
    }

    pub fn file_name(&self) -> &str {
        let name = self.path.file_name().and_then(|name| name.to_str());
        name.expect("a case's name is UTF-8")
    }

    /// The path below `tests/`, less the extension.
    pub fn name(&self) -> String {
        let relative = self.path.strip_prefix(root().join("tests"));
        let relative = relative.expect("a case is below tests/");
        relative.with_extension("").display().to_string()
    }

    /// The words of the comment `KEY: WORDS` near the top of the file, split as by a shell.
    pub fn directive(&self, key: &str) -> Option<Vec<String>> {
        let value = self.text.lines().take(HEADER_LINES).find_map(|line| {
            let comment = line.trim_start_matches(['\u{feff}', '/', '*', '#', ';', ' ']);
            comment.strip_prefix(key)?.strip_prefix(": ")
        })?;
        let words = shlex::split(value.trim_end().trim_end_matches("*/"));
        Some(words.unwrap_or_else(|| panic!("{}: bad quoting after `{key}:`", self.name())))
    }

    /// A trial that calls `check` with this case and an empty scratch folder.
    pub fn trial(
        &self,
        name: String,
        check: impl FnOnce(&Case, &Path) -> Result<()> + Send + 'static,
    ) -> Trial {
        let case = self.clone();
        let needs = self.directive("needs").unwrap_or_default();
        trial(name, &needs, move |scratch| check(&case, scratch))
    }
}

/// A trial that calls `check` with an empty scratch folder. If something that it `needs` is
/// missing it is ignored, except under CI, where it fails.
pub fn trial(
    name: String,
    needs: &[String],
    check: impl FnOnce(&Path) -> Result<()> + Send + 'static,
) -> Trial {
    let missing: Vec<_> = needs.iter().filter(|need| !is_present(need)).collect();
    let missing = missing.into_iter().cloned().collect::<Vec<_>>().join(", ");
    let is_ignored = !missing.is_empty() && env::var_os("CI").is_none();
    let run = move || {
        ensure!(missing.is_empty(), "needs {missing}");
        let scratch = tempfile::tempdir().context("cannot make a scratch folder")?;
        check(scratch.path())
    };
    Trial::test(name, || run().map_err(|error| format!("{error:#}").into()))
        .with_ignored_flag(is_ignored)
}

/// Whether `need`, a program on the PATH or an absolute path, exists.
fn is_present(need: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(need).exists())
}
