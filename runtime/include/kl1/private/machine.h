/* machine.h: the contract between generated C and the runtime.
 *
 * Not for hand-written classes: it changes along with the compiler.
 *
 * A predicate is a C function and a body is a sequence of calls.  A goal record
 * is made only by a predicate that cannot go on (kl1_stall); it then returns
 * fresh variables for its results.  Every predicate starts by comparing the
 * heap top with a limit.  Whoever needs the scheduler lowers that limit, so
 * each call left on the C stack stalls in turn, and the stack empties.  The
 * limit is soft: far more address space lies behind it, so allocation never
 * fails and the collector never sees a C frame.
 */
#ifndef KL1_MACHINE_H
#define KL1_MACHINE_H

#include <kl1/number.h>
#include <kl1/runtime.h>

#define kl1_likely(condition) __builtin_expect(!!(condition), 1)
#define kl1_unlikely(condition) __builtin_expect(!!(condition), 0)

typedef struct kl1_module kl1_module;
typedef struct kl1_predicate kl1_predicate;

typedef enum {
    KL1_USER_PREDICATE,
    KL1_CONDITIONAL, /* made by the compiler from part of a clause */
    KL1_EXPRESSION,  /* NAME is postfix code; the arguments are the operands, then the result */
    KL1_METHOD,      /* a kl1_method_site */
    KL1_PLACEMENT,   /* a kl1_placement_site */
    KL1_INTERNAL     /* the runtime's own, whose MODULE is null; or just a place in a guard */
} kl1_predicate_kind;

/* Anything that a goal can run.  It doubles as the source position in reports. */
struct kl1_predicate {
    void (*run)(const kl1_term *args, const kl1_predicate *self);
    const kl1_module *module;
    const char *name;
    uint32_t arity;
    uint32_t line;
    kl1_predicate_kind kind;
    /* Hints for reports, with bit N for argument N: the goal is expected to bind it; a guard
     * looks at it; a guard takes it for a list. */
    uint32_t outputs, inputs, streams;
};

/* A call into another file, for the report of an error in the library. */
typedef struct {
    const char *module, *name;
    uint32_t arity, line;
} kl1_outside_call;

struct kl1_module {
    kl1_term name;
    const char *file;
    const kl1_predicate *const *predicates; /* conditionals too; ends with null */
    bool is_library;
    bool is_traceable;             /* compiled with -g: every argument is passed as written */
    const kl1_outside_call *calls; /* ends with a null module */
};

/* One source file.  The lists end with null. */
typedef struct kl1_unit {
    const kl1_module *const *modules;
    const kl1_atom_data *const *atoms;
    const kl1_functor *const *functors;
    struct kl1_unit *next;
} kl1_unit;

void kl1_register_unit(kl1_unit *unit);
int kl1_main(int argc, char **argv, const kl1_predicate *main_predicate);

typedef struct kl1_goal {
    struct kl1_goal *next;
    const kl1_predicate *predicate;
    int64_t priority;
    kl1_term args[];
} kl1_goal;

enum { KL1_GOAL_WORDS = sizeof(kl1_goal) / sizeof(kl1_term) };

typedef struct {
    kl1_term *top;            /* the next free word of the nursery */
    volatile uintptr_t limit; /* 0 once the scheduler is wanted; signal handlers write it */
    uintptr_t stack_limit, deep_stack_limit; /* for last calls, and for others */
    uintptr_t nursery, nursery_bytes;        /* the whole reservation */
    int64_t priority;                        /* of the running goal */
    kl1_goal *woken, **woken_end;            /* at this priority, oldest first */
    kl1_term **watched_top;                  /* see runtime/core/variable.h */
    uintptr_t top_at_pause;
    uint64_t suspensions;
    volatile int interrupted;
    bool stepping, shuffling;
    bool skips_offers; /* for now, a goal with @anywhere may be called as if it had no pragma */
} kl1_machine_state;

extern kl1_machine_state kl1_machine;

#define kl1_is_young(address) \
    ((uintptr_t) (address) -kl1_machine.nursery < kl1_machine.nursery_bytes)
#define kl1_is_newer_than_pause(address) \
    (kl1_is_young(address) && (address) >= kl1_machine.top_at_pause)
#define KL1_UNBOUND ((kl1_term) KL1_TAG_UNBOUND) /* in a cell that nothing waits for */

/* Past the limit: whether this reduction may go ahead all the same. */
bool kl1_take_pass(void) __attribute__((cold));

/* Allocates a few words; kl1_allocate takes any number. */
KL1_INLINE kl1_term *kl1_take(size_t words)
{
    kl1_term *block = kl1_machine.top;

    kl1_machine.top = block + words;
    return block;
}

kl1_term *kl1_allocate(size_t words);

KL1_INLINE kl1_term kl1_fresh(void)
{
    kl1_term *cell = kl1_take(1);

    *cell = KL1_UNBOUND;
    return (kl1_term) cell + KL1_TAG_REF;
}

KL1_INLINE kl1_goal *kl1_take_goal(const kl1_predicate *predicate, size_t arity)
{
    kl1_goal *goal = (kl1_goal *) kl1_take(KL1_GOAL_WORDS + arity);

    goal->predicate = predicate;
    return goal;
}

/* Notes a slot outside the nursery that may now point into it. */
void kl1_remember(kl1_term *slot);

/* Suspends GOAL on WAITS, a variable or a list of them.  With KL1_YIELD it joins the pool
 * instead, and with KL1_NONE it has failed.  Sets its priority and next. */
#define KL1_YIELD KL1_MARK(3)
void kl1_stall(kl1_goal *goal, kl1_term waits);
kl1_term kl1_also_await(kl1_term waits, kl1_term variable);

/* Whether the clauses after `alternatively` may be tried although WAITS are unbound.  If
 * not, the goal yields, as one of them may be about to get its value. */
bool kl1_may_pass_over(kl1_term waits);

/* Which of the COUNT functions of a very large predicate has the clauses for KEY. */
KL1_INLINE size_t kl1_part_for(uint64_t key, size_t level, size_t count)
{
    return (size_t) (((key * (UINT64_C(0x9e3779b97f4a7c15) * (2 * level + 1))) >> 32) * count >>
                     32);
}

/* Under --kl1-shuffle: which of COUNT choices to try first. */
unsigned kl1_shuffle_choice(unsigned count);

void kl1_unify_at(kl1_term left, kl1_term right, const kl1_module *module, uint32_t line);
/* The same, for what CALLEE returned in place of an argument. */
void kl1_unify_result(kl1_term argument, kl1_term result, const kl1_predicate *callee,
                      const kl1_module *module, uint32_t line);

/* Arithmetic that the inline code could not do.  SITE is a KL1_EXPRESSION. */
void kl1_run_expression(const kl1_term *args, const kl1_predicate *self);
/* In a body: the value, or a variable that will get it. */
kl1_term kl1_evaluate(const kl1_predicate *site, const kl1_term *operands);
/* In a guard: the value, KL1_FAILS, or the variable that it needs.  Code that ends in
 * KL1_OP_EQUAL gives the integer 1 or 0.  KL1_OP_COMPARE gives -1, 0 or 1, and fails on NaN. */
kl1_term kl1_evaluate_guard(const kl1_predicate *site, const kl1_term *operands);

/* A call of a method, whose first argument is the object; of a constructor, if TYPE is set
 * and the name is "new"; or of a builtin, if METHOD is set and TYPE is not. */
typedef struct {
    kl1_predicate predicate;
    const kl1_class *type; /* for a method, these two cache the last look-up */
    const kl1_method *method;
    enum { KL1_CALL_METHOD, KL1_CALL_CONSTRUCTOR, KL1_CALL_BUILTIN, KL1_CALL_COMPUTED } form;
} kl1_method_site;

void kl1_run_method(const kl1_term *args, const kl1_predicate *self);
/* An argument given as KL1_NONE stands for a new variable, and is replaced by its value. */
void kl1_call(kl1_method_site *site, kl1_term *args);

/* A method in a guard.  The fields after the first cache the last look-up. */
typedef struct {
    kl1_predicate predicate;
    const kl1_class *type;
    kl1_guard_method method;
    const kl1_method *pure; /* runs instead, if METHOD has no test */
    size_t argument_count;
} kl1_guard_site;

/* ARGS is the object, the inputs, then OUTPUTS places to fill. */
kl1_verdict kl1_call_guard(kl1_guard_site *site, kl1_term *args, unsigned outputs);

/* A goal with a pragma.  The arguments are the operand, then those of TARGET.  PLACE gets
 * the goal, at its parent's priority, once the operand is an integer. */
typedef struct {
    kl1_predicate predicate;
    const kl1_predicate *target;
    void (*place)(kl1_goal *goal, kl1_term operand);
} kl1_placement_site;

void kl1_run_placement(const kl1_term *args, const kl1_predicate *self);
void kl1_place_priority(kl1_goal *goal, kl1_term operand);
void kl1_place_lower_priority(kl1_goal *goal, kl1_term operand);
void kl1_place_node(kl1_goal *goal, kl1_term operand);
void kl1_place_anywhere(kl1_goal *goal, kl1_term operand); /* the operand is 0 */

#endif
