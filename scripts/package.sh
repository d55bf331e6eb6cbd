#!/usr/bin/env bash
# Installs selfsame from the crate that `cargo package` makes, and from a git repository. Checks that
# with the sources gone each builds the same compiler as build/bin/sscc.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$root/build/package

# usage: check_install OPTION...
# Installs from the folder `source`, which the options name.
check_install() {
  cargo install --debug --locked --quiet --root installed "$@"
  rm -rf source
  installed/bin/selfsame bootstrap
  cmp build/bin/sscc "$root/build/bin/sscc"
  rm -r build installed
}

cargo package --locked --quiet --no-verify --allow-dirty --target-dir "$scratch"
cd "$scratch"
tar -xzf package/selfsame-*.crate --one-top-level=source --strip-components=1
check_install --path source

# A new repository, so that what is not yet committed is tried too.
git init --quiet source
git -C source --work-tree="$root" add --all
git -C source -c user.name=package.sh -c user.email= commit --quiet --message Snapshot
check_install --git "file://$scratch/source"
