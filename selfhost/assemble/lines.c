// `.file` and `.loc`, which say what source an assembly file was made from. In the last pass they
// are passed on to whatever writes the line table.
#include "assemble/state.h"
#include "emit/listener.h"

#include <ctype.h>
#include <string.h>

enum { MOST_FILES = 1 << 20 };

static int64_t parse_up_to(Assembler *assembler, int64_t limit) {
  int64_t number = parse_number(assembler);
  return number >= 0 && number <= limit ? number : fail(assembler, "this number is out of range");
}

static void tell(Assembler *assembler, Event event) {
  if (assembler->is_final && !assembler->has_failed)
    announce(assembler->emitter, &event);
}

// `.file NUMBER ["FOLDER"] "PATH" [md5 SUM]`. Without a number, it names the unit and nothing more.
static void name_file(Assembler *assembler, int) {
  if (!isdigit((uint8_t)peek_character(assembler))) {
    assembler->cursor = "";
    return;
  }
  int64_t number = parse_up_to(assembler, MOST_FILES);
  Buffer path = {};
  expect_string(assembler, &path);
  if (peek_character(assembler) == '"') {
    path.size = assembler->cursor[1] == '/' ? 0 : path.size;
    buffer_append_text(&path, path.size ? "/" : "");
    expect_string(assembler, &path);
  }
  const Name *name = intern_text(&assembler->context->names, buffer_text(&path));
  tell(assembler, (Event){.kind = EVENT_SOURCE_FILE, .number = number, .text = name->text});
  assembler->describes_own_lines = false;
  assembler->cursor = "";
  buffer_free(&path);
}

// gcc numbers the rows that share an address. These "views" are not kept, so each is the first.
static void define_view(Assembler *assembler) {
  static const char option[] = " view ";
  const char *view = strstr(assembler->cursor - 1, option);
  assembler->cursor = view ? view + strlen(option) : "";
  Name *name = accept_name(assembler);
  if (name)
    define_quantity(assembler, name, (Quantity){});
}

// `.loc FILE LINE [COLUMN] [OPTION]...`
static void name_line(Assembler *assembler, int) {
  int64_t file = parse_up_to(assembler, MOST_FILES);
  int line = (int)parse_up_to(assembler, INT32_MAX);
  tell(assembler, (Event){.kind = EVENT_SOURCE_LINE, .number = file, .size = line});
  if (peek_character(assembler))
    define_view(assembler);
  assembler->cursor = "";
}

const Directive line_directives[] = {{".file", name_file, 0}, {".loc", name_line, 0}, {}};
