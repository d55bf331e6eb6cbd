#!/usr/bin/env bash
# Installs the crate that `cargo package` makes, and checks that with no checkout it builds the same
# compiler as build/bin/sscc.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --locked --quiet --no-verify --allow-dirty --target-dir "$scratch"
cd "$scratch"
tar -xzf package/selfsame-*.crate
cargo install --debug --locked --quiet --path selfsame-*/ --root installed \
  --target-dir "$root/build/package"
rm -r selfsame-*/
installed/bin/selfsame bootstrap
cmp build/bin/sscc "$root/build/bin/sscc"
