//! Rebuilds the binary when a C source that it embeds is changed, added or removed.

fn main() {
    println!("cargo::rerun-if-changed=stage1");
    println!("cargo::rerun-if-changed=selfhost");
}
