/* float.h: what the class float shares with the standard classes. */
#ifndef KL1_VALUES_FLOAT_H
#define KL1_VALUES_FLOAT_H

#include <kl1/object.h>

/* Writes a KL1 literal, with a point before any exponent; or inf, -inf or nan.  Digits are added
 * until it reads back as VALUE, up to MOST_DIGITS, which is at most 17. */
void kl1_write_float(kl1_text *out, double value, int least_digits, int most_digits);

/* These deal in strings, and so are defined among the standard classes. */
extern const kl1_method kl1_float_constructors[], kl1_float_methods[];
extern const kl1_guard_method kl1_float_guard_methods[];

#endif
