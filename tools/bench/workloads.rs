//! The programs that are measured: a driver from `drivers/`, and a library whose C source Cargo
//! fetches as part of a crate.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub struct Workload {
    pub name: &'static str,
    flags: &'static [&'static str],
    library: Option<Library>,
}

struct Library {
    package: &'static str,
    version: &'static str,
    folder: &'static str,
    /// Says which C files of the folder to build, by their names less `.c`.
    wants: fn(&str) -> bool,
}

pub static WORKLOADS: [Workload; 5] = [
    Workload {
        name: "lua",
        flags: &["-DLUA_USE_POSIX"],
        library: library("lua-src", "551.1.1", "lua-5.4.9", |_| true),
    },
    Workload {
        name: "sqlite",
        flags: &["-DSQLITE_THREADSAFE=0", "-DSQLITE_OMIT_LOAD_EXTENSION"],
        library: library("libsqlite3-sys", "0.41.0", "sqlite3", |name| name == "sqlite3"),
    },
    Workload {
        name: "zlib",
        flags: &[],
        library: library("libz-sys", "1.1.33", "src/zlib", |name| !name.starts_with("gz")),
    },
    Workload {
        name: "bzip2",
        flags: &[],
        library: library("bzip2-sys", "0.1.13", "bzip2-1.0.8", |name| {
            let endings = ["blocksort", "huffman", "table", "compress", "bzlib"];
            endings.iter().any(|ending| name.ends_with(ending))
        }),
    },
    Workload { name: "numeric", flags: &[], library: None },
];

const fn library(
    package: &'static str,
    version: &'static str,
    folder: &'static str,
    wants: fn(&str) -> bool,
) -> Option<Library> {
    Some(Library { package, version, folder, wants })
}

pub fn names() -> [&'static str; 5] {
    WORKLOADS.each_ref().map(|workload| workload.name)
}

impl Workload {
    /// The flags and files with which one command builds the program.
    pub fn arguments(&self, scratch: &Path) -> Result<Vec<OsString>> {
        let mut arguments: Vec<OsString> = self.flags.iter().map(OsString::from).collect();
        arguments.push(format!("tools/bench/drivers/{}.c", self.name).into());
        if let Some(library) = &self.library {
            let folder = library.fetch(&scratch.join(library.package))?;
            arguments.extend(library.files(&folder)?.into_iter().map(OsString::from));
            arguments.extend(["-I".into(), folder.into()]);
        }
        Ok(arguments)
    }
}

impl Library {
    /// Has Cargo unpack the crate, as the dependency of an empty package in `holder`.
    fn fetch(&self, holder: &Path) -> Result<PathBuf> {
        let (package, version) = (self.package, self.version);
        let manifest = format!(
            r#"package = {{ name = "holder", edition = "2024" }}
lib.path = "lib.rs"
workspace = {{}}
dependencies.{package} = {{ version = "={version}", default-features = false }}"#
        );
        fs::create_dir_all(holder)?;
        fs::write(holder.join("Cargo.toml"), manifest)?;
        let output = Command::new("cargo")
            .args(["metadata", "--quiet", "--format-version=1"])
            .current_dir(holder)
            .stderr(Stdio::inherit())
            .output()?;
        ensure!(output.status.success(), "cannot fetch {package} {version}");
        let metadata = serde_json::from_slice(&output.stdout)?;
        let manifest = manifest_path(&metadata, package).context("Cargo did not list the crate")?;
        Ok(Path::new(manifest).with_file_name(self.folder))
    }

    fn files(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".c"));
            if stem.is_some_and(self.wants) {
                files.push(path);
            }
        }
        files.sort();
        Ok(files)
    }
}

fn manifest_path<'a>(metadata: &'a Value, name: &str) -> Option<&'a str> {
    let mut packages = metadata["packages"].as_array()?.iter();
    packages.find(|package| package["name"] == name)?["manifest_path"].as_str()
}
