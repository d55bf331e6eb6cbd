# Helpers for the tests of stage0 and of the reference interpreter.
set -euo pipefail

# usage: prints EXPECTED ARGUMENT...
prints() {
  "$SELFSAME" compile "${@:2}" -o program
  diff <(echo "$1") <(./program)
  diff <(echo "$1") <("$SELFSAME" interpret "${@:2}")
}

# usage: refuses MESSAGE ARGUMENT...
refuses() {
  local status=0
  "$SELFSAME" compile "${@:2}" -o refused 2>errors || status=$?
  if ((status != 1)) || [[ -e refused ]] || ! grep -qF -- "$1" errors; then
    echo "expected '$1' and status 1, not $status:" >&2
    head -c 1000 errors >&2
    return 1
  fi
}

# usage: repeat COUNT TEXT
repeat() {
  TEXT=$2 awk -v count="$1" 'BEGIN { while (count--) printf "%s", ENVIRON["TEXT"] }'
}
