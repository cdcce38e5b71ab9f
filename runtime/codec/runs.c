/* runs.c: writing and reading runs.  In the heap, each cell of one is followed by its element. */
#include "runtime/codec/runs.h"

#include "runtime/codec/format.h"

#include <kl1/private/machine.h>

#include <endian.h>
#include <string.h>

enum { MOST_INTEGERS = 256 };

typedef struct {
    const kl1_functor *functor; /* of the elements; null for integers */
    size_t arity, count;
    kl1_term integers[MOST_INTEGERS], *end, all_bits;
} column;

/* How a loop knows that nodes are new: by their stamps, or by their rising addresses. */
typedef struct {
    kl1_stamper cells, elements;
    kl1_term highest;
} novelty;

KL1_INLINE bool rise_to(novelty *known, kl1_term cell, kl1_term element)
{
    if (cell <= known->highest || element <= known->highest)
        return false;
    known->highest = (cell > element ? cell : element) | KL1_TAG_MASK;
    return true;
}

/* ELEMENT is CELL itself if it is no node. */
KL1_INLINE bool stamp(novelty *known, kl1_term cell, kl1_term element, bool is_node)
{
    kl1_stamp *outer = kl1_stamp_of(&known->cells, cell);
    kl1_stamp *inner = is_node ? kl1_stamp_of(&known->elements, element) : outer;

    if (*outer >= known->cells.first || *inner >= known->cells.first)
        return false;
    *outer = known->cells.next++;
    if (is_node)
        *inner = known->cells.next++;
    return true;
}

/* ARITY, which is 0 for integers, and OWES are constants where that gives a loop of its own. */
KL1_INLINE kl1_term gather(novelty *shared, kl1_term list, column *out, size_t arity, bool owes)
{
    const kl1_functor *functor = out->functor;
    const size_t step = arity ? arity : 1;
    novelty known = *shared;
    kl1_term *next = out->integers, all_bits = 0;

    for (const kl1_term *end = next + MOST_INTEGERS / step * step; next < end && kl1_is_list(list);
         list = kl1_tail(list), next += step) {
        kl1_term element = kl1_head(list), bits = 0;

        if (arity && !kl1_has_functor(element, functor))
            break;
        for (size_t i = 0; i < step; i++)
            bits |= next[i] = arity ? kl1_arg(element, i) : element;
        element = arity ? element : list;
        if (!kl1_is_small(bits) ||
            !(owes ? rise_to(&known, list, element) : stamp(&known, list, element, arity > 0)))
            break;
        all_bits |= bits;
    }
    *shared = known;
    out->count = (size_t) (next - out->integers) / step;
    out->end = next;
    out->all_bits = all_bits;
    return list;
}

KL1_INLINE kl1_term gather_any(novelty *known, kl1_term list, column *out, bool owes)
{
    const size_t arity = out->arity;

    return arity == 0   ? gather(known, list, out, 0, owes)
           : arity == 1 ? gather(known, list, out, 1, owes)
           : arity == 2 ? gather(known, list, out, 2, owes)
                        : gather(known, list, out, arity, owes);
}

static kl1_term gather_on_credit(kl1_stamper *stamper, kl1_term list, column *out)
{
    kl1_owed_stamps *owed = &kl1_stamps_owed;

    if (owed->count == 0)
        *owed = (kl1_owed_stamps){list, .first = stamper->first};
    novelty known = {.highest = owed->highest};

    list = gather_any(&known, list, out, true);
    owed->highest = known.highest;
    owed->count += kl1_run_nodes(out);
    stamper->next = owed->first + owed->count;
    stamper->page = KL1_NO_PAGE;
    return list;
}

static kl1_term gather_with_stamps(kl1_stamper *stamper, kl1_term list, column *out)
{
    novelty known = {*stamper, *stamper, 0};

    list = gather_any(&known, list, out, false);
    *stamper = known.cells;
    return list;
}

/* Unless some are negative, an integer as it stands is its zigzag times four. */
static void write_column(kl1_encoder *encoder, column *from)
{
    enum { ZIGZAG_SHIFT = KL1_TAG_BITS - 1 };
    const kl1_term *const end = from->end;
    kl1_term all_bits = from->all_bits;

    if ((int64_t) all_bits < 0) {
        all_bits = 0;
        for (kl1_term *each = from->integers; each < end; each++)
            all_bits |= *each = kl1_zigzag(kl1_small_value(*each)) << ZIGZAG_SHIFT;
    }
    const size_t width = kl1_width_of(all_bits >> ZIGZAG_SHIFT);
    const size_t bytes = (size_t) (end - from->integers) * width;

    kl1_encode_unsigned(encoder, width);
    char *next = kl1_text_reserve(encoder->out, bytes + sizeof(uint64_t));

    encoder->out->length += bytes;
#pragma GCC unroll 4
    for (const kl1_term *each = from->integers; each < end; each++, next += width)
        memcpy(next, &(uint64_t){htole64(*each >> ZIGZAG_SHIFT)}, sizeof(uint64_t));
}

/* What is left after a full run goes into another, however little it is. */
kl1_term kl1_write_runs(kl1_encoder *encoder, kl1_stamper *stamper, kl1_term list, size_t shape)
{
    column run;

    run.functor = shape ? kl1_functor_of(kl1_head(list)) : NULL;
    run.arity = shape ? run.functor->arity : 0;
    do {
        run.count = 0;
        if (stamper->next - stamper->first == kl1_stamps_owed.count)
            list = gather_on_credit(stamper, list, &run);
        if (run.count == 0)
            list = gather_with_stamps(stamper, list, &run);
        if (run.count == 0)
            break;
        kl1_encode_unsigned(encoder, KL1_CODE_RUN);
        kl1_encode_unsigned(encoder, shape);
        kl1_encode_unsigned(encoder, run.count);
        write_column(encoder, &run);
    } while (run.count == MOST_INTEGERS / (shape ? run.arity : 1));
    return list;
}

/* Reads whole words at BYTES.  Returns all the bits of the zigzags. */
KL1_INLINE uint64_t build_cells(const kl1_run *run, const kl1_functor *functor, size_t arity,
                                const unsigned char *bytes, size_t width)
{
    const size_t stride = arity ? 3 + arity : 2, step = arity ? arity : 1;
    const uint64_t mask = UINT64_MAX >> (64 - 8 * width);
    uint64_t all_bits = 0;

#pragma GCC unroll 2
    for (kl1_term *cell = run->cells, *end = cell + run->count * stride; cell < end;
         cell += stride) {
        if (arity) {
            cell[0] = (kl1_term) &cell[2] + KL1_TAG_STRUCT;
            cell[2] = (kl1_term) functor;
        }
        cell[1] = (kl1_term) &cell[stride] + KL1_TAG_LIST;
        for (size_t i = 0; i < step; i++, bytes += width) {
            uint64_t number;

            memcpy(&number, bytes, sizeof number);
            number = le64toh(number) & mask;
            all_bits |= number;
            cell[arity ? 3 + i : 0] = kl1_small(kl1_unzigzag(number));
        }
    }
    return all_bits;
}

/* False if an integer is missing or out of range. */
static bool read_column(kl1_decoder *decoder, kl1_run *run, const kl1_functor *functor,
                        size_t length)
{
    unsigned char padded[(MOST_INTEGERS + 1) * sizeof(uint64_t)];
    const uint64_t width = kl1_decode_unsigned(decoder);
    const unsigned char *next = decoder->next;
    const size_t left = (size_t) (decoder->end - next);

    if (width == 0 || width > sizeof(uint64_t) || length * width > left)
        return false;
    decoder->next += length * width;
    if (length * width + sizeof(uint64_t) > left) {
        memset(padded + length * width, 0, sizeof(uint64_t));
        next = memcpy(padded, next, length * width);
    }
    run->cells = kl1_allocate(run->count * kl1_run_stride(run));
    const uint64_t all_bits = run->arity == 0 ? build_cells(run, NULL, 0, next, width)
                              : run->arity == 1
                                  ? build_cells(run, functor, 1, next, width)
                                  : build_cells(run, functor, run->arity, next, width);

    return all_bits <= kl1_zigzag(KL1_SMALL_MIN);
}

kl1_run kl1_read_run(kl1_decoder *decoder)
{
    const uint64_t shape = kl1_decode_unsigned(decoder);
    const bool is_functor = shape - 1 < decoder->symbols.count &&
                            decoder->symbols.items[shape - 1].kind == KL1_SYMBOL_FUNCTOR;
    const kl1_functor *functor = is_functor ? decoder->symbols.items[shape - 1].functor : NULL;
    kl1_run run = {.count = kl1_decode_count(decoder), .arity = functor ? functor->arity : 0};
    const size_t length = run.count * (functor ? run.arity : 1);

    if ((shape > 0 && !functor) || run.count > MOST_INTEGERS || length > MOST_INTEGERS ||
        !read_column(decoder, &run, functor, length))
        return (kl1_run){0};
    return run;
}

kl1_term kl1_run_node(const kl1_run *run, size_t index)
{
    const kl1_term *cell = run->cells + (run->arity ? index / 2 : index) * kl1_run_stride(run);

    return run->arity && index % 2 == 1 ? cell[0] : (kl1_term) cell + KL1_TAG_LIST;
}
