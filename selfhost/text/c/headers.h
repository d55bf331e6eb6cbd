// System headers stay `#include` lines, since each compiler has its own. A header must then see the
// macros of the program that it saw here, such as `_GNU_SOURCE`. Those are found by looking through
// its text for their names. Its own macros must not replace a name that is printed after it.
#pragma once

#include "preprocess/preprocessor.h"

typedef struct HeaderUse HeaderUse;
typedef struct HeaderWatcher HeaderWatcher;

// Is told of each `#include` of a system header. False if the header's text is to be printed
// instead.
typedef bool HeaderTaker(void *owner, const HeaderUse *header);

HeaderWatcher *watch_headers(Arena *arena, Preprocessor *preprocessor, HeaderTaker *take,
                             void *owner);
void stop_watching_headers(HeaderWatcher *self);

// Whether the position lies in a header that stays an `#include`.
bool is_provided(const HeaderWatcher *self, Position position);

// The rest follows the macros of the printed text, from its beginning.
void begin_printed_macros(HeaderWatcher *self);
void print_include(HeaderWatcher *self, const HeaderUse *header, Buffer *text);
bool would_be_replaced(HeaderWatcher *self, const Name *name);
void print_undefinition(HeaderWatcher *self, const Name *name, Buffer *text);
