// The unit as a whole: its items in order, pass after pass, and what its options ask of the
// compiler that is to read it.
#include "target/target.h"
#include "text/c/state.h"

void refuse(CPrinter *printer, Position position, const char *reason) {
  if (printer->pass == 1)
    report_error(printer->context, position, "%s", reason);
}

// The first typedef of an unnamed type is its name from then on.
static void note_synonym(CPrinter *printer, const UnitItem *item) {
  const Type *type = item->declaration.type;
  if (!item->synonym || !type->tag || type->qualifiers || type->has_own_alignment)
    return;
  Identity *tag = tag_identity(printer, type->tag);
  tag->synonym = tag->synonym ?: item->synonym;
}

static void declare_provided(CPrinter *printer, const UnitItem *item) {
  if (item->entity)
    declare_name(printer, entity_identity(printer, item->entity));
  if (item->synonym)
    declare_name(printer, find_record(&printer->identities, item->synonym));
  if (item->kind != ITEM_TAG)
    return;
  const Tag *tag = item->declaration.type->tag;
  if (tag->name)
    declare_name(printer, tag_identity(printer, tag));
  for (const Enumerator *value = tag->enumerators; value; value = value->next)
    declare_name(printer, identify(printer, value, value->name, SPACE_ORDINARY));
}

static bool keeps_environment(const CPrinter *printer, const Entity *function) {
  return printer->context->options.keeps_floating_environment ||
         function->attributes->restraints & RESTRAINT_KEEPS_FLOATING_ENVIRONMENT;
}

static void print_function_item(CPrinter *printer, const UnitItem *item) {
  Draft *draft = printer->draft;
  if (needs_prototype(printer, item->entity))
    declare_ahead(printer, item->entity, item->declaration.type);
  if (item->body->frame)
    print_frame_type(printer, item);
  draft->function = item;
  begin_line(printer, item->declaration.position);
  print_definition_specifiers(printer, item);
  print_function_head(printer, item);
  put(printer, " {");
  draft->indentation++;
  if (keeps_environment(printer, item->entity)) {
    begin_line(printer, NO_POSITION);
    put(printer, "#pragma STDC FENV_ACCESS ON");
  }
  print_made_up_locals(printer);
  print_outermost_block(printer, item->body->statement);
  draft->indentation--;
  close_names(printer);
  begin_line(printer, item->body->end);
  put(printer, "}");
}

// At file scope, a declaration from a block would make an inline definition an external one.
static bool is_superfluous(CPrinter *printer, const UnitItem *item) {
  const Entity *entity = item->entity;
  return entity && item->is_local &&
         entity_identity(printer, entity)->declared_pass == printer->pass && is_function(entity) &&
         entity->is_inline;
}

static void print_item(CPrinter *printer, const UnitItem *item) {
  Draft draft;
  begin_draft(printer, &draft);
  if (item->is_provided) {
    declare_provided(printer, item);
  } else if (item->kind == ITEM_INCLUDE) {
    draft.is_include = true;
    print_include(printer->headers, item->header, &draft.text);
  } else if (item->kind == ITEM_TAG) {
    print_tag_item(printer, item);
  } else if (item->kind == ITEM_FUNCTION) {
    print_function_item(printer, item);
  } else if (item->kind == ITEM_ASSEMBLY) {
    begin_line(printer, item->declaration.position);
    put(printer, "__asm__(");
    print_quoted(&draft.text, item->assembly->text);
    put(printer, ");");
  } else if (!is_superfluous(printer, item)) {
    begin_line(printer, item->declaration.position);
    print_declaration(printer, item);
    put(printer, ";");
  }
  note_synonym(printer, item);
  finish_draft(printer);
}

static void print_preamble(CPrinter *printer) {
  static const char *const WARNINGS[LAXITY_COUNT] = {[LAXITY_INT_CONVERSION] = "int-conversion",
                                                     [LAXITY_FUNCTION_POINTERS] =
                                                         "incompatible-function-pointer-types",
                                                     [LAXITY_RETURN] = "return-mismatch"};
  const Context *context = printer->context;
  bool is_unsigned = context->options.char_is_unsigned;
  if (is_unsigned != context->target->char_is_unsigned)
    buffer_format(
        printer->output,
        "#if%sdef __CHAR_UNSIGNED__\n#error \"compile this with -f%ssigned-char\"\n#endif\n",
        is_unsigned ? "n" : "", is_unsigned ? "un" : "");
  for (int i = 0; i < LAXITY_COUNT; i++)
    if (printer->laxities[i])
      buffer_format(printer->output, "#pragma clang diagnostic ignored \"-W%s\"\n", WARNINGS[i]);
}

static void warn_of_option(Context *context, bool is_given, const char *option,
                           const char *reason) {
  if (is_given)
    report_warning(context, WARNING_IGNORED_REQUEST, NO_POSITION,
                   "compile the printed C with '%s' too: %s", option, reason);
}

static void warn_of_options(Context *context) {
  static const char FOR_GCC[] = "it has an attribute for that, which clang does not know";
  static const char FOR_HEADERS[] = "its own types have attributes for that, but not the system's";
  const Options *options = &context->options;
  warn_of_option(context, options->signed_overflow_wraps, "-fwrapv", FOR_GCC);
  warn_of_option(context, options->ignores_type_aliasing, "-fno-strict-aliasing", FOR_GCC);
  warn_of_option(context, options->enumerations_are_short, "-fshort-enums", FOR_HEADERS);
  warn_of_option(context, options->packs_records || options->default_packing, "-fpack-struct",
                 FOR_HEADERS);
  warn_of_option(context, options->ignores_library_builtins, "-fno-builtin", "C cannot say that");
  warn_of_option(context, options->auto_initialization, "-ftrivial-auto-var-init",
                 "C cannot say that");
  warn_of_option(context, options->realigns_stack, "-mstackrealign", "C cannot say that");
  warn_of_option(context, options->avoids_red_zone, "-mno-red-zone", "C cannot say that");
}

void print_c_unit(CPrinter *printer) {
  printer->start = printer->output->size;
  do {
    printer->has_learned = ++printer->pass == 1;
    printer->output->size = printer->start;
    printer->spellings = (AddressMap){};
    printer->latest_kind = ITEM_ASSEMBLY;
    begin_printed_macros(printer->headers);
    print_preamble(printer);
    for (int i = 0; i < printer->items.count; i++)
      print_item(printer, printer->items.items[i]);
  } while (printer->has_learned && !printer->context->error_count);
  warn_of_options(printer->context);
}
