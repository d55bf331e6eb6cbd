#include "link/versions.h"

#include "base/file.h"
#include "elf/writer.h"

#include <stdlib.h>
#include <string.h>

// Number N stands for entry N - 1. The first entry stands for the file, and for no version.
typedef struct {
  const Library *library; // Null for a version that the output defines.
  VersionNode version;
} NumberedVersion;

enum { SONAME_VERSION = VERSION_NONE + 1 }; // Under --default-symver.

typedef struct {
  Link *link;
  Buffer *strings;
  ARRAY(NumberedVersion) versions;
  VersionTables tables;
} Numbering;

// Zero if the version has no number yet.
static int find_number(const Numbering *numbering, const Library *library, const char *name) {
  for (int i = 1; i < numbering->versions.count; i++) {
    const NumberedVersion *known = &numbering->versions.items[i];
    if (known->library == library && strcmp(known->version.name, name) == 0)
      return i + 1;
  }
  return 0;
}

static int number_import(Numbering *numbering, const SymbolLinks *links) {
  const char *name = defined_version(links->library, links->library_index);
  if (!name)
    return VERSION_NONE;
  if (!find_number(numbering, links->library, name))
    PUSH(numbering->versions, (NumberedVersion){links->library, {.name = name}});
  return find_number(numbering, links->library, name);
}

static int number_symbol(Numbering *numbering, const Symbol *symbol) {
  const SymbolLinks *links = symbol->links;
  if (links->library)
    return number_import(numbering, links);
  if (!links->version || !links->version[0]) {
    bool takes_default = numbering->link->options.versions_by_soname && has_definition(symbol);
    return takes_default ? SONAME_VERSION : VERSION_NONE;
  }
  int number = has_definition(symbol) ? find_number(numbering, NULL, links->version) : 0;
  if (!number && is_shared(numbering->link))
    report_error(numbering->link->linker.context, NO_POSITION,
                 "no version script or library defines the version '%s' of '%s'", links->version,
                 symbol->name->text);
  return number ? number | (links->bare_name ? VERSION_HIDDEN : 0) : VERSION_NONE;
}

static void append_version_name(Numbering *numbering, const char *name, bool is_last) {
  ElfVersionName record = {elf_add_string(numbering->strings, name), is_last ? 0 : sizeof record};
  buffer_append(&numbering->tables.definitions->contents, &record, sizeof record);
}

static void append_definition(Numbering *numbering, int number) {
  const VersionNode *version = &numbering->versions.items[number - 1].version;
  ElfVersionDefinition record = {.format = ELF_VERSION,
                                 .flags = number == VERSION_NONE ? VERSION_IS_FILE : 0,
                                 .index = (uint16_t)number,
                                 .name_count = version->parent ? 2 : 1,
                                 .hash = sysv_hash(version->name),
                                 .names_offset = sizeof record};
  if (number < numbering->tables.definition_count)
    record.next_offset = (uint32_t)(sizeof record + record.name_count * sizeof(ElfVersionName));
  buffer_append(&numbering->tables.definitions->contents, &record, sizeof record);
  append_version_name(numbering, version->name, !version->parent);
  if (version->parent)
    append_version_name(numbering, version->parent, true);
}

const char *output_file_name(const Link *link) {
  return link->options.soname ? link->options.soname : base_name(link->request->output_path);
}

static void define_versions(Numbering *numbering) {
  Link *link = numbering->link;
  const char *file_name = output_file_name(link);
  PUSH(numbering->versions, (NumberedVersion){.version.name = file_name});
  if (link->options.versions_by_soname)
    PUSH(numbering->versions, (NumberedVersion){.version.name = file_name});
  for (int i = 0; i < link->version_script.versions.count; i++)
    if (link->version_script.versions.items[i].name)
      PUSH(numbering->versions, (NumberedVersion){NULL, link->version_script.versions.items[i]});
  if (numbering->versions.count == 1)
    return;
  numbering->tables.definition_count = numbering->versions.count;
  numbering->tables.definitions =
      add_own_section(link, ".gnu.version_d", SECTION_VERSION_DEFINITIONS, SECTION_LOADED);
  for (int number = 1; number <= numbering->versions.count; number++)
    append_definition(numbering, number);
}

static int count_versions_from(const Numbering *numbering, const Library *library) {
  int count = 0;
  for (int i = 0; i < numbering->versions.count; i++)
    count += numbering->versions.items[i].library == library;
  return count;
}

// Returns the number of versions that are still to be listed.
static int append_needs(Numbering *numbering, const Library *library, int unlisted) {
  Buffer *contents = &numbering->tables.needs->contents;
  int count = count_versions_from(numbering, library);
  if (count == 0)
    return unlisted;
  ElfNeededFile file = {ELF_VERSION, (uint16_t)count,
                        elf_add_string(numbering->strings, library->soname), sizeof file, 0};
  if (count < unlisted)
    file.next_offset = (uint32_t)(sizeof file + (size_t)count * sizeof(ElfNeededVersion));
  buffer_append(contents, &file, sizeof file);
  numbering->tables.needed_file_count++;
  for (int i = 0, left = count; left > 0; i++) {
    if (numbering->versions.items[i].library != library)
      continue;
    const char *name = numbering->versions.items[i].version.name;
    left--;
    ElfNeededVersion record = {sysv_hash(name), 0, (uint16_t)(i + 1),
                               elf_add_string(numbering->strings, name), left ? sizeof record : 0};
    buffer_append(contents, &record, sizeof record);
  }
  return unlisted - count;
}

static void list_needs(Numbering *numbering) {
  Link *link = numbering->link;
  int unlisted = numbering->versions.count - count_versions_from(numbering, NULL);
  if (unlisted > 0)
    numbering->tables.needs =
        add_own_section(link, ".gnu.version_r", SECTION_VERSION_NEEDS, SECTION_LOADED);
  for (int i = 0; unlisted > 0; i++)
    unlisted = append_needs(numbering, link->libraries.items[i], unlisted);
}

VersionTables add_version_tables(Link *link, Buffer *strings) {
  Numbering numbering = {.link = link, .strings = strings};
  define_versions(&numbering);
  Buffer numbers = {0};
  buffer_append_integer(&numbers, VERSION_LOCAL, sizeof(uint16_t));
  for (int i = 0; i < link->dynamic_symbols.count; i++) {
    int number = number_symbol(&numbering, link->dynamic_symbols.items[i]);
    buffer_append_integer(&numbers, (uint64_t)number, sizeof(uint16_t));
  }
  list_needs(&numbering);
  if (numbering.versions.count > 1) {
    numbering.tables.numbers =
        add_own_section(link, ".gnu.version", SECTION_SYMBOL_VERSIONS, SECTION_LOADED);
    numbering.tables.numbers->contents = numbers;
  } else {
    buffer_free(&numbers);
  }
  free(numbering.versions.items);
  return numbering.tables;
}
