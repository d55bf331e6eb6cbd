// The members and layout of structs and unions (C17 6.7.2.1), and the types of enumerations.
#pragma once

#include "check/checker.h"

// Checks a member by itself. `width` is null unless it is a bit-field.
Member *check_member(Checker *checker, Name *name, Type *type, Expression *width,
                     const Attributes *attributes, Position position);

// Checks the members together and lays them out. `packing` is that of `#pragma pack`, or zero.
void complete_record(Checker *checker, Type *type, const Attributes *attributes, int packing);

// The member of this name, or else the anonymous member that holds it. Null if there is none.
const Member *find_member(const Type *record, const Name *name);
void report_missing_member(Checker *checker, const Type *record, const Name *name,
                           Position position);

// Picks the integer type that holds all values from `lowest` to `highest`.
void complete_enumeration(Checker *checker, Type *type, Wide lowest, Wide highest,
                          const Attributes *attributes);
