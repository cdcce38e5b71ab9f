/* codec.h: values as bytes, given their ring. */
#ifndef KL1_ALGEBRA_CODEC_H
#define KL1_ALGEBRA_CODEC_H

#include "algebra/ring.h"

void kl1_encode_value(kl1_encoder *encoder, const kl1_ring *ring, const kl1_value *a);
/* OUT starts as zero.  False for anything that kl1_encode_value would not have written. */
bool kl1_decode_value(kl1_decoder *decoder, const kl1_ring *ring, kl1_value *out);

/* A quicker form, for some rings, that only the workers of one run may exchange. */
bool kl1_has_native_form(const kl1_ring *ring);
void kl1_encode_native(kl1_encoder *encoder, const kl1_ring *ring, const kl1_value *a);
bool kl1_decode_native(kl1_decoder *decoder, const kl1_ring *ring, kl1_value *out);

#endif
