// What the system linker knows of x86-64.
#pragma once

#include "link/target.h"

extern const LinkTarget x86_64_link_target;

// tls.c

uint64_t x86_locate_thread_pointer(const ElfSegment *block);
bool x86_relax_tls_access(Section *section, Relocation *relocation);
