/* float.h: the parts of the class float that deal in strings, and so are defined among the
 * standard classes. */
#ifndef KL1_VALUES_FLOAT_H
#define KL1_VALUES_FLOAT_H

#include <kl1/object.h>

extern const kl1_method kl1_float_constructors[], kl1_float_methods[];
extern const kl1_guard_method kl1_float_guard_methods[];

#endif
