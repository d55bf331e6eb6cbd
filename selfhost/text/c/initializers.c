// Initializers, with their braces and designators as they were written.
#include "check/constant.h"
#include "text/c/state.h"

enum { MOST_VALUES_ON_A_LINE = 8, WRAPPING_COLUMN = 88 };

typedef struct {
  CPrinter *printer;
  const InitializerPiece *next;
  bool needs_constants;
} PieceReader;

typedef enum { LAYOUT_ONE_LINE, LAYOUT_FILLED, LAYOUT_LINE_EACH } ListLayout;

// A long list fills its lines, unless it has lists or designators within it.
static ListLayout layout_of(const InitializerPiece *opening) {
  int value_count = 0;
  bool has_structure = false;
  for (int depth = 1; depth > 0;) {
    int kind = (++opening)->kind;
    depth += (kind == TOKEN_LEFT_BRACE) - (kind == TOKEN_RIGHT_BRACE);
    value_count += kind == TOKEN_ASSIGN;
    has_structure |= kind != TOKEN_ASSIGN && kind != TOKEN_RIGHT_BRACE;
  }
  return value_count <= MOST_VALUES_ON_A_LINE ? LAYOUT_ONE_LINE
         : has_structure                      ? LAYOUT_LINE_EACH
                                              : LAYOUT_FILLED;
}

static void print_designation(PieceReader *reader) {
  CPrinter *printer = reader->printer;
  const InitializerPiece *first = reader->next;
  for (; reader->next->kind == TOKEN_DOT || reader->next->kind == TOKEN_LEFT_BRACKET;
       reader->next++) {
    const InitializerPiece *piece = reader->next;
    put(printer, punctuator_text(piece->kind));
    if (piece->member) {
      put_name(printer, piece->member);
      continue;
    }
    print_constant(printer, piece->first, BINDS_CONDITIONAL);
    if (piece->last) {
      put(printer, " ... ");
      print_constant(printer, piece->last, BINDS_CONDITIONAL);
    }
    put(printer, "]");
  }
  put(printer, reader->next != first ? " = " : "");
}

static void print_value(PieceReader *reader);

static int64_t index_in(const CPrinter *printer, Expression *index) {
  return (int64_t)constant_value(printer->checker, index, READ_CONST)->integer.low;
}

// clang cannot give a range a value that has effects, so the first element gets it alone.
static bool print_range_with_effects(PieceReader *reader) {
  CPrinter *printer = reader->printer;
  const InitializerPiece *range = reader->next;
  Expression *value = range->last && range[1].kind == TOKEN_ASSIGN ? range[1].first : nullptr;
  if (!value || !value->has_effects || reader->needs_constants || !is_scalar(value->type))
    return false;
  int64_t first = index_in(printer, range->first), last = index_in(printer, range->last);
  Expression *copy = temporary_for(printer, range, value->type->plain);
  put_format(printer, "[%ld] = ", first);
  print_c_expression(printer, new_assignment(printer->checker, copy, value), BINDS_ASSIGNMENT);
  if (last > first) {
    put_format(printer, ", [%ld ... %ld] = ", first + 1, last);
    print_c_expression(printer, copy, BINDS_ASSIGNMENT);
  }
  reader->next += 2;
  return true;
}

static void print_list(PieceReader *reader, ListLayout layout) {
  CPrinter *printer = reader->printer;
  for (bool is_first = true; reader->next->kind != TOKEN_RIGHT_BRACE; is_first = false) {
    put(printer, is_first ? "" : ",");
    if (layout == LAYOUT_LINE_EACH ||
        (layout == LAYOUT_FILLED && (is_first || current_column(printer) > WRAPPING_COLUMN)))
      begin_line(printer, NO_POSITION);
    else
      put(printer, is_first ? "" : " ");
    if (print_range_with_effects(reader))
      continue;
    print_designation(reader);
    print_value(reader);
  }
}

// Before C23, a scalar cannot have empty braces.
static void print_braces(PieceReader *reader, const InitializerPiece *opening) {
  CPrinter *printer = reader->printer;
  ListLayout layout = layout_of(opening);
  bool is_empty = reader->next->kind == TOKEN_RIGHT_BRACE;
  put(printer, is_empty && !is_aggregate(opening->type) ? "{0" : "{");
  printer->draft->indentation += layout != LAYOUT_ONE_LINE;
  print_list(reader, layout);
  if (layout != LAYOUT_ONE_LINE) {
    put(printer, ",");
    printer->draft->indentation--;
    begin_line(printer, NO_POSITION);
  }
  put(printer, "}");
  reader->next++;
}

static void print_value(PieceReader *reader) {
  const InitializerPiece *piece = reader->next++;
  if (piece->kind == TOKEN_LEFT_BRACE)
    print_braces(reader, piece);
  else if (reader->needs_constants)
    print_constant(reader->printer, piece->first, BINDS_ASSIGNMENT);
  else
    print_undecayed(reader->printer, piece->first, BINDS_ASSIGNMENT);
}

void print_c_initializer(CPrinter *printer, const Entity *variable,
                         const Initializer *initializer) {
  PieceReader reader = {printer, remarks_on(printer, initializer)->pieces.items,
                        variable->storage != STORAGE_AUTOMATIC};
  print_value(&reader);
}
