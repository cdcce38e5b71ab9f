/* emitter.h: what the files of the emitter share.
 *
 * A predicate becomes a C function from its inputs to its outputs, and a `run`
 * function that calls it for a goal.  The function is flat: labels, gotos and
 * numbered temporaries, each of which is set in one place.
 */
#ifndef COMPILER_EMIT_EMITTER_H
#define COMPILER_EMIT_EMITTER_H

#include "compiler/analyse/analysis.h"
#include "compiler/emit/c_names.h"
#include "compiler/emit/emit.h"
#include "compiler/map.h"

/* The sections of the C file, which are filled side by side. */
typedef struct {
    arena *memory;
    const unit *source;
    const emit_options *options;
    const procedure *procedures;
    kl1_text symbols, atom_list, functor_list, declarations, inline_functions;
    kl1_text objects, constants, sites, functions;
    const char *path; /* of SOURCE, as a C string */
    c_names users_names;
    size_t constant_count, serial;
    map declared; /* C names */
    map atoms, groundness, literals, site_names;
} emitter;

#define format(owner, ...) arena_printf((owner)->memory, __VA_ARGS__)

/* symbols.c: names in C.  Each declares what it names the first time. */
bool is_first_use(emitter *file, const char *symbol);
const char *c_string(const emitter *file, const char *bytes, size_t length);
const char *identifier(const emitter *file, const name *source);
const char *atom_term(emitter *file, const name *text);
const char *functor_address(emitter *file, const name *text, size_t arity);
const char *module_symbol(emitter *file, const name *owner);
const char *predicate_suffix(const emitter *file, const name *owner, const name *called,
                             size_t arity);
const char *predicate_symbol(emitter *file, const name *owner, const name *called, size_t arity);
const char *class_address(emitter *file, const name *text);

/* literals.c: ground terms as static data. */
bool is_ground(emitter *file, const term *value);
const char *literal(emitter *file, const term *value);
const char *real_literal(const emitter *file, double value);
/* The cells of LIST, with 0 for each element that is not ground. */
const char *list_template(emitter *file, const term *list);

/* sites.c: the addresses of descriptors for the runtime's slow paths. */
/* Null if NODE has a site already; else the name for it.  *ADDRESS is set either way. */
const char *name_site(emitter *file, const void *node, const char **address);
const char *expression_site(emitter *file, const module *owner, position at, const expression *left,
                            const expression *right, kl1_operator relation);
const char *goal_site(emitter *file, const module *owner, const goal *call);
const char *guard_builtin_site(emitter *file, const module *owner, const test *call);
const char *guard_method_site(emitter *file, const module *owner, const test *call);

/* inline_c.c: the user's C. */
const char *inline_function(emitter *file, const test *call);
/* Our header, then the directives.  Their macros last until end_users_c, which adds the guards. */
void begin_users_c(emitter *file, kl1_text *out);
void end_users_c(emitter *file, kl1_text *out);

enum { KNOWN_BOUND = 1, KNOWN_SMALL = 2 | KNOWN_BOUND, KNOWN_FLOAT = 4 | KNOWN_BOUND };

/* A value in the generated code. */
typedef struct {
    const char *term; /* a variable or a constant; null for an unboxed float or a hole */
    const char *real; /* the float's value, if that is at hand */
    unsigned known;
    bool is_variable;    /* TERM may be dereferenced in place */
    bool was_fresh;      /* made unbound by this body, so it is a reference even when bound */
    const char **filler; /* of a hole: where to record the slot that it is stored in */
} operand;

/* What tests have shown on the way to a point, latest first. */
typedef struct fact {
    const char *variable;
    unsigned known;
    size_t depth;
    const struct fact *earlier;
} fact;

typedef struct {
    const char *text;
    bool is_used;
    const fact *facts; /* common to the jumps so far */
} label;

typedef struct {
    emitter *file;
    arena *memory;
    const procedure *self;
    bool is_fast;
    kl1_text code, locals;
    size_t serial;
    size_t line, next_line; /* of the source, and what the C compiler takes it to be */
    bool is_abroad;         /* in a predicate inlined from another file, whose lines do not count */
    bool is_reachable, makes_deep_call, has_loop;
    const fact *facts;
    operand *args;
    const char *loop; /* null in a general version that has a fast one to go back to */
    label *stall;
    size_t inlined_size;
    /* Found by trying: if one changes, the function is emitted again. */
    presumption *presumed;
    bool fills_holes, must_start_over;
} function;

/* One use of a predicate's clauses: the function's own, or an inlined call. */
typedef struct activation {
    function *code;
    const procedure *callee;
    const struct activation *caller; /* null unless inlined */
    operand *places;
    const char **destinations; /* for each argument that is an output, a C lvalue */
    label *done;               /* once the destinations are set */
    label *fallback;           /* starts again in the general version; null in that one */
    bool is_tail;              /* nothing follows DONE in the function */
    bool is_copy;              /* not part of the function's own text */
    bool may_be_waiting;
    const char *passed_over; /* what the clauses before `alternatively` wait for; or null */
} activation;

/* code.c: statements, labels, temporaries and facts. */
void statement(function *code, const char *text, ...) KL1_PRINTF(2);
void mark_line(function *code, position at);
label *new_label(function *code, const char *role);
/* Returns the goto; the caller emits it under a condition. */
const char *jump_to(function *code, label *target);
void jump(function *code, label *target);
void place_label(function *code, label *target);
/* For a label that is jumped to from below. */
const char *place_loop_label(function *code, const char *role);
const char *new_local(function *code, const char *type);
operand new_variable(function *code, const char *value, unsigned known);
void learn(function *code, operand value, unsigned known);
bool knows(const function *code, operand value, unsigned known);
const char *join(const function *code, const char *const *items, size_t count, const char *between);

/* terms.c: building terms.  SCOPE has the value of each variable. */
operand build_term(function *code, const operand *scope, const term *value);
const char *term_of(function *code, operand value);
const char *build_text(function *code, const operand *scope, const term *value);
void store(function *code, const char *slot, operand value);

/* arithmetic.c: an expression as C, for operands that are small integers and floats. */
typedef struct {
    bool is_possible;
    const char *condition; /* that the operands and every result on the way are such; or null */
    operand left, right;
} fast_arithmetic;

fast_arithmetic inline_arithmetic(function *code, const operand *scope, const expression *left,
                                  const expression *right);
const char *operand_array(function *code, const operand *scope, const expression *left,
                          const expression *right);
/* Emits the fast path alone, leaving for FALLBACK where it does not apply. */
fast_arithmetic speculate(function *code, const operand *scope, const expression *left,
                          const expression *right, label *fallback);

/* Dereferences VALUE, and leaves for FALLBACK unless it has TYPE. */
void require_type(function *code, operand value, unsigned type, label *fallback);
/* Puts a value of a fast_arithmetic in a variable; a float stays unboxed. */
operand keep_number(function *code, operand value);
/* The statement that puts such a value in the term TARGET. */
const char *assignment_of(const function *code, const char *target, operand value);

/* selection.c: tries the clauses, and runs the body of the one that commits. */
typedef struct attempt attempt;
void emit_selection(activation *frame);
label *next_alternative(const attempt *here);
/* The statements by which the test at HERE waits for VARIABLE, which is place PLACE if known. */
const char *wait_for(const attempt *here, const char *variable, size_t place);
void emit_branch(attempt *here, const branch *taken);

/* guards.c, switches.c: one alternative's test, then each of its branches. */
void emit_test(activation *frame, attempt *here, const alternative *tested);
void emit_switch(activation *frame, attempt *here, const alternative *tested);
/* The place as a C variable that may be dereferenced in place. */
operand subject_of(const activation *frame, size_t place);
/* What follows when no test held on PLACE: follows it back to RETRY, or waits if it is unbound. */
const char *on_mismatch(const activation *frame, const attempt *here, size_t place,
                        const char *retry);

/* body.c */
void emit_body(activation *frame, const alternative *leaf);

/* calls.c */
const char *function_name(const emitter *file, const procedure *callee, bool fast);
const char *result_type(const emitter *file, const procedure *callee);
/* Calls one version of CALLEE, and stores its outputs. */
void emit_plain_call(function *code, const procedure *callee, bool fast, const operand *args,
                     const char *const *destinations);
void emit_call(activation *frame, const procedure *callee, operand *args, const char **destinations,
               bool is_tail);

/* function.c */
void declare_procedure(emitter *file, const procedure *self);
void emit_procedure(emitter *file, const procedure *self);

#endif
