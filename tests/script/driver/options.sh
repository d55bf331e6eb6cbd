#!/bin/bash
# Options are harmless, ignored with a warning, or refused by name, as their rows say.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

write_hello
expands '1 2 C [4]' 'A B C F(4)' -DA -D B=2 -DC -UC '-DF(x)=[x]'
expands '5 6' 'A B' -Wp,-DA=5,-DB=6
expands '201710L 1 4' '__STDC_VERSION__ linux __GNUC__'
expands '199901L linux 1 #' '__STDC_VERSION__ linux __STRICT_ANSI__ ??=' -std=c99
expands '__STDC_VERSION__ 1' '__STDC_VERSION__ __GNUC_GNU_INLINE__' -ansi
expands '[' '??(' -trigraphs
expands '202311L' '__STDC_VERSION__' -std=gnu2x
expands '1 1 0 1 __SSE2__' '__OPTIMIZE__ __CHAR_UNSIGNED__ __STDC_HOSTED__ _REENTRANT __SSE2__' \
  -O2 -funsigned-char -ffreestanding -pthread -msse2
expands '__OPTIMIZE__ __linux__ 1' '__OPTIMIZE__ __linux__ __STDC__' -O2 -O0 -undef
expands '"[stdin>"' '__FILE__' '-ffile-prefix-map=<=['
SOURCE_DATE_EPOCH=951827696 expands '"Feb 29 2000" "12:34:56" "Tue Feb 29 12:34:56 2000"' \
  '__DATE__ __TIME__ __TIMESTAMP__'
says '^#define F(a,b) a + b$' "$SSCC" -dM -E '-DF(a, b)=a  + b' -x c /dev/null

"$SSCC" -c hello.c -pipe -m64 -march=native -Wall -Wshadow -Wno-anything -pedantic -g3 \
  -fno-plt -ffunction-sections -fno-tree-vectorize -fno-sanitize=all -Wa,--noexecstack 2>errors
prints '' cat errors

# Each spelling reaches its own row, and not an earlier one. One with a wildcard is left out.
while IFS='|' read -r support names undoers reason; do
  [[ $support != honoured ]] || continue
  read -ra words < <(tr ' ' '\n' <<<"${names// </<}" | grep -v '[*<]' | sed 's/^-W\(.*\)=$/-W\1/' | xargs)
  read -ra undoers <<<"$undoers"
  ((${#words[@]})) || continue
  case $support in
  harmless) prints '' "$SSCC" -Werror=ignored-request -S -o /dev/null hello.c "${words[@]}" "${undoers[@]}" ;;
  *)
    "$SSCC" -fmax-errors=0 -c hello.c "${words[@]}" 2>errors && [[ $support == refused ]] && exit 1
    prints ${#words[@]} grep -cF -- ": $reason" errors
    [[ $support == refused || ${#undoers[@]} == 0 ]] ||
      "$SSCC" -Werror=ignored-request -c hello.c "${words[@]}" "${undoers[@]}"
    ;;
  esac
done < <("$SSCC" --list-options | tr '\t' '|')

# usage: quiet ARGUMENT...
quiet() {
  "$SSCC" "$@" 2>errors >/dev/null
  prints '' cat errors
}
for option in -fcf-protection -ftree-frobnicate -msse9 -march=znver99 -Wfrobnicate -Werror=frobnicate \
  --param=frobnicate=1; do
  says "warning: the option '$option' is ignored" "$SSCC" -Werror -c hello.c "$option"
done
says 'is not used, because nothing is linked' "$SSCC" -c -Werror hello.o
refused 'is ignored' hello.c -fexceptions -Werror=ignored-request
quiet -c hello.c -fexceptions -Wno-ignored-request
quiet -E hello.c -fcf-protection
quiet hello.o -fcf-protection
quiet -c hello.c -Wa,--64,--noexecstack -Xassembler --64 --param ssp-buffer-size=4 -Wformat-overflow=2
refused "'--execstack' is not supported as a value of '-Wa,'" hello.c -Wa,-g,--execstack
refused "did you mean '-fno-strict-aliasing'" hello.c -fno-strict-alaising
expands 1 __CHAR_UNSIGNED__ -funsigned-char --target="$("$SSCC" -dumpmachine)"
refused "unknown option '--frobnicate'" hello.c --frobnicate
refused "unknown option '-ffrobnicate'" hello.c -ffrobnicate
for option in -m32 -fshort-wchar -fsplit-stack -march=armv8-a -fopenmp -fsanitize=address -ftrapv -pg; do
  refused "the option '$option' is not supported" hello.c "$option"
done
refused "'c++17' is not supported as a value of '-std='" hello.c -std=c++17
refused "'c++' is not supported as a value of '-x'" -x c++ hello.c
refused "'other.cpp' is not C" other.cpp
refused "cannot read 'missing.c'" missing.c
echo 'int *pointer = 1;' >loose.c
refused 'Werror=int-conversion' -c -pedantic-errors loose.c
refused 'no input files' -O2
refused 'one source only' -c hello.c hello.c
if "$SSCC" hello.c -I 2>errors; then exit 1; fi
grep -q "'-I' needs a value" errors

printf '\xef\xbb\xbf-DA="two words"\r\n@inner' >outer
printf '%s' "'-DB=\"x\"' -DC=a\\ b" >inner
expands 'two words "x" a b' 'A B C' @outer
echo @loop >loop
refused 'limit of 1000 response files' @loop
refused "cannot read the response file 'nowhere'" @nowhere

prints x86_64-linux-gnu "$SSCC" -dumpmachine
prints ld "$SSCC" -print-prog-name=ld
says "^sscc (Selfsame) $(sed -n 's/^version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml" | head -1)$" "$SSCC" --version
says '^Usage: sscc' "$SSCC" --help
says '^ /usr/include$' "$SSCC" -v -E hello.c

# These three are harmless only for as long as the optimizer does not take the liberty.
# usage: keeps PATTERN OPTION SOURCE
keeps() {
  says "$1" "$SSCC" -O2 --emit=ir "$2" -x c - <<<"$3"
}
keeps 'call @null' -fno-delete-null-pointer-checks \
  'void null(int); void f(int *p) { int value = *p; if (!p) null(value); }'
keeps 'call @wrapped' -fwrapv-pointer 'void wrapped(void); void f(char *p) { if (p + 8 < p) wrapped(); }'
keeps 'branch' -fno-finite-loops 'void f(unsigned x) { while (x != 1) x += 2; }'
