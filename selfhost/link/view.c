#include "link/view.h"

#include "elf/relocator.h"
#include "target/target.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// Below this size, reading a file is quicker than the faults of mapping it.
enum { SMALLEST_MAPPED_FILE = 32 << 10 };

static int load_open_file(int descriptor, View *view) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return errno;
  if (!S_ISREG(status.st_mode))
    return S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
  view->size = (uint64_t)status.st_size;
  if (view->size >= SMALLEST_MAPPED_FILE) {
    view->bytes = mmap(NULL, view->size, PROT_READ | PROT_WRITE, MAP_PRIVATE, descriptor, 0);
    return view->bytes == MAP_FAILED ? errno : 0;
  }
  view->bytes = allocate(view->size);
  ssize_t count = read(descriptor, view->bytes, view->size);
  view->size = (uint64_t)MAXIMUM(count, 0);
  return count < 0 ? errno : 0;
}

int open_view(Context *context, const char *path, View *view) {
  *view = (View){.context = context, .path = path};
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return errno;
  int error = load_open_file(descriptor, view);
  close(descriptor);
  return error;
}

_Noreturn void report_damage(const View *view, const char *problem) {
  report_fatal(view->context, NO_POSITION, "%s: the file is damaged: %s", view->path, problem);
}

bool view_starts_with(const View *view, const char *prefix) {
  return view->size >= strlen(prefix) && memcmp(view->bytes, prefix, strlen(prefix)) == 0;
}

static uint8_t *checked_bytes(const View *view, uint64_t offset, uint64_t size) {
  if (!view->bytes || offset > view->size || size > view->size - offset)
    report_damage(view, "it is cut short, or an offset is out of range");
  return view->bytes + offset;
}

View view_part(const View *view, uint64_t offset, uint64_t size) {
  return (View){view->context, view->path, checked_bytes(view, offset, size), size};
}

void view_read(const View *view, uint64_t offset, void *record, size_t size) {
  memcpy(record, checked_bytes(view, offset, size), size);
}

uint32_t view_word(const View *view, uint64_t index) {
  uint32_t word;
  view_read(view, index * sizeof word, &word, sizeof word);
  return word;
}

const char *view_string(const View *strings, uint64_t offset) {
  return (const char *)checked_bytes(strings, offset, 1);
}

bool is_for_target(const View *view) {
  ElfHeader header;
  view_read(view, 0, &header, sizeof header);
  return view_starts_with(view, ELF_IDENTITY) &&
         header.machine == view->context->target->relocator->machine;
}

ElfFile open_elf(const View *view) {
  ElfFile file = {.view = *view};
  view_read(view, 0, &file.header, sizeof file.header);
  if (!is_for_target(view))
    report_fatal(view->context, NO_POSITION, "%s: the file is not for %s", view->path,
                 view->context->target->relocator->processor);
  if (file.header.sections_offset == 0 || file.header.section_size != sizeof(ElfSection))
    report_damage(view, "it has no table of sections");
  // A count that is too large for the file's header stands in the first section's.
  file.section_count = 1;
  uint64_t count = file.header.section_count;
  file.section_count = (uint32_t)(count ? count : elf_section(&file, 0).size);
  checked_bytes(view, file.header.sections_offset, file.section_count * sizeof(ElfSection));
  return file;
}

ElfSection elf_section(const ElfFile *file, uint32_t index) {
  if (index >= file->section_count)
    report_damage(&file->view, "a section's index is out of range");
  ElfSection section;
  view_read(&file->view, file->header.sections_offset + index * sizeof section, &section,
            sizeof section);
  return section;
}

View elf_contents(const ElfFile *file, const ElfSection *section) {
  return view_part(&file->view, section->offset, section->size);
}

View elf_strings(const ElfFile *file, uint32_t index) {
  ElfSection section = elf_section(file, index);
  View strings = elf_contents(file, &section);
  if (strings.size > 0 && strings.bytes[strings.size - 1] != 0)
    report_damage(&strings, "a table of strings has no end");
  return strings;
}

ElfSymbol elf_symbol_at(const View *symbols, uint64_t index) {
  ElfSymbol symbol;
  view_read(symbols, index * sizeof symbol, &symbol, sizeof symbol);
  return symbol;
}

bool is_strong_data(const ElfSymbol *symbol) {
  int linkage = symbol->linkage_and_kind >> LINKAGE_SHIFT;
  int kind = symbol->linkage_and_kind & SYMBOL_KIND_MASK;
  bool is_placed =
      symbol->section_index < INDEX_FIRST_RESERVED
          ? symbol->section_index != INDEX_UNDEFINED
          : symbol->section_index == INDEX_ABSOLUTE || symbol->section_index == INDEX_ELSEWHERE;
  return is_placed && linkage != LINKAGE_LOCAL && linkage != LINKAGE_WEAK &&
         kind != SYMBOL_FUNCTION && kind != SYMBOL_INDIRECT_FUNCTION;
}
