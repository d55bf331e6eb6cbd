// The macros that every unit starts with, as the text of their definitions. They promise only what
// is there: GNU C 4.2, with no vectors.
#include "base/version.h"
#include "preprocess/state.h"
#include "target/target.h"

// Each list holds definitions, with a semicolon behind each.
static const char STANDARD[] =
    "__STDC__ 1;__STDC_UTF_16__ 1;__STDC_UTF_32__ 1;"
    "__STDC_EMBED_NOT_FOUND__ 0;__STDC_EMBED_FOUND__ 1;__STDC_EMBED_EMPTY__ 2;";

static const char COMPILER[] =
    "__SELFSAME__ 1;__VERSION__ \"Selfsame " SELFSAME_VERSION "\";"
    "__GNUC__ 4;__GNUC_MINOR__ 2;__GNUC_PATCHLEVEL__ 1;__USER_LABEL_PREFIX__;__REGISTER_PREFIX__;"
    "__PRAGMA_REDEFINE_EXTNAME 1;";

static const char SYSTEM[] =
    "__LP64__ 1;_LP64 1;"
    "__linux__ 1;__linux 1;__gnu_linux__ 1;__unix__ 1;__unix 1;__ELF__ 1;"
    "__ORDER_LITTLE_ENDIAN__ 1234;__ORDER_BIG_ENDIAN__ 4321;__ORDER_PDP_ENDIAN__ 3412;"
    "__BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__;__FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__;";

static const char SIZES[] =
    "__CHAR_BIT__ 8;__BIGGEST_ALIGNMENT__ 16;__SIZEOF_SHORT__ 2;__SIZEOF_INT__ 4;__SIZEOF_LONG__ 8;"
    "__SIZEOF_LONG_LONG__ 8;__SIZEOF_INT128__ 16;__SIZEOF_POINTER__ 8;__SIZEOF_SIZE_T__ 8;"
    "__SIZEOF_PTRDIFF_T__ 8;__SIZEOF_WCHAR_T__ 4;__SIZEOF_WINT_T__ 4;__SIZEOF_FLOAT__ 4;"
    "__SIZEOF_DOUBLE__ 8;__SIZEOF_LONG_DOUBLE__ 16;"
    "__WINT_MIN__ 0U;"
    "__SIG_ATOMIC_MIN__ (-__SIG_ATOMIC_MAX__ - 1);";

static const char CONSTANT_MAKERS[] =
    "__INT8_C(c) c;__INT16_C(c) c;__INT32_C(c) c;__INT64_C(c) c ## L;__INTMAX_C(c) c ## L;"
    "__UINT8_C(c) c;__UINT16_C(c) c;__UINT32_C(c) c ## U;__UINT64_C(c) c ## UL;"
    "__UINTMAX_C(c) c ## UL;";

static const char ATOMICS[] =
    "__ATOMIC_RELAXED 0;__ATOMIC_CONSUME 1;__ATOMIC_ACQUIRE 2;__ATOMIC_RELEASE 3;"
    "__ATOMIC_ACQ_REL 4;__ATOMIC_SEQ_CST 5;__GCC_ATOMIC_TEST_AND_SET_TRUEVAL 1;"
    "__GCC_ATOMIC_BOOL_LOCK_FREE 2;__GCC_ATOMIC_CHAR_LOCK_FREE 2;__GCC_ATOMIC_SHORT_LOCK_FREE 2;"
    "__GCC_ATOMIC_INT_LOCK_FREE 2;__GCC_ATOMIC_LONG_LOCK_FREE 2;__GCC_ATOMIC_LLONG_LOCK_FREE 2;"
    "__GCC_ATOMIC_CHAR16_T_LOCK_FREE 2;__GCC_ATOMIC_CHAR32_T_LOCK_FREE 2;"
    "__GCC_ATOMIC_WCHAR_T_LOCK_FREE 2;__GCC_ATOMIC_POINTER_LOCK_FREE 2;"
    "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_1 1;__GCC_HAVE_SYNC_COMPARE_AND_SWAP_2 1;"
    "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_4 1;__GCC_HAVE_SYNC_COMPARE_AND_SWAP_8 1;";

static const char FLOATING[] =
    "__GCC_IEC_559 2;__FINITE_MATH_ONLY__ 0;__FLT_EVAL_METHOD__ 0;"
    "__FLT_RADIX__ 2;__DECIMAL_DIG__ __LDBL_DECIMAL_DIG__;"

    "__FLT_MANT_DIG__ 24;__FLT_DIG__ 6;__FLT_DECIMAL_DIG__ 9;__FLT_MIN_EXP__ (-125);"
    "__FLT_MAX_EXP__ 128;__FLT_MIN_10_EXP__ (-37);__FLT_MAX_10_EXP__ 38;"
    "__FLT_MAX__ 3.40282347e+38F;__FLT_NORM_MAX__ __FLT_MAX__;__FLT_MIN__ 1.17549435e-38F;"
    "__FLT_EPSILON__ 1.19209290e-7F;__FLT_DENORM_MIN__ 1.40129846e-45F;"
    "__FLT_HAS_DENORM__ 1;__FLT_HAS_INFINITY__ 1;__FLT_HAS_QUIET_NAN__ 1;"

    "__DBL_MANT_DIG__ 53;__DBL_DIG__ 15;__DBL_DECIMAL_DIG__ 17;__DBL_MIN_EXP__ (-1021);"
    "__DBL_MAX_EXP__ 1024;__DBL_MIN_10_EXP__ (-307);__DBL_MAX_10_EXP__ 308;"
    "__DBL_MAX__ 1.7976931348623157e+308;__DBL_NORM_MAX__ __DBL_MAX__;"
    "__DBL_MIN__ 2.2250738585072014e-308;__DBL_EPSILON__ 2.2204460492503131e-16;"
    "__DBL_DENORM_MIN__ 4.9406564584124654e-324;"
    "__DBL_HAS_DENORM__ 1;__DBL_HAS_INFINITY__ 1;__DBL_HAS_QUIET_NAN__ 1;"

    "__LDBL_MIN_EXP__ (-16381);__LDBL_MAX_EXP__ 16384;__LDBL_MIN_10_EXP__ (-4931);"
    "__LDBL_MAX_10_EXP__ 4932;__LDBL_NORM_MAX__ __LDBL_MAX__;"
    "__LDBL_HAS_DENORM__ 1;__LDBL_HAS_INFINITY__ 1;__LDBL_HAS_QUIET_NAN__ 1;";

// What depends on the format of `long double`.
static const char *const LONG_DOUBLE[] = {
    [REAL_EXTENDED] =
        "__LDBL_MANT_DIG__ 64;__LDBL_DIG__ 18;__LDBL_DECIMAL_DIG__ 21;"
        "__LDBL_MAX__ 1.18973149535723176502e+4932L;__LDBL_MIN__ 3.36210314311209350626e-4932L;"
        "__LDBL_EPSILON__ 1.08420217248550443401e-19L;"
        "__LDBL_DENORM_MIN__ 3.64519953188247460253e-4951L;",
    [REAL_QUADRUPLE] =
        "__LDBL_MANT_DIG__ 113;__LDBL_DIG__ 33;__LDBL_DECIMAL_DIG__ 36;"
        "__LDBL_MAX__ 0x1.ffffffffffffffffffffffffffffp16383L;__LDBL_MIN__ 0x1p-16382L;"
        "__LDBL_EPSILON__ 0x1p-112L;__LDBL_DENORM_MIN__ 0x1p-16494L;",
};

// Each of the names gets __NAME_TYPE__, __NAME_MAX__ and __NAME_WIDTH__.
static const struct {
  const char *names;
  const char *type;
  const char *maximum;
  const char *width;
} INTEGERS[] = {
    {"SCHAR;INT8;INT_LEAST8;INT_FAST8;", "signed char", "0x7f", "8"},
    {"UINT8;UINT_LEAST8;UINT_FAST8;", "unsigned char", "0xff", "8"},
    {"SHRT;INT16;INT_LEAST16;", "short int", "0x7fff", "16"},
    {"UINT16;UINT_LEAST16;CHAR16;", "short unsigned int", "0xffff", "16"},
    {"INT;INT32;INT_LEAST32;SIG_ATOMIC;", "int", "0x7fffffff", "32"},
    {"UINT32;UINT_LEAST32;WINT;CHAR32;", "unsigned int", "0xffffffffU", "32"},
    {"LONG;INT64;INT_LEAST64;INT_FAST16;INT_FAST32;INT_FAST64;INTMAX;INTPTR;PTRDIFF;", "long int",
     "0x7fffffffffffffffL", "64"},
    {"UINT64;UINT_LEAST64;UINT_FAST16;UINT_FAST32;UINT_FAST64;UINTMAX;UINTPTR;SIZE;",
     "long unsigned int", "0xffffffffffffffffUL", "64"},
    {"LONG_LONG;", "long long int", "0x7fffffffffffffffLL", "64"},
};

static size_t item_length(const char *list) {
  size_t length = 0;
  while (list[length] != ';')
    length++;
  return length;
}

// Makes a line of each item in the list.
static void define_each(Buffer *text, const char *list, const char *prefix, const char *suffix,
                        const char *value) {
  for (size_t length; *list; list += length + 1) {
    length = item_length(list);
    buffer_append_text(text, prefix);
    buffer_append(text, list, length);
    if (suffix) {
      buffer_append_text(text, suffix);
      buffer_append_text(text, value);
    }
    buffer_append_byte(text, '\n');
  }
}

static void define(Buffer *text, const char *list) {
  define_each(text, list, "#define ", NULL, NULL);
}

static void define_integer_types(Buffer *text) {
  for (int i = 0; i < COUNT_OF(INTEGERS); i++) {
    define_each(text, INTEGERS[i].names, "#define __", "_TYPE__ ", INTEGERS[i].type);
    define_each(text, INTEGERS[i].names, "#define __", "_MAX__ ", INTEGERS[i].maximum);
    define_each(text, INTEGERS[i].names, "#define __", "_WIDTH__ ", INTEGERS[i].width);
  }
}

static void define_target(Buffer *text, const Target *target) {
  define(text, target->macros);
  define(text, LONG_DOUBLE[target->long_double_format]);
  define(text, target->wchar_is_unsigned
                   ? "__WCHAR_TYPE__ unsigned int;__WCHAR_MAX__ 0xffffffffU;__WCHAR_MIN__ 0U;"
                   : "__WCHAR_TYPE__ int;__WCHAR_MAX__ 0x7fffffff;"
                     "__WCHAR_MIN__ (-__WCHAR_MAX__ - 1);");
  define(text, "__WCHAR_WIDTH__ 32;");
}

static void define_language(Buffer *text, const PreprocessorSettings *settings, Standard standard) {
  static const char *const VERSIONS[] = {"", "__STDC_VERSION__ 199901L;",
                                         "__STDC_VERSION__ 201112L;", "__STDC_VERSION__ 201710L;",
                                         "__STDC_VERSION__ 202311L;"};
  define(text, STANDARD);
  define(text, settings->is_freestanding ? "__STDC_HOSTED__ 0;" : "__STDC_HOSTED__ 1;");
  define(text, settings->input == INPUT_ASSEMBLY ? "__ASSEMBLER__ 1;"
                                                 : VERSIONS[standard - STANDARD_C89]);
}

static void define_options(Buffer *text, const Options *options) {
  define(text, options->is_strict_iso ? "__STRICT_ANSI__ 1;" : "linux 1;unix 1;");
  define(text, options->uses_gnu89_inline ? "__GNUC_GNU_INLINE__ 1;" : "__GNUC_STDC_INLINE__ 1;");
  static const char *const PROTECTIONS[] = {"", "__SSP_EXPLICIT__ 4;", "__SSP__ 1;",
                                            "__SSP_STRONG__ 3;", "__SSP_ALL__ 2;"};
  define(text, PROTECTIONS[options->stack_protection]);
  define(text, options->optimization_level ? "__OPTIMIZE__ 1;" : "__NO_INLINE__ 1;");
  define(text, options->char_is_unsigned ? "__CHAR_UNSIGNED__ 1;" : "");
  define(text, "__PIC__ 2;__pic__ 2;");
  define(text, options->is_for_shared_library ? "" : "__PIE__ 2;__pie__ 2;");
}

void write_predefined_macros(const Preprocessor *preprocessor, Buffer *text) {
  static const char *const LISTS[] = {COMPILER, SYSTEM, SIZES, CONSTANT_MAKERS, ATOMICS, FLOATING};
  const Options *options = &preprocessor->context->options;
  define_language(text, preprocessor->settings, options->standard);
  bool has_complex = preprocessor->context->checker_hooks != NULL;
  define(text, has_complex ? "" : "__STDC_NO_COMPLEX__ 1;");
  if (preprocessor->settings->omits_system_macros)
    return;
  define(text, has_complex ? "__GCC_IEC_559_COMPLEX 2;" : "__GCC_IEC_559_COMPLEX 0;");
  for (int i = 0; i < COUNT_OF(LISTS); i++)
    define(text, LISTS[i]);
  define_integer_types(text);
  define_target(text, preprocessor->context->target);
  define_options(text, options);
}
