/* expansion.h: what the parts of clause expansion share.
 *
 * A source clause is walked once in text order.  That gives a draft of it, and
 * one of each arm of its conditionals.  All these drafts number their variables
 * together: first those of the text, then the ones that expansion makes.  Every
 * mention of a variable is a term of its own, listed in its draft, so scope.c can
 * then share out and renumber the variables without walking any term.
 */
#ifndef COMPILER_FRONT_EXPANSION_H
#define COMPILER_FRONT_EXPANSION_H

#include "compiler/front/reader.h"

typedef struct conditional conditional;

typedef struct {
    clause clause;
    size_t mention_count, conditional_count;
    term **mentions; /* leaves out those within its conditionals */
    conditional **conditionals;
    bool is_arm, in_body;
    bool has_faulty_guard; /* then what it defines is not known */
} draft;

struct conditional {
    predicate *callee;
    size_t goal_index, mention_index; /* its place in the enclosing draft */
    size_t start_time, end_time;      /* the mentions within it, in expander.timeline */
    size_t arm_count, shared_count;
    draft **arms;
    size_t *shared; /* its variables that occur outside it too, in order of first mention */
};

typedef struct {
    const name *name;
    size_t current;             /* of a variable of the text: what its name stands for just now */
    size_t alias;               /* the variable that it has become, or its own number */
    const draft *home;          /* the draft whose body made it as the next version of a pair */
    bool is_mentioned, is_pair; /* so far */
} variable_state;

typedef struct {
    size_t written, version;
} pair_version;

/* Starts with UNIT, MEMORY, LOG and ALLOWANCE set, and the rest zero. */
typedef struct {
    unit *unit;
    arena *memory;
    diagnostics *log;
    predicate *owner;
    draft *draft;
    KL1_STACK(variable_state) variables;
    KL1_STACK(pair_version) trail;         /* the versions that pairs have left behind */
    term_stack timeline;                   /* every mention, in the order of making */
    KL1_STACK(conditional *) conditionals; /* inner ones before outer ones */
    term_stack predicate_constants;        /* of the whole file */
    size_t depth, allowance;
    bool is_abandoned; /* a limit was met; the walk only unwinds now */
} expander;

/* A head or goal without its wrappers: MODULE:CORE-Pair+Term@PRAGMA. */
typedef struct {
    term *core; /* an atom or a structure */
    const name *module;
    term *pragma;
    term **suffixes; /* the `-` and `+` terms, the last one first */
    size_t suffix_count, arity;
} goal_shape;

static inline bool is_pair_suffix(const term *suffix)
{
    return spells(suffix->name, "-");
}

/* A guard without disjunctions, as the goals that were written. */
typedef struct {
    size_t count;
    term **goals;
} guard_branch;

typedef struct {
    size_t count;
    guard_branch *items;
} branch_list;

/* expansion.c */

/* Appends the clauses that READ stands for to OWNER, and its conditionals to the unit. */
void expand_clause(expander *ex, const source_clause *read, const goal_shape *head, barrier before);
void expander_free(expander *ex);
/* These two return false, and report why, once the clause is abandoned. */
bool spend_allowance(expander *ex, size_t cost, position at);
bool enter_level(expander *ex, position at); /* if true, the caller lowers DEPTH again */
void flatten_goals(expander *ex, term *tree, const char *separator, term_stack *operands);
draft *start_draft(expander *ex, position at, barrier before);
void add_guard(expander *ex, guard added);
void add_goal(expander *ex, goal added);

/* pairs.c */

size_t fresh_variable(expander *ex);
term *mention_variable(expander *ex, size_t variable, position at);
term *current_version(expander *ex, const term *written);
term *next_version(expander *ex, const term *written);
void set_version(expander *ex, size_t written, size_t version);
/* Ends the current draft's use of a pair: its LAST version is OUTPUT. */
void return_version(expander *ex, size_t last, size_t output);
/* False after an error. */
bool find_goal_shape(expander *ex, term *written, const char *role, goal_shape *shape);
term **expand_goal_arguments(expander *ex, const goal_shape *shape);
bool is_pair_macro(const goal_shape *shape);
void expand_pair_macro(expander *ex, const term *macro);

/* macros.c */

/* May add goals to the draft, for the ~(E) within WRITTEN. */
term *expand_argument(expander *ex, term *written);

/* arithmetic.c; its terms are already expanded */

expression *expression_of(expander *ex, term *given, bool is_float);
void add_unification(expander *ex, position at, term *left, term *right);
void add_evaluation(expander *ex, position at, term *result, term *value, bool is_float);
bool is_arithmetic_goal(const name *called, size_t arity);
void add_arithmetic_goal(expander *ex, position at, const name *called, size_t arity, term **args);

/* branches.c, guards.c, inline_c.c */

branch_list guard_branches(expander *ex, term *written);
void expand_guard(expander *ex, const guard_branch *branch);
void expand_inline_guard(expander *ex, term *written);

/* body.c, conditionals.c */

void expand_body(expander *ex, term *written);
/* Whether the language itself gives a meaning to a body goal of this shape. */
bool is_reserved_in_bodies(const goal_shape *shape);
void expand_reserved_goal(expander *ex, const goal_shape *shape);
bool check_class_name(expander *ex, const term *written); /* false after an error */
/* The caller of these two adds the call of the hidden predicate. */
conditional *expand_conditional(expander *ex, term *written);
conditional *expand_in_hidden_predicate(expander *ex, const goal_shape *shape);

/* scope.c, guard_flow.c */

/* Gives TOP and the conditionals within it their final variables, heads and guards. */
void close_drafts(expander *ex, draft *top);
void resolve_guard_flow(expander *ex, size_t arity);

#endif
