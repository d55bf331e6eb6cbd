# Shared by the tests of the command line.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

# expands EXPECTED TEXT [OPTION...]
expands() {
  prints "$1" "$SSCC" -E -P "${@:3}" - <<<"$2"
}

# says PATTERN COMMAND...: the command succeeds, with such a line on either stream.
says() {
  "${@:2}" >said 2>&1
  grep -q -- "$1" said || { echo "${*:2}: expected '$1', got:"; cat said; exit 1; }
}

write_hello() {
  printf '#include <stdio.h>\nint main(void) { puts("hello"); return 0; }\n' >hello.c
}
