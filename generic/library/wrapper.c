/* wrapper.c: wrapping and unwrapping terms, for the module variable.
 *
 * Both directions copy a term from the top down and from left to right.  A
 * compound is copied once however often it is reached, so the copy keeps its
 * sharing and its cycles, and the time is linear.  The exception is a wrapped
 * compound that holds "_": that is new each time, so the copy is forgotten once
 * it is finished.
 */
#include "generic/library/singleton.h"
#include "generic/library/term_map.h"
#include "runtime/base/memory.h"
#include "runtime/syntax/wrapped.h"

#include <kl1/string.h>
#include <kl1/vector.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* A compound whose parts are being unwrapped. */
typedef struct {
    kl1_term original;
    size_t slot_count, anonymous_count; /* when it was begun */
} unfinished_copy;

typedef struct {
    KL1_STACK(kl1_term *) slots; /* of the copy, each still holding a part of the original */
    kl1_term_map copies;
    /* The rest is for unwrapping. */
    kl1_term_map variables; /* by name */
    kl1_term *table_end;
    size_t anonymous_count;
    KL1_STACK(unfinished_copy) unfinished;
} copier;

/* A compound of the same shape, whose parts are left to be converted. */
static kl1_term copy_top(copier *work, kl1_term compound)
{
    kl1_term copy, *slots;
    size_t count;

    if (kl1_is_list(compound)) {
        copy = kl1_cons(kl1_head(compound), kl1_tail(compound));
        slots = &kl1_head(copy);
        count = 2;
    } else if (kl1_is_struct(compound)) {
        copy = kl1_struct(kl1_functor_of(compound), &kl1_arg(compound, 0));
        slots = &kl1_arg(copy, 0);
        count = kl1_functor_of(compound)->arity;
    } else {
        count = kl1_vector_size(compound);
        copy = kl1_vector_class.new_container(count, &slots);
        for (size_t i = 0; i < count; i++)
            slots[i] = kl1_vector_element(compound, i);
    }
    while (count > 0)
        KL1_PUSH(work->slots, &slots[--count]);
    return copy;
}

static kl1_term copy_once(copier *work, kl1_term compound)
{
    kl1_term *copy = kl1_map_slot(&work->copies, compound);

    if (*copy == KL1_NONE)
        *copy = copy_top(work, compound);
    return *copy;
}

/* CONVERT makes the top of one part, or KL1_NONE if it cannot.  Frees what WORK holds. */
static kl1_term convert_all(copier *work, kl1_term term, kl1_term (*convert)(copier *, kl1_term))
{
    kl1_term refused = KL1_NONE;

    KL1_PUSH(work->slots, &term);
    while (work->slots.count > 0 && refused == KL1_NONE) {
        kl1_term *slot = KL1_POP(work->slots), part = kl1_deref(*slot);
        kl1_term converted = convert(work, part);

        if (converted == KL1_NONE)
            refused = part;
        else
            *slot = converted;
    }
    free(work->slots.items);
    free(work->unfinished.items);
    free(work->copies.entries);
    free(work->variables.entries);
    if (refused != KL1_NONE)
        kl1_error("expected a wrapped term, found %s", kl1_show(refused));
    return term;
}

/* No name is used twice in a run, so terms wrapped apart can be unwrapped together. */
static kl1_term name_of(copier *work, kl1_term variable)
{
    static uint64_t names_used;
    kl1_term *name = kl1_map_slot(&work->copies, variable);

    if (*name == KL1_NONE) {
        char text[sizeof "_18446744073709551615"];
        int length = snprintf(text, sizeof text, "_%" PRIu64, ++names_used);

        *name = kl1_string(text, (size_t) length);
    }
    return *name;
}

static kl1_term wrap_part(copier *work, kl1_term part)
{
    if (kl1_is_ref(part))
        return KL1_STRUCT("variable", name_of(work, part));
    if (kl1_is_atom(part))
        return KL1_STRUCT("atom", part);
    if (kl1_is_integer(part))
        return KL1_STRUCT("integer", part);
    if (kl1_is_float(part))
        return KL1_STRUCT("floating_point", part);
    if (kl1_is_string(part))
        return KL1_STRUCT("string", part);
    if (kl1_is_list(part))
        return KL1_STRUCT("list", copy_once(work, part));
    if (kl1_is_struct(part))
        return KL1_STRUCT("functor", copy_once(work, part));
    if (kl1_is_vector(part))
        return KL1_STRUCT("vector", copy_once(work, part));
    return KL1_STRUCT("unknown", part);
}

static bool is_name(kl1_term term)
{
    return kl1_is_string(term) || kl1_is_small(term) || kl1_is_atom(term);
}

static bool is_anonymous(kl1_term name)
{
    size_t length = 0;
    const char *bytes = kl1_is_string(name) ? kl1_expect_string(name, &length) : "";

    return length == 1 && bytes[0] == '_';
}

static kl1_term variable_named(copier *work, kl1_term name)
{
    if (is_anonymous(name)) {
        work->anonymous_count++;
        return kl1_new_variable();
    }
    kl1_term *variable = kl1_map_slot(&work->variables, name);

    if (*variable == KL1_NONE) {
        *variable = kl1_new_variable();
        *work->table_end = kl1_cons(KL1_STRUCT("var", name, *variable), KL1_NIL);
        work->table_end = &kl1_tail(*work->table_end);
    }
    return *variable;
}

static void finish_copies(copier *work)
{
    while (work->unfinished.count > 0 &&
           work->unfinished.items[work->unfinished.count - 1].slot_count > work->slots.count) {
        unfinished_copy done = KL1_POP(work->unfinished);

        if (done.anonymous_count != work->anonymous_count)
            *kl1_map_slot(&work->copies, done.original) = KL1_NONE;
    }
}

static kl1_term unwrap_compound(copier *work, kl1_term compound)
{
    size_t slot_count = work->slots.count;
    kl1_term copy = copy_once(work, compound);

    if (work->slots.count > slot_count)
        KL1_PUSH(work->unfinished, (unfinished_copy){compound, slot_count, work->anonymous_count});
    return copy;
}

static kl1_term unwrap_part(copier *work, kl1_term part)
{
    finish_copies(work);
    if (!kl1_is_struct(part) || kl1_functor_of(part)->arity != 1)
        return KL1_NONE;
    kl1_term kind = kl1_functor_of(part)->name, content = kl1_deref(kl1_arg(part, 0));

    if (kind == KL1_ATOM("variable") && is_name(content))
        return variable_named(work, content);
    if (kind == KL1_ATOM("unknown"))
        return content;
    if (kl1_wrapped_content(part) != content ||
        (kind == KL1_ATOM("string") && !kl1_is_string(content)))
        return KL1_NONE;
    bool is_compound = kl1_is_list(content) || kl1_is_struct(content) || kl1_is_vector(content);

    return is_compound ? unwrap_compound(work, content) : content;
}

static void wrap(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[1] = convert_all(&(copier){0}, args[0], wrap_part);
}

static void unwrap(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[2] = KL1_NIL;
    args[1] = convert_all(&(copier){.table_end = &args[2]}, args[0], unwrap_part);
}

static const kl1_method methods[] = {
    {"wrap", "?-", wrap, true}, {"unwrap", "*--", unwrap, false}, {0}};

KL1_SINGLETON_CLASS(wrapper, methods);
