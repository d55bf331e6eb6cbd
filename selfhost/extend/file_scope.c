// Code that goes at file scope, wherever the parser is: what an extension emits on first use, and
// its run-time support.
#include "check/scope.h"
#include "extend/use.h"

#include <stdlib.h>
#include <string.h>

typedef struct SupportSource {
  Use *use;
  const char *source;
} SupportSource;

// All that the parser and the checker know of the declaration that they are in.
typedef struct {
  Parser parser;
  Checker checker;
  WaitingList waiting;
  ARRAY(Binding *) scopes; // The innermost first.
} Interruption;

static void interrupt(Extender *extender, Interruption *saved) {
  Parser *parser = extender->parser;
  Checker *checker = parser->checker;
  *saved = (Interruption){.parser = *parser, .checker = *checker, .waiting = extender->waiting};
  while (checker->depth > 0)
    PUSH(saved->scopes, suspend_scope(checker));
  checker->function = (FunctionState){};
  checker->arena = &checker->unit_arena;
  checker->pending_sizes = nullptr;
  checker->unevaluated_depth = 0;
  parser->block = nullptr;
  parser->prototype = nullptr;
  parser->leading_attributes = nullptr;
  parser->brace_pairs = (typeof(parser->brace_pairs)){};
  parser->packing = checker->context->options.default_packing;
  extender->waiting = (WaitingList){};
}

static void resume(Extender *extender, Interruption *saved) {
  Parser *parser = extender->parser;
  Checker *checker = parser->checker;
  while (saved->scopes.count)
    resume_scope(checker, POP(saved->scopes));
  free(saved->scopes.items);
  checker->function = saved->checker.function;
  checker->arena = saved->checker.arena;
  checker->pending_sizes = saved->checker.pending_sizes;
  checker->unevaluated_depth = saved->checker.unevaluated_depth;
  checker->had_syntax_error = saved->checker.had_syntax_error;
  parser->block = saved->parser.block;
  parser->prototype = saved->parser.prototype;
  parser->leading_attributes = saved->parser.leading_attributes;
  free(parser->brace_pairs.items);
  parser->brace_pairs = saved->parser.brace_pairs;
  parser->packing = saved->parser.packing;
  parser->construct_position = saved->parser.construct_position;
  parser->function_position = saved->parser.function_position;
  parser->seeks_unreachable_code = saved->parser.seeks_unreachable_code;
  extender->waiting = saved->waiting;
}

static Syntax *read_declarations(Use *use, void *) {
  const Use *blamed = blame(nullptr);
  while (!at(use->parser, TOKEN_END))
    parse_external_declaration(use->parser);
  blame(blamed);
  return nullptr;
}

bool emit_at_file_scope(Use *use, Syntax *code) {
  if (has_failed(use))
    return false;
  int earlier_errors = errors_so_far(use);
  Interruption saved;
  interrupt(use->extension->extender, &saved);
  read_from(use, code, read_declarations, nullptr);
  resume(use->extension->extender, &saved);
  return errors_so_far(use) == earlier_errors;
}

void require_support(Use *use, const char *source) {
  Extender *extender = use->extension->extender;
  for (int i = 0; i < extender->supports.count; i++)
    if (extender->supports.items[i]->source == source)
      return;
  SupportSource *support = new_memory(use, sizeof *support);
  *support = (SupportSource){begin_use(use->extension, use->position), source};
  support->use->has_fresh_names = true;
  ARENA_PUSH(arena_of(use), extender->supports, support);
}

static Syntax *preprocess_support(const SupportSource *support) {
  Use *use = support->use;
  Buffer path = {}, text = {};
  buffer_format(&path, "<support of %s>", use->extension->name);
  buffer_format(&text, "#define SELFSAME_SUPPORT 1\n#line 1\n%s\n", support->source);
  preprocess_builtin_text(use->parser->preprocessor,
                          name_of(use->checker, buffer_text(&path))->text, buffer_text(&text));
  Syntax *code = new_syntax(use, SYNTAX_CODE, use->position);
  Token token = {};
  for (TokenKind previous = TOKEN_END;
       next_token(use->parser->preprocessor, &token), token.kind != TOKEN_END;
       previous = token.kind)
    ARENA_PUSH(arena_of(use), code->elements,
               (Element){.token = adapt_token(use, token, previous)});
  buffer_free(&path);
  buffer_free(&text);
  return code;
}

void compile_supports(Extender *extender) {
  for (int i = 0; i < extender->supports.count; i++) {
    const SupportSource *support = extender->supports.items[i];
    if (!errors_so_far(support->use))
      emit_at_file_scope(support->use, preprocess_support(support));
  }
}
