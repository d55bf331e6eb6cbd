// A hash table from strings to their places in a list. It spares the linker from interning the
// thousands of names that a library offers and a program never asks for.
#pragma once

#include "base/arena.h"

enum { NOT_FOUND = -1 };

typedef struct {
  const char *const *texts;
  int *first; // By bucket.
  int *next;  // By place.
  uint32_t mask;
} TextIndex;

// The hash functions of ELF's `.gnu.hash` sections, and of its `.hash` sections and versions.
uint32_t gnu_hash(const char *text);
uint32_t sysv_hash(const char *text);

// The list must outlive the index.
TextIndex index_texts(Arena *arena, const char *const *texts, int count);

// The first place after `previous` that holds the text. To start, pass NOT_FOUND.
int find_text(const TextIndex *index, const char *text, int previous);
