#!/bin/bash
# Each honoured attribute makes a difference, and the others are reported as their rows say.
# needs: readelf
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

gnu() { makes_difference "__attribute__(($1))" "${@:2}"; }
standard() { makes_difference "[[$1]]" "${@:2}"; }
keeps_stamp() { "$SSCC" "$@" -Wl,--gc-sections a.c -o a && grep -q stamp-17 a; }
keeps_stamp_through_text() { "$SSCC" -S a.c && "$SSCC" -Wl,--gc-sections a.s -o a && grep -q stamp-17 a; }
lacks_filling() { "$SSCC" -ftrivial-auto-var-init=zero --emit=ir a.c -o a.ir && ! grep clear a.ir; }

# Types.
gnu 'aligned(32)' 'int @ x; _Static_assert(__alignof__(x) == 32);' compiles
gnu aligned 'struct @ s { char c; }; _Static_assert(sizeof(struct s) == 16);' compiles
gnu packed 'struct @ s { char c; int i; }; _Static_assert(sizeof(struct s) == 5);' compiles
gnu 'mode(HI)' 'typedef int @ half; _Static_assert(sizeof(half) == 2);' compiles
gnu 'vector_size(16)' 'typedef int @ four; _Static_assert(sizeof(four) == 16);' compiles
gnu transparent_union 'union @ u { int *i; long *l; }; void f(union u); void g(long *p) { f(p); }' compiles
gnu may_alias "typedef float @ any; ${PUNS/float/any} $TRIES_PUN" runs -O2

# Symbols.
gnu 'alias("real")' 'int real(void) { return 0; } @ int other(void); int main(void) { return other(); }' runs
gnu 'ifunc("pick")' 'static int real(void) { return 0; } static void *pick(void) { return real; }
  @ int other(void); int main(void) { return other(); }' runs
gnu 'weakref("absent")' '@ static int maybe(void); int main(void) { return maybe != 0; }' runs
gnu weak '@ int absent(void); int main(void) { return absent != 0; }' runs
gnu common '@ int x;' has_symbol 'COM x'
gnu nocommon '@ int x;' has_symbol '[0-9] x' -fcommon
gnu 'visibility("hidden")' '@ int x;' has_symbol 'HIDDEN .* x'
gnu 'section("mine")' '@ int x = 1; extern int __start_mine; int main(void) { return !__start_mine; }' runs
gnu used '@ static void spare(void) {}' has_symbol spare -O2
gnu gnu_inline '@ inline int f(void) { return 0; }' has_symbol 'GLOBAL .* f$'
stamp='@ __attribute__((used, section("stamps"))) static const char stamp[] = "stamp-17"; int main(void) {}'
gnu retain "$stamp" keeps_stamp -O2
gnu retain "$stamp" keeps_stamp_through_text
for level in -O0 -O2; do
  gnu 'tls_model("initial-exec")' '@ extern __thread int x; int f(void) { return x; }' \
    lacks_relocation __tls_get_addr -fPIC $level
done

echo '__attribute__((tls_model("initial-exec"))) __thread int x = 7; int get(void) { return x; }' >library.c
"$SSCC" -O2 -fPIC -shared library.c -o library.so
echo 'int get(void); int main(void) { return get() != 7; }' >a.c
runs ./library.so

gnu 'symver("api@V1")' '@ int old(void) { return 0; }' has_symbol 'api@V1'
gnu 'copy(model)' '__attribute__((noreturn)) void model(void); @ void stop(void); int f(void) { stop(); }' is_quiet -Wall

# When code runs.
gnu constructor 'int x = 1; @ void early(void) { x = 0; } int main(void) { return x; }' runs
gnu destructor 'void _exit(int); @ void late(void) { _exit(0); } int main(void) { return 1; }' runs
gnu 'cleanup(clear)' 'int x = 1; void clear(int *p) { x = *p; } int main(void) { { @ int y = 0; } return x; }' runs

# Optimization.
gnu always_inline "void g(int); @ static inline void big(int n) { $(printf 'g(n + %d); ' {1..150}) }
  void f(int n) { big(n); big(n + 1); big(n + 2); }" refers_to g 450 -O2
for name in noinline noipa; do
  gnu $name '@ static int small(int n) { return n + 1; } int f(int n) { return small(n); }' has_symbol small -O2
done
for name in const pure; do
  gnu $name '@ int g(int); void f(void) { g(1); }' refers_to g 0 -O2
done
gnu cold 'void g(int); @ void rare(int n) { g(n); g(n + 1); g(n + 2); } void f(int n) { rare(n); }' refers_to g 3 -O2
gnu returns_twice '@ int again(void); int f(void) { return again(); }' \
  bash -c "\"\$SSCC\" -O2 -S a.c && grep 'call.*again' a.s"
for option in wrapv -fwrapv no-strict-overflow O3,wrapv O0; do
  gnu "optimize(\"$option\")" "@ static $OVERFLOWS $TRIES_OVERFLOW" runs -O2
done
gnu 'optimize("no-strict-aliasing")' "@ static $PUNS $TRIES_PUN" runs -O2
gnu uninitialized 'void g(char *); void f(void) { @ char large[999]; g(large); }' lacks_filling
gnu 'optimize("rounding-math")' "@ $THIRD $TRIES_THIRD" runs -O2 -lm
gnu stack_protect '@ void f(void) {}' has_symbol __stack_chk_fail -fstack-protector
for request in no_stack_protector 'optimize("no-stack-protector")'; do
  gnu "$request" '@ void f(void) {}' lacks_relocation __stack_chk_fail -fstack-protector-all
done

# Diagnostics.
stops='@ void stop(void); int f(void) { stop(); }'
gnu noreturn "$stops" is_quiet -Wall
standard _Noreturn "$stops" is_quiet -Wall
gnu unused 'void f(void) { @ int x; }' is_quiet -Wall
standard maybe_unused 'void f(void) { @ int x; }' is_quiet -Wall
gnu warn_unused_result '@ int g(void); void f(void) { g(); }' warns 'should not be ignored'
standard nodiscard '@ int g(void); void f(void) { g(); }' warns 'should not be ignored'
gnu 'format(printf, 1, 2)' '@ void say(const char *, ...); void f(void) { say("%s", 1); }' warns expects -Wall
gnu 'format_arg(1)' 'int printf(const char *, ...); @ char *translate(const char *);
  void f(void) { printf(translate("text")); }' is_quiet -Wformat-security
for source in '@ int x; int *p = &x;' 'typedef int @ t; t x;' 'struct @ s { int m; }; struct s x;' \
  'struct { int m @; } x; int *p = &x.m;' 'enum { A @ }; int x = A;'; do
  gnu 'deprecated("too old")' "$source" warns 'deprecated: too old'
  gnu unavailable "$source" refuses unavailable
done
for level in -O0 -O2; do
  gnu 'error("never")' '@ void g(void); void f(void) { g(); }' refuses "'g' must not be called: never" $level
  gnu 'warning(("rather not"))' '@ void g(void); void f(void) { g(); }' warns 'rather not' $level
done
echo '__attribute__((error("never"))) void g(void); void (*p)(void) = g;
  static inline void check(int n) { if (n > 9) g(); } void f(void) { check(3); }' >a.c
is_quiet -O2

covers_rows stage1/parse/attribute_table.c ' *\{"([A-Za-z_]+)"'

# The rest.
for request in '__attribute__((cf_check))' '__attribute__((optimize("unheard-of")))' '[[noinline]]' \
  '[[acme::noinline]]' '__attribute__((target("no-sse")))' '__attribute__((packed))'; do
  makes_difference "$request" '@ void f(void) {}' warns ignored-request -Werror
done
gnu 'section("late")' 'int x = 1; extern int x @;' warns 'already defined'
gnu unheard_of '@ int x;' refuses 'unknown attribute' -Werror
gnu 'optimize("trapv")' '@ void f(void) {}' refuses 'not supported'
gnu naked '@ void f(void) {}' refuses 'not supported'
gnu section '@ int x;' refuses 'needs an argument'
cat >a.c <<'EOF'
#define SNUG packed
#if !__has_attribute(SNUG) || !__has_attribute(__nonnull__) || !__has_c_attribute(gnu::retain) || \
    !__has_c_attribute(nodiscard)
#error denies what it has
#endif
#if __has_attribute(cf_check) || __has_attribute(naked) || __has_attribute(unheard_of) || \
    __has_c_attribute(packed) || __has_c_attribute(acme::packed)
#error claims what it lacks
#endif
__attribute__((nonnull, hot, optimize(2, "unroll-loops"), target("avx2"))) void f(int *p) {}
EOF
is_quiet
