// Initializers (C17 6.7.9). The parser reports braces, designators and values as it meets them; a
// cursor walks the object in step, and turns them into a flat list of stores.
#pragma once

#include "check/checker.h"

// An aggregate that the cursor is in, or a single object.
typedef struct {
  Type *type;
  bool is_single;
  bool is_braced;
  bool is_exhausted;
  int64_t offset;
  const Member *member; // Where the cursor stands: one of these two.
  int64_t index;
  int64_t last_index; // Of a range that waits for its value.
  Position range_position;
  InitialValue **range_start; // Null if none waits.
} Level;

typedef struct {
  int64_t offset;
  const Tag *tag;
  const Member *member;
} ActiveMember;

typedef struct {
  Checker *checker;
  Type *type;
  bool needs_constants;
  bool needs_exact_values; // For a constexpr object.
  bool is_designating;     // The next designator goes on from the last.
  ARRAY(Level) levels;
  ARRAY(ActiveMember) active_members; // Of the unions so far.
  Initializer *result;
  InitialValue **end;
  int64_t extent;       // The end of the furthest store.
  int64_t length;       // That the outermost array has reached.
  int64_t repeat_count; // Of the stores that ranges have added.
  Buffer packed;        // Integers that have not become a store yet. They end at `packed_end`.
  int64_t packed_end;
} InitializerCursor;

void begin_initializer(InitializerCursor *cursor, Checker *checker, Type *type,
                       bool needs_constants, Position position);
void enter_braces(InitializerCursor *cursor, Position position);
void leave_braces(InitializerCursor *cursor);
void designate_member(InitializerCursor *cursor, Name *name, Position position);

// `last` is null unless it is a range.
void designate_index(InitializerCursor *cursor, Expression *first, Expression *last);

void add_initial_value(InitializerCursor *cursor, Expression *value);

// The cursor's type is then complete.
Initializer *end_initializer(InitializerCursor *cursor);
