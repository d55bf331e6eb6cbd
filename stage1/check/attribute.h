// What attributes mean for declarations: how they add up, where they do not apply, and what they
// have to say when a name is used.
#pragma once

#include "check/checker.h"

void merge_attributes(Attributes *into, const Attributes *from);
void add_attributes(Checker *checker, Entity *entity, const Attributes *added);

// The attribute `copy`: takes those of the function or variable that `model` names.
void copy_attributes(Checker *checker, Attributes *into, const Expression *model);

typedef enum {
  SUBJECT_FUNCTION,
  SUBJECT_AUTOMATIC_VARIABLE,
  SUBJECT_STATIC_VARIABLE,
  SUBJECT_THREAD_VARIABLE,
  SUBJECT_PARAMETER,
  SUBJECT_MEMBER,
  SUBJECT_TYPEDEF,
} AttributeSubject;

// Warns of those that would change the program elsewhere, but do nothing for such a subject.
void check_attribute_subject(Checker *checker, const Attributes *attributes,
                             AttributeSubject subject, Position position);

// For a name that is no entity: a lasting copy if they bear on its uses, or else null.
const Attributes *keep_use_attributes(Checker *checker, const Attributes *attributes);

void report_unavailability(Checker *checker, const Name *name, const Attributes *attributes,
                           Position position);

// Reports the use of what is deprecated or unavailable. `attributes` may be null.
static inline void check_availability(Checker *checker, const Name *name,
                                      const Attributes *attributes, Position position) {
  if (attributes && attributes->flags & (ATTRIBUTE_DEPRECATED | ATTRIBUTE_UNAVAILABLE))
    report_unavailability(checker, name, attributes, position);
}

// `#pragma STDC FENV_ACCESS`.
void set_floating_access(Checker *checker, bool is_on);

// These take the options of `optimize` or `target`, attribute or pragma, with commas between them.
void apply_optimize_options(Checker *checker, const char *list, Position position,
                            uint8_t *restraints);
void check_target_options(Checker *checker, const char *list, Position position);
