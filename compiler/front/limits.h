/* limits.h: the largest input that the compiler takes.  docs/language.md lists these too. */
#ifndef COMPILER_FRONT_LIMITS_H
#define COMPILER_FRONT_LIMITS_H

enum {
    MAX_SOURCE_BYTES = 1 << 30,
    MAX_CLAUSE_TOKENS = 8000000,
    MAX_LITERAL_BYTES = 1 << 24, /* of one string, atom or number */
    MAX_NESTING = 20000,         /* later passes recurse this deep */
    MAX_STRUCTURE_ARITY = 1000000,
    MAX_PREDICATE_ARITY = 10000,
    MAX_GUARD_COMBINATIONS = 4096 /* of the branches of several disjunctions in one guard */
};

/* Notation can multiply: disjunctions copy a body, `with` constants hold each other, and
 * conditionals pass variables down.  Expansion therefore spends from an allowance, in units of
 * about 16 bytes, which each node of the text adds to. */
enum {
    FIRST_ALLOWANCE = 8000000,
    ALLOWANCE_PER_NODE = 32,
    COST_OF_VISIT = 1,
    COST_OF_TERM = 4,
    COST_OF_GOAL = 12
};

#endif
