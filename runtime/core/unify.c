/* unify.c: unification in bodies. */
#include "runtime/base/memory.h"
#include "runtime/base/pair_set.h"
#include "runtime/core/internal.h"
#include "runtime/core/parts.h"

typedef struct {
    kl1_term left, right;
} equation;

/* Shared by nested unifications, each of which leaves it as it found it. */
static KL1_STACK(equation) agenda;
static const kl1_predicate *producer; /* of the right side, if that came back from a call */

static void plan(kl1_term left, kl1_term right)
{
    if (left != right)
        KL1_PUSH(agenda, (equation){left, right});
}

static bool match_objects(kl1_object *left, kl1_object *right)
{
    const kl1_class *type = left->type;

    if (type != right->type)
        return false;
    if (!type->element_count)
        return type->equal && type->equal(left, right);
    size_t count = type->element_count(left);
    if (count != type->element_count(right))
        return false;
    while (count-- > 0)
        plan(type->element(left, count), type->element(right, count));
    return true;
}

/* Compares the tops of two different bound terms, and plans their parts. */
static bool match(kl1_term left, kl1_term right, kl1_pair_set *seen)
{
    if (kl1_tag(left) != kl1_tag(right) || kl1_is_small(left) || kl1_is_atom(left))
        return false;
    if (!kl1_first_visit(seen, left, right, kl1_part_count(left)))
        return true;
    if (kl1_is_object(left))
        return match_objects(kl1_object_of(left), kl1_object_of(right));
    if (kl1_is_list(left)) {
        plan(kl1_tail(left), kl1_tail(right));
        plan(kl1_head(left), kl1_head(right));
        return true;
    }
    if (kl1_functor_of(left) != kl1_functor_of(right))
        return false;
    for (size_t i = kl1_functor_of(left)->arity; i-- > 0;)
        plan(kl1_arg(left, i), kl1_arg(right, i));
    return true;
}

static void report(equation whole, equation part, const kl1_module *module, uint32_t line)
{
    kl1_text text = {0};

    kl1_text_printf(&text, "%s = %s", kl1_show(whole.left), kl1_show(whole.right));
    if (kl1_deref(whole.left) != part.left)
        kl1_text_printf(&text, ", where %s meets %s", kl1_show(part.left), kl1_show(part.right));
    if (producer) {
        kl1_text_putc(&text, '\n');
        kl1_describe_place(&text, producer->module, producer->line);
        kl1_text_puts(&text, "the right side is a result of ");
        kl1_name_predicate(&text, producer);
    }
    kl1_fail(module, line, "unification failure: %s", text.bytes);
    kl1_text_free(&text);
}

static __attribute__((noinline)) void unify_in_general(kl1_term left, kl1_term right,
                                                       const kl1_module *module, uint32_t line)
{
    size_t base = agenda.count;
    kl1_pair_set seen = {0};

    for (equation next = {left, right};; next = KL1_POP(agenda)) {
        kl1_term a = kl1_deref(next.left), b = kl1_deref(next.right);

        if (a != b && (kl1_is_ref(a) || kl1_is_ref(b))) {
            if (!(kl1_is_ref(a) ? kl1_bind(a, b) : kl1_bind(b, a)))
                plan(a, b);
        } else if (a != b && !match(a, b, &seen)) {
            report((equation){left, right}, (equation){a, b}, module, line);
            agenda.count = base;
        }
        if (agenda.count == base)
            break;
    }
    if (seen.pairs)
        kl1_pair_set_free(&seen);
}

/* VARIABLE is unbound and VALUE is bound.  False if there is a generator to ask. */
KL1_INLINE bool bind_simply(kl1_term variable, kl1_term value)
{
    kl1_term *cell = kl1_cell_of(variable);
    kl1_goal *waiter = kl1_waiters(*cell);

    if (waiter && kl1_unlikely(waiter->priority != kl1_machine.priority || waiter->next)) {
        if (waiter->priority == KL1_WAITER_CONSUMER && !waiter->next)
            kl1_feed_consumer(cell, value);
        else if (waiter->priority != KL1_WAITER_GENERATOR)
            kl1_assign(variable, value);
        else
            return false;
        return true;
    }
    if (waiter) {
        *kl1_machine.woken_end = waiter;
        kl1_machine.woken_end = &waiter->next;
    }
    kl1_set_cell(cell, value);
    return true;
}

/* VARIABLE and OTHER are different and unbound.  False unless the first is the one to bind. */
KL1_INLINE bool alias_simply(kl1_term variable, kl1_term other)
{
    if (*kl1_cell_of(variable) != KL1_UNBOUND || !kl1_is_young(variable))
        return false;
    *kl1_cell_of(variable) = other;
    return true;
}

/* One side is bound, and the other has a generator, such as that of a shared variable. */
static __attribute__((noinline)) void override(kl1_term left, kl1_term right,
                                               const kl1_module *module, uint32_t line)
{
    const kl1_term variable = kl1_is_ref(left) ? left : right;
    const kl1_term value = variable == left ? right : left;
    kl1_object *generator = kl1_generator_of(variable);

    if (!generator->type->overridden) {
        unify_in_general(left, right, module, line);
        return;
    }
    generator->type->overridden(generator, value);
    kl1_goal *waiter = kl1_waiters(*kl1_cell_of(variable))->next;

    if (waiter && (waiter->priority < 0 || waiter->next)) {
        kl1_assign(variable, value);
        return;
    }
    kl1_set_cell(kl1_cell_of(variable), value);
    if (waiter)
        kl1_wake(waiter);
}

void kl1_unify_at(kl1_term left, kl1_term right, const kl1_module *module, uint32_t line)
{
    kl1_term a = kl1_deref(left), b = kl1_deref(right);

    if (kl1_likely(kl1_is_ref(a))) {
        if (kl1_likely(!kl1_is_ref(b)) ? bind_simply(a, b)
                                       : a == b || alias_simply(b, a) || alias_simply(a, b))
            return;
    } else if (kl1_is_ref(b) ? bind_simply(b, a) : a == b) {
        return;
    }
    if (kl1_is_ref(a) != kl1_is_ref(b))
        override(a, b, module, line);
    else
        unify_in_general(a, b, module, line);
}

void kl1_unify_result(kl1_term argument, kl1_term result, const kl1_predicate *callee,
                      const kl1_module *module, uint32_t line)
{
    if (kl1_is_ref(kl1_deref(argument))) {
        kl1_unify_at(argument, result, module, line);
        return;
    }
    producer = callee;
    kl1_unify_at(argument, result, module, line);
    producer = NULL;
}

void kl1_unify(kl1_term left, kl1_term right)
{
    const kl1_predicate *site = kl1_current_site;

    kl1_unify_at(left, right, site ? site->module : NULL, site ? site->line : 0);
}

void kl1_run_unification(const kl1_term *args, const kl1_predicate *self)
{
    kl1_unify_at(args[0], args[1], self->module, self->line);
}
