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

# usage: eventually COMMAND...: the command succeeds within ten seconds.
eventually() {
  for _ in {1..500}; do
    "$@" && return
    sleep 0.02
  done
  echo "never true: $*" >&2
  return 1
}

# usage: await_child PROCESS: prints the id of its first child.
await_child() {
  eventually grep -ohm1 '^[0-9]\+' "/proc/$1/task/$1/children"
}

has_ended() {
  ! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

await_end() {
  eventually has_ended "$1" || { kill -KILL "$1"; exit 1; }
}
