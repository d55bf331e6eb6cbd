# What the tests of the chain share: a copy of the source to plant faults in, and assertions.
set -euo pipefail
export TMPDIR=$PWD # The files that a mismatch keeps go away with the test's folder.

fail() {
  echo "$*" >&2
  exit 1
}

copy_source() {
  mkdir -p "$1"
  cp -r "$ROOT/stage1" "$ROOT/selfhost" "$1"
}

# usage: plant FILE OLD NEW
plant() {
  local text
  text=$(<"$1")
  [[ $text == *"$2"* ]] || fail "$1 does not hold \`$2\`"
  printf '%s\n' "${text/"$2"/"$3"}" >"$1"
}

# Makes every executable carry a value, in a field of its header that nothing reads.
# usage: plant_in_header SOURCE EXPRESSION
plant_in_header() {
  plant "$1/stage1/elf/writer.c" '.version = ELF_VERSION,' ".version = (uint32_t)($2),"
}

# Runs a command that must exit with STATUS, and leaves all that it prints in the file `log`.
# usage: exits STATUS COMMAND...
exits() {
  local status=0
  "${@:2}" >log 2>&1 || status=$?
  ((status == $1)) || fail "status $status, not $1: ${*:2}"$'\n'"$(<log)"
}

# Each argument is a pattern that a line of `log` must match.
says() {
  local pattern
  for pattern; do
    grep -qE -- "$pattern" log || fail "no line matches \`$pattern\`:"$'\n'"$(<log)"
  done
}
