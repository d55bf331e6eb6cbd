// The types of the library's functions, which a program may call without declaring them.
#pragma once

#include "check/checker.h"
#include "check/library_table.h"

// Makes a function type from one letter for the result and one for each parameter:
//   v void, b bool, h unsigned short, i int, u unsigned, l long, z unsigned long, L long long,
//   Z unsigned long long, w __int128, W unsigned __int128, f float, d double, D long double,
//   c float _Complex, C double _Complex, K long double _Complex,
//   p void *, P const void *, s char *, S const char *, V va_list, and `.` for an ellipsis.
Type *type_from_letters(Checker *checker, const char *letters);

// An external function that the compiler calls on its own. Its name is not brought into scope.
Entity *declare_support_function(Checker *checker, const char *name, const char *letters);

// Null for a name that is not the library's.
Type *library_function_type(Checker *checker, const char *name);
bool is_library_function(const char *name);

void note_missing_header(Checker *checker, const Name *name, Position position);

// Makes a function that is visible nowhere until it is declared or called.
Entity *predeclare_function(Checker *checker, Name *name, Type *type, Position position);

// C89 6.3.2.2: a call declares an undeclared name.
Entity *declare_implicitly(Checker *checker, Name *name, Position position);
