// Names in the printed text. An extension's private names, what is hoisted to file scope, and
// deferred code that is printed in an inner block can all come to mean the wrong thing. So the
// scopes of the printed text are followed here, and where a name clashes or is hidden, the one of
// the two with the weaker claim gets a number: `value_2`.
#include "text/c/state.h"

#include <string.h>

Spelling *spelling_of(CPrinter *printer, const Name *name) {
  return ensure_record(&printer->arena, &printer->spellings, name, sizeof(Spelling));
}

// The new name is nowhere in the program or its headers.
static void rename_identity(CPrinter *printer, Identity *identity) {
  NameTable *names = &printer->context->names;
  int *count =
      ensure_record(&printer->arena, &printer->name_counters, identity->original, sizeof *count);
  Buffer text = {};
  for (uint32_t known = names->name_count; names->name_count == known; text.size = 0) {
    buffer_format(&text, "%s_%d", identity->original->text, ++*count + 1);
    identity->spelling = intern_text(names, buffer_text(&text));
  }
  buffer_free(&text);
  printer->has_learned = true;
}

// A strict standard leaves these to the program.
static bool is_keyword_of_gnu(const Name *name) {
  return strcmp(name->text, "asm") == 0 || strcmp(name->text, "typeof") == 0 ||
         strcmp(name->text, "inline") == 0 || strcmp(name->text, "restrict") == 0;
}

Identity *identify(CPrinter *printer, const void *thing, Name *name, NameSpace space) {
  Identity *identity =
      ensure_record(&printer->arena, &printer->identities, thing, sizeof *identity);
  if (identity->original)
    return identity;
  NameTable *names = &printer->context->names;
  bool has_text = name && name->length;
  identity->original = identity->spelling =
      has_text ? public_name(names, name)
               : intern_text(names, space == SPACE_TAG ? "unnamed" : "temporary");
  identity->space = space;
  identity->claim = has_text && !name->is_private ? CLAIM_WRITTEN : CLAIM_MADE_UP;
  if (is_keyword_of_gnu(identity->original))
    rename_identity(printer, identity);
  return identity;
}

Identity *entity_identity(CPrinter *printer, const Entity *entity) {
  return identify(printer, entity, entity->name, SPACE_ORDINARY);
}

Identity *tag_identity(CPrinter *printer, const Tag *tag) {
  return identify(printer, tag, tag->name, SPACE_TAG);
}

void open_names(CPrinter *printer) {
  printer->draft->depth++;
}

void close_names(CPrinter *printer) {
  Draft *draft = printer->draft;
  while (draft->locals.count && LAST(draft->locals)->depth == draft->depth) {
    const LocalName *local = POP(draft->locals);
    local->spelling->local[local->identity->space] = local->hidden;
  }
  draft->depth--;
}

// What has been renamed in this pass is still listed under its old name.
static const LocalName *visible_local(CPrinter *printer, const Identity *identity) {
  const LocalName *local = spelling_of(printer, identity->spelling)->local[identity->space];
  while (local && local->identity->spelling != identity->spelling)
    local = local->hidden;
  return local && local->draft == printer->draft ? local : nullptr;
}

// If their claims are equal, the newcomer gives way.
static void settle_clash(CPrinter *printer, Identity *holder, Identity *newcomer) {
  if (holder != newcomer && holder->spelling == newcomer->spelling &&
      MINIMUM(holder->claim, newcomer->claim) != CLAIM_HEADER)
    rename_identity(printer, holder->claim < newcomer->claim ? holder : newcomer);
}

static void bind_local(CPrinter *printer, Identity *identity) {
  int depth = printer->draft->depth;
  const LocalName *rival = visible_local(printer, identity);
  if (rival && rival->depth == depth)
    settle_clash(printer, rival->identity, identity);
  Spelling *spelling = spelling_of(printer, identity->spelling);
  LocalName *local = NEW(&printer->arena, LocalName);
  *local = (LocalName){spelling->local[identity->space], spelling, identity, printer->draft, depth};
  spelling->local[identity->space] = local;
  ARENA_PUSH(&printer->arena, printer->draft->locals, local);
}

void declare_at_file_scope(CPrinter *printer, Identity *identity) {
  Identity *holder = spelling_of(printer, identity->spelling)->file_scope[identity->space];
  if (holder)
    settle_clash(printer, holder, identity);
  spelling_of(printer, identity->spelling)->file_scope[identity->space] = identity;
}

void declare_name(CPrinter *printer, Identity *identity) {
  if (printer->draft->depth)
    bind_local(printer, identity);
  else
    declare_at_file_scope(printer, identity);
  identity->declared_pass = printer->pass;
}

void put_reference(CPrinter *printer, Identity *identity) {
  for (const LocalName *local = visible_local(printer, identity);
       local && local->identity != identity; local = visible_local(printer, identity))
    settle_clash(printer, identity, local->identity);
  put_name(printer, identity->spelling);
}

// Each copy of deferred code has labels of its own.
static Identity *label_identity(CPrinter *printer, const Label *label) {
  Identity *identity = identify(printer, label, label->name, SPACE_LABEL);
  const Guard *code = label->guard ? label->guard->deferred_code : nullptr;
  if (!code)
    return identity;
  Identity *deferral = identify(printer, code, nullptr, SPACE_LABEL);
  learn(printer, &deferral->holds_label);
  for (int i = 1; deferral->counted_pass == printer->pass && i < deferral->copy_count; i++)
    identity = identify(printer, identity, label->name, SPACE_LABEL);
  return identity;
}

void put_label(CPrinter *printer, const Label *label) {
  Identity *identity = label_identity(printer, label);
  Spelling *spelling = spelling_of(printer, identity->spelling);
  if (spelling->label_owner == label->function)
    settle_clash(printer, spelling->file_scope[SPACE_LABEL], identity);
  spelling = spelling_of(printer, identity->spelling);
  spelling->label_owner = label->function;
  spelling->file_scope[SPACE_LABEL] = identity;
  put_name(printer, identity->spelling);
}
