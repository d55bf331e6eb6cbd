// Puts the phases together for one source: which preprocessor, and which back end behind the front
// end. This is the one place that knows them all.
#include "driver/translate.h"

#include "assemble/assembler.h"
#include "base/file.h"
#include "codegen/codegen.h"
#include "compile.h"
#include "debug/debug.h"
#include "driver/rules.h"
#include "driver/words.h"
#include "elf/relocatable.h"
#include "emit/listener.h"
#include "emit/one_pass/generator.h"
#include "extend/catalogue.h"
#include "extend/extender.h"
#include "ir/print.h"
#include "ir/verify.h"
#include "platform.h"
#include "text/c/printer.h"
#include "text/ir/reader.h"
#include "text/ir/types.h"
#include "text/tree.h"

const char *output_path(Command *command, const Input *input) {
  if (command->output_path)
    return command->output_path;
  switch (command->goal) {
  case GOAL_PROGRAM: return "a.out";
  case GOAL_OBJECT: return with_suffix(&command->context, base_name(input->path), ".o");
  case GOAL_ASSEMBLY: return with_suffix(&command->context, base_name(input->path), ".s");
  default: return "-";
  }
}

static Preprocessor *preprocessor_for(Translator *translator, Language language) {
  InputKind kind = language == LANGUAGE_ASSEMBLY_WITH_MACROS ? INPUT_ASSEMBLY
                   : language == LANGUAGE_PREPROCESSED_C     ? INPUT_PREPROCESSED
                                                             : INPUT_C;
  if (!translator->preprocessors[kind]) {
    translator->settings[kind] = translator->command->preprocessing;
    translator->settings[kind].input = kind;
    translator->preprocessors[kind] = preprocessor_create(
        &translator->command->context, &translator->settings[kind], has_extended_feature);
  }
  return translator->preprocessors[kind];
}

static void ignore_event(Listener *, Emitter *, const Event *) {}

// With -S -g, the code generators tell their positions, and the listing alone takes them down.
static Listener deaf_listener = {ignore_event};

static Backend *create_code_backend(Command *command, Object *object, Buffer *text,
                                    bool optimizes) {
  Context *context = &command->context;
  if (command->goal == GOAL_IR)
    return create_ir_printer(object, text, create_type_printer());
  EmitterHooks hooks = {.assembler = &assembler_hooks,
                        .syntax = platform_of(context->target)->syntax};
  if (command->goal == GOAL_ASSEMBLY)
    hooks.listing = listing_create(text);
  if (context->options.emits_debug_information)
    hooks.debug = hooks.listing ? &deaf_listener : create_debug_listener(context, object->path);
  return optimizes ? create_code_generator(context, object, hooks,
                                           platform_of(context->target)->isa, &command->optimizer)
                   : one_pass_backend_create(context, object, hooks);
}

static bool runs_passes(const Command *command) {
  return command->context.options.optimization_level || command->optimizer.has_chosen_passes;
}

// With `is_optimized`, the IR is in a form that only the optimizing code generator takes. Without
// -O2 it then goes through an optimizer that runs no pass.
static Backend *create_backend(Command *command, Object *object, Buffer *text, bool is_optimized) {
  static const OptimizerOptions NO_PASSES = {.has_chosen_passes = true};
  Context *context = &command->context;
  OptimizerOptions *options = &command->optimizer;
  options->keeps_dead_code = options->has_chosen_passes && command->goal == GOAL_IR;
  bool optimizes = runs_passes(command) || (is_optimized && command->goal != GOAL_IR);
  Backend *backend = create_code_backend(command, object, text, optimizes);
  if (optimizes)
    backend = create_optimizer(context, object, platform_of(context->target)->vector_unit,
                               runs_passes(command) ? options : &NO_PASSES, backend);
  return options->verifies_each ? create_verifier(context, backend) : backend;
}

static void compile_ir(Command *command, const char *path, Product *product) {
  if (command->goal > GOAL_IR && command->goal != GOAL_CHECK) {
    report_error(&command->context, NO_POSITION, "'%s' is IR, which has no tree, tokens or macros",
                 path);
    return;
  }
  product->object = object_create(&command->context, path);
  IrReader *reader = read_ir_unit(product->object, path);
  if (command->goal < GOAL_IR)
    check_unit_is_complete(reader);
  hand_on_ir_unit(
      reader, create_backend(command, product->object, &product->bytes, needs_optimizer(reader)));
}

static void compile_c(Command *command, Preprocessor *preprocessor, const char *path,
                      Product *product) {
  if (!begin_unit(preprocessor, path))
    return;
  product->object = object_create(&command->context, path);
  TreePrinter printer = tree_printer(&command->context, &product->bytes);
  TreeObserver *observer = command->goal == GOAL_TREE ? &printer.observer : nullptr;
  if (command->goal == GOAL_PLAIN_C)
    observer = create_c_printer(&command->context, preprocessor,
                                !command->listing.omits_line_markers, &product->bytes);
  Extender extender;
  extender_initialize(&extender, product->object,
                      create_backend(command, product->object, &product->bytes, false));
  compile_unit(&command->context, preprocessor, product->object, &extender.backend, &extender.hooks,
               observer);
  end_unit(preprocessor);
}

static const char *describe_kind(TokenKind kind) {
  static const char *const NAMES[] = {
      [TOKEN_IDENTIFIER] = "identifier", [TOKEN_NUMBER] = "number",
      [TOKEN_CHARACTER] = "character",   [TOKEN_STRING] = "string",
      [TOKEN_PRAGMA] = "pragma",         [TOKEN_PRAGMA_END] = "pragma-end"};
  return (int)kind < COUNT_OF(NAMES) ? NAMES[kind] : "punctuator";
}

static void list_tokens(Context *context, Preprocessor *preprocessor, const char *path,
                        Buffer *text) {
  if (!begin_unit(preprocessor, path))
    return;
  Token token;
  for (next_token(preprocessor, &token); token.kind != TOKEN_END;
       next_token(preprocessor, &token)) {
    Location location = locate(context->sources, token.position);
    buffer_format(text, "%s:%d:%d\t%s\t%s\n", location.path, location.line, location.column,
                  describe_kind(token.kind), token.spelling->text);
  }
  end_unit(preprocessor);
}

// The text is used up.
static void assemble(Context *context, const char *path, Product *product) {
  product->object = object_create(context, path);
  assemble_file(platform_of(context->target)->syntax, create_line_listener(path), product->object,
                path, buffer_text(&product->bytes), product->bytes.size);
  buffer_free(&product->bytes);
}

static void translate_plain_assembly(Command *command, const char *path, Product *product) {
  int error = read_text_file(path, &product->bytes);
  if (error)
    report_error(&command->context, NO_POSITION, "cannot read '%s': %s", path, strerror(error));
  else if (command->goal <= GOAL_OBJECT)
    assemble(&command->context, path, product);
  else if (command->goal != GOAL_ASSEMBLY)
    buffer_free(&product->bytes);
}

static void run_phases(Command *command, Preprocessor *preprocessor, const Input *input,
                       Product *product) {
  Context *context = &command->context;
  if (command->goal == GOAL_TOKENS) {
    list_tokens(context, preprocessor, input->path, &product->bytes);
  } else if (command->goal >= GOAL_TEXT) {
    ListingStyle style =
        command->goal == GOAL_TEXT ? command->listing : (ListingStyle){.omits_text = true};
    list_unit(preprocessor, input->path, style, &product->bytes);
  } else if (input->language == LANGUAGE_ASSEMBLY_WITH_MACROS) {
    list_unit(preprocessor, input->path, (ListingStyle){}, &product->bytes);
    if (command->goal <= GOAL_OBJECT && !context->error_count)
      assemble(context, input->path, product);
  } else {
    compile_c(command, preprocessor, input->path, product);
  }
}

static void translate_with_macros(Translator *translator, const Input *input, Product *product) {
  Command *command = translator->command;
  Preprocessor *preprocessor = preprocessor_for(translator, input->language);
  run_phases(command, preprocessor, input, product);
  if (command->rules.are_wanted && input->language != LANGUAGE_PREPROCESSED_C)
    write_rule(command, input, preprocessor, &product->rule);
}

static void finish_object(const Translator *translator, Product *product) {
  object_close(product->object);
  if (translator->keeps_objects)
    return;
  if (translator->command->goal <= GOAL_OBJECT && !product->has_failed)
    write_relocatable(product->object, &product->bytes);
  product->object = NULL;
}

Product translate(Translator *translator, const Input *input) {
  Command *command = translator->command;
  int earlier_errors = command->context.error_count;
  command->context.error_count = 0; // The phases stop making code at the first error that they see.
  Product product = {};
  if (input->language == LANGUAGE_HEADER && command->goal <= GOAL_ASSEMBLY)
    report_error(&command->context, NO_POSITION,
                 "'%s' is a header, and precompiled headers are not supported", input->path);
  else if (input->language == LANGUAGE_ASSEMBLY)
    translate_plain_assembly(command, input->path, &product);
  else if (input->language == LANGUAGE_IR)
    compile_ir(command, input->path, &product);
  else if (input->language != LANGUAGE_NONE)
    translate_with_macros(translator, input, &product);
  product.has_failed = command->context.error_count != 0;
  command->context.error_count += earlier_errors;
  if (product.object)
    finish_object(translator, &product);
  return product;
}

Object *compile_own_text(Context *context, const char *name, const char *text) {
  static const PreprocessorSettings PLAIN_SETTINGS;
  Options options = context->options;
  context->options = (Options){.is_for_shared_library = options.is_for_shared_library};
  Preprocessor *preprocessor = preprocessor_create(context, &PLAIN_SETTINGS, has_feature);
  preprocess_builtin_text(preprocessor, name, text);
  Object *object = object_create(context, name);
  EmitterHooks hooks = {.assembler = &assembler_hooks,
                        .syntax = platform_of(context->target)->syntax};
  compile_unit(context, preprocessor, object, one_pass_backend_create(context, object, hooks),
               nullptr, nullptr);
  end_unit(preprocessor);
  object_close(object);
  context->options = options;
  return object;
}
