// command: sscc -E -P {}
#define self self + 1
#define ping(x) pong(x) ping
#define pong(x) ping(x) pong
#define same(x) x
#define open same(
#define later same
#define nothing
#define pair 1, 2
#define first(a, b) a
#define apply(macro, arguments) macro(arguments)
painted: self same(self) same(same(self)) ping(0)(1)
beyond_the_expansion: later(2) open 3) same(later)(4)
no_call: same nothing (5) same;
commas: apply(first, pair) first((1, 2), 3) first(, 4)
across_lines: first
(6,
#ifdef pair
7
#else
8, 9
#endif
)
kept_apart: -same(-) same(+)+ same(a)b same(1).5 same(/)* same(.).. same(<)=
