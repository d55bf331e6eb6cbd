// The system linker: objects, archives, shared libraries and linker scripts in; an executable, a
// shared library or one larger object out. docs/linker.md describes it.
#pragma once

#include "link/target.h"

// One item of a link, whose order matters.
typedef struct {
  // A word of ld's command line: a file, "-lm", "-Ldir", or a piece of -Wl, or -Xlinker. For
  // -rdynamic, -s, -u and -e, pass "--export-dynamic", "-s", "-u" and "-e". With an object or an
  // image, it is the name that messages use.
  const char *word;
  Object *object; // A closed object.
  Buffer image;   // An object's ELF file, which the linker may change.
} LinkItem;

typedef enum { OUTPUT_EXECUTABLE, OUTPUT_SHARED_LIBRARY, OUTPUT_RELOCATABLE } OutputKind;

typedef struct {
  const LinkTarget *target;
  OutputKind kind;
  bool is_static;               // -static
  bool is_position_independent; // -pie
  bool omits_start_files;       // -nostartfiles, -nostdlib
  bool omits_default_libraries; // -nodefaultlibs, -nostdlib
  const char *sysroot;          // May be null.
  const char *output_path;      // Names the base version, and the object of -r. May be null.
  ARRAY(LinkItem) items;
  // Compiles C that needs no header into a closed object. May be null.
  Object *(*compile_helpers)(Context *context, const char *name, const char *text);
} LinkRequest;

// Makes the output in `file`, an empty buffer. Looks for libraries in the -L folders, LIBRARY_PATH
// and the system's folders. Errors are counted in the context. If none is counted and the buffer
// stays empty, an option such as --version has asked only for information.
void link_program(Context *context, const LinkRequest *request, Buffer *file);
