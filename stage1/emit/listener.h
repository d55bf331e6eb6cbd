// Listeners: how selfhost follows the emitter's work, to write it as assembly text or to describe
// it to a debugger. The listing hears every event; the debug listener those up to EVENT_FINISH.
#pragma once

#include "emit/unwind.h"

// The comments name the fields that are set.
typedef enum {
  EVENT_BEGIN_FUNCTION, // number: its alignment.
  EVENT_END_FUNCTION,   // The offsets of labels are final.
  EVENT_POSITION,       // position, value.
  EVENT_SLOT,           // slot, home.
  EVENT_DATA,           // data, which has been placed.
  EVENT_SOURCE_FILE,    // From assembly text: the file with this number has the path text.
  EVENT_SOURCE_LINE, // Likewise: what follows comes from line `size` of the file with this number.
  EVENT_FINISH,      // The listener frees itself.

  EVENT_INSTRUCTION, // instruction, in a form that only arch/ knows.
  EVENT_BYTE,        // number.
  EVENT_LABEL,       // label.
  EVENT_SYMBOL,      // symbol, which is placed here.
  EVENT_JUMP,        // jump, label.
  EVENT_ALIGNMENT,   // size, and number as the limit.
  EVENT_TABLE_ENTRY, // The distance to label from symbol.
  EVENT_UNWIND,      // rule.
  EVENT_FRAME_SIZE,  // number, for the immediate that was marked OPERAND_WIDE.
  EVENT_ALIAS,       // symbol, target.
  EVENT_ASSEMBLY,    // text, from an `asm` of the source.
} EventKind;

typedef struct {
  EventKind kind;
  JumpKind jump;
  int size;
  CodeLabel label;
  Position position;
  Value value;
  int64_t number;
  Operand home;
  const Symbol *symbol;
  union {
    const Symbol *target;
    SlotId slot;
    const Data *data;
    const UnwindRule *rule;
    const char *text;
    const void *instruction;
  };
} Event;

// Each is the first member of a struct with its own state.
struct Listener {
  void (*hear)(Listener *listener, Emitter *emitter, const Event *event);
};

void announce(Emitter *emitter, const Event *event);

// Takes an event's initializers, and builds the event only if there is a listing.
#define LIST(emitter, ...) \
  ((emitter)->hooks.listing ? announce(emitter, &(Event){.kind = __VA_ARGS__}) : (void)0)
