// Conditional inclusion (C17 6.10.1). A group that is not taken is passed over in one step, so only
// the conditionals around live text are ever on the stack. One that encloses a whole file and tests
// that a macro is undefined is remembered as that file's guard.
#include "preprocess/state.h"

typedef bool Test(Preprocessor *preprocessor, const Token *operands);

static bool is_true(Preprocessor *preprocessor, const Token *operands) {
  push_frame(preprocessor, operands, NULL);
  bool result = evaluate_until(preprocessor, TOKEN_END) != 0;
  pop_frames(preprocessor, 0);
  return result;
}

static bool is_defined(Preprocessor *preprocessor, const Token *operands) {
  if (!check_macro_name(preprocessor, operands))
    return false;
  warn_of_extra_tokens(preprocessor, operands + 1);
  return operands->spelling->macro != NULL;
}

static bool is_undefined(Preprocessor *preprocessor, const Token *operands) {
  return !is_defined(preprocessor, operands);
}

// A null test always holds.
static void enter_group(Preprocessor *preprocessor, const Token *operands, Test *test) {
  if (!LAST(preprocessor->conditionals).was_taken && (!test || test(preprocessor, operands))) {
    LAST(preprocessor->conditionals).was_taken = true;
    return;
  }
  Chunk *chunk = preprocessor->inclusion->chunk;
  if (!chunk->group_end)
    chunk->group_end = find_group_end(preprocessor);
  preprocessor->inclusion->offset = chunk->group_end;
}

static void open_conditional(Preprocessor *preprocessor, const Token *operands, Test *test,
                             Name *guard) {
  bool is_first_in_file = preprocessor->inclusion->chunk->offset == 0;
  PUSH(preprocessor->conditionals,
       (Conditional){.position = operands[-1].position, .guard = is_first_in_file ? guard : NULL});
  enter_group(preprocessor, operands, test);
}

// The macro of `!defined NAME` or `!defined(NAME)`; null for any other condition.
static Name *negated_macro(const Preprocessor *preprocessor, const Token *condition) {
  if (condition[0].kind != TOKEN_BANG || condition[1].spelling != preprocessor->names.defined)
    return NULL;
  bool has_parentheses = condition[2].kind == TOKEN_LEFT_PARENTHESIS;
  const Token *name = condition + 2 + has_parentheses;
  if (name->kind != TOKEN_IDENTIFIER || (has_parentheses && name[1].kind == TOKEN_END))
    return NULL;
  return name[1 + has_parentheses].kind == TOKEN_END ? name->spelling : NULL;
}

void run_if(Preprocessor *preprocessor, const Token *operands) {
  open_conditional(preprocessor, operands, is_true, negated_macro(preprocessor, operands));
}

void run_ifdef(Preprocessor *preprocessor, const Token *operands) {
  open_conditional(preprocessor, operands, is_defined, NULL);
}

void run_ifndef(Preprocessor *preprocessor, const Token *operands) {
  open_conditional(preprocessor, operands, is_undefined, operands->spelling);
}

static bool check_open(Preprocessor *preprocessor, const Token *name) {
  if (preprocessor->conditionals.count > preprocessor->inclusion->outer_conditional_count)
    return true;
  report_error(preprocessor->context, name->position, "#%s has no #if before it",
               name->spelling->text);
  return false;
}

static void continue_conditional(Preprocessor *preprocessor, const Token *operands, Test *test) {
  const Token *name = operands - 1;
  if (!check_open(preprocessor, name))
    return;
  Conditional *conditional = &LAST(preprocessor->conditionals);
  if (conditional->has_else) {
    report_error(preprocessor->context, name->position, "#%s cannot follow #else",
                 name->spelling->text);
    report_note(preprocessor->context, conditional->position, "the conditional begins here");
  }
  conditional->has_else = !test;
  conditional->guard = NULL;
  enter_group(preprocessor, operands, test);
}

void run_elif(Preprocessor *preprocessor, const Token *operands) {
  continue_conditional(preprocessor, operands, is_true);
}

void run_elifdef(Preprocessor *preprocessor, const Token *operands) {
  continue_conditional(preprocessor, operands, is_defined);
}

void run_elifndef(Preprocessor *preprocessor, const Token *operands) {
  continue_conditional(preprocessor, operands, is_undefined);
}

void run_else(Preprocessor *preprocessor, const Token *operands) {
  warn_of_extra_tokens(preprocessor, operands);
  continue_conditional(preprocessor, operands, NULL);
}

void run_endif(Preprocessor *preprocessor, const Token *operands) {
  if (!check_open(preprocessor, operands - 1))
    return;
  warn_of_extra_tokens(preprocessor, operands);
  const Inclusion *inclusion = preprocessor->inclusion;
  Name *guard = POP(preprocessor->conditionals).guard;
  if (guard && !inclusion->file->guard &&
      is_blank_to_end(&preprocessor->lexer, &inclusion->file->source, inclusion->offset))
    inclusion->file->guard = guard;
}

void close_conditionals(Preprocessor *preprocessor) {
  while (preprocessor->conditionals.count > preprocessor->inclusion->outer_conditional_count)
    report_error(preprocessor->context, POP(preprocessor->conditionals).position,
                 "this conditional has no #endif");
}
