/* residue_block.c: an array of residues that can travel between workers.  See grid.h. */
#include "algebra/kernels/det/grid.h"

#include <string.h>

extern const kl1_class kl1_residue_block_class;

static size_t extra_bytes(const kl1_object *self)
{
    const kl1_residue_block *block = kl1_payload(self);

    return (size_t) (block->width * block->points) * sizeof(ulong);
}

kl1_residue_block *kl1_new_residue_block(ulong prime, slong width, slong points, kl1_term *term)
{
    kl1_object *object =
        kl1_new_object(&kl1_residue_block_class, (size_t) (width * points) * sizeof(ulong));
    kl1_residue_block *block = kl1_payload(object);

    *block = (kl1_residue_block){prime, width, points};
    *term = kl1_object_term(object);
    return block;
}

const kl1_residue_block *kl1_expect_residue_block(kl1_term term)
{
    return kl1_expect_payload(term, &kl1_residue_block_class);
}

/* The words go as they lie in memory, so a block cannot be saved. */
static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    const kl1_residue_block *block = kl1_payload(self);

    kl1_encode_unsigned(encoder, block->prime);
    kl1_encode_unsigned(encoder, (uint64_t) block->width);
    kl1_encode_bytes(encoder, block->words, extra_bytes(self));
}

static kl1_term decode(kl1_decoder *decoder)
{
    uint64_t prime = kl1_decode_unsigned(decoder), width = kl1_decode_unsigned(decoder);
    size_t length;
    const void *bytes = kl1_decode_bytes(decoder, &length);
    kl1_term term;

    if (!kl1_decodes_from_worker(decoder) || kl1_decode_failed(decoder) || width == 0)
        return KL1_NONE;
    slong points = (slong) (length / sizeof(ulong) / width);

    memcpy(kl1_new_residue_block(prime, (slong) width, points, &term)->words, bytes,
           (size_t) points * width * sizeof(ulong));
    return term;
}

const kl1_class kl1_residue_block_class = {
    .name = "residue_block",
    .size = sizeof(kl1_residue_block),
    .extra_bytes = extra_bytes,
    .encode = encode,
    .decode = decode,
};
KL1_REGISTER_CLASS(residue_block)
