// The tables of hooks. Each question goes to the feature whose type it is about.
#include "language/language.h"

#include "check/hooks.h"
#include "language/complex.h"
#include "lower/hooks.h"

static const CheckerHooks CHECKER_HOOKS = {
    .has_values = is_complex,
    .unary = check_complex_unary,
    .binary = check_complex_binary,
    .part = check_real_or_imaginary,
    .convert = convert_complex,
    .common_type = common_complex_type,
    .literal = check_imaginary_literal,
    .constant = complex_as_stores,
    .builtins = complex_builtins,
};

static const LowererHooks LOWERER_HOOKS = {.lower_expression = lower_complex_pair};

void use_full_language(Context *context) {
  context->checker_hooks = &CHECKER_HOOKS;
  context->lowerer_hooks = &LOWERER_HOOKS;
}
