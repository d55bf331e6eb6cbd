// Load forwarding: finds what a load will give among the earlier stores and loads.
#pragma once

#include "analysis/alias.h"
#include "optimize/support/editor.h"

typedef struct Forwarder Forwarder;

// Lasts for the pass.
Forwarder *create_forwarder(Editor *editor);

// Only accesses that have been noted are looked for.
void note_access(Forwarder *forwarder, Value access);

// Returns a replacement for the load, with any phis that it takes, or NO_VALUE.
Value forward_load(Forwarder *forwarder, Value load);

// Whether a store writes what was loaded from there, and is still there.
bool restores_contents(Forwarder *forwarder, Value store);
