/* envelope.h: an encoded term as it is saved, with a version, a length and a checksum. */
#ifndef KL1_CODEC_ENVELOPE_H
#define KL1_CODEC_ENVELOPE_H

#include <kl1/term.h>
#include <kl1/text.h>

/* Fills OUT, which is empty.  Returns KL1_NONE, or the part of TERM that cannot be saved: an
 * unbound variable, or an object without an encode hook. */
kl1_term kl1_seal(kl1_term term, kl1_text *out);

/* Returns the term, or KL1_NONE with the reason in PROBLEM. */
kl1_term kl1_unseal(const void *bytes, size_t length, kl1_text *problem);

/* The CRC-32 of zlib and PNG.  Start with a SUM of 0, and pass each result on. */
uint32_t kl1_checksum(uint32_t sum, const void *bytes, size_t length);

#endif
