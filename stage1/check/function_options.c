// The options that `optimize` and `target` give to single functions, as attributes or as pragmas.
// The lowering writes a function's restraints into each of its instructions, so they hold wherever
// the function is inlined.
#include "check/attribute.h"

#include <string.h>

// An option that has no row is ignored with a warning.
static const struct {
  const char *options; // Each between spaces.
  Support support;
  uint8_t added;
  uint8_t removed;
} OPTIMIZE_OPTIONS[] = {
    {" wrapv no-strict-overflow ", SUPPORT_HONOURED, RESTRAINT_WRAPS, 0},
    {" no-wrapv strict-overflow ", SUPPORT_HONOURED, 0, RESTRAINT_WRAPS},
    {" no-strict-aliasing ", SUPPORT_HONOURED, RESTRAINT_IGNORES_TYPE_ALIASING, 0},
    {" strict-aliasing ", SUPPORT_HONOURED, 0, RESTRAINT_IGNORES_TYPE_ALIASING},
    {" no-stack-protector ", SUPPORT_HONOURED, RESTRAINT_NO_CANARY, 0},
    {" rounding-math ", SUPPORT_HONOURED, RESTRAINT_KEEPS_FLOATING_ENVIRONMENT, 0},
    {" no-rounding-math ", SUPPORT_HONOURED, 0, RESTRAINT_KEEPS_FLOATING_ENVIRONMENT},
    // The function is still optimized, but with the assumptions off that old code trips over.
    {" O0 0 ", SUPPORT_IGNORED,
     RESTRAINT_WRAPS | RESTRAINT_IGNORES_TYPE_ALIASING | RESTRAINT_NEVER_INLINE, 0},
    {" O O1 O2 O3 Os Og Oz Ofast 1 2 3 s g z fast ", SUPPORT_HARMLESS, 0, 0},
    // They allow an optimization.
    {" associative-math fast-math finite-math-only fp-contract=fast inline inline-functions "
     "no-math-errno no-signed-zeros no-trapping-math omit-frame-pointer optimize-sibling-calls "
     "peel-loops reciprocal-math tree-loop-vectorize tree-slp-vectorize tree-vectorize "
     "unroll-all-loops unroll-loops unsafe-math-optimizations unswitch-loops ",
     SUPPORT_HARMLESS, 0, 0},
    // They forbid what this compiler never does, or what no program can notice.
    {" fp-contract=off no-associative-math no-crossjumping no-fast-math no-finite-math-only "
     "no-gcse no-trapv no-tree-loop-distribute-patterns no-tree-loop-vectorize "
     "no-tree-slp-vectorize no-tree-vectorize no-unroll-loops no-unsafe-math-optimizations ",
     SUPPORT_HARMLESS, 0, 0},
    {" pack-struct short-enums single-precision-constant trapv ", SUPPORT_REFUSED, 0, 0},
};

// Takes the next option off a list. The result has a space at each end.
static const char *take_option(Checker *checker, const char **list) {
  const char *begin = *list + strspn(*list, " ");
  size_t length = strcspn(begin, ",");
  *list = begin + length + (begin[length] == ',');
  const char *end = begin + length;
  if (*begin == '-')
    begin += begin[1] == 'f' ? 2 : 1;
  char *option = arena_allocate(&checker->definition_arena, length + sizeof "  ");
  option[0] = ' ';
  memcpy(option + 1, begin, (size_t)(end - begin));
  option[end - begin + 1] = ' ';
  return option;
}

static void report_option(Checker *checker, Support support, const char *option,
                          Position position) {
  const Name *name = intern(&checker->context->names, option + 1, strlen(option) - 2);
  if (support == SUPPORT_REFUSED)
    error_at(checker, position, "the option %N is not supported", name);
  else if (support == SUPPORT_IGNORED)
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "the option %N is not supported for a single function", name);
}

static Support apply_optimize_option(const Options *options, const char *option,
                                     uint8_t *restraints) {
  for (int i = 0; i < COUNT_OF(OPTIMIZE_OPTIONS); i++) {
    if (!strstr(OPTIMIZE_OPTIONS[i].options, option))
      continue;
    *restraints =
        (uint8_t)((*restraints | OPTIMIZE_OPTIONS[i].added) & ~OPTIMIZE_OPTIONS[i].removed);
    bool holds_anyway =
        OPTIMIZE_OPTIONS[i].support == SUPPORT_IGNORED && !options->optimization_level;
    return holds_anyway ? SUPPORT_HONOURED : OPTIMIZE_OPTIONS[i].support;
  }
  return SUPPORT_IGNORED;
}

void apply_optimize_options(Checker *checker, const char *list, Position position,
                            uint8_t *restraints) {
  while (*list) {
    const char *option = take_option(checker, &list);
    report_option(checker, apply_optimize_option(&checker->context->options, option, restraints),
                  option, position);
  }
}

// An option that allows further instructions is harmless, as the compiler need not use them.
void check_target_options(Checker *checker, const char *list, Position position) {
  while (*list) {
    const char *option = take_option(checker, &list);
    if (strstr(option, " no-") || strstr(option, "-only ") || strstr(option, " fpmath=") ||
        strstr(option, " branch-protection="))
      report_option(checker, SUPPORT_IGNORED, option, position);
  }
}

// Access that is on for too long only costs time, so within a function it stays on to the end.
void set_floating_access(Checker *checker, bool is_on) {
  if (!checker->function.entity)
    checker->accesses_floating_environment = is_on;
  else if (is_on)
    add_attributes(checker, checker->function.entity,
                   &(Attributes){.restraints = RESTRAINT_KEEPS_FLOATING_ENVIRONMENT});
}
