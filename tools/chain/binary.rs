//! An executable that the chain has built or is asked about.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use sha2::{Digest, Sha256};

use super::difference::first_difference;
use crate::{output, scratch};

pub struct Binary {
    /// What messages call it.
    pub name: String,
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Binary {
    pub fn read(name: &str, path: &Path) -> Result<Binary> {
        Ok(Binary {
            name: name.to_owned(),
            path: path.to_owned(),
            bytes: fs::read(path).with_context(|| format!("cannot read {}", path.display()))?,
        })
    }

    pub fn sha256(&self) -> String {
        format!("{:x}", Sha256::digest(&self.bytes))
    }

    /// Fails unless `other` has the same bytes, saying where they part and keeping both files.
    pub fn ensure_same(&self, other: &Binary) -> Result<()> {
        let Some(place) = first_difference(&self.bytes, &other.bytes) else {
            return Ok(());
        };
        let kept = match keep([self, other]) {
            Ok(folder) => format!("both are kept in {}", folder.display()),
            Err(error) => format!("they could not be kept: {error:#}"),
        };
        bail!("{} and {} differ {place}; {kept}", self.name, other.name)
    }
}

fn keep(binaries: [&Binary; 2]) -> Result<PathBuf> {
    let folder = scratch::temporary_folder("selfsame-mismatch-")?;
    for (number, binary) in (1..).zip(binaries) {
        let name = binary.path.file_name().unwrap_or_default().display();
        let path = folder.join(format!("{number}-{name}"));
        output::write(&path, &binary.bytes, output::EXECUTABLE)?;
    }
    Ok(folder)
}
