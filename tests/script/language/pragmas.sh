#!/bin/bash
# Each honoured pragma makes a difference, and the others are reported as their rows say.
# needs: readelf
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

pragma() { makes_difference $'\n#pragma '"$1"$'\n' "${@:2}"; }
lines() { printf '%s\n' "$@"; }
has_size() { echo "struct s { char c; long l; }; _Static_assert(sizeof(struct s) == $1);"; }

# The preprocessor's.
pragma once "$(lines '#if __INCLUDE_LEVEL__ < 2' '@' '#include "a.c"' 'int x = 1;' '#endif')" compiles
pragma 'GCC system_header' "$(lines '#if __INCLUDE_LEVEL__' '@ void f(void) { int x; }' '#else' \
  '#include "a.c"' '#endif')" is_quiet -Wall
pragma 'GCC diagnostic ignored "-Wunused-variable"' '@ void f(void) { int x; }' is_quiet -Wall
pragma 'GCC error "halt"' '@' refuses halt
pragma 'GCC warning "beware"' '@' warns beware
pragma 'message("hello")' '@' warns hello
pragma 'push_macro("A")' "$(lines '#define A 1' '@' '#undef A' '#pragma pop_macro("A")' 'int x = A;')" compiles
pragma 'pop_macro("A")' "$(lines '#define A 1' '#pragma push_macro("A")' '#undef A' '@ int x = A;')" compiles
for use in 'int gets;' '#define gets' '#undef gets' '#define READ gets' $'#ifdef gets\n#endif' \
  $'#if defined(gets)\n#endif' $'#define DROP(x)\nDROP(gets)'; do
  pragma 'GCC poison puts gets' "@$use" refuses "'gets' is poisoned"
done
lines '#define OLD gets' '#define SAME(x) x' '#pragma GCC poison gets' 'int OLD, SAME(OLD);' >a.c
is_quiet

# The parser's.
pragma 'pack(2)' "@ $(has_size 10)" compiles
pragma 'pack(pop, outer)' "$(lines '#pragma pack(push, outer, 2)' '#pragma pack(push, 1)' '@') $(has_size 16)" compiles
pragma 'GCC visibility push(hidden)' '@ int x;' has_symbol 'HIDDEN .* x'
pragma 'weak absent' '@ int absent(void); int main(void) { return absent != 0; }' runs
pragma 'redefine_extname old new' '@ int old(void); int f(void) { return old(); }' has_symbol 'UND new'
pragma 'redefine_extname old new' 'int old(void); @ int old(void) { return 0; }' has_symbol 'FUNC .* new'
pragma 'selfsame use nested' '@ int f(void) { int g(void) { return 0; } return g(); }' compiles
wrap=$'#pragma GCC optimize("wrapv")\n'
pragma 'GCC optimize("wrapv")' "@ static $OVERFLOWS"$'\n#pragma GCC reset_options\n'"$TRIES_OVERFLOW" runs -O2
pragma 'GCC optimize "no-strict-aliasing"' "@ $PUNS $TRIES_PUN" runs -O2
assumes_no_overflow() { "$SSCC" -O2 a.c -o a && ! ./a; }
pragma 'GCC reset_options' "$wrap @ $OVERFLOWS $TRIES_OVERFLOW" assumes_no_overflow
pragma 'GCC push_options' "@$wrap#pragma GCC pop_options"$'\n'"$OVERFLOWS $TRIES_OVERFLOW" assumes_no_overflow
pragma 'GCC pop_options' $'#pragma GCC push_options\n'"$wrap @ $OVERFLOWS $TRIES_OVERFLOW" assumes_no_overflow
pragma 'STDC FENV_ACCESS ON' "@ $THIRD $TRIES_THIRD" runs -O2 -lm
pragma 'STDC FENV_ACCESS ON' "${THIRD/return/@ return} $TRIES_THIRD" runs -O2 -lm

covers_rows stage1/preprocess/pragma.c ' *\{[^,]*, "([A-Za-z_]+)"'

# The rest.
for words in 'STDC FENV_ROUND FE_UPWARD' 'pack(pop)' 'pack(sideways)' 'GCC visibility pop' 'GCC diagnostic loud'; do
  pragma "$words" '@' warns ignored-request -Werror
done
pragma 'unheard of' '@' warns unknown-pragmas -Werror
pragma 'scalar_storage_order big-endian' '@' refuses 'not supported'
lines '#pragma STDC FENV_ACCESS OFF' '#pragma STDC FP_CONTRACT OFF' '#pragma GCC unroll 4' '#pragma' \
  '#pragma scalar_storage_order default' '#pragma GCC optimize("O3")' '#pragma omp parallel' >a.c
is_quiet -Wall
