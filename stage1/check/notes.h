// Notes on how the program was written. The typed tree leaves out what code generation has no use
// for: `p[i]` is arithmetic on bytes there, `sizeof x` is a number, and a typedef is nothing at
// all. Whoever needs that hands in this table, and the front end calls it as it goes. The whole
// unit's tree is then kept. stage1 has no such table.
#pragma once

#include "check/declaration.h"
#include "check/initializer.h"
#include "preprocess/token.h"

struct Parser;
typedef struct Notes Notes;

// The functions that take a `result` return what the tree is to hold in its place.
struct Notes {
  bool was_overloaded; // An extension has given the next result, for what C would refuse.

  // A prefix operator has no `left`, a postfix one no `right`. TOKEN_END is an implicit conversion.
  Expression *(*operation)(Notes *notes, Expression *result, int operation, Expression *left,
                           Expression *right);
  Expression *(*conditional)(Notes *notes, Expression *result, Expression *condition,
                             Expression *left, Expression *right);
  // `operation` is a keyword, TOKEN_LEFT_PARENTHESIS for a cast, or TOKEN_LEFT_BRACE for a compound
  // literal. `sizes` is what the type needs to have evaluated.
  Expression *(*typed_operation)(Notes *notes, Expression *result, int operation, Type *type,
                                 Expression *operand, Expression *sizes);
  Expression *(*token)(Notes *notes, Expression *result, const Token *token);
  // Checks the call too, as that overwrites the arguments.
  Expression *(*call)(Notes *notes, Expression *callee, Expression **arguments, int count,
                      Position position);

  // The next operand of a statement or of its assembly, or the length of a variable-length array.
  void (*operand)(Notes *notes, const void *owner, Expression *operand);

  // A piece of the initializer that `cursor` is in: a brace, a designator (TOKEN_DOT with its
  // `member`, TOKEN_LEFT_BRACKET with its range) or a value (TOKEN_ASSIGN).
  void (*initializer)(Notes *notes, const InitializerCursor *cursor, int piece, const Name *member,
                      Expression *first, Expression *last);

  // `entity` is null for a typedef. Returns a statement for the open block, or null.
  Statement *(*declaration)(Notes *notes, const Declaration *declaration, Entity *entity);
  // The name of an attribute that is passed over, and then each token of its arguments.
  void (*attribute_word)(Notes *notes, Attributes *attributes, const Name *word, bool is_name);
  void (*tag)(Notes *notes, Type *type, const Attributes *attributes, int packing);
  void (*function_body)(Notes *notes, Entity *function);
  void (*file_assembly)(Notes *notes, const Name *text, Position position);
  void (*warning)(Notes *notes, Warning warning); // Whether or not it is shown.

  // The checker is whole from the first of these until the second has returned.
  void (*begin_unit)(Notes *notes, struct Parser *parser, Checker *checker);
  void (*end_unit)(Notes *notes);
};

static inline Expression *note_operation(Checker *checker, Expression *result, int operation,
                                         Expression *left, Expression *right) {
  Notes *notes = checker->notes;
  return notes ? notes->operation(notes, result, operation, left, right) : result;
}

static inline Expression *note_typed_operation(Checker *checker, Expression *result, int operation,
                                               Type *type, Expression *operand, Expression *sizes) {
  Notes *notes = checker->notes;
  return notes ? notes->typed_operation(notes, result, operation, type, operand, sizes) : result;
}

static inline void note_operand(Checker *checker, const void *owner, Expression *operand) {
  if (checker->notes)
    checker->notes->operand(checker->notes, owner, operand);
}

static inline Statement *note_declaration(Checker *checker, const Declaration *declaration,
                                          Entity *entity) {
  return checker->notes ? checker->notes->declaration(checker->notes, declaration, entity) : NULL;
}
