// The words of the IR's text, for the printer and the reader. Each list follows the order of its
// enumeration, or of its bits from the lowest, and ends with a null.
#pragma once

enum { TEXT_VERSION = 2 };

extern const char *const type_words[];
extern const char *const lane_words[];
extern const char *const access_words[];
extern const char *const condition_words[];
extern const char *const flag_words[];
extern const char *const alias_class_words[];
extern const char *const assembly_operand_words[];
extern const char *const linkage_words[];
extern const char *const visibility_words[];
// An empty word is for what the text has no need to say.
extern const char *const symbol_kind_words[];
extern const char *const trait_words[];
extern const char *const order_words[];
