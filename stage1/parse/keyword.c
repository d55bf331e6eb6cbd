#include "parse/keyword.h"

#include <string.h>

typedef enum { ALWAYS, SINCE_C23, IN_GNU, IN_GNU_OR_C23, IN_GNU_OR_C99, SINCE_C99 } Availability;

typedef struct {
  const char *spellings; // Separated by spaces.
  Keyword keyword;
  Availability availability;
} KeywordRow;

static const KeywordRow rows[] = {
    {"typedef", KEYWORD_TYPEDEF, ALWAYS},
    {"extern", KEYWORD_EXTERN, ALWAYS},
    {"static", KEYWORD_STATIC, ALWAYS},
    {"auto", KEYWORD_AUTO, ALWAYS},
    {"register", KEYWORD_REGISTER, ALWAYS},
    {"_Thread_local __thread", KEYWORD_THREAD_LOCAL, ALWAYS},
    {"thread_local", KEYWORD_THREAD_LOCAL, SINCE_C23},
    {"constexpr", KEYWORD_CONSTEXPR, SINCE_C23},
    {"__inline __inline__", KEYWORD_INLINE, ALWAYS},
    {"inline", KEYWORD_INLINE, IN_GNU_OR_C99},
    {"_Noreturn", KEYWORD_NORETURN, ALWAYS},
    {"const __const __const__", KEYWORD_CONST, ALWAYS},
    {"volatile __volatile __volatile__", KEYWORD_VOLATILE, ALWAYS},
    {"__restrict __restrict__", KEYWORD_RESTRICT, ALWAYS},
    {"restrict", KEYWORD_RESTRICT, SINCE_C99},
    {"_Atomic", KEYWORD_ATOMIC, ALWAYS},
    {"void", KEYWORD_VOID, ALWAYS},
    {"_Bool", KEYWORD_BOOL, ALWAYS},
    {"bool", KEYWORD_BOOL, SINCE_C23},
    {"char", KEYWORD_CHAR, ALWAYS},
    {"int", KEYWORD_INT, ALWAYS},
    {"__int128 __int128__", KEYWORD_INT128, ALWAYS},
    {"float", KEYWORD_FLOAT, ALWAYS},
    {"double", KEYWORD_DOUBLE, ALWAYS},
    {"short", KEYWORD_SHORT, ALWAYS},
    {"long", KEYWORD_LONG, ALWAYS},
    {"signed __signed __signed__", KEYWORD_SIGNED, ALWAYS},
    {"unsigned", KEYWORD_UNSIGNED, ALWAYS},
    {"struct", KEYWORD_STRUCT, ALWAYS},
    {"union", KEYWORD_UNION, ALWAYS},
    {"enum", KEYWORD_ENUM, ALWAYS},
    {"__typeof __typeof__", KEYWORD_TYPEOF, ALWAYS},
    {"typeof", KEYWORD_TYPEOF, IN_GNU_OR_C23},
    {"__typeof_unqual __typeof_unqual__", KEYWORD_TYPEOF_UNQUALIFIED, ALWAYS},
    {"typeof_unqual", KEYWORD_TYPEOF_UNQUALIFIED, SINCE_C23},
    {"__auto_type", KEYWORD_AUTO_TYPE, ALWAYS},
    {"_Complex __complex __complex__", KEYWORD_COMPLEX, ALWAYS},
    {"_Imaginary _BitInt _Decimal32 _Decimal64 _Decimal128 _Float16 __float80 __float128",
     KEYWORD_UNSUPPORTED_TYPE, ALWAYS},
    {"_Alignas", KEYWORD_ALIGNAS, ALWAYS},
    {"alignas", KEYWORD_ALIGNAS, SINCE_C23},
    {"__attribute __attribute__", KEYWORD_ATTRIBUTE, ALWAYS},
    {"_Static_assert", KEYWORD_STATIC_ASSERT, ALWAYS},
    {"static_assert", KEYWORD_STATIC_ASSERT, SINCE_C23},
    {"__asm __asm__", KEYWORD_ASM, ALWAYS},
    {"asm", KEYWORD_ASM, IN_GNU},
    {"break", KEYWORD_BREAK, ALWAYS},
    {"case", KEYWORD_CASE, ALWAYS},
    {"continue", KEYWORD_CONTINUE, ALWAYS},
    {"default", KEYWORD_DEFAULT, ALWAYS},
    {"do", KEYWORD_DO, ALWAYS},
    {"else", KEYWORD_ELSE, ALWAYS},
    {"for", KEYWORD_FOR, ALWAYS},
    {"goto", KEYWORD_GOTO, ALWAYS},
    {"if", KEYWORD_IF, ALWAYS},
    {"__label__", KEYWORD_LOCAL_LABEL, ALWAYS},
    {"return", KEYWORD_RETURN, ALWAYS},
    {"switch", KEYWORD_SWITCH, ALWAYS},
    {"while", KEYWORD_WHILE, ALWAYS},
    {"_Alignof __alignof __alignof__", KEYWORD_ALIGNOF, ALWAYS},
    {"alignof", KEYWORD_ALIGNOF, SINCE_C23},
    {"__extension__", KEYWORD_EXTENSION, ALWAYS},
    {"false", KEYWORD_FALSE, SINCE_C23},
    {"_Generic", KEYWORD_GENERIC, ALWAYS},
    {"nullptr", KEYWORD_NULLPTR, SINCE_C23},
    {"sizeof", KEYWORD_SIZEOF, ALWAYS},
    {"true", KEYWORD_TRUE, SINCE_C23},
    {"__real __real__", KEYWORD_REAL, ALWAYS},
    {"__imag __imag__", KEYWORD_IMAGINARY, ALWAYS},
    {"__builtin_choose_expr", KEYWORD_CHOOSE_EXPRESSION, ALWAYS},
    {"__builtin_offsetof", KEYWORD_OFFSETOF, ALWAYS},
    {"__builtin_types_compatible_p", KEYWORD_TYPES_COMPATIBLE, ALWAYS},
    {"__builtin_va_arg", KEYWORD_VA_ARG, ALWAYS},
};

static bool is_available(const Options *options, Availability availability) {
  bool is_gnu = !options->is_strict_iso;
  switch (availability) {
  case SINCE_C23: return options->standard >= STANDARD_C23;
  case SINCE_C99: return options->standard >= STANDARD_C99;
  case IN_GNU: return is_gnu;
  case IN_GNU_OR_C23: return is_gnu || options->standard >= STANDARD_C23;
  case IN_GNU_OR_C99: return is_gnu || options->standard >= STANDARD_C99;
  default: return true;
  }
}

void mark_keywords(Context *context) {
  for (int i = 0; i < COUNT_OF(rows); i++) {
    int keyword = is_available(&context->options, rows[i].availability) ? rows[i].keyword : 0;
    for (const char *next = rows[i].spellings; *next;) {
      const char *space = strchr(next, ' ');
      size_t length = space ? (size_t)(space - next) : strlen(next);
      intern(&context->names, next, length)->keyword = (uint8_t)keyword;
      next += length + (space != NULL);
    }
  }
}

int keyword_in_any_standard(const Name *name) {
  if (name->keyword && name->keyword != KEYWORD_ADDED)
    return name->keyword;
  for (int i = 0; i < COUNT_OF(rows); i++)
    if (strcmp(rows[i].spellings, name->text) == 0)
      return rows[i].keyword;
  return 0;
}

bool is_builtin_keyword(const Name *name) {
  return keyword_in_any_standard(name) >= KEYWORD_CHOOSE_EXPRESSION;
}
