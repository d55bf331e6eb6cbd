// Archives in the System V format that `ar` writes, thin ones too.
#pragma once

#include "link/view.h"

typedef struct Archive Archive;

bool is_archive(const View *view);
Archive *open_archive(const View *view);

// These two return false if there is no such member. No member is taken twice.
bool take_member_defining(Archive *archive, const char *symbol_name, View *member);
bool take_next_member(Archive *archive, View *member);
