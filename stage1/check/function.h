// Function definitions (C17 6.9.1): their parameters, results and locals.
#pragma once

#include "check/declaration.h"

// Gives an old-style definition's parameters the types that they are passed as.
void adjust_old_parameters(Checker *checker, const Declaration *declaration);

// The scope of the parameters is open, and is also that of the body.
void begin_body(Checker *checker, Entity *function, Prototype *prototype);

// `outer` is the state from before: all zeros, unless an extension has nested the function.
void end_body(Checker *checker, Statement *body, Position end, const FunctionState *outer);

Statement *check_return(Checker *checker, Expression *value, Position position);

// The statement that brings a local to life, with the guards that its scope needs.
Statement *check_local(Checker *checker, Entity *variable);
