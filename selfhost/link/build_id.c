// The build ID: a note by which debuggers find the debug information that belongs to a file. Unless
// it is given, it is the start of the SHA-1 hash of the whole output, taken with zeros in its
// place.
#include "link/sha1.h"
#include "link/state.h"

#include <stdlib.h>
#include <string.h>

enum { NOTE_ALIGNMENT = 4, NOTE_BUILD_ID = 3 };

// The ID follows.
typedef struct {
  uint32_t owner_size;
  uint32_t id_size;
  uint32_t kind;
  char owner[4];
} NoteHeader;

void add_build_id(Link *link) {
  const char *digits = link->options.build_id ? link->options.build_id + strlen("0x") : NULL;
  size_t size = digits ? strlen(digits) / 2 : (size_t)link->options.build_id_size;
  if (size == 0)
    return;
  Section *note = add_own_section(link, ".note.gnu.build-id", SECTION_NOTE, SECTION_LOADED);
  note->alignment = NOTE_ALIGNMENT;
  NoteHeader header = {sizeof header.owner, (uint32_t)size, NOTE_BUILD_ID, "GNU"};
  buffer_append(&note->contents, &header, sizeof header);
  for (size_t i = 0; i < size; i++)
    buffer_append_byte(
        &note->contents,
        digits ? (int)strtoull((char[]){digits[2 * i], digits[2 * i + 1], 0}, NULL, 16) : 0);
  buffer_align(&note->contents, NOTE_ALIGNMENT);
  link->hashed_note = digits ? NULL : note;
}

void fill_build_id(const Link *link, Buffer *file) {
  const Section *note = link->hashed_note;
  if (!note)
    return;
  uint8_t digest[SHA1_SIZE];
  sha1(file->bytes, file->size, digest);
  uint64_t offset = note->output->header.offset + note->address - note->output->header.address;
  memcpy(file->bytes + offset + sizeof(NoteHeader), digest, (size_t)link->options.build_id_size);
}
