/* program.h: a source file after expansion, as the later passes see it.
 *
 * No macro, argument pair, `with` name, guard disjunction or conditional is
 * left, every goal is classified, and the program is known to be well formed.
 * All of it lives in the unit's arena.  Terms may be shared, and nest no deeper
 * than the reader allows, so passes may recurse on them; lists are flat for
 * that reason.
 */
#ifndef COMPILER_PROGRAM_H
#define COMPILER_PROGRAM_H

#include <kl1/operator.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef struct {
    uint32_t line, column; /* from 1 */
} position;

/* Any bytes, followed by a zero byte.  Interned: equal names are one pointer. */
typedef struct {
    size_t length;
    char bytes[];
} name;

static inline bool spells(const name *given, const char *text)
{
    return given->bytes[0] == text[0] && given->length == strlen(text) &&
           memcmp(given->bytes, text, given->length) == 0;
}

typedef enum {
    TERM_VARIABLE,  /* VARIABLE; each `_` has its own number */
    TERM_INTEGER,   /* INTEGER, from KL1_SMALL_MIN to KL1_SMALL_MAX */
    TERM_BIGNUM,    /* NAME holds any other integer, in decimal */
    TERM_FLOAT,     /* REAL, which is finite */
    TERM_ATOM,      /* NAME; also [] */
    TERM_STRING,    /* NAME */
    TERM_LIST,      /* ARGS: one or more elements, then the tail */
    TERM_STRUCTURE, /* NAME and ARGS */
    TERM_VECTOR,    /* ARGS */
    TERM_PREDICATE, /* MODULE, NAME, and the arity in INTEGER */
    TERM_MODULE     /* MODULE */
} term_kind;

typedef struct term {
    term_kind kind;
    position at;
    const name *name, *module;
    union {
        size_t variable;
        int64_t integer;
        double real;
    };
    size_t count;
    struct term **args;
} term;

/* An operand if OP is KL1_OPERAND or KL1_FLOAT_OPERAND: a variable or, since a wrong type is
 * found at run time, any other term.  IS_FLOAT is the type of the result. */
typedef struct expression {
    kl1_operator op;
    bool is_float;
    term *operand;
    struct expression *left, *right; /* RIGHT is null for a unary operator */
} expression;

typedef enum {
    RELATION_LESS,
    RELATION_NOT_GREATER,
    RELATION_EQUAL,
    RELATION_NOT_EQUAL,
    RELATION_NOT_LESS,
    RELATION_GREATER
} relation;

typedef enum {
    TYPE_ANY, /* inline C only: no test and no wait */
    TYPE_BOUND,
    TYPE_ATOMIC,
    TYPE_INTEGER,
    TYPE_SMALL, /* inline C's `int` */
    TYPE_ATOM,
    TYPE_LIST,
    TYPE_FLOAT,
    TYPE_VECTOR,
    TYPE_STRING,
    TYPE_FUNCTOR, /* inline C only: a structure or an object */
    TYPE_OBJECT   /* inline C only */
} term_type;

/* A builtin that C implements; compiler/builtins.c lists them.  MODES has a character for each
 * argument: + is waited for, ? is not, - is an output. */
typedef struct {
    const char *name;
    const char *modes;
    bool has_effects; /* it prints, or sees whether a variable is bound */
    bool has_fast_path;
    bool gives_small; /* in a guard: every output is a small integer */
    bool takes_site;  /* in a guard: as a last argument, for the line of an error */
    bool is_method;
} builtin;

typedef struct {
    bool is_output;
    term_type type;
    const name *class_name; /* of object(Class); otherwise null */
} inline_parameter;

/* Inputs hold only variables that the head or an earlier guard defines.  An output, and one
 * side of GUARD_MATCH, may be any pattern. */
typedef enum {
    GUARD_MATCH,   /* ARGS[0] = ARGS[1], where ARGS[0] is an input and ARGS[1] a pattern */
    GUARD_DIFFER,  /* ARGS[0] \= ARGS[1]; each is a variable or is ground */
    GUARD_TYPE,    /* ARGS[0] has TYPE */
    GUARD_COMPARE, /* LEFT RELATION RIGHT, both integers or both floats */
    GUARD_ASSIGN,  /* ARGS[0] := LEFT, which is not a lone operand */
    GUARD_BUILTIN, /* BUILTIN on ARGS */
    GUARD_METHOD,  /* method NAME; ARGS is the object, the inputs, then OUTPUT_COUNT outputs */
    GUARD_INLINE   /* C text NAME, as written; PARAMETERS describes each of ARGS */
} guard_kind;

typedef struct {
    guard_kind kind;
    position at;
    size_t count;
    term **args;
    term_type type;
    relation relation;
    expression *left, *right;
    const builtin *builtin;
    const name *name;
    size_t output_count;
    inline_parameter *parameters;
} guard;

typedef enum {
    GOAL_UNIFY,    /* ARGS[0] = ARGS[1] */
    GOAL_ASSIGN,   /* ARGS[0] := VALUE; a lone operand is waited for and checked */
    GOAL_CALL,     /* MODULE:NAME(ARGS)@PRAGMA(OPERAND) */
    GOAL_BUILTIN,  /* BUILTIN on ARGS */
    GOAL_METHOD,   /* generic:NAME(ARGS), the object first */
    GOAL_COMPUTED, /* generic:generic(ARGS[0], ARGS[1]) */
    GOAL_NEW       /* generic:new(NAME, ARGS) */
} goal_kind;

/* Only a call has a pragma: any other goal with one has become a conditional. */
typedef enum {
    PRAGMA_NONE,
    PRAGMA_PRIORITY,
    PRAGMA_LOWER_PRIORITY,
    PRAGMA_NODE,
    PRAGMA_ANYWHERE
} pragma_kind;

typedef struct predicate predicate;

typedef struct {
    goal_kind kind;
    position at;
    size_t count;
    term **args;
    expression *value;
    const builtin *builtin;
    const name *module, *name;
    predicate *callee; /* null if another file defines it, until files are analysed together */
    pragma_kind pragma;
    term *operand; /* never null with a pragma; an expression has become a GOAL_ASSIGN */
} goal;

typedef enum { BARRIER_NONE, BARRIER_OTHERWISE, BARRIER_ALTERNATIVELY } barrier;

typedef struct {
    position at;
    barrier barrier; /* what stands before this clause */
    term **head;
    size_t guard_count, goal_count, variable_count;
    guard *guards;
    goal *goals;                 /* in text order */
    const name **variable_names; /* null for a variable that was not written */
} clause;

typedef struct module module;

struct predicate {
    module *module;
    const name *name; /* a conditional's is unique in its module, as "append/3;1" */
    size_t arity;
    position at;
    bool is_conditional;
    size_t index; /* in the unit's PREDICATES, until files are analysed together */
    size_t clause_count;
    clause *clauses;
};

struct module {
    const name *name;
    position at;
};

/* The text of a directive :- inline:"...", with %% already %. */
typedef struct {
    const name *text;
    position at;
} inline_directive;

typedef struct arena arena;

typedef struct {
    const char *path; /* as the user gave it */
    arena *arena;
    bool has_inline_c; /* in a directive or a guard */
    size_t inline_count, module_count, predicate_count;
    inline_directive *inline_directives;
    module **modules;
    predicate **predicates;
} unit;

#endif
