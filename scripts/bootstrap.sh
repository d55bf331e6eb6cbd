#!/usr/bin/env bash
# Builds the seed with Cargo, then runs the chain on this checkout. See docs/verification.md.
# usage: scripts/bootstrap.sh [--out DIR] [--extension FILE.c]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if ! command -v cargo >/dev/null; then
  echo "error: cargo is not on the PATH; install Rust from https://rustup.rs" >&2
  exit 1
fi
exec cargo run --release --locked --manifest-path "$root/Cargo.toml" -- \
  bootstrap --source "$root" --out "$root/build" "$@"
