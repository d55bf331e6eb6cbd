// Archives in the System V format that `ar` writes, thin ones too.
#pragma once

#include "link/text_index.h"
#include "link/view.h"

typedef struct Archive Archive;

bool is_archive(const View *view);
Archive *open_archive(const View *view);

// An archive's index has an entry for each name that a member defines.
void mark_archive_entries(Archive *archive, const char *symbol_name);
const char *archive_entry_name(const Archive *archive, int entry);

// Clears and returns the first mark after `previous`, going round to the start of the index at its
// end. NOT_FOUND means no entry, both as the argument and as the result.
int next_marked_entry(Archive *archive, int previous);

// False if the entry's member has been taken.
bool open_archive_entry(const Archive *archive, int entry, View *member);
void take_archive_entry(Archive *archive, int entry);

// For taking all members in order. False at the end.
bool take_next_member(Archive *archive, View *member);
