#!/usr/bin/env bash
# Tries AArch64 as the host, under qemu. `selfsame`, built for it, runs the chain from the reference
# interpreter, and must reach the sscc that `bootstrap --target` makes here. That sscc must then load
# an extension, and the IR interpreter must agree with compiled code.
# It needs Rust's library for aarch64-unknown-linux-gnu, gcc-aarch64-linux-gnu and qemu-user.
# usage: scripts/aarch64-host.sh [SELFSAME_FOR_AARCH64]
set -euo pipefail
given=${1:+$(realpath "$1")}
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"

triple=aarch64-linux-gnu rust_triple=aarch64-unknown-linux-gnu out=build/aarch64-host
qemu=("$(command -v qemu-aarch64)" -L "/usr/$triple")
selfsame=("${qemu[@]}" "${given:-${CARGO_TARGET_DIR:-target}/$rust_triple/release/selfsame}")
[[ -n $given ]] || CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$triple-gcc \
  cargo build --release --locked --quiet --target $rust_triple

run_selfsame bootstrap --source . --out $out/cross --target $triple
"${selfsame[@]}" bootstrap --source . --out $out/native --runner "${qemu[*]}"
cmp $out/cross/$triple/bin/sscc $out/native/bin/sscc

echo 'int main(int count) { unless (count == 0) return 0; return 1; }' >$out/unless.c
for page_size in 4096 65536; do
  "${qemu[@]}" -p $page_size $out/native/bin/sscc -L "/usr/$triple/lib" \
    -fextension=examples/extensions/unless.c $out/unless.c -o $out/program
  "${qemu[@]}" $out/program
done

for source in tests/run/{abi,floating,int128,vla}/*.c; do
  for level in -O0 -O2; do
    compile=("$out/cross/bin/sscc" "--target=$triple" -w "$level" -I tests/run "$source")
    "${compile[@]}" -lm -o $out/program
    "${compile[@]}" --emit=ir -o $out/program.ir
    diff <("${qemu[@]}" $out/program) <("${selfsame[@]}" interpret-ir $out/program.ir)
  done
done
echo 'AArch64 works as a host, under qemu.'
