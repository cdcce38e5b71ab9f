/* conditions.h: collects the tests of a predicate's clauses, one clause at a time. */
#ifndef COMPILER_ANALYSE_CONDITIONS_H
#define COMPILER_ANALYSE_CONDITIONS_H

#include "compiler/analyse/passes.h"

typedef struct {
    arena *memory;
    decision_tree *tree;
    size_t arity;
    map first_places; /* by the text that says how they are got */
    map last_users;   /* by condition: the last clause that had it */

    /* Of the clause in hand. */
    lowered_clause *out;
    const size_t *in_guard, *in_body; /* how often each variable occurs there */
    position at;                      /* of the tests being added */
} condition_list;

condition_list new_condition_list(arena *memory, size_t arity, decision_tree *tree);

/* These two enclose the tests of a clause, which go to OUT. */
void start_conditions(condition_list *list, const clause *source, lowered_clause *out);
void finish_conditions(condition_list *list, const clause *source);

/* Terms for a test, whose variables are places.  Those places then count as used. */
term *place_term(const condition_list *list, size_t place);
term *on_places(const condition_list *list, term *source);
expression *expression_on_places(const condition_list *list, const expression *source);

/* The place of a variable, or a new one in which any other term is built. */
size_t place_of(condition_list *list, term *source);

/* A test with one branch.  Returns the place of its first result. */
size_t add_test(condition_list *list, test wanted);
/* Returns the place of the pattern's first part. */
size_t add_switch(condition_list *list, size_t place, const term *pattern);
void add_equality(condition_list *list, size_t place, term *other);
void add_type_test(condition_list *list, size_t place, term_type type, const name *class_name);
void add_comparison(condition_list *list, const guard *source);

#endif
