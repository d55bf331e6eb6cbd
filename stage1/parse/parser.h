// The parser: recursive descent with one token of lookahead and a second on demand. It calls the
// checker for each construct, so that a name's meaning is known before the next token is parsed.
//
// Syntax errors are met by panic-mode recovery: the parser then sees only TOKEN_END and the checker
// is silent, so every rule returns at once. The nearest statement, member or declaration then skips
// to its own end.
#pragma once

#include "check/declaration.h"
#include "check/notes.h"
#include "parse/hooks.h"
#include "parse/keyword.h"
#include "preprocess/preprocessor.h"

// A block that is being filled.
typedef struct OpenBlock {
  struct OpenBlock *outer;
  Guard *outer_guard;
  Position position;
  Statement *first;
  Statement *last;
  Statement *last_expression; // That was written as a statement of this very block.
  bool has_scope;
  bool has_statement; // Since its latest declaration.
  bool gives_value;   // It is a statement expression.
} OpenBlock;

typedef struct {
  Name *text;
  Position position;
} FileAssembly;

typedef struct {
  Name *name;
  Name *target; // Null unless it is to be an alias.
} WeakPragma;

typedef struct {
  const Name *label; // May be null.
  int packing;
} SavedPacking;

typedef struct {
  Position opening;
  Position closing;
} BracePair;

// Ends a replay, after which the tokens come from the preprocessor again.
#define TOKEN_END_OF_REPLAY TOKEN_PRAGMA_END

struct Parser {
  Checker *checker;
  Preprocessor *preprocessor;
  TokenCursor *cursor;
  ParserHooks *hooks; // Null in stage1.
  bool is_extended;
  const Token *replay; // While set, tokens come from here up to a TOKEN_END.
  Token token;
  Token previous;
  Token upcoming;
  bool has_upcoming;
  bool is_panicking; // After a syntax error, at `offending_token`.
  Token offending_token;
  bool is_abandoning;           // Panic mode lasts until file scope.
  Position construct_position;  // Of the latest statement, member or declaration.
  Position function_position;   // Of the name of the latest function that was defined.
  ARRAY(BracePair) brace_pairs; // Of its blocks that have ended.
  int brace_depth;
  int parenthesis_depth;
  int nesting;
  bool seeks_unreachable_code; // In this function.
  OpenBlock *block;
  const Attributes *leading_attributes; // For the next specifiers.
  ARRAY(Expression *) arguments;        // Of the calls that are being parsed.
  ARRAY(Parameter) parameters;          // Likewise, of the declarators.
  Prototype *prototype;                 // The innermost whose parameters are being read.
  Buffer string;
  int packing;
  ARRAY(SavedPacking) saved_packings;
  ARRAY(uint8_t) saved_visibilities;
  ARRAY(uint8_t) saved_restraints;
  ARRAY(WeakPragma) weak_pragmas;
  FileAssembly assembly; // The latest `asm` at file scope, for the parser's caller to take.
};

void parser_initialize(Parser *parser, Checker *checker, Preprocessor *preprocessor,
                       ParserHooks *hooks);
void parser_free(Parser *parser);

// Leaves the definitions that it meets in the checker's list.
void parse_external_declaration(Parser *parser);

// Does what the unit's pragmas have left for its end.
void finish_pragmas(Parser *parser);

// The answers for `__has_attribute` and `__has_c_attribute`.
int attribute_version(Name *name, bool is_standard);

// The rest is for the parser's own files. First, tokens.

void advance(Parser *parser);
const Token *peek(Parser *parser);

static inline bool at(const Parser *parser, int kind) {
  return parser->token.kind == kind;
}

static inline bool accept(Parser *parser, int kind) {
  if (!at(parser, kind))
    return false;
  advance(parser);
  return true;
}

static inline Position here(const Parser *parser) {
  return parser->token.position;
}

// Whether a list that `closer` ends goes on.
static inline bool is_before(const Parser *parser, int closer) {
  return !at(parser, closer) && !at(parser, TOKEN_END);
}

void expect(Parser *parser, TokenKind punctuator);

// Passes over any `__extension__`, and returns what that has added to the checker's depth of them.
static inline int enter_extension(Parser *parser) {
  int count = 0;
  while (accept(parser, KEYWORD_EXTENSION))
    count++;
  parser->checker->extension_depth += count;
  return count;
}

// Where a declaration could begin.
bool accept_extra_semicolon(Parser *parser);

// Null after an error.
Name *expect_identifier(Parser *parser);

static inline bool parse_added_item(Parser *parser, bool allows_declaration) {
  return parser->is_extended && parser->hooks->parse_item(parser->hooks, allows_declaration);
}

static inline void pass_between_items(Parser *parser) {
  if (parser->is_extended)
    parser->hooks->between_items(parser->hooks);
}

static inline void hand_over_attributes(Parser *parser, AttributeTarget target,
                                        const Declaration *subject) {
  if (subject->attributes.added)
    parser->hooks->apply_attributes(parser->hooks, target, subject);
}

// Syntax errors: see recovery.c.

// Reports that `what` was expected, and enters panic mode.
void report_expected(Parser *parser, const char *what);
void report_missing(Parser *parser, TokenKind punctuator);
void report_stray_statement(Parser *parser);

// At a name that is not declared, and stands where only a type or a keyword could.
bool report_misspelled_keyword(Parser *parser);

// After the `}` of a struct, union or enumeration: whether the next declaration has begun.
bool report_unended_definition(Parser *parser);

// At the definition of a function within another. False if it looks as if it was meant to be there.
bool report_unclosed_function(Parser *parser, const Declaration *next);

void enter_panic_mode(Parser *parser);
bool begins_line(const Parser *parser);

// Where a statement, member or declaration began, so that its end can be found.
typedef struct {
  int brace_depth;
  int parenthesis_depth;
  Position position;
  uint8_t first_kind;
} RecoveryPoint;

static inline RecoveryPoint mark_recovery_point(Parser *parser) {
  parser->construct_position = here(parser);
  return (RecoveryPoint){parser->brace_depth, parser->parenthesis_depth, here(parser),
                         parser->token.kind};
}

void synchronize(Parser *parser, RecoveryPoint point);

static inline void recover(Parser *parser, RecoveryPoint point) {
  if (parser->is_panicking)
    synchronize(parser, point);
}

// After the parentheses of `if` or the like, so that the body is still checked.
void recover_in_heading(Parser *parser, RecoveryPoint point);

// After a syntax error, these enter panic mode if the layout says that a function or a struct has
// ended, or has not.
void check_still_in_function(Parser *parser);
void check_still_in_record(Parser *parser, Position heading);
void skip_rest_of_function(Parser *parser, RecoveryPoint point);

// Around each rule that can recurse.
void descend(Parser *parser);

static inline void ascend(Parser *parser) {
  parser->nesting--;
}

// `heading` is the TOKEN_PRAGMA.
void parse_pragma(Parser *parser, const Token *heading);

// Expressions.

Expression *parse_expression(Parser *parser);
Expression *parse_assignment(Parser *parser);
Expression *parse_conditional(Parser *parser);
Expression *parse_cast(Parser *parser);
Expression *parse_primary(Parser *parser);
Expression *parse_unevaluated(Parser *parser, Expression *(*parse)(Parser *parser));
Expression *parse_string(Parser *parser);

// A string that the compiler itself reads. Empty after an error.
Name *parse_text(Parser *parser);

// Declarations.

typedef struct {
  Declaration declaration; // With no name, and the type that the declarators start from.
  bool is_inferred;        // `auto`, in which case the type is `int` for now.
  bool says_auto;
  bool is_empty; // Not one specifier was written.
  bool has_implicit_int;
  bool declares_tag;
  bool defines_untagged_record;
  bool lacks_semicolon; // The declaration has ended with them, which has been reported.
} Specifiers;

typedef enum { DECLARATOR_NAMED, DECLARATOR_ABSTRACT, DECLARATOR_PARAMETER } DeclaratorKind;

bool starts_type_name(const Token *token);
bool starts_declaration(Parser *parser);
void parse_specifiers(Parser *parser, Specifiers *specifiers, bool allows_storage_class);
void check_implicit_int(Parser *parser, const Specifiers *specifiers,
                        const Declaration *declaration);

// Applies the attributes of a typedef or a tag to a declaration that names it.
void use_named_type(Parser *parser, Declaration *user, const Name *name,
                    const Attributes *attributes, Position position);

void parse_tagged_type(Parser *parser, Specifiers *specifiers);

// `declaration` starts as a copy of that in the specifiers.
void parse_declarator(Parser *parser, Declaration *declaration, DeclaratorKind kind);

// `*sizes` is what must be evaluated before a variably modified type is used. Without `sizes`, that
// is left among the checker's pending sizes.
Type *parse_type_name(Parser *parser, Expression **sizes);

bool starts_attributes(Parser *parser);
void parse_attributes(Parser *parser, Attributes *attributes);
int32_t check_alignment(Parser *parser, Expression *value);
uint8_t check_visibility(Parser *parser, const Name *name, Position position);

void parse_declaration(Parser *parser);
void parse_static_assertion(Parser *parser);
void parse_function_definition(Parser *parser, Declaration *declaration);
void parse_function_body(Parser *parser, Entity *function, Prototype *prototype);

// Ends the declaration of a variable or a compound literal.
void parse_initializer(Parser *parser, Entity *variable, Expression *value);

// Statements.

void open_block(Parser *parser, OpenBlock *block);
Statement *close_block(Parser *parser, OpenBlock *block);
void add_statement(Parser *parser, Statement *statement);
void add_expression_statement(Parser *parser, Expression *expression);

// From the opening brace up to the closing one, which it leaves.
void parse_block_items(Parser *parser);
void parse_block_item(Parser *parser);

// With its labels, into the open block.
void parse_labelled_statement(Parser *parser);

// A statement as a block of its own.
Statement *parse_statement(Parser *parser);
Expression *parse_statement_expression(Parser *parser);
Statement *parse_assembly_statement(Parser *parser);
