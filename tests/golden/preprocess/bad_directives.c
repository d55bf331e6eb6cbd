// command: sscc -E -P {}
#define
#define defined
#define twice(a, a)
#define open(a
#define hash(a) #b
#define edge ## a
#define option(...) __VA_OPT__(a
#define again 1
#define again  1
#define again 2
#if 1 +
#elif (1
#elif 1 2
#elif 1 / 0
#elif 1.0
#elif unknown(1)
#else
#else
#endif extra
#endif
#include again
#line x
#frobnicate
#warning mind the gap
#error "stop" here
#define two(a, b) a ## b
two(1) two(1, 2, 3) 
two(+, /)
#ifdef again
