// command: sscc -E -P -std=c23 -Wundef {}
#define zero 0
#define is_set defined(zero)
#if -1 > 0u && 0xffffffff > -1 && 0xffffffffffffffff > 0 && (1 ? -1 : 0u) > 0
conversions
#endif
#if -7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4 && 1 << 63 < 0 && 4 << -1 == 2 && ~0 == -1
arithmetic
#endif
#if (zero && 1 / zero) || (1 ? 1 : 1 % zero) || unevaluated
short_circuits
#endif
#if 'a' == 97 && '\377' < 0 && U'\0' - 1 > 0 && 0b11 == 3 && 1'000 == 1000 && true && !false
constants
#endif
#if is_set && defined zero && !defined(missing) && !missing
definitions
#endif
#ifdef missing
#if nonsense (
#else
#error don't
#endif
/*
#else
*/ "/*"
#elifndef zero
#elifdef zero
groups
#elif 1 / 0
#else
#endif
#if __has_include(<linux/types.h>) && __has_include("conditions.c") && !__has_include(<no/such.h>)
headers
#endif
#if __has_builtin(__builtin_expect) && __has_attribute(packed) && __has_c_attribute(gnu::packed) && \
    !__has_builtin(unheard_of) && !__has_attribute(unheard_of) && !__has_c_attribute(other::packed)
features
#endif
