// The passes. Each is given a settled function in SSA form, and leaves it in SSA form. The opening
// comment of its file says what it does and why that is safe; pipeline.c says when.
#pragma once

#include "optimize/support/editor.h"

// Makes a function as the front end leaves it fit for the passes, and begins editing it.
void accept_function(Editor *editor, Function *function);

void split_slots(Editor *editor);
void promote_slots(Editor *editor);
void number_values(Editor *editor);
void propagate_constants(Editor *editor);
void remove_dead_code(Editor *editor);
void remove_dead_stores(Editor *editor);
void clean_flow(Editor *editor);
void thread_jumps(Editor *editor);
void inline_calls(Editor *editor);
void remove_tail_recursion(Editor *editor);
void rotate_loops(Editor *editor);
void unroll_loops(Editor *editor);
void hoist_invariants(Editor *editor);
void widen_induction_variables(Editor *editor);
void reduce_strength(Editor *editor);
void delete_loops(Editor *editor);
void merge_tests(Editor *editor);
void combine_bytes(Editor *editor);
void use_constant_arguments(Editor *editor);
void merge_returns(Editor *editor);
void make_tables(Editor *editor);
void reassociate(Editor *editor);
void convert_extremes(Editor *editor);
void convert_ifs(Editor *editor);
void lower_operations(Editor *editor);
void sink_values(Editor *editor);
void vectorize_loops(Editor *editor);
void share_slots(Editor *editor);
