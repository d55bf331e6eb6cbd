// What is gathered about a translation unit while its code is emitted, and written at its end.
#pragma once

#include "check/type.h"
#include "debug/lines.h"
#include "emit/operand.h"

// A parameter or an automatic variable. Its scope is given in offsets from its function's start.
typedef struct {
  const Name *name;
  const Type *type;
  Position position;
  bool is_parameter;
  bool is_indirect; // Its home holds its address.
  Operand home;     // Memory.
  uint32_t start;
  uint32_t end;
} DebugLocal;

// A variable with static or thread storage.
typedef struct DebugStatic {
  struct DebugStatic *next;
  const Name *name;
  const Type *type;
  Position position;
  Symbol *symbol;
  const Symbol *enclosing_function;
} DebugStatic;

typedef struct {
  const Symbol *symbol;
  Symbol *start; // Stays with this code even if the linker prefers another definition.
  uint32_t size;
  const Type *type;
  Position position;
  ARRAY(DebugLocal) locals; // Parameters first, then in the order of their declarations.
} DebugFunction;

typedef struct {
  const Type *array;
  Operand home;
} DebugSize;

typedef struct {
  Context *context;
  const char *path;
  LineTable lines;
  ARRAY(DebugFunction) functions;
  ARRAY(DebugStatic) statics;
  ARRAY(DebugSize) sizes; // Of variable-length arrays.
} DebugUnit;

// Adds the debug sections to the object.
void write_debug_unit(DebugUnit *unit, Object *object);
