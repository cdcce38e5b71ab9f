/* bytes.h: a term in its bare encoding, without the envelope. */
#ifndef KL1_TEST_BYTES_H
#define KL1_TEST_BYTES_H

#include <kl1.h>
#include <kl1/text.h>

/* TERM must have an encoding.  The caller frees the result. */
kl1_text encoded(kl1_term term);
/* KL1_NONE if the bytes are refused. */
kl1_term decoded(const char *bytes, size_t length);

#endif
