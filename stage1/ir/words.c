#include "ir/words.h"

#include "ir/ir.h"

const char *const type_words[] = {"", "i32", "i64", "f32", "f64", NULL};

const char *const lane_words[] = {"i8", "i16", "i32", "i64", "f32", "f64", NULL};

const char *const access_words[] = {"i8",  "u8",  "i16", "u16",    "i32", "u32",
                                    "i64", "f32", "f64", "vector", NULL};

const char *const condition_words[] = {"equal",   "not_equal",   "less",  "greater_equal",
                                       "greater", "less_equal",  "below", "above_equal",
                                       "above",   "below_equal", NULL};

const char *const flag_words[] = {"volatile", "no_signed_wrap", "likely", "unlikely", NULL};

const char *const alias_class_words[] = {"any",     "short", "int",    "long",
                                         "pointer", "float", "double", NULL};

const char *const order_words[] = {"relaxed",         "",           "acquire", "release",
                                   "acquire_release", "sequential", NULL};

const char *const assembly_operand_words[] = {"register", "memory", "constant", NULL};

const char *const linkage_words[] = {"local", "global", "weak", NULL};

const char *const visibility_words[] = {"", "internal", "hidden", "protected", NULL};

const char *const symbol_kind_words[] = {"",       "data", "function", "", "",         "",
                                         "thread", "",     "",         "", "indirect", NULL};

const char *const trait_words[] = {"",
                                   "read_only",
                                   "kept",
                                   "no_return",
                                   "returns_twice",
                                   "reads_no_memory",
                                   "writes_no_memory",
                                   "inline_hint",
                                   "always_inline",
                                   "never_inline",
                                   "cold",
                                   "retained",
                                   "static_tls",
                                   NULL};

_Static_assert(1 << (COUNT_OF(trait_words) - 1) == TRAIT_LIMIT, "each trait needs a word");
