/* decoder.c: bytes to terms.
 *
 * The input may be anything.  Invariant: no more slots wait to be filled than
 * there are bytes left, so the memory used is in proportion to the input.  What
 * a failure leaves half made is garbage, which the collector never looks at.
 *
 * As in the encoder, the state of the loop is a local `walk`.
 */
#include "runtime/codec/codec.h"
#include "runtime/codec/format.h"
#include "runtime/codec/runs.h"

#include <kl1/private/machine.h>

#include <endian.h>
#include <stdlib.h>
#include <string.h>

enum { UNCHECKED_WORDS = 1 << 12, SHOWN_NAME_BYTES = 64 };

static KL1_STACK(kl1_term *) pending;
static KL1_STACK(kl1_term) nodes;

typedef struct {
    kl1_decoder *decoder;
    const unsigned char *next, *end;
    size_t depth, node_count; /* stand for pending.count and nodes.count */
    size_t numbered_runs;
    const kl1_term *fence; /* the heap is known to have room up to here */
} walk;

KL1_INLINE void step_out(const walk *at)
{
    at->decoder->next = at->next;
    pending.count = at->depth;
}

KL1_INLINE void step_in(walk *at)
{
    at->next = at->decoder->next;
    at->depth = at->decoder->problem.length > 0 ? 0 : pending.count;
}

/* Like the functions below, returns the slot to fill next, or null to take a pending one. */
KL1_INLINE kl1_term *reject(walk *at, const char *problem)
{
    kl1_reject_input(at->decoder, "%s", problem);
    step_in(at);
    return NULL;
}

static void add_pending(kl1_term *slot)
{
    KL1_PUSH(pending, slot);
}

void kl1_decode_term(kl1_decoder *decoder, kl1_term *slot)
{
    (void) decoder;
    *slot = kl1_small(0);
    add_pending(slot);
}

KL1_INLINE void push(walk *at, kl1_term *slot)
{
    if (kl1_likely(at->depth < pending.capacity)) {
        pending.items[at->depth++] = slot;
        return;
    }
    pending.count = at->depth++;
    add_pending(slot);
}

static void add_node(kl1_term node)
{
    KL1_PUSH(nodes, node);
}

KL1_INLINE kl1_term number_node(walk *at, kl1_term node)
{
    if (kl1_likely(at->node_count < nodes.capacity)) {
        nodes.items[at->node_count++] = node;
        return node;
    }
    nodes.count = at->node_count++;
    add_node(node);
    return node;
}

KL1_INLINE kl1_term *allocate(walk *at, size_t words)
{
    if (kl1_likely(kl1_machine.top + words <= at->fence))
        return kl1_take(words);
    kl1_term *block = kl1_allocate(words);

    at->fence = kl1_machine.top + UNCHECKED_WORDS;
    return block;
}

KL1_INLINE uint64_t read_number(walk *at)
{
    step_out(at);
    uint64_t number = kl1_decode_unsigned(at->decoder);

    step_in(at);
    return number;
}

static uint64_t last_bytes(const unsigned char *bytes, size_t length)
{
    uint64_t word = 0;

    memcpy(&word, bytes, length);
    return word;
}

KL1_INLINE kl1_term *read_integer(walk *at, kl1_term *slot, size_t length)
{
    size_t left = (size_t) (at->end - at->next);
    uint64_t number;

    if (kl1_likely(left >= sizeof number))
        memcpy(&number, at->next, sizeof number);
    else if (left >= length)
        number = last_bytes(at->next, length);
    else
        return reject(at, "an integer is cut short");
    number = le64toh(number) & UINT64_MAX >> (64 - 8 * length);
    if (kl1_unlikely(number > kl1_zigzag(KL1_SMALL_MIN)))
        return reject(at, "an integer is out of range");
    at->next += length;
    *slot = kl1_small(kl1_unzigzag(number));
    return NULL;
}

KL1_INLINE kl1_term *read_list_cell(walk *at, kl1_term *slot)
{
    kl1_term *cell = allocate(at, 2);

    *slot = number_node(at, (kl1_term) cell + KL1_TAG_LIST);
    push(at, &cell[1]);
    return &cell[0];
}

KL1_INLINE kl1_term *read_structure(walk *at, kl1_term *slot, const kl1_functor *functor)
{
    size_t arity = functor->arity;

    if (kl1_unlikely(at->depth + arity > (size_t) (at->end - at->next)))
        return reject(at, "a structure runs past the end");
    kl1_term *words = allocate(at, 1 + arity);

    words[0] = (kl1_term) functor;
    *slot = number_node(at, (kl1_term) words + KL1_TAG_STRUCT);
    for (size_t i = arity; i > 1; i--)
        push(at, &words[i]);
    return &words[1];
}

static kl1_term read_container(kl1_decoder *decoder, const kl1_class *type)
{
    size_t count = kl1_decode_count(decoder);
    kl1_term *slots = NULL;

    if (pending.count + count > (size_t) (decoder->end - decoder->next))
        return KL1_NONE;
    kl1_term container = type->new_container(count, &slots);

    for (size_t i = 0; i < count; i++)
        kl1_decode_term(decoder, &slots[i]);
    return container;
}

static kl1_term read_object(kl1_decoder *decoder, const kl1_class *type)
{
    size_t first = pending.count;
    kl1_term object = type->new_container ? read_container(decoder, type) : type->decode(decoder);

    if (object == KL1_NONE || pending.count > (size_t) (decoder->end - decoder->next))
        kl1_reject_input(decoder, "an object of class %s is malformed", type->name);
    for (size_t end = pending.count; first + 1 < end; first++, end--) {
        kl1_term *earlier = pending.items[first];

        pending.items[first] = pending.items[end - 1];
        pending.items[end - 1] = earlier;
    }
    return object;
}

KL1_INLINE kl1_term *read_symbol(walk *at, kl1_term *slot, uint64_t number)
{
    if (kl1_unlikely(number >= at->decoder->symbols.count))
        return reject(at, "a symbol is used before it is named");
    const kl1_symbol *symbol = &at->decoder->symbols.items[number];

    if (symbol->kind == KL1_SYMBOL_FUNCTOR)
        return read_structure(at, slot, symbol->functor);
    if (symbol->kind == KL1_SYMBOL_ATOM) {
        *slot = symbol->atom;
        return NULL;
    }
    step_out(at);
    *slot = number_node(at, read_object(at->decoder, symbol->type));
    step_in(at);
    return NULL;
}

static void name_class(kl1_decoder *decoder, const char *name, size_t length)
{
    const kl1_class *type = kl1_find_class(name, length);

    if (!type)
        kl1_reject_input(decoder,
                         "class %.*s is not linked into this program: "
                         "a generic:new of it, anywhere, links it",
                         length < SHOWN_NAME_BYTES ? (int) length : SHOWN_NAME_BYTES, name);
    else if (!type->decode && !type->new_container)
        kl1_reject_input(decoder, "class %s has no decode hook", type->name);
    else
        KL1_PUSH(decoder->symbols, (kl1_symbol){KL1_SYMBOL_CLASS, .type = type});
}

static void name_functor(kl1_decoder *decoder, kl1_term name)
{
    uint64_t arity = kl1_decode_unsigned(decoder);

    if (arity == 0 || arity > KL1_MAX_ARITY || (arity == 2 && name == KL1_ATOM(".")))
        kl1_reject_input(decoder, "a functor is malformed");
    else
        KL1_PUSH(decoder->symbols,
                 (kl1_symbol){KL1_SYMBOL_FUNCTOR, .functor = kl1_intern_functor(name, arity)});
}

static void read_name(kl1_decoder *decoder, unsigned code)
{
    size_t length;
    const char *name = kl1_decode_bytes(decoder, &length);

    if (code == KL1_CODE_NAME_CLASS)
        name_class(decoder, name, length);
    else if (code == KL1_CODE_NAME_FUNCTOR)
        name_functor(decoder, kl1_atom_from_bytes(name, length));
    else
        KL1_PUSH(decoder->symbols,
                 (kl1_symbol){KL1_SYMBOL_ATOM, .atom = kl1_atom_from_bytes(name, length)});
}

/* Few runs are ever shared, so their nodes only get places. */
KL1_INLINE kl1_term *read_run(walk *at, kl1_term *slot)
{
    step_out(at);
    kl1_run run = kl1_read_run(at->decoder);

    step_in(at);
    if (run.count == 0)
        return reject(at, "a run is malformed");
    run.first_node = at->node_count;
    KL1_PUSH(at->decoder->runs, run);
    at->node_count += kl1_run_nodes(&run);
    if (at->node_count > nodes.capacity) {
        nodes.capacity = 2 * at->node_count;
        nodes.items = kl1_realloc(nodes.items, nodes.capacity, sizeof *nodes.items);
    }
    *slot = kl1_run_node(&run, 0);
    return kl1_run_tail(&run);
}

static void number_run(const kl1_run *run)
{
    for (size_t i = 0; i < kl1_run_nodes(run); i++)
        nodes.items[run->first_node + i] = kl1_run_node(run, i);
}

KL1_INLINE kl1_term *read_repeat(walk *at, kl1_term *slot)
{
    uint64_t number = read_number(at);

    if (number >= at->node_count)
        return reject(at, "a shared part is used before it is made");
    while (at->numbered_runs < at->decoder->runs.count)
        number_run(&at->decoder->runs.items[at->numbered_runs++]);
    *slot = nodes.items[number];
    return NULL;
}

KL1_INLINE kl1_term *read_rarer_code(walk *at, kl1_term *slot, unsigned code)
{
    switch (code) {
    case KL1_CODE_NIL:
        *slot = KL1_NIL;
        return NULL;
    case KL1_CODE_REPEAT:
        return read_repeat(at, slot);
    case KL1_CODE_RUN:
        return read_run(at, slot);
    case KL1_CODE_SYMBOL:
        return read_symbol(at, slot, read_number(at));
    case KL1_CODE_VARIABLE:
        if (!at->decoder->read_variable)
            return reject(at, "the term holds a variable");
        step_out(at);
        *slot = at->decoder->read_variable(at->decoder);
        step_in(at);
        return NULL;
    case KL1_CODE_NAME_ATOM:
    case KL1_CODE_NAME_FUNCTOR:
    case KL1_CODE_NAME_CLASS:
        step_out(at);
        read_name(at->decoder, code);
        step_in(at);
        return slot;
    default:
        return reject(at, "a code is unknown");
    }
}

KL1_INLINE kl1_term *read_top(walk *at, kl1_term *slot)
{
    if (kl1_unlikely(at->next == at->end))
        return reject(at, "the term is cut short");
    unsigned code = *at->next++;

    if (code == KL1_CODE_LIST)
        return read_list_cell(at, slot);
    if (code >= KL1_CODE_EARLY_SYMBOL)
        return read_symbol(at, slot, code - KL1_CODE_EARLY_SYMBOL);
    if (kl1_likely(code - KL1_CODE_INTEGER < sizeof(uint64_t)))
        return read_integer(at, slot, code - KL1_CODE_INTEGER + 1);
    return read_rarer_code(at, slot, code);
}

kl1_term kl1_decode(kl1_decoder *decoder)
{
    walk at = {decoder, decoder->next, decoder->end, .fence = kl1_machine.top + UNCHECKED_WORDS};
    kl1_term term = KL1_NONE, *slot = &term;

    decoder->runs.count = 0;
    for (;;) {
        slot = read_top(&at, slot);
        if (slot)
            continue;
        if (at.depth == 0)
            break;
        slot = pending.items[--at.depth];
    }
    step_out(&at);
    return decoder->problem.length > 0 ? KL1_NONE : term;
}

void kl1_decoder_free(kl1_decoder *decoder)
{
    kl1_text_free(&decoder->problem);
    free(decoder->symbols.items);
    free(decoder->runs.items);
}
