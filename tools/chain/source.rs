//! The compiler's source tree, and the lists of files that each stage is built from.
//!
//! The chain works on a copy, so that an edit in the middle of a run cannot pass for a broken
//! fixpoint. Paths are relative and sorted, so that no stage can tell where the copy lies.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use selfsame::Files;
use walkdir::WalkDir;

use super::includes;
use super::ladder::{Extension, Ladder};
use crate::{embedded, input};

pub const STAGE1: &str = "stage1";
pub const SELFHOST: &str = "selfhost";
/// The one file of stage1 that the later stages replace.
const STAGE1_MAIN: &str = "stage1/main.c";
/// What sscc carries as text, to compile it into users' programs.
const RUNTIME: &str = "selfhost/runtime";
/// Lists the built-in extensions, which lie beside it.
const LADDER_LIST: &str = "selfhost/extensions/ladder.txt";
/// Where the user's extensions are copied to, so that no stage can tell where they came from.
const ADDED_EXTENSIONS: &str = "extensions";

#[derive(Args)]
pub struct Selection {
    /// The checkout to build [default: the sources embedded in this program]
    #[arg(long, value_name = "DIR", overrides_with = "source")]
    source: Option<PathBuf>,
    /// Add an extension, which may be written with those before it
    #[arg(long = "extension", value_name = "FILE.c")]
    extensions: Vec<PathBuf>,
}

pub struct Source {
    /// Paths from the source root, with their contents.
    files: Vec<(PathBuf, Vec<u8>)>,
    /// The C files that are no part of the whole compiler.
    left_out: Vec<PathBuf>,
    pub ladder: Ladder,
}

impl Source {
    pub fn load(selection: &Selection) -> Result<Source> {
        let mut files = match &selection.source {
            Some(root) => read_checkout(root)?,
            None => {
                let files = embedded::files().into_iter();
                files.map(|(path, bytes)| (path, bytes.to_vec())).collect()
            }
        };
        files.retain(|(path, _)| !is_hidden(path));
        files.sort_by(|(left, _), (right, _)| left.as_os_str().cmp(right.as_os_str()));
        let mut source =
            Source { files, left_out: vec![STAGE1_MAIN.into()], ladder: Ladder::default() };
        let mut extensions = source.built_in_extensions()?;
        for origin in &selection.extensions {
            extensions.push(source.add_extension(origin)?);
        }
        while let Some(index) = replaced_extension(&extensions) {
            let replaced = extensions.remove(index);
            source.left_out.push(replaced.path);
        }
        Ok(Source { ladder: Ladder::new(extensions)?, ..source })
    }

    fn built_in_extensions(&self) -> Result<Vec<Extension>> {
        let list = input::decode(&self.read(Path::new(LADDER_LIST)).unwrap_or_default());
        let names = list.lines().filter_map(|line| line.split('#').next()).map(str::trim);
        let extension = |name| {
            let path = Path::new(LADDER_LIST).with_file_name(name);
            let bytes = self.read(&path).with_context(|| format!("{LADDER_LIST} lists {name}"))?;
            Ok(Extension::scan(path.clone(), &path, &bytes))
        };
        names.filter(|name| !name.is_empty()).map(extension).collect()
    }

    fn add_extension(&mut self, origin: &Path) -> Result<Extension> {
        let bytes = read_file(origin)?;
        ensure!(is_c_file(origin), "the name of {} does not end in .c", origin.display());
        let first = includes::absolute(origin)?;
        let files = includes::closure(first.clone(), bytes.clone());
        let mut folder = PathBuf::from(ADDED_EXTENSIONS);
        if files.len() > 1 {
            folder.push(origin.file_stem().unwrap_or_default()); // Two may each have a `common.h`.
        }
        let top = includes::common_folder(&files);
        let path = folder.join(first.strip_prefix(top)?);
        ensure!(
            self.read(&path).is_err(),
            "{}: an earlier extension has this file name",
            origin.display()
        );
        for (file, bytes) in &files {
            self.files.push((folder.join(file.strip_prefix(top)?), bytes.clone()));
        }
        Ok(Extension::scan(path, origin, &bytes))
    }

    /// The paths of the user's extensions, in order.
    pub fn added_extensions(&self) -> impl Iterator<Item = PathBuf> {
        let added = self.ladder.extensions.iter().filter(|extension| is_added(extension));
        added.map(|extension| extension.path.clone())
    }

    pub fn copy_to(&self, root: &Path) -> Result<()> {
        for (path, bytes) in &self.files {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap_or(root))
                .and_then(|()| fs::write(&path, bytes))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }

    /// The C files of stage1, its C library among them.
    pub fn stage1_files(&self) -> Vec<PathBuf> {
        self.c_files_in(STAGE1).collect()
    }

    /// The C files of the whole compiler with the first `extension_count` extensions, which come
    /// last and in order.
    pub fn sscc_files(&self, extension_count: usize) -> Vec<PathBuf> {
        let extensions = self.ladder.extensions.iter().map(|extension| &extension.path);
        let mut files: Vec<_> = self.c_files_in(STAGE1).chain(self.c_files_in(SELFHOST)).collect();
        files.retain(|path| !path.starts_with(RUNTIME));
        files.retain(|path| self.left_out.iter().chain(extensions.clone()).all(|it| it != path));
        files.extend(extensions.take(extension_count).cloned());
        files
    }

    fn c_files_in(&self, folder: &str) -> impl Iterator<Item = PathBuf> {
        let paths = self.files.iter().map(|(path, _)| path);
        paths.filter(move |path| is_c_file(path) && path.starts_with(folder)).cloned()
    }
}

impl Files for Source {
    fn read(&self, wanted: &Path) -> io::Result<Vec<u8>> {
        let wanted = embedded::without_detours(wanted);
        let found = self.files.iter().find(|(path, _)| *path == wanted);
        let (_, bytes) = found.ok_or(io::ErrorKind::NotFound)?;
        Ok(bytes.clone())
    }
}

fn is_added(extension: &Extension) -> bool {
    extension.path.starts_with(ADDED_EXTENSIONS)
}

/// A built-in extension gives way to a user's of its name, unless another is written with it.
fn replaced_extension(extensions: &[Extension]) -> Option<usize> {
    let (added, built_in): (Vec<_>, Vec<_>) = extensions.iter().partition(|it| is_added(it));
    built_in.iter().position(|old| {
        added.iter().any(|new| new.shares_a_name_with(old))
            && !built_in.iter().any(|other| other.is_written_with(old))
    })
}

fn read_checkout(root: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut files = Vec::new();
    for folder in [STAGE1, SELFHOST] {
        ensure!(
            root.join(folder).is_dir(),
            "{} is not a Selfsame source tree: it has no folder {folder}/",
            root.display()
        );
        for entry in WalkDir::new(root.join(folder)) {
            let path = entry?.into_path();
            if path.is_file() {
                files.push((path.strip_prefix(root)?.to_owned(), read_file(&path)?));
            }
        }
    }
    Ok(files)
}

fn read_file(path: &Path) -> Result<Vec<u8>> {
    input::read(path).with_context(|| format!("cannot read {}", path.display()))
}

fn is_c_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "c")
}

/// Editors and file managers leave such files behind, at times with names that end in `.c`.
fn is_hidden(path: &Path) -> bool {
    let mut names = path.iter();
    names.any(|name| name.as_encoded_bytes().starts_with(b"."))
}
