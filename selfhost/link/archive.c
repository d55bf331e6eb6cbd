#include "link/archive.h"

#include "base/file.h"

#include <string.h>

static const char usual_magic[] = "!<arch>\n";
static const char thin_magic[] = "!<thin>\n";

// All fields are text, padded with spaces.
typedef struct {
  char name[16];
  char date_owner_and_mode[32];
  char size[10];
  char end[2];
} MemberHeader;

struct Archive {
  View view;
  bool is_thin; // Its members are files of their own.
  bool has_index;
  View long_names;
  View member_offsets; // By symbol, with the most significant byte first.
  int offset_size;
  TextIndex symbols;
  uint8_t *marks; // By entry.
  int entry_count;
  uint64_t next_member;
  uint8_t *taken; // By a member's offset over the size of a header.
};

bool is_archive(const View *view) {
  return view_starts_with(view, usual_magic) || view_starts_with(view, thin_magic);
}

static uint64_t read_decimal(const char *text, size_t width) {
  uint64_t value = 0;
  for (size_t i = 0; i < width && text[i] >= '0' && text[i] <= '9'; i++)
    value = value * 10 + (uint64_t)(text[i] - '0');
  return value;
}

static uint64_t read_big_endian(const View *view, uint64_t index, int size) {
  View field = view_part(view, index * (uint64_t)size, (uint64_t)size);
  uint64_t value = 0;
  for (int i = 0; i < size; i++)
    value = value << 8 | field.bytes[i];
  return value;
}

static MemberHeader header_at(const Archive *archive, uint64_t offset) {
  MemberHeader header;
  view_read(&archive->view, offset, &header, sizeof header);
  if (memcmp(header.end, "`\n", sizeof header.end) != 0)
    report_damage(&archive->view, "a member has no header");
  return header;
}

static View contents_at(const Archive *archive, uint64_t offset) {
  MemberHeader header = header_at(archive, offset);
  return view_part(&archive->view, offset + sizeof header,
                   read_decimal(header.size, sizeof header.size));
}

static uint64_t offset_after(const Archive *archive, uint64_t offset) {
  uint64_t size = contents_at(archive, offset).size;
  return offset + sizeof(MemberHeader) + size + size % 2;
}

// The index holds a count, that many offsets of members, and as many names.
static void read_index(Archive *archive, const View *index, int offset_size) {
  uint64_t count = read_big_endian(index, 0, offset_size);
  if (count > index->size || count > INT32_MAX)
    report_damage(index, "its index is cut short");
  archive->offset_size = offset_size;
  archive->member_offsets = view_part(index, (uint64_t)offset_size, count * (uint64_t)offset_size);
  const char **names = NEW_ARRAY(&index->context->arena, const char *, count);
  const uint8_t *next = archive->member_offsets.bytes + archive->member_offsets.size;
  for (uint64_t i = 0; i < count; i++) {
    names[i] = (const char *)next;
    next = memchr(next, 0, (size_t)(index->bytes + index->size - next));
    if (!next)
      report_damage(index, "its index is cut short");
    next++;
  }
  archive->symbols = index_texts(&index->context->arena, names, (int)count);
  archive->marks = NEW_ARRAY(&index->context->arena, uint8_t, count);
  archive->entry_count = (int)count;
  archive->has_index = true;
}

static bool has_name(const MemberHeader *header, const char *name) {
  return memcmp(header->name, name, strlen(name)) == 0;
}

// Returns false at an ordinary member.
static bool read_special_member(Archive *archive, uint64_t offset) {
  MemberHeader header = header_at(archive, offset);
  bool is_index = has_name(&header, "/ ") || has_name(&header, "/SYM64/");
  if (!is_index && !has_name(&header, "// "))
    return false;
  View contents = contents_at(archive, offset);
  if (is_index)
    read_index(archive, &contents, has_name(&header, "/ ") ? 4 : 8);
  else
    archive->long_names = contents;
  return true;
}

Archive *open_archive(const View *view) {
  Archive *archive = NEW(&view->context->arena, Archive);
  archive->view = *view;
  archive->is_thin = view_starts_with(view, thin_magic);
  archive->long_names = view_part(view, 0, 0);
  archive->taken = NEW_ARRAY(&view->context->arena, uint8_t, view->size / sizeof(MemberHeader));
  archive->next_member = strlen(usual_magic);
  while (archive->next_member < view->size && read_special_member(archive, archive->next_member))
    archive->next_member = offset_after(archive, archive->next_member);
  return archive;
}

// A name ends with a slash. "/12" stands for the line at that offset among the long names.
static void append_member_name(const Archive *archive, const MemberHeader *header, Buffer *text) {
  const char *name = header->name;
  size_t room = sizeof header->name;
  char terminator = '/';
  if (name[0] == '/') {
    uint64_t offset = read_decimal(name + 1, room - 1);
    name = (const char *)view_part(&archive->long_names, offset, 0).bytes;
    room = archive->long_names.size - offset;
    terminator = '\n';
  }
  const char *end = memchr(name, terminator, room);
  size_t length = end ? (size_t)(end - name) : room;
  buffer_append(text, name, length > 0 && name[length - 1] == '/' ? length - 1 : length);
}

static View open_thin_member(const Archive *archive, const char *name) {
  const View *view = &archive->view;
  Buffer path = {0};
  if (name[0] != '/')
    buffer_append(&path, view->path, (size_t)(base_name(view->path) - view->path));
  buffer_append_text(&path, name);
  View member;
  int error = open_view(view->context, buffer_text(&path), &member);
  if (error)
    report_fatal(view->context, NO_POSITION, "%s: cannot read its member '%s': %s", view->path,
                 buffer_text(&path), strerror(error));
  buffer_free(&path);
  return member;
}

static View open_member(const Archive *archive, uint64_t offset) {
  MemberHeader header = header_at(archive, offset);
  Buffer label = {0};
  buffer_format(&label, "%s(", archive->view.path);
  size_t name_start = label.size;
  append_member_name(archive, &header, &label);
  View member = archive->is_thin ? open_thin_member(archive, buffer_text(&label) + name_start)
                                 : contents_at(archive, offset);
  buffer_append_byte(&label, ')');
  member.path = arena_copy_text(&member.context->arena, buffer_text(&label), label.size);
  buffer_free(&label);
  return member;
}

void mark_archive_entries(Archive *archive, const char *symbol_name) {
  if (!archive->has_index && archive->next_member < archive->view.size)
    report_fatal(archive->view.context, NO_POSITION,
                 "%s: the archive has no index; run ranlib to add one", archive->view.path);
  for (int entry = NOT_FOUND;
       archive->has_index &&
       (entry = find_text(&archive->symbols, symbol_name, entry)) != NOT_FOUND;)
    archive->marks[entry] = true;
}

const char *archive_entry_name(const Archive *archive, int entry) {
  return archive->symbols.texts[entry];
}

int next_marked_entry(Archive *archive, int previous) {
  if (archive->entry_count == 0)
    return NOT_FOUND;
  int start = previous + 1;
  uint8_t *mark = memchr(archive->marks + start, true, (size_t)(archive->entry_count - start));
  if (!mark)
    mark = memchr(archive->marks, true, (size_t)start);
  if (!mark)
    return NOT_FOUND;
  *mark = false;
  return (int)(mark - archive->marks);
}

static uint64_t member_offset(const Archive *archive, int entry) {
  uint64_t offset =
      read_big_endian(&archive->member_offsets, (uint64_t)entry, archive->offset_size);
  header_at(archive, offset); // Checks it.
  return offset;
}

bool open_archive_entry(const Archive *archive, int entry, View *member) {
  uint64_t offset = member_offset(archive, entry);
  if (archive->taken[offset / sizeof(MemberHeader)])
    return false;
  *member = open_member(archive, offset);
  return true;
}

void take_archive_entry(Archive *archive, int entry) {
  archive->taken[member_offset(archive, entry) / sizeof(MemberHeader)] = true;
}

bool take_next_member(Archive *archive, View *member) {
  uint64_t offset = archive->next_member;
  if (offset >= archive->view.size)
    return false;
  archive->next_member =
      archive->is_thin ? offset + sizeof(MemberHeader) : offset_after(archive, offset);
  *member = open_member(archive, offset);
  return true;
}
