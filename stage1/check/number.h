// Integer and floating constants (C17 6.4.4).
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

Expression *check_number(Checker *checker, const Token *token);

// The same, without asking the hooks.
Expression *check_plain_number(Checker *checker, const Token *token);
