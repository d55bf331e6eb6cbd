//! The file `SHA256SUMS`, in the format of sha256sum(1).

use anyhow::{Context, Result, ensure};

use super::binary::Binary;

pub const FILE_NAME: &str = "SHA256SUMS";
const HASH_DIGITS: usize = 64;

pub struct Sum {
    pub sha256: String,
    pub path: String,
}

pub fn format(products: &[(String, &Binary)]) -> String {
    products.iter().map(|(path, binary)| format!("{}  {path}\n", binary.sha256())).collect()
}

pub fn parse(text: &str) -> Result<Vec<Sum>> {
    let lines = (1..).zip(text.lines());
    let sums = lines
        .filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'))
        .map(|(number, line)| {
            parse_line(line).with_context(|| format!("line {number} is not `SHA256  FILE`"))
        })
        .collect::<Result<Vec<_>>>()?;
    ensure!(!sums.is_empty(), "it lists no file");
    Ok(sums)
}

fn parse_line(line: &str) -> Option<Sum> {
    let (hash, rest) = line.split_once(' ')?;
    let path = rest.strip_prefix([' ', '*']).unwrap_or(rest).trim_end();
    let is_hash = hash.len() == HASH_DIGITS && hash.bytes().all(|byte| byte.is_ascii_hexdigit());
    (is_hash && !path.is_empty())
        .then(|| Sum { sha256: hash.to_ascii_lowercase(), path: path.to_owned() })
}
