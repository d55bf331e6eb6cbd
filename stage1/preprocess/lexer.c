// Every text ends with a newline and a zero, so no loop but the comments' needs to test for its
// end.
#include "preprocess/lexer.h"

#include "preprocess/character.h"

#include <string.h>

// A chunk of text stays small enough to be in the cache when its tokens are read.
enum { USUAL_CHUNK_LENGTH = 256 };

// Longer literals seldom come twice, and would only crowd the table of names.
enum { LONGEST_SHARED_LITERAL = 4 };

// Those from CLASS_DIGIT on continue an identifier. Those from CLASS_NEWLINE to CLASS_QUOTE matter
// in text that is skipped.
typedef enum {
  CLASS_OTHER,
  CLASS_BLANK,
  CLASS_SINGLE, // A punctuator that begins no longer one.
  CLASS_OPERATOR,
  CLASS_NEWLINE,
  CLASS_SLASH,
  CLASS_QUOTE,
  CLASS_EXTENDED, // May begin a letter beyond ASCII.
  CLASS_DIGIT,
  CLASS_LETTER,
} CharacterClass;

static const uint8_t KIND_OF_CHARACTER[FIRST_NON_ASCII] = {
    ['('] = TOKEN_LEFT_PARENTHESIS,
    [')'] = TOKEN_RIGHT_PARENTHESIS,
    ['['] = TOKEN_LEFT_BRACKET,
    [']'] = TOKEN_RIGHT_BRACKET,
    ['{'] = TOKEN_LEFT_BRACE,
    ['}'] = TOKEN_RIGHT_BRACE,
    ['.'] = TOKEN_DOT,
    [','] = TOKEN_COMMA,
    [':'] = TOKEN_COLON,
    [';'] = TOKEN_SEMICOLON,
    ['?'] = TOKEN_QUESTION,
    ['#'] = TOKEN_HASH,
    ['~'] = TOKEN_TILDE,
    ['!'] = TOKEN_BANG,
    ['*'] = TOKEN_STAR,
    ['/'] = TOKEN_SLASH,
    ['%'] = TOKEN_PERCENT,
    ['+'] = TOKEN_PLUS,
    ['-'] = TOKEN_MINUS,
    ['&'] = TOKEN_AMPERSAND,
    ['^'] = TOKEN_CARET,
    ['|'] = TOKEN_BAR,
    ['<'] = TOKEN_LESS,
    ['>'] = TOKEN_GREATER,
    ['='] = TOKEN_ASSIGN,
};

static const uint8_t KIND_WHEN_DOUBLED[TOKEN_FIRST_KEYWORD] = {
    [TOKEN_HASH] = TOKEN_HASH_HASH,      [TOKEN_PLUS] = TOKEN_PLUS_PLUS,
    [TOKEN_MINUS] = TOKEN_MINUS_MINUS,   [TOKEN_AMPERSAND] = TOKEN_AND_AND,
    [TOKEN_BAR] = TOKEN_BAR_BAR,         [TOKEN_LESS] = TOKEN_SHIFT_LEFT,
    [TOKEN_GREATER] = TOKEN_SHIFT_RIGHT,
};

static const uint8_t KIND_WITH_EQUALS[TOKEN_FIRST_KEYWORD] = {
    [TOKEN_STAR] = TOKEN_STAR_ASSIGN,
    [TOKEN_SLASH] = TOKEN_SLASH_ASSIGN,
    [TOKEN_PERCENT] = TOKEN_PERCENT_ASSIGN,
    [TOKEN_PLUS] = TOKEN_PLUS_ASSIGN,
    [TOKEN_MINUS] = TOKEN_MINUS_ASSIGN,
    [TOKEN_SHIFT_LEFT] = TOKEN_SHIFT_LEFT_ASSIGN,
    [TOKEN_SHIFT_RIGHT] = TOKEN_SHIFT_RIGHT_ASSIGN,
    [TOKEN_AMPERSAND] = TOKEN_AMPERSAND_ASSIGN,
    [TOKEN_CARET] = TOKEN_CARET_ASSIGN,
    [TOKEN_BAR] = TOKEN_BAR_ASSIGN,
    [TOKEN_LESS] = TOKEN_LESS_EQUAL,
    [TOKEN_GREATER] = TOKEN_GREATER_EQUAL,
    [TOKEN_ASSIGN] = TOKEN_EQUAL_EQUAL,
    [TOKEN_BANG] = TOKEN_BANG_EQUAL,
};

static const struct {
  const char *text;
  TokenKind kind;
} DIGRAPHS[] = {
    {"%:%:", TOKEN_HASH_HASH},   {"%:", TOKEN_HASH},       {"<:", TOKEN_LEFT_BRACKET},
    {":>", TOKEN_RIGHT_BRACKET}, {"<%", TOKEN_LEFT_BRACE}, {"%>", TOKEN_RIGHT_BRACE},
};

static void classify(Lexer *lexer, const char *characters, CharacterClass class) {
  for (; *characters; characters++)
    lexer->classes[(uint8_t)*characters] = (uint8_t)class;
}

void lexer_initialize(Lexer *lexer, Context *context, bool is_assembly) {
  const Options *options = &context->options;
  *lexer = (Lexer){.context = context, .is_assembly = is_assembly};
  lexer->has_c23_literals =
      !is_assembly && (options->standard >= STANDARD_C23 || !options->is_strict_iso);
  lexer->lacks_unicode_literals = options->is_strict_iso && options->standard < STANDARD_C11;
  lexer->is_c89 = !is_assembly && options->standard == STANDARD_C89;
  lexer->define = intern_text(&context->names, "define");
  memset(lexer->classes + FIRST_NON_ASCII, CLASS_EXTENDED, BYTE_VALUE_COUNT - FIRST_NON_ASCII);
  classify(lexer, "\\", CLASS_EXTENDED);
  classify(lexer, " \t\v\f", CLASS_BLANK);
  classify(lexer, "()[]{},;?~", CLASS_SINGLE);
  classify(lexer, ".:#!*%+-&^|<>=", CLASS_OPERATOR);
  classify(lexer, "\n", CLASS_NEWLINE);
  classify(lexer, "/", CLASS_SLASH);
  classify(lexer, "\"'", CLASS_QUOTE);
  classify(lexer, "0123456789", CLASS_DIGIT);
  classify(lexer, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_", CLASS_LETTER);
  classify(lexer, "$", is_assembly ? CLASS_OTHER : CLASS_LETTER);
  for (int kind = TOKEN_LEFT_PARENTHESIS; kind < TOKEN_FIRST_KEYWORD; kind++)
    lexer->punctuators[kind] = intern_text(&context->names, punctuator_text(kind));
}

static inline CharacterClass class_of(const Lexer *lexer, char character) {
  return lexer->classes[(uint8_t)character];
}

static const char *finish_token(Lexer *lexer, TokenKind kind, const char *begin, const char *end,
                                Token *token) {
  token->kind = (uint8_t)kind;
  bool is_shared = kind == TOKEN_IDENTIFIER || end - begin <= LONGEST_SHARED_LITERAL;
  token->spelling =
      (is_shared ? intern : make_lone_name)(&lexer->context->names, begin, (size_t)(end - begin));
  if (kind == TOKEN_OTHER)
    token->flags |= FLAG_UNUSUAL;
  return end;
}

// Returns the closing quote, or the newline if there is none.
static const char *find_closing_quote(const char *quote) {
  const char *next = quote + 1;
  while (*next != *quote && *next != '\n')
    next += *next == '\\' && next[1] != '\n' ? 2 : 1;
  return next;
}

// An unclosed literal is a stray token that takes the rest of its line.
static const char *scan_literal(Lexer *lexer, const char *begin, const char *quote, Token *token) {
  const char *end = find_closing_quote(quote);
  if (*end == '\n')
    return finish_token(lexer, TOKEN_OTHER, begin, lexer->is_assembly ? quote + 1 : end, token);
  return finish_token(lexer, *quote == '"' ? TOKEN_STRING : TOKEN_CHARACTER, begin, end + 1, token);
}

// Where the standard has no prefix `u`, `U` or `u8`, it is an extension that gives way to a macro.
static bool is_literal_prefix(const Lexer *lexer, const char *begin, const char *quote) {
  if (lexer->lacks_unicode_literals && *begin != 'L' &&
      intern(&lexer->context->names, begin, (size_t)(quote - begin))->macro)
    return false;
  if (quote - begin == 1)
    return *begin == 'L' || *begin == 'u' || *begin == 'U';
  return quote - begin == 2 && begin[0] == 'u' && begin[1] == '8' &&
         (*quote == '"' || lexer->has_c23_literals);
}

// Spells the identifier in UTF-8, so that both ways to write a letter make one name.
static const char *scan_extended_identifier(Lexer *lexer, const char *next, Token *token) {
  Buffer spelling = {0};
  for (int length = 1; length; next += length) {
    uint32_t code = (uint8_t)*next;
    length = class_of(lexer, *next) >= CLASS_DIGIT ? 1 : read_extended_letter(next, &code);
    if (length)
      append_utf8(&spelling, code);
  }
  const char *text = buffer_text(&spelling);
  finish_token(lexer, TOKEN_IDENTIFIER, text, text + spelling.size, token);
  buffer_free(&spelling);
  return next;
}

// A word that runs into a quote, or into a character beyond ASCII.
static const char *scan_unusual_word(Lexer *lexer, const char *begin, const char *end,
                                     Token *token) {
  if (class_of(lexer, *end) == CLASS_EXTENDED)
    return scan_extended_identifier(lexer, begin, token);
  return is_literal_prefix(lexer, begin, end)
             ? scan_literal(lexer, begin, end, token)
             : finish_token(lexer, TOKEN_IDENTIFIER, begin, end, token);
}

static inline const char *scan_identifier(Lexer *lexer, const char *begin, Token *token) {
  const char *end = begin;
  uint32_t hash = 0;
  uint8_t byte = (uint8_t)*end;
  do {
    hash = hash_step(hash, byte);
    byte = (uint8_t)*++end;
  } while (lexer->classes[byte] >= CLASS_DIGIT);
  if (lexer->classes[byte] >= CLASS_QUOTE)
    return scan_unusual_word(lexer, begin, end, token);
  token->kind = TOKEN_IDENTIFIER;
  token->spelling = intern_hashed(&lexer->context->names, begin, (size_t)(end - begin), hash);
  return end;
}

static inline bool continues_number(const Lexer *lexer, const char *next) {
  if (class_of(lexer, *next) >= CLASS_DIGIT || *next == '.')
    return true;
  if (*next == '+' || *next == '-')
    return next[-1] == 'e' || next[-1] == 'E' || next[-1] == 'p' || next[-1] == 'P';
  return *next == '\'' && lexer->has_c23_literals && class_of(lexer, next[1]) >= CLASS_DIGIT;
}

static const char *scan_number(Lexer *lexer, const char *begin, Token *token) {
  const char *end = begin + 1;
  for (int letter_length = 1; letter_length; end += letter_length) {
    while (continues_number(lexer, end))
      end++;
    uint32_t code;
    letter_length = class_of(lexer, *end) == CLASS_EXTENDED ? read_extended_letter(end, &code) : 0;
  }
  return finish_token(lexer, TOKEN_NUMBER, begin, end, token);
}

static inline const char *finish_punctuator(const Lexer *lexer, int kind, const char *end,
                                            Token *token) {
  token->kind = (uint8_t)kind;
  token->spelling = lexer->punctuators[kind];
  return end;
}

// Returns null if there is none.
static const char *scan_digraph(Lexer *lexer, const char *begin, Token *token) {
  for (int i = 0; i < COUNT_OF(DIGRAPHS); i++) {
    size_t length = strlen(DIGRAPHS[i].text);
    if (strncmp(begin, DIGRAPHS[i].text, length) == 0)
      return finish_token(lexer, DIGRAPHS[i].kind, begin, begin + length, token);
  }
  return NULL;
}

static const char *scan_operator(Lexer *lexer, const char *begin, Token *token) {
  int kind = KIND_OF_CHARACTER[(uint8_t)*begin];
  const char *end = begin + 1;
  if (kind == TOKEN_DOT && class_of(lexer, *end) == CLASS_DIGIT)
    return scan_number(lexer, begin, token);
  if (class_of(lexer, *end) != CLASS_OPERATOR)
    return finish_punctuator(lexer, kind, end, token);
  if (kind == TOKEN_MINUS && *end == '>')
    return finish_punctuator(lexer, TOKEN_ARROW, end + 1, token);
  if (*end == *begin && KIND_WHEN_DOUBLED[kind]) {
    kind = KIND_WHEN_DOUBLED[kind];
    end++;
  }
  if (*end == '=' && KIND_WITH_EQUALS[kind])
    return finish_punctuator(lexer, KIND_WITH_EQUALS[kind], end + 1, token);
  if (kind == TOKEN_DOT && end[0] == '.' && end[1] == '.')
    return finish_punctuator(lexer, TOKEN_ELLIPSIS, end + 2, token);
  bool may_be_digraph = kind == TOKEN_LESS || kind == TOKEN_PERCENT || kind == TOKEN_COLON;
  const char *digraph_end = may_be_digraph ? scan_digraph(lexer, begin, token) : NULL;
  return digraph_end ? digraph_end : finish_punctuator(lexer, kind, end, token);
}

// A pair of curly quotes, with what they enclose, is one mistake and so one token.
static const char *scan_stray(Lexer *lexer, const char *begin, Token *token) {
  uint32_t code;
  const char *end = begin + decode_utf8(begin, &code);
  char quote = intended_character(code);
  if (quote == '"' || quote == '\'')
    for (const char *next = end; *next != '\n';) {
      next += decode_utf8(next, &code);
      if (code == (uint32_t)quote || intended_character(code) == quote)
        return finish_token(lexer, TOKEN_OTHER, begin, next, token);
    }
  return finish_token(lexer, TOKEN_OTHER, begin, end, token);
}

static const char *scan_rarity(Lexer *lexer, const char *begin, Token *token) {
  uint32_t code;
  return read_extended_letter(begin, &code) ? scan_extended_identifier(lexer, begin, token)
                                            : scan_stray(lexer, begin, token);
}

static const char *scan_other_token(Lexer *lexer, CharacterClass class, const char *begin,
                                    Token *token) {
  if (class == CLASS_OPERATOR || class == CLASS_SLASH)
    return scan_operator(lexer, begin, token);
  if (class == CLASS_DIGIT)
    return scan_number(lexer, begin, token);
  if (class == CLASS_QUOTE)
    return scan_literal(lexer, begin, begin, token);
  return scan_rarity(lexer, begin, token);
}

static inline const char *scan_single(const Lexer *lexer, const char *begin, Token *token) {
  return finish_punctuator(lexer, KIND_OF_CHARACTER[(uint8_t)*begin], begin + 1, token);
}

const char *lex_token(Lexer *lexer, const char *text, Token *token) {
  CharacterClass class = class_of(lexer, *text);
  if (class == CLASS_LETTER)
    return scan_identifier(lexer, text, token);
  return class == CLASS_SINGLE ? scan_single(lexer, text, token)
                               : scan_other_token(lexer, class, text, token);
}

static inline Position position_in(const Source *source, const char *text) {
  return source->start + (Position)(text - source->text);
}

// C89 has no line comments. They are taken all the same, except where two slashes and a star are a
// division and a comment. A system header is not written for one standard, so there they never are.
static bool divides_before_comment(const Lexer *lexer, const Source *source, const char *slashes) {
  return slashes[2] == '*' && lexer->context->options.is_strict_iso &&
         !is_in_system_header(lexer->context->sources, position_in(source, slashes));
}

static inline bool starts_comment(const Lexer *lexer, const Source *source, const char *text) {
  return text[0] == '/' &&
         (text[1] == '*' ||
          (text[1] == '/' && (!lexer->is_c89 || !divides_before_comment(lexer, source, text))));
}

// A line comment ends before its newline.
static const char *skip_comment(Lexer *lexer, const Source *source, const char *comment) {
  const char *end = source->text + source->size;
  if (comment[1] == '/')
    return memchr(comment, '\n', (size_t)(end - comment));
  for (const char *slash = comment + 2; slash++ < end;) {
    slash = memchr(slash, '/', (size_t)(end - slash));
    if (!slash)
      break;
    if (slash[-1] == '*')
      return slash + 1;
  }
  report_fatal(lexer->context, source->start + (Position)(comment - source->text),
               "this comment is never closed");
}

// Passes over blanks and comments, up to a token or a newline.
static inline const char *skip_space(Lexer *lexer, const Source *source, const char *next) {
  for (;;) {
    while (class_of(lexer, *next) == CLASS_BLANK)
      next++;
    if (!starts_comment(lexer, source, next))
      return next;
    next = skip_comment(lexer, source, next);
  }
}

static inline bool starts_directive(const char *text) {
  if (text[0] == '#')
    return text[1] != '#';
  return text[0] == '%' && text[1] == ':' && (text[2] != '%' || text[3] != ':');
}

static inline void start_token(Token *token, Position position, int flags) {
  token->flags = (uint8_t)flags;
  token->parameter = 0;
  token->position = position;
}

static inline Token *add_token(Tokens *tokens, Position position, int flags) {
  RESERVE(*tokens, 1);
  Token *token = &tokens->items[tokens->count++];
  start_token(token, position, flags);
  return token;
}

// In `#include <a//b's.h>` nothing is a comment or a quote. Returns null if this is no such name.
static const char *scan_header_name(Lexer *lexer, const Name *directive, const char *begin,
                                    Token *token) {
  if (strncmp(directive->text, "include", strlen("include")) != 0)
    return NULL;
  const char *end = begin + strcspn(begin, ">\n");
  return *end == '>' ? finish_token(lexer, TOKEN_STRING, begin, end + 1, token) : NULL;
}

// A quote that separates digits, or stands alone as in prose, hides nothing.
static const char *skip_literal(const Lexer *lexer, const char *line, const char *quote) {
  const char *word = quote;
  while (word > line && class_of(lexer, word[-1]) >= CLASS_DIGIT)
    word--;
  if (class_of(lexer, *word) == CLASS_DIGIT && continues_number(lexer, quote))
    return quote + 1 + strspn(quote + 1, "0123456789ABCDEFabcdef'");
  const char *end = find_closing_quote(quote);
  return *end != '\n' ? end + 1 : lexer->is_assembly ? quote + 1 : end;
}

// Returns the offset of the next line.
static uint32_t skip_line(Lexer *lexer, const Source *source, uint32_t offset) {
  const char *next = source->text + offset;
  for (;;) {
    while ((unsigned)class_of(lexer, *next) - CLASS_NEWLINE > CLASS_QUOTE - CLASS_NEWLINE)
      next++;
    if (*next == '\n')
      return (uint32_t)(next + 1 - source->text);
    if (*next != '/')
      next = skip_literal(lexer, source->text + offset, next);
    else
      next = starts_comment(lexer, source, next) ? skip_comment(lexer, source, next) : next + 1;
  }
}

static uint32_t lex_directive(Lexer *lexer, const Source *source, const char *next,
                              Tokens *tokens) {
  const char *end = next;
  for (int flags = FLAG_SPACED | FLAG_LINE_START; *next != '\n';) {
    Token *token = add_token(tokens, position_in(source, next), flags);
    const Name *directive = tokens->count == 3 ? token[-1].spelling : NULL;
    end = directive && *next == '<' ? scan_header_name(lexer, directive, next, token) : NULL;
    if (!end)
      end = lex_token(lexer, next, token);
    next = skip_space(lexer, source, end);
    flags = next == end ? 0 : FLAG_SPACED;
    if (directive == lexer->define)
      break;
  }
  PUSH(*tokens, end_token(position_in(source, end), FLAG_FINAL));
  return skip_line(lexer, source, (uint32_t)(next - source->text));
}

void lex_definition(Lexer *lexer, const Source *source, Position name, Tokens *tokens) {
  const char *end = source->text + (name - source->start);
  for (const char *next = end; *next != '\n'; next = skip_space(lexer, source, end))
    end = lex_token(lexer, next,
                    add_token(tokens, position_in(source, next), next == end ? 0 : FLAG_SPACED));
  PUSH(*tokens, end_token(position_in(source, end), 0));
}

// `peek_kind` does not look into the next chunk. So a chunk never ends where a macro's name may be
// waiting for its arguments, or within the operand of `_Pragma`, `__has_attribute` and their kin.
static inline bool may_end_chunk(const Token *token) {
  return token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_COMMA ||
         token->kind == TOKEN_RIGHT_BRACE;
}

static uint32_t end_text(const Source *source, const char *end, Tokens *tokens) {
  uint32_t offset = (uint32_t)(end - source->text);
  PUSH(*tokens, end_token(source->start + offset, 0));
  return offset;
}

// Most of a program goes through this loop. It stops at a newline, a comment or a full array.
static const char *lex_run(Lexer *lexer, const Source *source, const char *next, int flags,
                           Tokens *tokens) {
  RESERVE(*tokens, 1);
  Token *token = tokens->items + tokens->count;
  const Token *limit = tokens->items + tokens->capacity;
  CharacterClass class = class_of(lexer, *next);
  do {
    start_token(token, position_in(source, next), flags);
    const char *end = class == CLASS_LETTER   ? scan_identifier(lexer, next, token)
                      : class == CLASS_SINGLE ? scan_single(lexer, next, token)
                                              : scan_other_token(lexer, class, next, token);
    token++;
    next = end;
    while ((class = class_of(lexer, *next)) == CLASS_BLANK)
      next++;
    flags = next == end ? 0 : FLAG_SPACED;
  } while (class != CLASS_NEWLINE && token != limit &&
           (class != CLASS_SLASH || !starts_comment(lexer, source, next)));
  tokens->count = (int)(token - tokens->items);
  return next;
}

// The flags that the white space before a token gives it, so far.
static inline int spacing_before(const Lexer *lexer, const Source *source, const char *next) {
  if (next == source->text || next[-1] == '\n')
    return FLAG_SPACED | FLAG_LINE_START;
  return class_of(lexer, next[-1]) == CLASS_BLANK ? FLAG_SPACED : 0;
}

// `space` is the blanks and comments at the end of a line. Once in a file is enough.
static void note_line_comment(Lexer *lexer, const Source *source, const char *space) {
  while (*space != '\n' && (space[0] != '/' || space[1] != '/'))
    space = *space == '/' ? skip_comment(lexer, source, space) : space + 1;
  if (*space == '\n' || lexer->commented_source == source)
    return;
  lexer->commented_source = source;
  report_later_feature(lexer->context, STANDARD_C99, WARNING_PEDANTIC, position_in(source, space),
                       "comments that begin with '//'");
}

uint32_t lex_chunk(Lexer *lexer, const Source *source, uint32_t offset, Tokens *tokens) {
  const char *next = source->text + offset;
  tokens->count = 0;
  while (next != source->text + source->size) {
    const char *begin = skip_space(lexer, source, next);
    if (*begin == '\n') {
      if (lexer->is_c89)
        note_line_comment(lexer, source, next);
      next = begin + 1;
      continue;
    }
    int flags = spacing_before(lexer, source, next) | (begin != next ? FLAG_SPACED : 0);
    if (flags & FLAG_LINE_START && starts_directive(begin))
      return tokens->count ? end_text(source, next, tokens)
                           : lex_directive(lexer, source, begin, tokens);
    next = lex_run(lexer, source, begin, flags, tokens);
    if (tokens->count >= USUAL_CHUNK_LENGTH && may_end_chunk(&LAST(*tokens)))
      break;
  }
  return end_text(source, next, tokens);
}

void lex_line(Lexer *lexer, const char *line, Position position, Tokens *tokens) {
  for (const char *next = line; *next != '\n';) {
    const char *begin = next + strspn(next, " \t");
    next = *begin == '\n' ? begin
                          : lex_token(lexer, begin,
                                      add_token(tokens, position, begin != next ? FLAG_SPACED : 0));
  }
}

static Name *directive_name(Lexer *lexer, const Source *source, const char *hash) {
  const char *begin = skip_space(lexer, source, hash + (*hash == '#' ? 1 : 2));
  Token token = {0};
  if (class_of(lexer, *begin) == CLASS_LETTER)
    lex_token(lexer, begin, &token);
  return token.spelling;
}

bool find_directive(Lexer *lexer, const Source *source, DirectiveLine *line) {
  while (line->end < source->size) {
    line->begin = line->end;
    const char *first = skip_space(lexer, source, source->text + line->begin);
    line->end = skip_line(lexer, source, (uint32_t)(first - source->text));
    if (starts_directive(first)) {
      line->name = directive_name(lexer, source, first);
      return true;
    }
  }
  return false;
}

bool is_blank_to_end(Lexer *lexer, const Source *source, uint32_t offset) {
  for (const char *next = source->text + offset; next < source->text + source->size; next++) {
    next = skip_space(lexer, source, next);
    if (*next != '\n')
      return false;
  }
  return true;
}
