/* runs.c: writing and reading runs.  In the heap, each cell of one is followed by its element. */
#include "runtime/codec/runs.h"

#include "runtime/codec/format.h"

#include <kl1/private/machine.h>

#include <endian.h>
#include <string.h>

enum { MOST_INTEGERS = 256 };

typedef struct {
    uint64_t numbers[MOST_INTEGERS]; /* zigzag */
    size_t length;
    uint64_t all_bits;
} column;

KL1_INLINE uint64_t note_integer(uint64_t *place, kl1_term integer)
{
    return *place = kl1_zigzag(kl1_small_value(integer));
}

static kl1_term gather_integers(kl1_stamper *shared, kl1_term list, column *out)
{
    kl1_stamper cells = *shared;
    uint64_t all_bits = 0;
    size_t length = 0;

    for (; length < MOST_INTEGERS && kl1_is_list(list); list = kl1_tail(list)) {
        kl1_stamp *stamp = kl1_stamp_of(&cells, list);

        if (*stamp >= cells.first || !kl1_is_small(kl1_head(list)))
            break;
        *stamp = cells.next++;
        all_bits |= note_integer(&out->numbers[length++], kl1_head(list));
    }
    *shared = cells;
    out->length = length;
    out->all_bits = all_bits;
    return list;
}

/* ARITY is apart from FUNCTOR so that the common ones get loops of their own. */
KL1_INLINE kl1_term gather_structures(kl1_stamper *shared, kl1_term list, column *out,
                                      const kl1_functor *functor, size_t arity)
{
    kl1_stamper cells = *shared, elements = cells;
    uint64_t all_bits = 0;
    size_t length = 0;

    for (; length + arity <= MOST_INTEGERS && kl1_is_list(list); list = kl1_tail(list)) {
        kl1_term element = kl1_head(list), tags = 0;
        uint64_t bits = 0;

        if (!kl1_is_struct(element) || kl1_functor_of(element) != functor)
            break;
        for (size_t i = 0; i < arity; i++) {
            tags |= kl1_arg(element, i);
            bits |= note_integer(&out->numbers[length + i], kl1_arg(element, i));
        }
        kl1_stamp *outer = kl1_stamp_of(&cells, list), *inner = kl1_stamp_of(&elements, element);

        if (!kl1_is_small(tags) || *outer >= cells.first || *inner >= cells.first)
            break;
        *outer = cells.next++;
        *inner = cells.next++;
        all_bits |= bits;
        length += arity;
    }
    *shared = cells;
    out->length = length;
    out->all_bits = all_bits;
    return list;
}

static void write_column(kl1_encoder *encoder, const column *integers)
{
    const size_t width = kl1_width_of(integers->all_bits);

    kl1_encode_unsigned(encoder, width);
    char *next = kl1_text_reserve(encoder->out, integers->length * width + sizeof(uint64_t));

    encoder->out->length += integers->length * width;
#pragma GCC unroll 4
    for (const uint64_t *each = integers->numbers, *end = each + integers->length; each < end;
         each++, next += width)
        memcpy(next, &(uint64_t){htole64(*each)}, sizeof *each);
}

kl1_term kl1_write_run(kl1_encoder *encoder, kl1_stamper *stamper, kl1_term list, size_t shape)
{
    const kl1_functor *functor = shape ? kl1_functor_of(kl1_head(list)) : NULL;
    const size_t arity = functor ? functor->arity : 1;
    column integers;

    list = !functor     ? gather_integers(stamper, list, &integers)
           : arity == 1 ? gather_structures(stamper, list, &integers, functor, 1)
           : arity == 2 ? gather_structures(stamper, list, &integers, functor, 2)
                        : gather_structures(stamper, list, &integers, functor, arity);
    if (integers.length > 0) {
        kl1_encode_unsigned(encoder, KL1_CODE_RUN);
        kl1_encode_unsigned(encoder, shape);
        kl1_encode_unsigned(encoder, integers.length / arity);
        write_column(encoder, &integers);
    }
    return list;
}

/* False if an integer is missing or out of range. */
static bool read_column(kl1_decoder *decoder, kl1_term *integers, size_t length)
{
    unsigned char padded[(MOST_INTEGERS + 1) * sizeof(uint64_t)];
    const uint64_t width = kl1_decode_unsigned(decoder);
    const unsigned char *next = decoder->next;
    const size_t left = (size_t) (decoder->end - next);
    uint64_t all_bits = 0;

    if (width == 0 || width > sizeof(uint64_t) || length * width > left)
        return false;
    decoder->next += length * width;
    if (length * width + sizeof(uint64_t) > left) { /* whole words are loaded */
        memset(padded + length * width, 0, sizeof(uint64_t));
        next = memcpy(padded, next, length * width);
    }
    for (size_t i = 0; i < length; i++, next += width) {
        uint64_t number;

        memcpy(&number, next, sizeof number);
        number = le64toh(number) & UINT64_MAX >> (64 - 8 * width);
        all_bits |= number;
        integers[i] = kl1_small(kl1_unzigzag(number));
    }
    return all_bits <= kl1_zigzag(KL1_SMALL_MIN);
}

KL1_INLINE void build_cells(kl1_term *cell, const kl1_functor *functor, size_t arity,
                            const kl1_term *integers, size_t length)
{
    const size_t stride = arity ? 3 + arity : 2, step = arity ? arity : 1;

    for (size_t used = 0; used + step <= length; used += step, cell += stride) {
        cell[0] = arity ? (kl1_term) &cell[2] + KL1_TAG_STRUCT : integers[used];
        cell[1] = (kl1_term) &cell[stride] + KL1_TAG_LIST;
        if (arity)
            cell[2] = (kl1_term) functor;
        for (size_t i = 0; i < arity; i++)
            cell[3 + i] = integers[used + i];
    }
}

kl1_run kl1_read_run(kl1_decoder *decoder)
{
    const uint64_t shape = kl1_decode_unsigned(decoder);
    const bool is_functor = shape - 1 < decoder->symbols.count &&
                            decoder->symbols.items[shape - 1].kind == KL1_SYMBOL_FUNCTOR;
    const kl1_functor *functor = is_functor ? decoder->symbols.items[shape - 1].functor : NULL;
    kl1_run run = {.count = kl1_decode_count(decoder), .arity = functor ? functor->arity : 0};
    const size_t length = run.count * (functor ? run.arity : 1);
    kl1_term integers[MOST_INTEGERS] = {0};

    if ((shape > 0 && !functor) || run.count > MOST_INTEGERS || length > MOST_INTEGERS ||
        !read_column(decoder, integers, length))
        return (kl1_run){0};
    run.cells = kl1_allocate(run.count * kl1_run_stride(&run));
    if (run.arity == 0)
        build_cells(run.cells, NULL, 0, integers, length);
    else if (run.arity == 1)
        build_cells(run.cells, functor, 1, integers, length);
    else
        build_cells(run.cells, functor, run.arity, integers, length);
    return run;
}

kl1_term kl1_run_node(const kl1_run *run, size_t index)
{
    const kl1_term *cell = run->cells + (run->arity ? index / 2 : index) * kl1_run_stride(run);

    return run->arity && index % 2 == 1 ? cell[0] : (kl1_term) cell + KL1_TAG_LIST;
}
