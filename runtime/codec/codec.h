/* codec.h: turning whole terms into bytes and back, with their sharing and cycles.
 *
 * A decoder must be given every term of one encoder, in order, since symbols
 * are named only once.  After a term has failed, neither is of further use.
 */
#ifndef KL1_CODEC_CODEC_H
#define KL1_CODEC_CODEC_H

#include "runtime/base/memory.h"
#include "runtime/base/word_map.h"

#include <kl1/object.h>

/* Starts as zeros, but for the fields that its owner sets. */
struct kl1_encoder {
    /* The owner's: */
    kl1_text *out;
    void (*write_variable)(kl1_encoder *encoder, kl1_term variable); /* null to refuse them */
    const kl1_class *ready_generator; /* its variables are read rather than written */
    void *context;

    size_t node_count;    /* of the last term */
    kl1_term refused;     /* the part that the last term failed on */
    kl1_word_map symbols; /* to one more than their numbers */
    const kl1_functor *last_functor;
    size_t last_functor_number;
};

/* Appends TERM to the output.  False for an object whose class has no encode hook. */
bool kl1_encode(kl1_encoder *encoder, kl1_term term);
void kl1_encoder_free(kl1_encoder *encoder);

typedef struct {
    enum { KL1_SYMBOL_ATOM, KL1_SYMBOL_FUNCTOR, KL1_SYMBOL_CLASS } kind;
    union {
        kl1_term atom;
        const kl1_functor *functor;
        const kl1_class *type;
    };
} kl1_symbol;

/* COUNT list cells that were read as one. */
typedef struct {
    kl1_term *cells;
    size_t count, arity; /* of the elements; 0 for integers */
    size_t first_node;
} kl1_run;

struct kl1_decoder {
    /* The owner's: */
    const unsigned char *next, *end;
    kl1_term (*read_variable)(kl1_decoder *decoder); /* null to refuse them */
    void *context;

    kl1_text problem; /* empty until the decoder fails */
    KL1_STACK(kl1_symbol) symbols;
    KL1_STACK(kl1_run) runs; /* of the last term, by rising address */
};

/* Reads one term, or gives KL1_NONE and explains in PROBLEM. */
kl1_term kl1_decode(kl1_decoder *decoder);
void kl1_decoder_free(kl1_decoder *decoder);

/* Marks DECODER as failed, unless it is already. */
void kl1_reject_input(kl1_decoder *decoder, const char *format, ...) KL1_PRINTF(2);

#endif
