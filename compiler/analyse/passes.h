/* passes.h: the steps of the analysis, in the order in which they run. */
#ifndef COMPILER_ANALYSE_PASSES_H
#define COMPILER_ANALYSE_PASSES_H

#include "compiler/analyse/analysis.h"
#include "compiler/map.h"
#include "compiler/new_terms.h"
#include "compiler/walk.h"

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

/* base_cases.c */
bool recursion_branches(const procedure *all, const procedure *self);
const procedure *find_base_cases(arena *memory, const procedure *all, const procedure *self);

/* parts.c */
void split_procedure(arena *memory, procedure *self);

/* schedule.c */
body_plan plan_body(arena *memory, const procedure *all, const procedure *self,
                    const clause *source);

#endif
