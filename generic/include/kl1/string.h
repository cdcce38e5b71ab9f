/* string.h: KL1 strings, for classes that take or give text. */
#ifndef KL1_STRING_H
#define KL1_STRING_H

#include <kl1/object.h>

extern const kl1_class kl1_string_class;

#define kl1_is_string(term) kl1_is_instance(term, &kl1_string_class)

kl1_term kl1_string(const void *bytes, size_t length);

/* The bytes of a string, followed by a zero byte; a kl1_error for any other term.  They are
 * valid until the call from KL1 returns.  LENGTH may be null. */
const char *kl1_expect_string(kl1_term term, size_t *length);

#endif
