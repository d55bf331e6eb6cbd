#!/usr/bin/env bash
# The checks that are too long for CI. With no name it runs them all, and goes on after one that fails.
# `--packages` prints the Debian packages that they need. The logs go to build/nightly/.
# usage: scripts/nightly.sh [--packages | NAME...]
set -euo pipefail
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"

checks=(hunt emulated sanitizers coverage properties text csmith torture plain fuzz projects host)
packages=(
  afl++ binutils-source clang-19 cmake csmith gcc gcc-12-source libc6-dev libclang-rt-19-dev libcsmith-dev
  gcc-aarch64-linux-gnu libc6-dev-arm64-cross llvm-19 make qemu-user xz-utils
)

check_hunt() {
  run_selfsame hunt --compiler "$SSCC" --seeds 1-100000 --reference gcc
}

check_emulated() {
  run_selfsame hunt --compiler "$SSCC" --target aarch64-linux-gnu --seeds 1-20000 \
    --reference aarch64-linux-gnu-gcc --sample 20
}

# The generator's own check: a sanitizer that speaks up has found undefined behaviour in a program.
check_sanitizers() {
  local sanitizers
  for sanitizers in address,undefined memory; do
    run_selfsame hunt --compiler "$SSCC" --seeds 1-2000 --sample 1 --reference clang-19 \
      --reference-flag=-fsanitize=$sanitizers --reference-flag=-fno-sanitize-recover=all
  done
}

check_coverage() {
  scripts/coverage.sh
}

check_properties() {
  SEEDS=1-500 scripts/test.sh random/ --skip script/
}

check_text() {
  scripts/ir-round-trip.sh
}

check_csmith() {
  scripts/csmith.sh 1 2400
}

check_torture() {
  local list level status=0
  for list in execute wide; do
    for level in -O0 -O2; do
      scripts/torture.sh scripts/torture/$list.txt $level || status=1
    done
  done
  return $status
}

check_plain() {
  local compiler status=0
  for compiler in gcc clang-19; do
    scripts/plain-c.sh $compiler || status=1
  done
  return $status
}

check_fuzz() {
  local parser status=0
  for parser in c assembly object core ir; do
    scripts/fuzz.sh $parser || status=1
  done
  return $status
}

check_host() {
  scripts/aarch64-host.sh
}

check_projects() {
  scripts/projects.sh
}

if [[ $* == --packages ]]; then
  echo "${packages[*]}"
  exit
fi
for name; do
  if [[ $(type -t "check_$name") != function ]]; then
    echo "usage: $0 [--packages | NAME...], where a name is one of: ${checks[*]}" >&2
    exit 2
  fi
done
(($# > 0)) || set -- "${checks[@]}"
[[ -n ${SSCC:-} ]] || scripts/bootstrap.sh
export SSCC=${SSCC:-build/bin/sscc}

mkdir -p build/nightly
failed=()
for name; do
  echo "== $name (at $SECONDS s)"
  # As the condition of an `if` or before `||`, a check would run without `set -e`.
  set +e
  (
    set -e
    "check_$name"
  ) 2>&1 | tee "build/nightly/$name.log"
  ((PIPESTATUS[0] == 0)) || failed+=("$name")
  set -e
done
if ((${#failed[@]} > 0)); then
  echo "failed: ${failed[*]}" >&2
  exit 1
fi
