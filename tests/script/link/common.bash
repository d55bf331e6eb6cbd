# Shared by the linker's tests. gcc makes the objects, so these test the linker alone.
set -euo pipefail

# prints TEXT COMMAND...
prints() {
  local expected=$1 actual
  shift
  actual=$("$@")
  [ "$actual" = "$expected" ] || { echo "$*: expected '$expected', got '$actual'"; exit 1; }
}

# refused PATTERN ARGUMENT...: the link fails with such a message and leaves no output.
refused() {
  local pattern=$1 status=0
  shift
  "$SSCC" "$@" -o refused.out 2>errors || status=$?
  if [ $status != 1 ] || [ -e refused.out ] || ! grep -q -- "$pattern" errors; then
    echo "$*: expected status 1 and '$pattern', got $status and:"
    cat errors
    exit 1
  fi
}

# object NAME SOURCE [FLAG...]
object() {
  gcc -w -fPIC "${@:3}" -c -x c -o "$1.o" - <<<"$2"
}

# shows PATTERN READELF-ARGUMENT...
shows() {
  readelf -W "${@:2}" >shown
  grep -q -- "$1" shown || { echo "readelf ${*:2} lacks '$1'"; exit 1; }
}

hides() {
  readelf -W "${@:2}" >shown
  if grep -- "$1" shown; then echo "readelf ${*:2} has '$1'"; exit 1; fi
}

# unit NAME SOURCE [FLAG...]: like `object`, but with sscc, which is quicker.
unit() {
  "$SSCC" -w -fPIC "${@:3}" -c -x c -o "$1.o" - <<<"$2"
}
