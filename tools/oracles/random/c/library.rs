//! The declarations and helper functions that templates may name. A program gets those that it uses.

use crate::oracles::random::tree::{Node, Sort, uses_name};

/// Each comes after those that it uses.
#[rustfmt::skip]
const HELPERS: &[(&str, &str)] = &[
    ("EXTENDED", "#ifdef __has_extension\n#if __has_extension(lambda)\n#define EXTENDED 1\n\
        #pragma selfsame use defer foreach generic lambda match nested overload slice\n#endif\n#endif\n"),
    ("pick", "#if EXTENDED\ngeneric (T) static T pick(int takes_left, T left, T right) { return takes_left ? left : right; }#endif\n"),
    ("Pair", "#if EXTENDED\ntypedef struct {unsigned long low, high;} Pair; \
        overload static Pair operator+(Pair left, unsigned long right) { return (Pair){left.high + right, left.low}; }#endif\n"),
    ("Item", "#if EXTENDED\ntagged Item {Small(short value), Large(long value, int tag)};#endif\n"),
    ("printf", "int printf(const char *, ...);"),
    ("snprintf", "int snprintf(char *, unsigned long, const char *, ...);"),
    ("abort", "_Noreturn void abort(void);"),
    ("abs", "int abs(int);"),
    ("labs", "long labs(long);"),
    ("memcmp", "int memcmp(const void *, const void *, unsigned long);"),
    ("memcpy", "void *memcpy(void *, const void *, unsigned long);"),
    ("memmove", "void *memmove(void *, const void *, unsigned long);"),
    ("memset", "void *memset(void *, int, unsigned long);"),
    ("strchr", "char *strchr(const char *, int);"),
    ("strcmp", "int strcmp(const char *, const char *);"),
    ("strcpy", "char *strcpy(char *, const char *);"),
    ("strlen", "unsigned long strlen(const char *);"),
    ("ceil", "double ceil(double);"),
    ("fabs", "double fabs(double);"),
    ("fabsf", "float fabsf(float);"),
    ("floor", "double floor(double);"),
    ("fmin", "double fmin(double, double);"),
    ("sqrt", "double sqrt(double);"),
    ("sqrtf", "float sqrtf(float);"),
    ("trunc", "double trunc(double);"),
    ("_setjmp", "__attribute__((returns_twice)) int _setjmp(void *);"),
    ("_longjmp", "_Noreturn void _longjmp(void *, int);"),
    ("total", "unsigned long total;"),
    ("port", "volatile unsigned port = 5;"),
    ("shared", "unsigned shared = 1;"),
    ("lent", "static unsigned char *lent;"),
    ("fill", "__attribute__((noinline)) void fill(void *start, unsigned size, unsigned seed) { \
        for (unsigned char *at = start; size--; at++) *at = (seed = seed * 69069 + 1) >> 24; }"),
    ("digest", "__attribute__((noinline)) unsigned long digest(unsigned long sum, const void *start, unsigned size) { \
        for (const unsigned char *at = start; size--; at++) sum = sum * 31 + *at; return sum; }"),
    ("real_bits", "static unsigned long real_bits(double real) { \
        union {double real; unsigned long bits;} both = {real}; return real == real ? both.bits ^ both.bits >> 40 : 1; }"),
    ("same", "__attribute__((noinline)) void *same(void *pointer) { return pointer; }"),
    ("advance", "static void *advance(void *pointer, long bytes) { return (char *)pointer + bytes; }"),
    ("touch", "__attribute__((noinline)) void touch(unsigned char *bytes, int at) { bytes[at] += 3; }"),
    ("touch_lent", "__attribute__((noinline)) void touch_lent(int at) { lent[at] += 5; }"),
    ("scramble", "__attribute__((weak)) unsigned long scramble(unsigned long value) { return value * 0x9e3779b97f4a7c15 >> 7; }"),
    ("turn", "__attribute__((noinline)) _Complex double turn(_Complex double by, _Complex float point) { return by * point; }"),
    ("halve", "long halve(long value) { return value / 2; }"),
    ("other_name", "long other_name(long) __attribute__((alias(\"halve\")));"),
    ("apply_twice", "static long apply_twice(long (*step)(long), long value) { return step(step(value)); }"),
    ("rarely", "__attribute__((cold, noinline)) int rarely(int value) { return value / 3; }"),
    ("fail", "static _Noreturn void fail(int code) { printf(\"%d\\n\", code); abort(); }"),
    ("release", "static void release(unsigned long *value) { total = total * 5 + *value; }"),
    ("leap", "__attribute__((noinline)) void leap(void *place, int does) { if (does) _longjmp(place, 1); }"),
    ("add_up", "unsigned long add_up(int count, ...) { __builtin_va_list list; __builtin_va_start(list, count); \
        unsigned long sum = 0; while (count--) { int kind = __builtin_va_arg(list, int); \
        sum = sum * 7 + (kind == 'i' ? __builtin_va_arg(list, int) : kind == 'l' ? __builtin_va_arg(list, long) : \
        real_bits(kind == 'd' ? __builtin_va_arg(list, double) : __builtin_va_arg(list, long double))); } \
        __builtin_va_end(list); return sum; }"),
];

/// The whole program.
pub fn with_helpers(definitions: Vec<Node>) -> Node {
    let own = Node::sequence(Sort::Text, definitions);
    let mut text = own.text();
    let mut parts = vec![own];
    for (name, definition) in HELPERS.iter().rev() {
        if uses_name(&text, name) {
            text += definition;
            parts.push(Node::leaf(Sort::Declaration(name.to_string()), definition));
        }
    }
    parts.reverse();
    Node::sequence(Sort::Text, parts)
}
