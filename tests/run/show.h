// Prints an expression beside its type and value, so that a wrong line of output names itself.
#pragma once

int printf(const char *, ...);

#define TYPE_NAME(value) \
  _Generic((value), _Bool: "bool", char: "char", signed char: "signed char", \
      unsigned char: "unsigned char", short: "short", unsigned short: "unsigned short", \
      int: "int", unsigned: "unsigned", long: "long", unsigned long: "unsigned long", \
      long long: "long long", unsigned long long: "unsigned long long", float: "float", \
      double: "double", long double: "long double", char *: "string", const char *: "string")

#define FORMAT_OF(value) \
  _Generic((value), unsigned: "%u", long: "%ld", unsigned long: "%lu", long long: "%lld", \
      unsigned long long: "%llu", float: "%.9g", double: "%.17g", long double: "%.21Lg", \
      char *: "%s", const char *: "%s", default: "%d")

#define SHOW(...) \
  (printf("%s = (%s) ", #__VA_ARGS__, TYPE_NAME((__VA_ARGS__))), \
   printf(FORMAT_OF((__VA_ARGS__)), (__VA_ARGS__)), printf("\n"))

// For an object with no padding, or a static one, whose padding is zero.
#define SHOW_BYTES(object) show_bytes(#object, &(object), sizeof(object))

static inline void show_bytes(const char *name, const void *object, unsigned long size) {
  printf("%s =", name);
  for (unsigned long i = 0; i < size; i++)
    printf(" %02x", ((const unsigned char *)object)[i]);
  printf("\n");
}

#define SHOW_LAYOUT(...) \
  printf("%s: size %zu, alignment %zu\n", #__VA_ARGS__, sizeof(__VA_ARGS__), _Alignof(__VA_ARGS__))
