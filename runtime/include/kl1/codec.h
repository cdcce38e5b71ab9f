/* codec.h: what the encode and decode hooks of a class write and read.
 *
 * The bytes go to other workers and into files, so a hook's format must not
 * depend on the machine and must stay readable in later releases.  Reading
 * past the end, or a value out of range, marks the decoder as failed and gives
 * zeros from then on.
 */
#ifndef KL1_CODEC_H
#define KL1_CODEC_H

#include <kl1/term.h>

typedef struct kl1_encoder kl1_encoder;
typedef struct kl1_decoder kl1_decoder;

void kl1_encode_unsigned(kl1_encoder *encoder, uint64_t value);
void kl1_encode_signed(kl1_encoder *encoder, int64_t value);
void kl1_encode_bytes(kl1_encoder *encoder, const void *bytes, size_t length);
void kl1_encode_term(kl1_encoder *encoder, kl1_term term);

uint64_t kl1_decode_unsigned(kl1_decoder *decoder);
int64_t kl1_decode_signed(kl1_decoder *decoder);
/* Reads an unsigned number of items that follow, each of a byte or more; a count that the
 * remaining input cannot hold fails, so it is safe to allocate for. */
size_t kl1_decode_count(kl1_decoder *decoder);
/* The result points into the input; it is never null. */
const void *kl1_decode_bytes(kl1_decoder *decoder, size_t *length);
/* *SLOT is filled in after the hook returns, so it must lie in the new object. */
void kl1_decode_term(kl1_decoder *decoder, kl1_term *slot);
bool kl1_decode_failed(const kl1_decoder *decoder);

/* True if the bytes pass between two workers of one run, and so will never be saved or forged.  A
 * hook may then use a quicker format, which depends on the machine and may change. */
bool kl1_encodes_for_worker(const kl1_encoder *encoder);
bool kl1_decodes_from_worker(const kl1_decoder *decoder);

#endif
