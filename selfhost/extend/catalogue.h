// The extensions that this process knows: those that the compiler was built with, and those that it
// has loaded. One that is loaded hides a built-in one of the same name.
#pragma once

#include "preprocess/preprocessor.h"

struct Extension;

typedef ARRAY(const char *) PathList;

typedef struct {
  const char *name;
  const char *description;
  const char *const *uses; // The extensions that it is written with, each followed by a space.
  void (*set_up)(struct Extension *extension);
  PathList files; // What it was compiled from, unless it is built in.
} KnownExtension;

// Finds the source of an extension in the folders that the command line names, and loads it. The
// driver supplies this; without it, no source file can make the compiler run any code.
typedef struct ExtensionFinder ExtensionFinder;
struct ExtensionFinder {
  bool (*has_source)(ExtensionFinder *finder, const char *name);
  // False after an error, which it reports.
  bool (*load)(ExtensionFinder *finder, const char *name, Context *context, Position position);
};

void set_extension_finder(ExtensionFinder *given);
void add_loaded_extension(KnownExtension extension);
const KnownExtension *find_loaded_extension(const char *name);

// Null after an error, which this reports.
const KnownExtension *require_extension(Context *context, const char *name, Position position);

// As has_feature, but it knows of the extensions.
int has_extended_feature(const Context *context, Feature feature, Name *name);

// A line for each.
void list_extensions(Buffer *text);
