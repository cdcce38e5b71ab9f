/* encoder.c: terms to bytes.
 *
 * The speed of a stream between workers is that of the loop in write_term.  Its
 * state is a local `walk` that no call outside this file sees, so that it stays
 * in registers; it is written back around hooks.
 */
#include "runtime/codec/codec.h"
#include "runtime/codec/format.h"
#include "runtime/codec/runs.h"
#include "runtime/codec/scalars.h"
#include "runtime/core/variable.h"

#include <endian.h>
#include <string.h>

/* The most that one step writes, hooks and names apart. */
enum { STEP_BYTES = 1 + KL1_NUMBER_BYTES };

static KL1_STACK(kl1_term) pending;

typedef struct {
    kl1_encoder *encoder;
    unsigned char *next, *roomy_end; /* a step may start up to ROOMY_END */
    size_t depth;                    /* stands for pending.count */
    kl1_stamper stamper;
} walk;

KL1_INLINE void step_out(const walk *at)
{
    kl1_text *out = at->encoder->out;

    out->length = (size_t) ((char *) at->next - out->bytes);
    pending.count = at->depth;
}

KL1_INLINE void step_in(walk *at)
{
    kl1_text *out = at->encoder->out;

    if (kl1_unlikely(out->capacity - out->length <= STEP_BYTES))
        kl1_text_reserve(out, STEP_BYTES);
    at->next = (unsigned char *) out->bytes + out->length;
    at->roomy_end = (unsigned char *) out->bytes + out->capacity - STEP_BYTES - 1;
    at->depth = pending.count;
}

KL1_INLINE void push(walk *at, kl1_term term)
{
    if (kl1_likely(at->depth < pending.capacity)) {
        pending.items[at->depth++] = term;
        return;
    }
    pending.count = at->depth++;
    kl1_encode_term(at->encoder, term);
}

void kl1_encode_term(kl1_encoder *encoder, kl1_term term)
{
    (void) encoder;
    KL1_PUSH(pending, term);
}

KL1_INLINE void write_with_number(walk *at, unsigned char code, uint64_t number)
{
    *at->next++ = code;
    step_out(at);
    kl1_encode_unsigned(at->encoder, number);
    step_in(at);
}

KL1_INLINE unsigned char *put_integer(unsigned char *next, kl1_term integer)
{
    uint64_t number = kl1_zigzag(kl1_small_value(integer)), bytes = htole64(number);
    unsigned extra_bytes = kl1_width_of(number) - 1;

    next[0] = (unsigned char) (KL1_CODE_INTEGER + extra_bytes);
    memcpy(next + 1, &bytes, sizeof bytes);
    return next + 2 + extra_bytes;
}

/* Names the atom, functor or class at ADDRESS, and returns one more than its number. */
static size_t name_symbol(kl1_encoder *encoder, unsigned code, const void *address)
{
    const kl1_functor *functor = address;

    kl1_encode_unsigned(encoder, code);
    if (code == KL1_CODE_NAME_CLASS) {
        const kl1_class *type = address;

        kl1_encode_bytes(encoder, type->name, strlen(type->name));
    } else {
        const kl1_atom_data *atom =
            code == KL1_CODE_NAME_ATOM ? address : kl1_atom_of(functor->name);

        kl1_encode_bytes(encoder, atom->name, atom->length);
    }
    if (code == KL1_CODE_NAME_FUNCTOR)
        kl1_encode_unsigned(encoder, functor->arity);
    kl1_word_map_add(&encoder->symbols, (uintptr_t) address, encoder->symbols.count + 1);
    return encoder->symbols.count;
}

KL1_INLINE size_t symbol_number(walk *at, unsigned naming_code, const void *address)
{
    size_t entry = kl1_word_map_get(&at->encoder->symbols, (uintptr_t) address);

    if (kl1_unlikely(entry == 0)) {
        step_out(at);
        entry = name_symbol(at->encoder, naming_code, address);
        step_in(at);
    }
    return entry - 1;
}

KL1_INLINE void write_symbol(walk *at, size_t number)
{
    if (kl1_likely(number < KL1_EARLY_SYMBOLS))
        *at->next++ = (unsigned char) (KL1_CODE_EARLY_SYMBOL + number);
    else
        write_with_number(at, KL1_CODE_SYMBOL, number);
}

/* If NODE was met before, refers to it; otherwise numbers it. */
KL1_INLINE bool write_repeat(walk *at, kl1_term node)
{
    kl1_stamp *stamp = kl1_stamp_of(&at->stamper, node);

    if (kl1_unlikely(*stamp >= at->stamper.first)) {
        write_with_number(at, KL1_CODE_REPEAT, *stamp - at->stamper.first);
        return true;
    }
    *stamp = at->stamper.next++;
    return false;
}

KL1_INLINE size_t functor_number(walk *at, const kl1_functor *functor)
{
    kl1_encoder *encoder = at->encoder;

    if (kl1_unlikely(functor != encoder->last_functor)) {
        encoder->last_functor_number = symbol_number(at, KL1_CODE_NAME_FUNCTOR, functor);
        encoder->last_functor = functor;
    }
    return encoder->last_functor_number;
}

KL1_INLINE kl1_term write_run(walk *at, kl1_term list)
{
    kl1_term first = kl1_head(list);
    size_t shape = kl1_is_small(first) ? 0 : 1 + functor_number(at, kl1_functor_of(first));
    kl1_stamper stamper = at->stamper;

    step_out(at);
    kl1_term rest = kl1_write_runs(at->encoder, &stamper, list, shape);

    at->stamper = stamper;
    step_in(at);
    return rest;
}

KL1_INLINE kl1_term write_list(walk *at, kl1_term list)
{
    kl1_term rest = kl1_may_start_run(list) ? write_run(at, list) : list;

    if (rest != list)
        return rest;
    if (write_repeat(at, list))
        return KL1_NONE;
    *at->next++ = KL1_CODE_LIST;
    push(at, kl1_tail(list));
    return kl1_head(list);
}

KL1_INLINE kl1_term write_structure(walk *at, kl1_term structure)
{
    const kl1_functor *functor = kl1_functor_of(structure);

    write_symbol(at, functor_number(at, functor));
    for (size_t i = functor->arity; --i > 0;)
        push(at, kl1_arg(structure, i));
    return kl1_arg(structure, 0);
}

static void write_contents(kl1_encoder *encoder, kl1_object *object)
{
    const kl1_class *type = object->type;
    size_t first = pending.count;

    if (type->element_count) {
        size_t count = type->element_count(object);

        kl1_encode_unsigned(encoder, count);
        for (size_t i = 0; i < count; i++)
            kl1_encode_term(encoder, type->element(object, i));
    } else {
        type->encode(object, encoder);
    }
    for (size_t end = pending.count; first + 1 < end; first++, end--) {
        kl1_term earlier = pending.items[first];

        pending.items[first] = pending.items[end - 1];
        pending.items[end - 1] = earlier;
    }
}

static bool has_payload(const kl1_object *object)
{
    const kl1_class *type = object->type;

    return type->size > 0 || (type->extra_bytes && type->extra_bytes(object) > 0);
}

KL1_INLINE void refuse(walk *at, kl1_term term)
{
    at->encoder->refused = term;
    at->depth = 0;
}

KL1_INLINE void write_object(walk *at, kl1_term term)
{
    const kl1_class *type = kl1_object_of(term)->type;

    if (!type->encode && !type->element_count) {
        refuse(at, term);
        return;
    }
    if (!has_payload(kl1_object_of(term))) /* too small to have a stamp to itself */
        at->stamper.next++;
    else if (write_repeat(at, term))
        return;
    write_symbol(at, symbol_number(at, KL1_CODE_NAME_CLASS, type));
    step_out(at);
    write_contents(at->encoder, kl1_object_of(term));
    step_in(at);
}

KL1_INLINE kl1_term write_reference(walk *at, kl1_term reference)
{
    if (kl1_tag(*kl1_cell_of(reference)) != KL1_TAG_UNBOUND)
        return *kl1_cell_of(reference);
    const kl1_object *generator = kl1_generator_of(reference);

    if (generator && generator->type == at->encoder->ready_generator)
        return kl1_demand(reference);
    if (!at->encoder->write_variable) {
        refuse(at, reference);
        return KL1_NONE;
    }
    *at->next++ = KL1_CODE_VARIABLE;
    step_out(at);
    at->encoder->write_variable(at->encoder, reference);
    step_in(at);
    return KL1_NONE;
}

/* Writes the top of TERM.  Returns the part to go on with, if any; the others are pending. */
KL1_INLINE kl1_term write_top(walk *at, kl1_term term)
{
    if (kl1_unlikely(at->next > at->roomy_end)) {
        step_out(at);
        step_in(at);
    }
    if (kl1_is_list(term))
        return write_list(at, term);
    if (kl1_is_struct(term))
        return write_repeat(at, term) ? KL1_NONE : write_structure(at, term);
    if (kl1_likely(kl1_is_small(term)))
        at->next = put_integer(at->next, term);
    else if (kl1_is_ref(term))
        return write_reference(at, term);
    else if (term == KL1_NIL)
        *at->next++ = KL1_CODE_NIL;
    else if (kl1_is_atom(term))
        write_symbol(at, symbol_number(at, KL1_CODE_NAME_ATOM, kl1_atom_of(term)));
    else
        write_object(at, term);
    return KL1_NONE;
}

static __attribute__((noinline)) bool write_term(kl1_encoder *encoder, kl1_term term)
{
    walk at = {.encoder = encoder, .stamper = kl1_begin_stamping()};

    encoder->refused = KL1_NONE;
    pending.count = 0;
    step_in(&at);
    for (;;) {
        term = write_top(&at, term);
        if (term != KL1_NONE)
            continue;
        if (at.depth == 0)
            break;
        term = pending.items[--at.depth];
    }
    step_out(&at);
    encoder->node_count = at.stamper.next - at.stamper.first;
    kl1_end_stamping(at.stamper);
    return encoder->refused == KL1_NONE;
}

bool kl1_encode(kl1_encoder *encoder, kl1_term term)
{
    kl1_text *out = encoder->out;

    term = kl1_deref(term);
    if (!kl1_is_small(term))
        return write_term(encoder, term);
    kl1_end_output(out, put_integer(kl1_begin_output(out, STEP_BYTES), term));
    encoder->node_count = 0;
    return true;
}

void kl1_encoder_free(kl1_encoder *encoder)
{
    kl1_word_map_free(&encoder->symbols);
}
