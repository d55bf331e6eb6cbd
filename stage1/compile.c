#include "compile.h"

#include "check/builtin.h"
#include "check/runtime.h"
#include "lower/lower.h"
#include "parse/parser.h"

// After an error the rest is still checked, but no longer lowered.
static void hand_on(Checker *checker, Lowerer *lowerer) {
  for (int i = 0;
       checker->observer && checker->observer->see_definition && i < checker->finished.count; i++)
    if (!checker->context->error_count)
      checker->observer->see_definition(checker->observer, checker->finished.items[i]);
  if (!checker->context->error_count && !checker->notes)
    lower_finished(lowerer);
  checker->finished.count = 0;
  if (!checker->notes)
    arena_reset(&checker->definition_arena);
}

static void compile_declarations(Parser *parser, Lowerer *lowerer, Backend *backend) {
  while (!at(parser, TOKEN_END)) {
    parse_external_declaration(parser);
    if (parser->assembly.text && !parser->checker->context->error_count)
      backend->define_assembly(backend, parser->assembly.text->text, parser->assembly.position);
    parser->assembly.text = NULL;
    hand_on(parser->checker, lowerer);
  }
}

static void compile_runtime_functions(Parser *parser, Lowerer *lowerer, Backend *backend) {
  Checker *checker = parser->checker;
  TreeObserver *observer = checker->observer;
  checker->observer = NULL; // These are not the program's.
  for (int i = 0; i < checker->runtime_files.count && !checker->context->error_count; i++) {
    const RuntimeFile *file = checker->runtime_files.items[i];
    preprocess_builtin_text(parser->preprocessor, "<built in>", file->text);
    advance(parser);
    compile_declarations(parser, lowerer, backend);
  }
  checker->observer = observer;
}

// The attribute `symver` means the directive of that name.
static void define_versioned_names(Checker *checker, Backend *backend) {
  for (int i = 0; i < checker->linked.count; i++) {
    const Entity *entity = checker->linked.items[i];
    const Attributes *attributes = entity->attributes;
    const Name *name = attributes->assembly_name ? attributes->assembly_name : entity->name;
    for (const VersionedName *item = attributes->versioned_names; item; item = item->next) {
      checker->text.size = 0;
      buffer_format(&checker->text, ".symver %s, %s", name->text, item->name->text);
      backend->define_assembly(backend, name_of(checker, buffer_text(&checker->text))->text,
                               item->position);
    }
  }
}

void compile_unit(Context *context, Preprocessor *preprocessor, Object *object, Backend *backend,
                  ParserHooks *hooks, TreeObserver *observer) {
  Checker checker;
  checker_initialize(&checker, context);
  Notes *notes = observer ? observer->notes : NULL;
  checker.observer = observer;
  checker.notes = notes;
  predeclare_library_builtins(&checker);
  Parser parser;
  if (notes)
    notes->begin_unit(notes, &parser, &checker);
  parser_initialize(&parser, &checker, preprocessor, hooks);
  Lowerer *lowerer = lowerer_create(&checker, object, backend);
  compile_declarations(&parser, lowerer, backend);
  if (parser.is_extended) {
    hooks->end_source(hooks);
    hand_on(&checker, lowerer);
  }
  if (!notes)
    compile_runtime_functions(&parser, lowerer, backend);
  finish_pragmas(&parser);
  finish_declarations(&checker);
  hand_on(&checker, lowerer);
  if (!context->error_count)
    define_versioned_names(&checker, backend);
  if (notes)
    notes->end_unit(notes);
  else if (!context->error_count)
    lower_rest_of_unit(lowerer);
  backend->finish(backend);
  lowerer_free(lowerer);
  parser_free(&parser);
  checker_free(&checker);
}

int has_feature(const Context *context, Feature feature, Name *name) {
  switch (feature) {
  case FEATURE_BUILTIN: return is_builtin_function(context, name) || is_builtin_keyword(name);
  case FEATURE_ATTRIBUTE:
  case FEATURE_C_ATTRIBUTE: return attribute_version(name, feature == FEATURE_C_ATTRIBUTE);
  default: return 0;
  }
}
