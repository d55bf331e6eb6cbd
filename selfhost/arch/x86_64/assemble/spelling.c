#include "arch/x86_64/assemble/spelling.h"

#include <string.h>

enum { SIZE_COUNT = 4 };

static const char *const integer_names[][SIZE_COUNT] = {
    {"al", "ax", "eax", "rax"},      {"cl", "cx", "ecx", "rcx"},
    {"dl", "dx", "edx", "rdx"},      {"bl", "bx", "ebx", "rbx"},
    {"spl", "sp", "esp", "rsp"},     {"bpl", "bp", "ebp", "rbp"},
    {"sil", "si", "esi", "rsi"},     {"dil", "di", "edi", "rdi"},
    {"r8b", "r8w", "r8d", "r8"},     {"r9b", "r9w", "r9d", "r9"},
    {"r10b", "r10w", "r10d", "r10"}, {"r11b", "r11w", "r11d", "r11"},
    {"r12b", "r12w", "r12d", "r12"}, {"r13b", "r13w", "r13d", "r13"},
    {"r14b", "r14w", "r14d", "r14"}, {"r15b", "r15w", "r15d", "r15"},
};

// clang-format off
static const char *const other_names[] = {
    [XMM0] = "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",
    "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15",
    [RIP] = "rip", [AH] = "ah", "ch", "dh", "bh",
};
// clang-format on

// The first of each is the usual one.
static const char *const condition_names[CC_COUNT][3] = {
    {"o"},        {"no"},       {"b", "c", "nae"}, {"ae", "nb", "nc"},
    {"e", "z"},   {"ne", "nz"}, {"be", "na"},      {"a", "nbe"},
    {"s"},        {"ns"},       {"p", "pe"},       {"np", "po"},
    {"l", "nge"}, {"ge", "nl"}, {"le", "ng"},      {"g", "nle"},
};

static int size_index(int size) {
  return (size > 1) + (size > 2) + (size > 4);
}

const char *register_name(Register reg, int size) {
  return reg < XMM0 ? integer_names[reg][size_index(size)] : other_names[reg];
}

static bool is_same_text(const char *left, const char *right) {
  return left && left[0] == right[0] && left[1] == right[1] && strcmp(left, right) == 0;
}

bool find_register(const char *name, NamedRegister *found) {
  for (int reg = RAX; reg < XMM0; reg++) {
    for (int i = 0; i < SIZE_COUNT; i++) {
      *found = (NamedRegister){(Register)reg, 1 << i};
      if (is_same_text(integer_names[reg][i], name))
        return true;
    }
  }
  for (int reg = XMM0; reg < COUNT_OF(other_names); reg++) {
    *found = (NamedRegister){(Register)reg, reg < RIP ? VECTOR_SIZE : reg == RIP ? WORD_SIZE : 1};
    if (is_same_text(other_names[reg], name))
      return true;
  }
  return false;
}

const char *condition_name(ConditionCode code) {
  return condition_names[code][0];
}

bool find_condition(const char *name, size_t length, ConditionCode *found) {
  for (int code = 0; code < CC_COUNT; code++) {
    *found = (ConditionCode)code;
    for (int i = 0; i < COUNT_OF(condition_names[code]); i++) {
      const char *candidate = condition_names[code][i];
      if (candidate && strlen(candidate) == length && !memcmp(candidate, name, length))
        return true;
    }
  }
  return false;
}

char size_suffix(int size) {
  return "bwlq"[size_index(size)];
}
