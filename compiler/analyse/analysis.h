/* analysis.h: what the emitter is told about each predicate.
 *
 * Nothing here changes what a program means.  An output that was guessed wrong
 * is unified by the caller, and a number that was presumed wrong sends the goal
 * to the general version of its predicate.
 */
#ifndef COMPILER_ANALYSIS_H
#define COMPILER_ANALYSIS_H

#include "compiler/program.h"

/* Clause selection works on places: numbered values, of which the first are the arguments.
 * In the terms and expressions of a test, a variable's number is that of a place. */
typedef enum {
    TEST_SWITCH,  /* on the top of ARGS[0]; a branch for each pattern */
    TEST_TYPE,    /* ARGS[0] has TYPE */
    TEST_EQUAL,   /* ARGS[0] and ARGS[1], deeply */
    TEST_DIFFER,  /* ARGS[0] \= ARGS[1] */
    TEST_COMPARE, /* LEFT and RIGHT; a branch for each set of outcomes */
    TEST_ASSIGN,  /* LEFT gives the result */
    TEST_LET,     /* ARGS[0] is the result */
    TEST_BUILTIN, /* for these three, ARGS are the inputs alone */
    TEST_METHOD,
    TEST_INLINE
} test_kind;

typedef struct {
    test_kind kind;
    position at;
    size_t count;
    term **args;
    term_type type;
    const name *class_name;
    expression *left, *right;
    bool is_equality; /* TEST_COMPARE: only =:= and =\=, which need no order */
    const builtin *builtin;
    const guard *source; /* of a method or inline C */
    size_t first_result, result_count;
} test;

enum { OUTCOME_LESS = 1, OUTCOME_EQUAL = 2, OUTCOME_GREATER = 4 };

typedef struct alternative alternative;

/* Alternatives are tried in order, going on to the next when one fails or waits. */
typedef struct {
    size_t count;
    alternative **alternatives;
} choice;

typedef struct {
    const term *pattern; /* TEST_SWITCH: only its top counts */
    size_t first_part, part_count;
    unsigned outcomes; /* TEST_COMPARE */
    choice rest;
} branch;

#define NO_PLACE SIZE_MAX

/* A test, whose branches exclude each other, or else a clause to commit to.  A clause that is
 * not first in its choice commits only if the alternatives before it have failed. */
struct alternative {
    const test *test;
    size_t branch_count;
    branch **branches;
    size_t clause;
    size_t *places; /* for each of the clause's variables */
};

/* The clauses between two barriers. */
typedef struct {
    barrier barrier; /* before them */
    choice root;
} clause_group;

typedef enum { PLACE_UNTESTED, PLACE_TESTED, PLACE_LIST } place_use;

typedef struct {
    size_t group_count, place_count;
    clause_group *groups;
    bool *is_used;   /* for each place */
    place_use *uses; /* for each argument */
} decision_tree;

/* A body is a sequence of steps, in which each variable gets its value once, before its uses.
 * The variables are those of the clause, and more. */
typedef enum {
    STEP_FRESH,  /* VARIABLE is a new unbound variable */
    STEP_DEFINE, /* VARIABLE is LEFT */
    STEP_UNIFY,  /* LEFT = RIGHT, which is a result of GOAL if that is set */
    STEP_GOAL    /* GOAL; RESULTS has the variable that each argument defines, or NO_VARIABLE */
} step_kind;

#define NO_VARIABLE SIZE_MAX

typedef struct {
    step_kind kind;
    position at;
    size_t variable;
    const term *left, *right;
    const goal *goal;
    size_t *results;
} step;

/* After the steps, the outputs are the head's variables in those places.  If there is a
 * TAIL call, it comes after that, and each of its results is a hole: a variable that occurs
 * at most once in the outputs, and that the call fills in place. */
typedef struct {
    size_t variable_count, step_count;
    step *steps;
    const step *tail;
} body_plan;

typedef enum { PRESUME_NOTHING, PRESUME_SMALL, PRESUME_FLOAT } presumption;

/* Argument INDEX of the goal or, with WHOLE, of the list cell or structure there. */
typedef struct place_path {
    const struct place_path *whole;
    size_t index;
} place_path;

typedef struct procedure {
    const predicate *source;
    const unit *home;
    bool is_exported; /* the code of another file calls its C functions */
    size_t component; /* equal for predicates that call each other; callees have lower ones */
    bool is_recursive, calls_itself, has_guard_effects;
    size_t size; /* a rough measure of its code */
    bool is_inlinable;
    /* Has a fast version, for small integers and with calls inlined, beside the general one. */
    bool is_specialised;
    presumption *presumed; /* for each argument, by how the clauses use it */
    bool *is_output;       /* for each argument: returned by the C function, not passed to it */
    size_t output_count;
    const struct procedure *base_cases; /* the same with a smaller tree, to inline; or null */
    decision_tree tree;
    body_plan *bodies; /* for each clause */
    /* With very many clauses, the term at KEY picks one of the PARTS, which are functions. */
    const struct procedure *parts;
    const place_path *key;
    size_t part_count, part_level;
    const char *part_name; /* null in a whole */
} procedure;

/* One for each predicate, by its index.  Files that are analysed together must be linked
 * together: their predicates are renumbered, and the calls between them get their callees. */
const procedure *analyse_units(const unit *const *sources, size_t count, bool optimize);

/* Whether a goal might be free to take either; EARLIER comes first in their choice. */
bool may_both_hold(const alternative *earlier, const alternative *later);

/* The kl1_key_of of every term that matches the top of PATTERN. */
uint64_t pattern_key(const term *pattern);

#endif
