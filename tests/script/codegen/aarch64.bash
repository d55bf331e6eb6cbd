# What the tests of code for AArch64 share.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

cross() {
  "$SSCC" --target=aarch64-linux-gnu --verify-each "$@"
}

emulate() {
  qemu-aarch64 -L /usr/aarch64-linux-gnu "$@"
}

# usage: disassemble OBJECT
disassemble() {
  aarch64-linux-gnu-objdump --disassemble --no-show-raw-insn --no-addresses "$1"
}
