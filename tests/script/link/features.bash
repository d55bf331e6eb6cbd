# One program behaves alike in every kind of output, however its code reaches data and functions.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

# A test for another target changes these.
tool_prefix=''
linker=("$SSCC")
runner=()

expected='first
second
third
step 122
cleanup 127
threads 21 0 0
data 12 12 9
functions 1 4 -1
indirect 77 77
table 2 7
bounds 1
libc A=b 1 1
atexit
destructor'

compile() {
  "${tool_prefix}gcc" -O1 -fcommon -fexceptions "$@" -c "$ROOT"/tests/script/link/features{,_library}.c
}

check() {
  "${linker[@]}" features.o "$@" -o program
  prints "$expected" "${runner[@]}" ./program
  readelf -aW program >/dev/null 2>complaints
  "${tool_prefix}strip" program 2>>complaints
  prints '' cat complaints
  prints "$expected" "${runner[@]}" ./program
}

# Each argument is a set of flags for position-independent code.
check_features() {
  local code
  for code; do
    # shellcheck disable=SC2086
    compile -fPIC $code
    "${linker[@]}" -shared features_library.o -o libfeatures.so
    "${tool_prefix}strip" libfeatures.so
    check -no-pie features_library.o
    check -static features_library.o
    check -pie -L. -lfeatures -lgcc_s -Wl,-rpath,"$PWD"
  done
  check -static -Wl,--gc-sections features_library.o
  check -static -pie features_library.o
  "${linker[@]}" -r features.o features_library.o -o joined.o
  mv joined.o features.o
  check -Wl,-z,now,-s

  compile -fPIE
  check -pie ./libfeatures.so
  "${tool_prefix}gcc" features.o ./libfeatures.so -o program
  prints "$expected" "${runner[@]}" ./program

  compile -fno-pic
  check -no-pie ./libfeatures.so
  check -static features_library.o

  shows 'GNU_STACK.* RW ' -l program
  shows GNU_RELRO -l program
}
