/* passes.h: the steps of the analysis, in the order in which they run. */
#ifndef COMPILER_ANALYSE_PASSES_H
#define COMPILER_ANALYSE_PASSES_H

#include "compiler/analyse/analysis.h"
#include "compiler/map.h"

/* walk.c */
typedef void variable_visitor(size_t variable, void *context);
void each_variable(const term *whole, variable_visitor *visit, void *context);
void each_operand(const expression *whole, void (*visit)(const expression *leaf, void *context),
                  void *context);
void each_goal_variable(const goal *whole, variable_visitor *visit, void *context);
/* How often each variable of the clause occurs in its head and guard, or in its body. */
size_t *count_in_guard(arena *memory, const clause *whole, size_t arity);
size_t *count_in_body(arena *memory, const clause *whole);
term *variable_term(arena *memory, size_t variable);
/* The predicate that GOAL calls as a C function, or null. */
const predicate *direct_callee(const goal *call);

/* linking.c: the result lists the predicates of all the files, and nothing else. */
const unit *link_units(const unit *const *sources, size_t count);
void find_exports(const unit *whole, procedure *all);

/* calls.c: returns the procedures with callees before their callers. */
procedure **find_components(const unit *source, procedure *all);
void choose_versions(const unit *source, procedure *all);

/* modes.c */
void infer_outputs(const unit *source, procedure *all, procedure *const *ordered);

/* lowering.c: a clause's head and guard as a sequence of tests. */
typedef struct {
    const test *test;
    const char *test_key; /* equal for tests that do the same */
    const char *branch_key;
    branch branch;
} condition;

typedef struct {
    size_t count;
    condition *conditions;
    size_t *places;
} lowered_clause;

/* Returns one for each clause, and numbers the places of TREE. */
lowered_clause *lower_clauses(arena *memory, const predicate *source, decision_tree *tree);

/* tree.c */
void build_tree(arena *memory, const predicate *source, decision_tree *tree);

/* Whether a goal might be free to take either; EARLIER comes first in their choice. */
bool may_both_hold(const alternative *earlier, const alternative *later);

/* base_cases.c */
bool recursion_branches(const procedure *all, const procedure *self);
const procedure *find_base_cases(arena *memory, const procedure *all, const procedure *self);

/* parts.c */
void split_procedure(arena *memory, procedure *self);

/* schedule.c */
body_plan plan_body(arena *memory, const procedure *all, const procedure *self,
                    const clause *source);

#endif
