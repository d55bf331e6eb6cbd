#include "check/attribute.h"

void merge_attributes(Attributes *into, const Attributes *from) {
  into->flags |= from->flags;
  into->alignment = MAXIMUM(into->alignment, from->alignment);
  into->constructor_priority = MAXIMUM(into->constructor_priority, from->constructor_priority);
  into->destructor_priority = MAXIMUM(into->destructor_priority, from->destructor_priority);
  if (from->flags & ATTRIBUTE_VISIBILITY)
    into->visibility = from->visibility;
  if (from->format_index) {
    into->format_index = from->format_index;
    into->first_formatted_index = from->first_formatted_index;
  }
  if (from->translated_format_index)
    into->translated_format_index = from->translated_format_index;
  into->vector_size = from->vector_size ? from->vector_size : into->vector_size;
  into->mode_size = from->mode_size ? from->mode_size : into->mode_size;
  into->has_floating_mode |= from->has_floating_mode;
  into->restraints |= from->restraints;
  into->use_message = from->use_message ? from->use_message : into->use_message;
  into->call_message = from->call_message ? from->call_message : into->call_message;
  into->section = from->section ? from->section : into->section;
  into->alias = from->alias ? from->alias : into->alias;
  into->assembly_name = from->assembly_name ? from->assembly_name : into->assembly_name;
  into->cleanup = from->cleanup ? from->cleanup : into->cleanup;
}

void add_attributes(Checker *checker, Entity *entity, const Attributes *added) {
  if (!added->flags && !added->alignment && !added->format_index &&
      !added->translated_format_index && !added->restraints && !added->call_message &&
      !added->section && !added->alias && !added->assembly_name && !added->cleanup &&
      !added->versioned_names)
    return;
  Attributes *merged = arena_copy(&checker->unit_arena, entity->attributes, sizeof *merged);
  merge_attributes(merged, added);
  for (const VersionedName *item = added->versioned_names; item; item = item->next) {
    VersionedName copy = {merged->versioned_names, item->name, item->position};
    merged->versioned_names = arena_copy(&checker->unit_arena, &copy, sizeof copy);
  }
  entity->attributes = merged;
}

// As in gcc, what decides linkage, visibility or inlining is left out.
static Attributes copyable_attributes(const Entity *entity) {
  Attributes copy = *entity->attributes;
  copy.flags &=
      ~(uint32_t)(ATTRIBUTE_ALWAYS_INLINE | ATTRIBUTE_DEPRECATED | ATTRIBUTE_GNU_INLINE |
                  ATTRIBUTE_INDIRECT_FUNCTION | ATTRIBUTE_NEVER_INLINE | ATTRIBUTE_UNAVAILABLE |
                  ATTRIBUTE_VISIBILITY | ATTRIBUTE_WEAK | ATTRIBUTE_WEAK_REFERENCE);
  copy.alias = copy.assembly_name = copy.use_message = NULL;
  return copy;
}

void copy_attributes(Checker *checker, Attributes *into, const Expression *model) {
  while (model->kind == EXPRESSION_ADDRESS || model->kind == EXPRESSION_DEREFERENCE)
    model = model->left;
  if (model->kind == EXPRESSION_ENTITY && !is_record(model->type) && !is_pointer(model->type)) {
    Attributes copy = copyable_attributes(model->entity);
    merge_attributes(into, &copy);
  } else if (!is_wrong(model)) {
    error_at(checker, model->position, "copying the attributes of a type is not supported");
  }
}

static const char *misplaced_attribute(const Attributes *attributes, AttributeSubject subject) {
  uint32_t flags = attributes->flags;
  if (flags & ATTRIBUTE_PACKED && subject != SUBJECT_MEMBER)
    return "packed";
  if (attributes->cleanup && subject != SUBJECT_AUTOMATIC_VARIABLE)
    return "cleanup";
  if (flags & ATTRIBUTE_STATIC_TLS && subject != SUBJECT_THREAD_VARIABLE)
    return "tls_model";
  if (subject == SUBJECT_FUNCTION)
    return NULL;
  if (flags & (ATTRIBUTE_CONSTRUCTOR | ATTRIBUTE_DESTRUCTOR))
    return flags & ATTRIBUTE_CONSTRUCTOR ? "constructor" : "destructor";
  if (attributes->call_message)
    return flags & ATTRIBUTE_ERROR ? "error" : "warning";
  if (attributes->restraints)
    return "optimize";
  return attributes->section && subject >= SUBJECT_PARAMETER ? "section" : NULL;
}

void check_attribute_subject(Checker *checker, const Attributes *attributes,
                             AttributeSubject subject, Position position) {
  static const char *const SUBJECTS[] = {"a function",        "an automatic variable",
                                         "a static variable", "a thread-local variable",
                                         "a parameter",       "a member",
                                         "a typedef"};
  const char *name = misplaced_attribute(attributes, subject);
  if (name)
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "the attribute '%s' is ignored, as it does not apply to %s", name,
               SUBJECTS[subject]);
}

const Attributes *keep_use_attributes(Checker *checker, const Attributes *attributes) {
  if (!(attributes->flags & (ATTRIBUTE_DEPRECATED | ATTRIBUTE_UNAVAILABLE | ATTRIBUTE_UNUSED)))
    return NULL;
  return arena_copy(&checker->unit_arena, attributes, sizeof *attributes);
}

void report_unavailability(Checker *checker, const Name *name, const Attributes *attributes,
                           Position position) {
  const Entity *user = checker->function.entity;
  const char *message = attributes->use_message ? attributes->use_message->text : "";
  const char *colon = *message ? ": " : "";
  if (attributes->flags & ATTRIBUTE_UNAVAILABLE)
    error_at(checker, position, "%N is unavailable%s%s", name, colon, message);
  else if (!user || !has_attribute(user, ATTRIBUTE_DEPRECATED))
    warning_at(checker, WARNING_DEPRECATED_DECLARATIONS, position, "%N is deprecated%s%s", name,
               colon, message);
}
